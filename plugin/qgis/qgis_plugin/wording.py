"""What the dialog calls the options and their choices."""

# Where the option's name alone would not do as a title.
TITLES = {
    "name_field": "Name field or expression",
    "scale": "Scale",
    "font_size": "Font size in points",
    "every_street": "Name every street",
    "class_table": "Lettering by road class",
    "ref_field": "Route number field",
    "obstacles": "Keep clear of",
    "fit": "Where a name does not fit its road",
    "outside": "Where a street has no label on it",
    "spacing": "Least gap between labels of one street in mm",
    "min_font_size": "Smallest font size in points",
    "max_angle": "Sharpest turn in degrees",
    "repeat": "Repeat distance in mm",
    "ignore_names": "Names to ignore",
    "time_limit": "Time limit in seconds",
    "dictionary": "Dictionaries",
    "letter_spacing": "Letter spacing in em",
    "upright": "Upright Han, kana and Hangul",
    "squares": "Label squares in the road layer",
    "keep_placeholders": "Draw placeholders such as Unknown",
    "steady": "Keep labels steady between scales",
    "grid_size": "Side of a grid cell in mm",
    "class_font_sizes": "Class font sizes, as text",
    "class_priorities": "Class priorities, as text",
    "class_fonts": "Class faces, as text",
    "class_capitals": "Classes in capitals, as text",
    "class_letter_spacings": "Class letter spacings, as text",
    "class_beside": "Thin roads, as text",
    "font_field": "Face field",
    "map_crs": "Map CRS",
    "input_crs": "Input CRS",
}

HELP = {"map_crs": "The CRS that the map is drawn in; by default the project's if projected, else "
                   "the layer's if projected, else a local one"}

# By option and value. "" is the option left unset.
CHOICES = {
    "fit": {"": 'As "Name every street" has it', "none": "Do nothing", "abbreviate": "Abbreviate",
            "shrink": "Shrink", "overrun": "Run past the road's end"},
    "outside": {"": 'As "Name every street" has it', "none": "Do nothing",
                "stack": "Stack in rows", "beside": "Set beside the road",
                "leader": "Use a leader line", "key": "Use a key number"},
    "solver": {"auto": "Automatic", "tree": "Tree algorithm", "tree-basic": "Basic tree algorithm",
               "exact": "Exact, which may be slow"},
    "class_table": {"": "The same for all roads", "auto": "Recognise the classes",
                    "osm": "OpenStreetMap's classes", "overture": "Overture's classes",
                    "tiger": "TIGER's classes"},
}

# The columns of the CLASSES table after the first, by the option that each fills.
CLASS_COLUMNS = {"class_font_sizes": "Size in pt", "class_fonts": "Face",
                 "class_priorities": "Priority", "class_capitals": "Capitals (yes/no)",
                 "class_letter_spacings": "Spacing in em", "class_beside": "Thin: width in mm"}
