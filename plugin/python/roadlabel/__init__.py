"""Places the street names of a whole map: of a GeoDataFrame with label_frame, of a file with
label_file, and of plain lines with place_labels.

>>> result = place_labels([("Mill Lane", [(0, 0), (300, 0)])], scale=5000)
>>> result.labels[0].text
'Mill Lane'
"""
from ._command import label_file
from ._errors import Cancelled, Error, InputError, LibraryError, LimitError, OptionError
from ._geopandas import label_frame
from ._library import version
from ._matplotlib import draw_labels
from ._options import Option, options
from ._place import place_labels
from ._types import Area, Frame, Label, Lettering, Polygon, Result, Road, Section, Street, Summary

__all__ = ["Area", "Cancelled", "Error", "Frame", "InputError", "Label", "Lettering",
           "LibraryError", "LimitError", "Option", "OptionError", "Polygon", "Result", "Road",
           "Section", "Street", "Summary", "draw_labels", "label_file", "label_frame", "options",
           "place_labels", "version"]


def classFactory(iface: object) -> object:
    """QGIS's way into the plugin, whose ZIP is this package with `qgis_plugin` inside it. QGIS may
    have imported another copy, such as the system's, before the ZIP was unpacked, so the package
    is looked for again."""
    import importlib
    import sys

    for name in [name for name in sys.modules if name.partition(".")[0] == "roadlabel"]:
        del sys.modules[name]
    importlib.invalidate_caches()
    return importlib.import_module("roadlabel.qgis_plugin.provider").Plugin()
