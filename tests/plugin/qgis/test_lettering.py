"""Every street, faces, route numbers and squares, through the algorithm's parameters."""
from qgis.core import QgsProcessingOutputLayerDefinition

from tests.plugin.qgis.host import (EM, ORIGIN, TOWN, PluginTest, column, draw, line, memory_layer,
                                    rows_of, texts)

CLASSES = [(line((0, 0), (600, 0)), "High Street", "primary"),
           (line((0, 200), (600, 200)), "Mill Lane", "path")]
STUB = [(line((0, 0), (30, 0)), "Long Bell Foundry Road")]


def by_class():
    return memory_layer(CLASSES, fields="name:string,highway:string")


def length_of(layer, name):
    return next(row.geometry().length() for row in layer.getFeatures() if row["name"] == name)


class EveryStreet(PluginTest):
    def test_it_is_off_for_scripts_and_gives_way_to_what_is_given(self):
        for parameters, named in (({}, 0), ({"FIT": "none"}, 0), ({"EVERY_STREET": True}, 1),
                                  ({"OUTSIDE": "beside,leader"}, 1),
                                  ({"EVERY_STREET": True, "FIT": "none", "OUTSIDE": "none"}, 0)):
            self.place(memory_layer(STUB), **parameters)
            self.assertEqual(self.results["STREETS_NAMED"], named, parameters)

    def test_leaders_go_beside_the_labels_and_are_loaded_with_them(self):
        for target in ("TEMPORARY_OUTPUT", self.folder / "a.gpkg", self.folder / "b.shp"):
            self.context.setLayersToLoadOnCompletion({})
            labels = self.place(
                memory_layer(STUB), OUTSIDE="leader",
                OUTPUT=QgsProcessingOutputLayerDefinition(str(target), self.project))
            self.assertEqual(rows_of(self.output("LEADERS"), "label_id", "name"),
                             rows_of(labels, "label_id", "name")[:1])
            self.assertEqual(set(self.context.layersToLoadOnCompletion()),
                             {self.results["OUTPUT"], self.results["LEADERS"]})
        self.assertEqual(self.results["LEADERS"], str(self.folder / "b_leaders.shp"))
        self.assertIn("name 1 of 1 streets: 1 by a leader.", self.log.text)

    def test_the_log_lists_the_keys(self):
        self.assertEqual(texts(self.place(memory_layer(STUB), OUTSIDE="key")), ["1"])
        self.assertIn("Keys: 1 Long Bell Foundry Road.", self.log.text)

    def test_spacing_thins_the_repeats(self):
        self.assertLess(self.place(TOWN, SPACING=60).featureCount(),
                        0.9 * self.place(TOWN).featureCount())


