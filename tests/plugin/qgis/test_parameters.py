"""The algorithm's parameters and outputs, as scripts and models use them."""
import os
import shutil
from pathlib import Path

from qgis.core import (QgsApplication, QgsProcessingContext, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
                       QgsProcessingModelChildParameterSource, QgsProcessingModelOutput,
                       QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProperty,
                       QgsVectorLayer)
from qgis.PyQt.QtCore import QDate, QLocale, QUrl

from tests.plugin.qgis.host import (EM, PLUGIN, TOWN, PluginTest, as_crs, column, draw, line,
                                    memory_layer, roadlabel, rows_of, texts)
from tests.support.docs import blocks

FIELDS = "NAME:string,alt:string,ref:integer,kind:string,size:double"
ROWS = [(line((0, 0), (400, 0)), "Mill Lane", "Millway", 12, "primary", 6.5),
        (line((0, 200), (400, 200)), " ", "Bell Road", 7, "service", None),
        (line((0, 400), (400, 400)), "UNNAMED", None, None, None, None)]


def roads():
    return memory_layer(ROWS, fields=FIELDS)


class Definition(PluginTest):
    def test_every_placement_option_is_a_parameter_with_help(self):
        algorithm = QgsApplication.processingRegistry().algorithmById("roadlabel:placelabels")
        for option in roadlabel.options():
            self.assertEqual(algorithm.parameterDefinition(option.name.upper()).help(),
                             option.help + ".")
        self.assertFalse(algorithm.icon().pixmap(16).isNull())
        self.assertIn("street names", algorithm.shortHelpString())

    def test_the_help_button_opens_the_manual_with_working_links(self):
        for name, word in (("placelabels", "Install from ZIP"), ("labellayout", "A3")):
            algorithm = QgsApplication.processingRegistry().algorithmById(f"roadlabel:{name}")
            page = Path(QUrl(algorithm.helpUrl()).toLocalFile())
            html = page.read_text(encoding="utf-8")
            self.assertIn(word, html)
            self.assertIn('href="command.html"', html)
            self.assertTrue(page.with_name("command.html").exists())

    def test_unloading_and_loading_again(self):
        registry = QgsApplication.processingRegistry()
        PLUGIN.unload()
        self.assertIsNone(registry.providerById("roadlabel"))
        PLUGIN.initProcessing()
        PLUGIN.initGui()
        self.assertEqual(len(registry.providerById("roadlabel").algorithms()), 2)


class Names(PluginTest):
    def test_fields_lists_and_expressions(self):
        for given, expected in ((None, ["Mill Lane"]), ("ALT", ["Bell Road", "Millway"]),
                                ("ref", ["12", "7"]), ("name,alt", ["Bell Road", "Mill Lane"]),
                                ('"alt"', ["Bell Road", "Millway"]),
                                ("'A' || (ref / 2)", ["A3.5", "A6"])):
            labels = self.place(roads(), NAME_FIELD=given, IGNORE_NAMES="unnamed")
            self.assertEqual(texts(labels), expected, given)
        self.assertIn("Names from NAME.", self.log.text)

    def test_the_rules_for_names_are_the_commands(self):
        def lanes(fields, *rows):
            return memory_layer([(line((0, 99 * i), (400, 99 * i)), *row)
                                 for i, row in enumerate(rows)], fields=fields)

        split = lanes("street:string,st_type:string", ("GEARY", "ST"), ("GEARY", "BLVD"))
        for given in (None, "street+st_type"):
            self.assertEqual(texts(self.place(split, NAME_FIELD=given)), ["GEARY BLVD", "GEARY ST"])
        stray = lanes("full_name:string,name:string", (None, "Elm Row"), (None, "Oak Row"),
                      (None, "Ash Row"), ("Stray", "<Null>"))
        self.assertLessEqual({"Ash Row", "Elm Row", "Oak Row"}, set(texts(self.place(stray))))
        self.assertNotIn("<Null>", texts(self.output("OUTPUT")))
        listed = lanes("name:stringlist", (["Elm Row", "Oak Row"],))
        self.assertRegex(texts(self.place(listed))[0], r"^Elm Row[\w /]*$")
        nested = "map('primary', 'Elm Row')"
        self.assertEqual(texts(self.place(listed, NAME_FIELD=nested)), ["Elm Row"])

    def test_a_field_name_that_looks_like_an_expression_stays_a_name(self):
        for name in ("1+1", 'a"b', "name:de", "street name"):
            layer = memory_layer([(ROWS[0][0], "Mill Lane")])
            layer.dataProvider().renameAttributes({0: name})
            layer.updateFields()
            self.assertEqual(texts(self.place(layer, NAME_FIELD=name)), ["Mill Lane"])

    def test_what_cannot_be_read_lists_the_choices(self):
        with self.refuses("NAME_FIELD.*alt.*kind"):
            self.place(memory_layer([], fields="alt:string,kind:string"))
        for given in ("street", "upper(street)"):
            with self.refuses('NAME_FIELD: there is no field "street".*alt'):
                self.place(roads(), NAME_FIELD=given)
        with self.refuses("Nor is it an expression"):
            self.place(roads(), NAME_FIELD="upper(")
        with self.refuses("fails on feature 1"):
            self.place(roads(), NAME_FIELD="to_int(alt)")

    def test_a_wrong_encoding_is_told_and_the_layer_settles_it(self):
        path = self.folder / "roads.csv"
        path.write_text(f'WKT,name\n"{ROWS[0][0]}",Улица Мира\n', encoding="cp1251")
        layer = QgsVectorLayer(str(path))
        self.place(layer)
        self.assertIn("names are garbled", self.log.text)
        layer.setProviderEncoding("windows-1251")
        self.assertEqual(texts(self.place(layer)), ["Улица Мира"])

    def test_missing_fonts_and_letters_are_told(self):
        labels = self.place(memory_layer([(ROWS[0][0], "A\U000F0123")]), FONT='No "<Font>&')
        self.assertRegex(self.log.text, '"No "<Font>&" is not installed')
        self.assertIn("no installed font has", self.log.text)
        self.assertEqual(len(draw(labels)), 1)


