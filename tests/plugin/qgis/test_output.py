"""Files that the plugin writes, and the user's data around them."""
import contextlib
import csv
import json
import os
import resource
import shutil
import signal
import sqlite3
import unittest
from unittest import mock
from xml.etree import ElementTree

from osgeo import gdal
from osgeo_utils.samples import validate_gpkg
from qgis.core import (QgsProcessingFeatureSourceDefinition, QgsProcessingOutputLayerDefinition,
                       QgsVectorLayer)
from qgis.PyQt.QtGui import QColor

from tests.plugin.qgis.host import TOWN, PluginTest, draw, line, memory_layer, texts

ROWS = [(line((0, 0), (400, 0)), "Улица Мира")]


def query(path, sql):
    with contextlib.closing(sqlite3.connect(path)) as database:
        return database.execute(sql).fetchall()


def tables(path):
    return {name for name, in query(path, "SELECT table_name FROM gpkg_contents")}


def dump(path):
    """The definitions and rows of all tables."""
    return {(name, sql): query(path, f'SELECT * FROM "{name}"') if kind == "table" else None
            for name, kind, sql in query(path, "SELECT name, type, sql FROM sqlite_master")}


@contextlib.contextmanager
def room_for(size):
    """No file can grow past this size."""
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


class Formats(PluginTest):
    def test_each_file_draws_itself(self):
        for name in ("a b é.gpkg", "b.shp", "c.geojson", "d.fgb", "e.sqlite"):
            labels = self.place(memory_layer(ROWS), OUTPUT=self.folder / name)
            self.assertEqual(self.results["OUTPUT"], str(self.folder / name))
            self.assertEqual([label.text for label in draw(labels).values()], ["Улица Мира"], name)
        self.assertEqual(tables(self.folder / "a b é.gpkg"), {"labels", "layer_styles"})
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_a_shapefile_holds_long_names(self):
        name = "Улица Героев Первой Конной Армии и Флота"
        labels = self.place(memory_layer([(ROWS[0][0], name)]), OUTPUT=self.folder / "a.shp")
        self.assertEqual(texts(labels), [name])

    def test_text_stays_text(self):
        def written(name, file):
            self.place(memory_layer([(ROWS[0][0], "Lane", name)], fields="name:string,note:string"),
                       KEEP_FIELDS=["note"], OUTPUT=self.folder / file)
            return self.folder / file

        feature, = json.loads(written('["a"]', "a.geojson").read_bytes())["features"]
        self.assertEqual(feature["properties"]["note"], '["a"]')
        with open(written("=1+1", "b.csv"), encoding="utf-8") as table:
            self.assertEqual(next(csv.DictReader(table))["note"], "'=1+1")
        ElementTree.parse(written("a\ufffeb", "c.gml"))

    def test_a_crs_without_a_code_is_added_beside_another(self):
        path = self.folder / "two.gpkg"
        systems = {f"at_{east}": f"+proj=tmerc +lon_0={east} +datum=WGS84" for east in (26, 28)}
        for name, crs in [*systems.items()] * 2:
            self.place(memory_layer(ROWS, crs), OUTPUT=f"{path}|layername={name}")
        for name, crs in systems.items():
            layer = QgsVectorLayer(f"{path}|layername={name}")
            self.assertIn(crs.split()[1], layer.crs().toProj())
            self.assertEqual(len(list(layer.getFeatures(layer.extent()))), 1)
        self.assertEqual(query(path, "SELECT count(*) FROM gpkg_spatial_ref_sys "
                                     "WHERE organization = 'NONE' AND srs_id > 0"), [(2,)])
        validate_gpkg.check(str(path))

    def test_labels_and_sections_share_a_geopackage(self):
        path = self.folder / "both.gpkg"
        self.place(memory_layer(ROWS), OUTPUT=path, SECTIONS=path)
        self.assertEqual(tables(path), {"labels", "sections", "layer_styles"})
        sections = self.output("SECTIONS")
        self.assertEqual(sections.renderer().type(), "RuleRenderer")
        with self.refuses("the same layer"):
            self.place(memory_layer(ROWS), OUTPUT=self.folder / "a.shp",
                       SECTIONS=self.folder / "a.shp")

    def test_a_named_layer(self):
        path = self.folder / "named.gpkg"
        for given, name in ((f"ogr:dbname='{path}' table=\"it's mine\" (geom)", "it's mine"),
                            (f"{path}|layername=other", "other")):
            self.assertEqual(len(draw(self.place(memory_layer(ROWS), OUTPUT=given))), 1)
            self.assertIn(name, tables(path))

    def test_the_result_is_loaded_if_asked_for(self):
        for target in ("TEMPORARY_OUTPUT", str(self.folder / "loaded.gpkg")):
            self.context.setLayersToLoadOnCompletion({})
            self.place(memory_layer(ROWS),
                       OUTPUT=QgsProcessingOutputLayerDefinition(target, self.project))
            loads = self.context.layersToLoadOnCompletion()
            self.assertEqual({uri: details.name for uri, details in loads.items()},
                             {self.results["OUTPUT"]: "Labels"})