class Faces(PluginTest):
    def face(self, font):
        labels = self.place(by_class(), CLASS_FIELD="highway", CLASS_FONTS=f"path={font}")
        return column(labels, "font_family")["Mill Lane"], column(labels, "font_style")["Mill Lane"]

    def test_faces_as_people_and_fontconfig_write_them(self):
        for font, face in (("DejaVu Serif", ("DejaVu Serif", "Book")),
                           ("dejavu sans bold", ("DejaVu Sans", "Bold")),
                           ("DejaVuSans-BoldOblique", ("DejaVu Sans", "Bold Oblique")),
                           ("DejaVu Serif:italic:bold", ("DejaVu Serif", "Bold Italic")),
                           ("DejaVu Sans Mono:style=Bold", ("DejaVu Sans Mono", "Bold")),
                           ("Italic", ("DejaVu Sans", "Oblique"))):
            self.assertEqual(self.face(font), face, font)
        self.assertNotIn("not installed", self.log.text)
        self.assertEqual(self.face("DejaVu Sans Black"), ("DejaVu Sans", "Bold"))
        self.assertIn("not installed; DejaVu Sans Bold is used", self.log.text)

    def test_what_is_measured_is_what_is_drawn(self):
        lengths = set()
        for options in ({}, {"FONT": "DejaVu Sans Bold"}, {"FONT": "serif"},
                        {"FONT": "No Such Font Bold"}, {"LETTER_SPACING": 0.2},
                        {"FONT_FIELD": "'DejaVu Sans Mono Bold'"}):
            labels = self.place(memory_layer([CLASSES[1][:2]]), **options)
            label, = draw(labels, dpi=300).values()
            self.assertAlmostEqual(label.line.length() / length_of(labels, "Mill Lane"), 1,
                                   delta=0.04, msg=options)
            lengths.add(round(length_of(labels, "Mill Lane")))
        self.assertGreaterEqual(len(lengths), 4)

    def test_the_table_of_classes_adds_to_the_typed_ones(self):
        table = ["primary", "10,5", "Bold", "", "yes", 0.1, "", "path", "", "", 2, "no", "", 0.3]
        labels = self.place(by_class(), CLASS_FIELD="highway", CLASSES=table,
                            CLASS_FONT_SIZES="path=6")
        self.assertEqual(
            sorted(rows_of(labels, "text", "font_size", "font_style", "letter_spacing")),
            [("HIGH STREET", 10.5, "Bold", 0.1), ("Mill Lane", 6, "Book", 0)])
        beside = next(row for row in labels.getFeatures() if row["name"] == "Mill Lane")
        self.assertGreater(beside.geometry().boundingBox().yMinimum() - ORIGIN[1] - 200, EM / 3)
        for cells, problem in ((["primary", 9], "7 values"), (["", 9, *[""] * 5], "needs one"),
                               (["a", "", "", "", "maybe", "", ""], "yes or no")):
            with self.refuses("CLASSES.*" + problem):
                self.place(by_class(), CLASS_FIELD="highway", CLASSES=cells)

    def test_a_built_in_class_table(self):
        sizes = column(self.place(by_class(), CLASS_TABLE="osm"), "font_size")
        self.assertGreater(sizes["High Street"], sizes["Mill Lane"])


class OtherKinds(PluginTest):
    def test_route_numbers(self):
        roads = memory_layer([(CLASSES[0][0], None, "I 84;US 30")], fields="name:string,ref:string")
        self.assertEqual(set(rows_of(self.place(roads, REF_FIELD="ref"), "text", "kind")),
                         {("I 84", "shield"), ("US 30", "shield")})

    def test_squares_but_no_parks(self):
        def box(x):
            return line((x, 0), (x + 200, 0), (x + 200, 200), (x, 200), (x, 0)).replace(
                "LineString", "Polygon(") + ")"

        path = self.folder / "mixed.csv"
        path.write_text(f'WKT,name,highway,leisure\n"{line((0, -99), (600, -99))}",Mill Lane,,\n'
                        f'"{box(0)}",Corn Market,pedestrian,\n"{box(300)}",The Green,,park\n')
        self.assertEqual(texts(self.place(path)), ["Mill Lane"])
        self.assertEqual(column(self.place(path, SQUARES=True), "kind"),
                         {"Mill Lane": "street", "Corn Market": "square"})
        areas = memory_layer([(box(0), "Corn Market", "square"), (box(300), "The Green", "park")],
                             "EPSG:4326", "name:string,type:string", "Polygon")
        roads = memory_layer([(line((0, -99), (600, -99)), "Mill Lane")], fields="street:string")
        labels = self.place(roads, SQUARE_LAYER=areas, NAME_FIELD="street", KEEP_FIELDS="street")
        self.assertEqual(set(rows_of(labels, "name", "kind", "street")),
                         {("Mill Lane", "street", "Mill Lane"), ("Corn Market", "square", None)})

    def test_upright(self):
        roads = memory_layer([(line((0, 0), (0, 400)), "中山路")])
        self.assertEqual(rows_of(self.place(roads, UPRIGHT=True), "text"), [("中",), ("山",), ("路",)])