class Options(PluginTest):
    def test_sizes_by_option_class_field_and_expression(self):
        for options, size in (({"FONT_SIZE": 9.5}, 9.5), ({"FONT_SIZE_FIELD": "size"}, 6.5),
                              ({"FONT_SIZE": QgsProperty.fromExpression("5 + 2")}, 7),
                              ({"FONT_SIZE_FIELD": "ref - 1"}, 11),
                              ({"FONT_SIZE_FIELD": "ref+size"}, 18.5),
                              ({"CLASS_FIELD": "kind", "CLASS_FONT_SIZES": "primary=10"}, 10)):
            self.assertEqual(column(self.place(roads(), **options), "font_size")["Mill Lane"], size)

    def test_scales(self):
        for given, scales in ((2500, {2500}), (2500.5, {2500.5}), ([1000, 2000], {1000, 2000}),
                              ("1:5000", {5000}), ("10 000", {10000}), ("10,000", {10000}),
                              ("1 : 2\u00a0500, 1:12,500", {2500, 12500}), ("1:10.000", {10000}),
                              ("500,750", {500, 750}), ("1:500,1:1000", {500, 1000})):
            labels = self.place(roads(), SCALE=given)
            self.assertEqual({feature["scale"] for feature in labels.getFeatures()}, scales)
        for given in ("large", "2500 5000", "2:5000"):
            with self.refuses("SCALE takes numbers"):
                self.place(roads(), SCALE=given)

    def test_numbers_do_not_follow_the_locale(self):
        self.addCleanup(QLocale.setDefault, QLocale())
        QLocale.setDefault(QLocale("de_DE"))
        labels = self.place(roads(), FONT_SIZE=7.5, SCALE=12000.5)
        self.assertEqual(set(column(labels, "font_size").values()), {7.5})
        self.assertEqual(len(draw(labels)), 1)

    def test_a_dictionary(self):
        words = self.folder / "my words.txt"
        words.write_text("[after]\nCauseywalk = Cw\n", encoding="utf-8")
        short = memory_layer([(line((0, 0), (4.5 * EM, 0)), "Mill Causeywalk")])
        labels = self.place(short, FIT="abbreviate", DICTIONARY=[str(words)])
        self.assertEqual(texts(labels), ["Mill Cw"])

    def test_obstacles_in_another_crs(self):
        pond = memory_layer([("CurvePolygon(CircularString(500190 6670000, 500210 6670000, "
                              "500190 6670000))",)], "EPSG:4326", kind="CurvePolygon")
        labels = self.place(memory_layer([ROWS[0][:2]]), OBSTACLES=[pond])
        box = next(labels.getFeatures()).geometry().boundingBox()
        self.assertTrue(box.xMaximum() < 500190 or box.xMinimum() > 500210, box)

    def test_kept_fields_keep_their_types_under_free_names(self):
        layer = memory_layer([(ROWS[0][0], "Mill Lane", 7, QDate(2001, 2, 3))],
                             fields="name:string,fid:integer,built:date")
        labels = self.place(layer, KEEP_FIELDS=["name", "fid", "built"], SCALE="2000,5000",
                            OUTPUT=self.folder / "kept.gpkg")
        self.assertEqual([[feature[name] for name in ("name_2", "fid_2", "built")]
                          for feature in labels.getFeatures()],
                         [["Mill Lane", 7, QDate(2001, 2, 3)]] * 2)

    def test_a_kept_field_keeps_its_name_before_the_newer_ones_of_ours(self):
        labels = self.place(roads(), KEEP_FIELDS=["kind"])
        self.assertEqual(rows_of(labels, "kind", "kind_2")[0], ("primary", "street"))

    def test_sections_and_figures(self):
        layer = memory_layer([ROWS[0][:2], (line((0, 99), (30, 99)), "Long Bell Road")])
        self.place(layer, SECTIONS="TEMPORARY_OUTPUT")
        sections = self.output("SECTIONS")
        self.assertEqual(column(sections, "reason"),
                         {"Mill Lane": "", "Long Bell Road": "too_short"})
        self.assertEqual(column(sections, "identified"), {"Mill Lane": 1, "Long Bell Road": 0})
        self.assertEqual([self.results[name] for name in
                          ("LABEL_COUNT", "SECTION_COUNT", "IDENTIFIED", "UPPER_BOUND")],
                         [1, 2, 1, 1])
        self.assertIn("name 1 of 2 streets", self.log.text)
        self.assertIn("1 of 2 sections, which meets the upper bound", self.log.text)
        self.assertIn("Without a label: Long Bell Road.", self.log.text)