class NothingIsLost(PluginTest):
    def setUp(self):
        super().setUp()
        self.town = self.folder / "town.gpkg"
        shutil.copy(TOWN, self.town)
        self.roads, = tables(self.town)

    def contents(self):
        return {file.name: file.read_bytes() for file in self.folder.iterdir()}

    def test_writing_into_the_input_keeps_its_layers_and_styles(self):
        QgsVectorLayer(str(self.town)).saveStyleToDatabase("mine", "", True, "")
        roads = query(self.town, f"SELECT * FROM {self.roads}")
        labels = self.place(self.town, OUTPUT=self.town)
        self.assertEqual(self.results["OUTPUT"], f"{self.town}|layername=labels")
        labels.saveStyleToDatabase("my labels", "", True, "")
        labels = self.place(f"{self.town}|layername={self.roads}", OUTPUT=self.town, SCALE=4000)
        self.assertEqual({feature["scale"] for feature in labels.getFeatures()}, {4000})
        self.assertEqual(query(self.town, f"SELECT * FROM {self.roads}"), roads)
        self.assertEqual(set(query(self.town, "SELECT styleName, useAsDefault FROM layer_styles")),
                         {("mine", 1), ("my labels", 0), ("roadlabel", 1)})

    def test_writing_over_a_source_is_refused(self):
        for file in TOWN.parent.glob("town.*"):
            shutil.copy(file, self.folder)
        shapes, link = self.folder / "town.shp", self.folder / "link.gpkg"
        link.symlink_to(self.town)
        before = self.contents()
        chosen = QgsProcessingFeatureSourceDefinition(str(shapes), False, 5)
        for roads, parameters in (
                (shapes, {"OUTPUT": shapes}), (chosen, {"SECTIONS": shapes.with_suffix(".dbf")}),
                (self.town, {"OUTPUT": f"{link}|layername={self.roads.upper()}"}),
                (self.town, {"OUTPUT": shapes, "OBSTACLES": [str(shapes)]})):
            with self.refuses("would replace the input layer"):
                self.place(roads, **parameters)
        self.assertEqual(self.contents()["town.shp"], before["town.shp"])
        self.assertEqual(tables(self.town), {self.roads})

    def test_other_datasets_are_not_replaced_in_passing(self):
        database = self.folder / "town.sqlite"
        gdal.VectorTranslate(str(database), str(TOWN))
        (self.folder / "town.dbf").write_text("mine")
        before = self.contents()
        with self.refuses("other layers would be lost"):
            self.place(TOWN, OUTPUT=f"ogr:dbname='{database}' table=\"labels\" (geom)")
        with self.refuses("town.dbf is there already"):
            self.place(TOWN, OUTPUT=self.folder / "town.shp")
        self.assertEqual(self.contents(), before)

    def test_the_style_of_another_layer_is_kept(self):
        (self.folder / "town.qml").write_text("mine")
        self.place(memory_layer(ROWS), OUTPUT=self.folder / "town.shp")
        self.assertEqual((self.folder / "town.qml").read_text(), "mine")
        self.assertIn("belongs to another layer", self.log.text)

    def test_a_replaced_shapefile_loses_its_stale_index(self):
        path = self.folder / "labels.shp"
        former = self.place(TOWN, OUTPUT=path)
        self.assertTrue(former.dataProvider().createSpatialIndex())
        del former
        self.assertEqual(texts(self.place(memory_layer(ROWS), OUTPUT=path)), ["Улица Мира"])
        self.assertFalse(path.with_suffix(".qix").exists())

    def test_cancelling_at_any_stage_leaves_the_former_output(self):
        path = self.folder / "labels.shp"
        self.place(memory_layer(ROWS), OUTPUT=path)
        before = self.contents()
        for stage in (5, 20, 40, 85, 95):
            self.log = log = type(self.log)()
            log.progressChanged.connect(lambda share: share >= stage and log.cancel())
            self.assertIsNone(self.place(TOWN, OUTPUT=path, SECTIONS=self.town))
            self.assertEqual(self.contents().keys(), before.keys())
            self.assertEqual(self.contents()["labels.dbf"], before["labels.dbf"])
            self.assertEqual(tables(self.town), {self.roads})

    def test_a_full_disk_leaves_the_former_output(self):
        town = QgsVectorLayer(str(TOWN))
        for name, room in (("a.shp", 9000), ("b.geojson", 9000), ("c.gpkg", 110000),
                           ("town.gpkg", self.town.stat().st_size + 80000)):
            self.place(memory_layer(ROWS), OUTPUT=self.folder / name)
            uri = self.results["OUTPUT"]
            with room_for(room), self.refuses("cannot write"):
                self.place(town, OUTPUT=self.folder / name, SCALE="1000,1500,2000,2500")
            self.assertEqual(texts(QgsVectorLayer(uri)), ["Улица Мира"], name)

    def test_a_disk_that_fills_within_the_transaction_changes_nothing(self):
        self.place(memory_layer(ROWS), OUTPUT=self.town, SECTIONS=self.town)
        query(self.town, "CREATE TABLE ballast AS SELECT zeroblob(2000000)")  # staging has room
        before, size = dump(self.town), self.town.stat().st_size
        # As with a city's labels, GDAL would then meet the full disk before it commits.
        gdal.SetConfigOption("OGR_SQLITE_PRAGMA", "cache_size=10")
        self.addCleanup(gdal.SetConfigOption, "OGR_SQLITE_PRAGMA", None)
        for room in (0, 80000):
            with room_for(size + room), self.refuses("cannot write"):
                self.place(TOWN, OUTPUT=self.town, SECTIONS=self.town, SCALE="1000,2000,3000")
            self.assertTrue(dump(self.town) == before, room)

    def test_a_file_that_is_held_open_as_on_windows_leaves_the_others_too(self):
        def unless_dbf(source, target, replace=os.replace):
            if str(source) == str(self.folder / "labels.dbf"):
                raise PermissionError("in use")
            replace(source, target)

        self.place(memory_layer(ROWS), OUTPUT=self.folder / "labels.shp")
        before = self.contents()
        with mock.patch("os.replace", unless_dbf), self.refuses("cannot write.*in use"):
            self.place(TOWN, OUTPUT=self.folder / "labels.shp")
        self.assertEqual(self.contents(), before)
        with mock.patch("os.rename", side_effect=PermissionError):
            self.assert_refused_at_once(self.folder / "labels.shp", "open in QGIS.*GeoPackage")

    def test_the_users_own_layers_are_never_replaced(self):
        for name in ("sections", "leaders", "labels"):
            path = self.folder / f"own {name}.gpkg"
            gdal.VectorTranslate(str(path), str(TOWN), layerName=name)
            before = dump(path)
            with self.refuses(f'layer "{name}".*which roadlabel did not write'):
                self.place(memory_layer(ROWS), OUTPUT=path, SECTIONS=path, EVERY_STREET=True)
            self.assertTrue(dump(path) == before)
        path = self.folder / "own sections.gpkg"
        before = query(path, "SELECT * FROM sections")
        self.place(memory_layer(ROWS), OUTPUT=path)
        self.assertEqual(query(path, "SELECT * FROM sections"), before)

    def assert_refused_at_once(self, output, pattern):
        with self.refuses("cannot write.*" + pattern):
            self.place(TOWN, OUTPUT=output)
        self.assertEqual(self.log.progress(), 0)

    def test_a_target_that_cannot_be_written_is_refused_before_the_work(self):
        self.assert_refused_at_once(self.folder / "absent" / "labels.gpkg", "No such file")
        (self.folder / "notes.gpkg").write_text("not a database")
        self.assert_refused_at_once(self.folder / "notes.gpkg", "notes.gpkg")
        self.assertEqual((self.folder / "notes.gpkg").read_text(), "not a database")
        with contextlib.closing(sqlite3.connect(self.town)) as other:
            other.execute("BEGIN IMMEDIATE")
            self.assert_refused_at_once(self.town, "locked")

    @unittest.skipIf(os.getuid() == 0, "root may write anything")
    def test_a_read_only_target_is_refused_before_the_work(self):
        self.town.chmod(0o444)
        self.assert_refused_at_once(self.town, "read-only")