class Running(PluginTest):
    def test_selections_and_filters(self):
        layer = roads()
        self.project.addMapLayer(layer)
        layer.selectByIds([2])
        selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
        self.assertEqual(texts(self.place(selected, NAME_FIELD="alt")), ["Bell Road"])
        layer.setSubsetString("ref = 12")
        self.assertEqual(texts(self.place(layer, NAME_FIELD="alt")), ["Millway"])

    def test_a_project_in_degrees_is_told_its_remedy(self):
        for crs, is_told in (("EPSG:3857", False), ("EPSG:4326", True)):
            self.project.setCrs(as_crs(crs))
            self.place(roads())
            self.assertEqual("Choose a projected CRS" in self.log.text, is_told)

    def test_progress(self):
        shares = []
        self.log.progressChanged.connect(shares.append)
        self.place(TOWN)
        self.assertEqual(shares, sorted(shares))
        self.assertTrue(any(30 < share < 80 for share in shares))
        self.assertEqual(shares[-1], 100)

    def test_the_documented_script(self):
        code, = blocks("docs/qgis.md", "python")
        shutil.copy(TOWN, self.folder / "roads.gpkg")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        scope = {}
        exec(code, scope)
        labels = scope["result"]["OUTPUT"]
        self.assertTrue(all(text.isupper() for text in texts(labels)))
        self.assertTrue(draw(labels, crs=labels.crs()))

    def test_in_a_model(self):
        fixed = QgsProcessingModelChildParameterSource.fromStaticValue
        step = QgsProcessingModelChildAlgorithm("roadlabel:placelabels")
        step.setChildId("place")
        step.addParameterSources("INPUT", [fixed(str(TOWN))])
        step.addParameterSources("SCALE", [fixed("4000")])
        output = QgsProcessingModelOutput("labels", "labels")
        output.setChildId("place")
        output.setChildOutputName("OUTPUT")
        step.setModelOutputs({"labels": output})
        model = QgsProcessingModelAlgorithm("model")
        model.addChildAlgorithm(step)
        model.updateDestinationParameters()
        name = model.destinationParameterDefinitions()[0].name()
        for target in ("TEMPORARY_OUTPUT", str(self.folder / "model.gpkg")):
            context = QgsProcessingContext()  # newer QGIS runs a step once in each context
            context.setProject(self.project)
            loaded = QgsProcessingOutputLayerDefinition(target, self.project)
            results, succeeded = model.run({name: loaded}, context, self.log)
            self.assertTrue(succeeded, self.log.textLog())
            labels = QgsProcessingUtils.mapLayerFromString(results[name], context)
            self.assertEqual(set(column(labels, "scale").values()), {4000})
            self.assertTrue(draw(labels, crs=labels.crs()), target)