class RunningAgain(PluginTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "out.gpkg"

    def test_no_layer_of_the_former_labels_is_left(self):
        other = f"{self.path}|layername=other"
        self.place(memory_layer(ROWS), OUTPUT=self.path, SECTIONS=self.path, INDEX=self.path,
                   EVERY_STREET=True)
        self.place(memory_layer(ROWS), OUTPUT=other, SECTIONS=self.path)
        kept = {"labels", "other", "other_sections", "layer_styles"}
        self.assertEqual(tables(self.path) - kept, {"sections", "leaders", "street_index", "grid"})
        self.place(memory_layer(ROWS), OUTPUT=self.path)
        self.assertEqual(tables(self.path), kept)
        self.assertEqual(query(self.path, "SELECT count(*) FROM layer_styles"), [(3,)])
        validate_gpkg.check(str(self.path))

    def test_labels_of_another_name_have_the_layer_sections(self):
        town = f"{self.path}|layername=town"
        for _ in range(2):
            self.place(memory_layer(ROWS), OUTPUT=town, SECTIONS=self.path)
            self.assertEqual(tables(self.path), {"town", "sections", "layer_styles"})
        self.place(memory_layer(ROWS), OUTPUT=town)
        self.assertEqual(tables(self.path), {"town", "layer_styles"})

    def test_sections_of_other_labels_are_not_stale(self):
        self.place(memory_layer(ROWS), OUTPUT=f"{self.path}|layername=town", SECTIONS=self.path)
        for name in ("city", "city", "labels"):
            self.place(memory_layer(ROWS), OUTPUT=f"{self.path}|layername={name}")
            self.assertIn("sections", tables(self.path))

    def test_sections_give_way_to_the_users_own(self):
        gdal.VectorTranslate(str(self.path), str(TOWN), layerName="sections")
        before = query(self.path, "SELECT * FROM sections")
        self.place(memory_layer(ROWS), OUTPUT=f"{self.path}|layername=town", SECTIONS=self.path)
        self.assertIn("town_sections", tables(self.path))
        self.assertEqual(query(self.path, "SELECT * FROM sections"), before)

    def test_formats_that_add_fields_of_their_own(self):
        for name in ("a.gml", "b.kml", "c.geojson") * 2:
            for roads in (ROWS, [(line((0, 0), (30, 0)), "Bell Road")]):
                self.place(memory_layer(roads), OUTPUT=self.folder / name, OUTSIDE="leader")
            self.assertEqual(self.output("LEADERS").featureCount(), 1)

    def test_stale_sections_on_the_map_or_in_a_file_are_emptied(self):
        for labels, sections in ((self.path, self.path),
                                 (self.folder / "a.shp", self.folder / "a_sections.shp")):
            self.place(memory_layer(ROWS), OUTPUT=labels, SECTIONS=sections)
            shown = self.project.addMapLayer(self.output("SECTIONS"))
            self.assertEqual(len(list(shown.getFeatures())), 1)
            self.place(memory_layer(ROWS), OUTPUT=labels)
            self.assertEqual((shown.isValid(), list(shown.getFeatures())), (True, []))

    def restyle(self, layer):
        for rule in layer.labeling().rootRule().descendants():
            if rule.settings():
                text = rule.settings().format()
                text.setColor(QColor("#123456"))
                text.buffer().setSize(1.25)
                rule.settings().setFormat(text)

    def assert_restyled(self, layer):
        text = layer.labeling().settings(layer.labeling().subProviders()[0]).format()
        self.assertEqual((text.color().name(), text.buffer().size()), ("#123456", 1.25))

    def test_the_saved_colour_and_halo_stay(self):
        for path in (self.path, self.folder / "a.shp"):
            labels = self.place(memory_layer(ROWS), OUTPUT=path)
            self.restyle(labels)
            if path == self.path:
                labels.saveStyleToDatabase("mine", "", True, "")
            else:
                labels.saveNamedStyle(str(path.with_suffix(".qml")))
            self.assert_restyled(self.place(memory_layer(ROWS), OUTPUT=path, FONT_SIZE=9))

    def test_a_loaded_layer_is_renewed_and_keeps_its_name_and_colour(self):
        shown = self.project.addMapLayer(self.place(memory_layer(ROWS), OUTPUT=self.path))
        shown.setName("Street names")
        self.restyle(shown)
        self.place(memory_layer([(ROWS[0][0], "Mill Lane")]), LETTER_SPACING=0.1,
                   OUTPUT=QgsProcessingOutputLayerDefinition(str(self.path), self.project))
        self.assertEqual(self.context.layersToLoadOnCompletion(), {})
        self.assertEqual([label.text for label in draw(shown).values()], ["Mill Lane"])
        self.assertIn("letter_spacing", shown.fields().names())
        self.assert_restyled(shown)

    def test_edits_that_are_not_saved_are_not_written_over(self):
        shown = self.project.addMapLayer(self.place(memory_layer(ROWS), OUTPUT=self.path))
        shown.startEditing()
        with self.refuses("being edited: save the edits"):
            self.place(memory_layer(ROWS), OUTPUT=self.path)
        shown.rollBack()
