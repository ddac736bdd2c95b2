"""What is written, in each format and to each kind of path."""
import csv
import json
import os
import subprocess
import unittest
import zipfile
from xml.etree import ElementTree

from osgeo import gdal, ogr

from tests.ogr_adapter.write.towns import (AFTER_KEPT, BEFORE_KEPT, LABEL_FIELDS, NAMES,
                                           SECTION_FIELDS, TownTest, curves, grid, layer_names,
                                           rows, save, sql)
from tests.support import COMMAND, roadlabel


class Formats(TownTest):
    def setUp(self):
        super().setUp()
        self.label("roads.gpkg", "expected.gpkg", "--sections")
        self.labels = curves(self.folder / "expected.gpkg", "labels")
        self.sections = curves(self.folder / "expected.gpkg", "sections")

    def pipe(self, *arguments, data=None):
        return subprocess.run([COMMAND, *arguments], cwd=self.folder, input=data, check=True,
                              capture_output=True).stdout

    def test_a_geopackage_has_lines_in_the_inputs_crs(self):
        path = self.folder / "expected.gpkg"
        self.assertEqual(layer_names(path), ["labels", "layer_styles", "sections"])
        self.assertEqual(sql(path, "SELECT DISTINCT geometry_type_name, srs_id FROM "
                                   "gpkg_geometry_columns"), [("LINESTRING", 32632)])
        labels, sections = rows(path, "labels"), rows(path, "sections")
        self.assertEqual(list(labels[0]), LABEL_FIELDS + ["points"])
        self.assertEqual(list(sections[0]), SECTION_FIELDS + ["points"])
        self.assertEqual({(row["name"], row["text"], row["font_size"], row["fit"], row["scale"])
                          for row in labels}, {(name, name, 8, "", 5000) for name in NAMES})
        self.assertEqual([(row["identified"], row["reason"]) for row in sections], [(1, "")] * 12)
        self.assertEqual(sql(path, "SELECT count(*) FROM rtree_labels_geom"), [(len(labels),)])

    def test_formats_with_several_layers_hold_both(self):
        for name in ("out.sqlite", "out.gml", "out.gdb"):
            with self.subTest(name):
                self.label("roads.gpkg", name, "--sections")
                self.assertEqual(layer_names(self.folder / name), ["labels", "sections"])
                dataset = gdal.OpenEx(str(self.folder / name))
                self.assertEqual([layer.GetFeatureCount() for layer in
                                  map(dataset.GetLayer, ["labels", "sections"])],
                                 [len(self.labels), len(self.sections)])

    def test_formats_with_one_layer_get_a_second_file(self):
        for extension in ("shp", "geojson", "fgb", "csv"):
            with self.subTest(extension):
                self.label("roads.gpkg", f"é o.{extension}", "--sections")
                self.assertEqual(curves(self.folder / f"é o.{extension}"), self.labels)
                self.assertEqual(curves(self.folder / f"é o_sections.{extension}"), self.sections)

    def test_a_shapefile_is_utf8_and_has_its_style(self):
        self.label("roads.gpkg", "out.shp", "--sections")
        self.assertEqual((self.folder / "out.cpg").read_text(), "UTF-8")
        self.assertIn("Улица Мира".encode(), (self.folder / "out.dbf").read_bytes())
        stored = dict(sql(self.folder / "expected.gpkg", "SELECT f_table_name, styleQML FROM "
                          "layer_styles WHERE useAsDefault AND f_geometry_column = 'geom'"))
        self.assertEqual((self.folder / "out.qml").read_text("utf-8"), stored["labels"])
        self.assertEqual((self.folder / "out_sections.qml").read_text("utf-8"), stored["sections"])

    def test_an_upper_case_extension_is_kept(self):
        for name in ("OUT.GPKG", "OUT.SHP"):
            self.label("roads.gpkg", name)
            self.assertEqual(curves(self.folder / name), self.labels)

    def test_a_folder_of_shapefiles(self):
        (self.folder / "old").mkdir()
        (self.folder / "old" / "notes.txt").write_text("mine")
        for name in ("old", "new"):
            self.label("roads.gpkg", name, "-f", "ESRI Shapefile", "--sections")
            self.assertEqual(curves(self.folder / name / "labels.shp"), self.labels)
            self.assertEqual(curves(self.folder / name / "sections.shp"), self.sections)
            self.assertTrue((self.folder / name / "labels.qml").exists())
        self.assertEqual((self.folder / "old" / "notes.txt").read_text(), "mine")

    def test_creation_options_reach_the_driver(self):
        self.label("roads.gpkg", "out.db", "--of", "GPKG", "--co", "VERSION=1.3", "--lco",
                   "GEOMETRY_NAME=curve", "--lco", "SPATIAL_INDEX=NO", "--output-layer", "names")
        path = self.folder / "out.db"
        self.assertEqual(sql(path, "PRAGMA user_version"), [(10300,)])
        self.assertEqual(sql(path, "SELECT f_table_name, f_geometry_column FROM layer_styles"),
                         [("names", "curve")])
        self.assertEqual(sql(path, "SELECT name FROM sqlite_master WHERE name LIKE 'rtree%'"), [])
        self.assertIn("NO_SUCH", self.label("roads.gpkg", "a.gpkg", "--lco", "NO_SUCH=1").stderr)

    def test_a_format_that_cannot_hold_the_fields_is_refused_before_placing(self):
        for name in ("out.gpx", "out.dxf"):
            done = roadlabel("roads.gpkg", name, cwd=self.folder)
            self.assertRegex(done.stderr, "roadlabel: cannot create the field")
            self.assertNotIn("30...", done.stderr)
            self.assertFalse((self.folder / name).exists())
        self.assertIn("no geometry", self.label("roads.gpkg", "out.xlsx").stderr)

    def test_a_zip_file_keeps_its_other_members(self):
        with zipfile.ZipFile(self.folder / "maps.zip", "w") as archive:
            archive.writestr("docs/notes.txt", "mine")
        inside = f"/vsizip/{self.folder}/maps.zip/a/out.shp"
        self.refuse("already exists", "roads.gpkg", inside)
        self.label("roads.gpkg", inside, "--update", "--font-size", 5)
        self.refuse("already exists.*--overwrite", "roads.gpkg", inside, "--update")
        self.label("roads.gpkg", inside, "--overwrite")
        self.assertEqual(curves(inside), self.labels)
        with zipfile.ZipFile(self.folder / "maps.zip") as archive:
            self.assertEqual(archive.read("docs/notes.txt"), b"mine")
            self.assertEqual(archive.namelist().count("a/out.qml"), 1)

    def test_a_zip_file_by_its_name(self):
        for name, member in (("a.shp.zip", "a.shp"), ("b.zip", "b.shp"), ("c.gpkg.zip", "c.gpkg")):
            self.label("roads.gpkg", name)
            self.assertEqual(curves(f"/vsizip/{self.folder}/{name}/{member}"), self.labels)

    def test_pipes(self):
        roads = save(self.folder / "roads.geojson", grid(), driver="GeoJSON").read_bytes()
        for ends in (["/vsistdin/", "/vsistdout/"], ["-", "-"]):
            self.assertEqual(curves(self.pipe(*ends, data=roads).decode()), self.labels)
        piped = self.folder / "piped.gpkg"
        piped.write_bytes(self.pipe("roads.gpkg", "-", "-f", "GPKG", "--sections"))
        self.assertEqual(curves(piped, "sections"), self.sections)
        self.refuse("several files", "roads.gpkg", "-", "-f", "ESRI Shapefile", status=2)
        self.refuse("several files", "roads.gpkg", "-", "--sections", status=2)
        self.refuse("both go to", "roads.gpkg", "-", "--report", "-", status=2)

    def test_a_named_pipe_stays_one(self):
        pipe = self.folder / "pipe.geojson"
        os.mkfifo(pipe)
        with subprocess.Popen([COMMAND, "-q", self.roads, pipe]) as process:
            self.assertEqual(curves(pipe.read_text("utf-8")), self.labels)
        self.assertEqual(process.returncode, 0)
        self.assertTrue(pipe.is_fifo())

    def test_an_empty_layer_gives_an_empty_output(self):
        for name in ("out.gpkg", "out.shp", "out.geojson"):
            self.label("roads.gpkg", name, "--where", "name = 'none'")
            self.assertEqual(rows(self.folder / name), [])

    def test_several_scales_share_a_layer(self):
        self.label("roads.gpkg", "out.gpkg", "--scale", "2500,5000", "--sections")
        for layer, expected in (("labels", self.labels), ("sections", self.sections)):
            found = rows(self.folder / "out.gpkg", layer)
            self.assertEqual({row["scale"] for row in found}, {2500, 5000})
            self.assertEqual(sorted((row["name"], row["points"]) for row in found
                                    if row["scale"] == 5000), expected)


class Fields(TownTest):
    def kept(self, values, output, fields=()):
        """The first street's labels, when its road has these values and the others have none."""
        features = grid()
        features[0][1].update(values)
        save(self.folder / "rich.gpkg", features, fields=fields)
        self.notices = self.label("rich.gpkg", output, "-q", "--keep-fields",
                                  ",".join(values)).stderr
        (self.folder / "rich.gpkg").unlink()
        self.others = [row for row in rows(self.folder / output) if row["name"] != NAMES[0]]
        return [row for row in rows(self.folder / output) if row["name"] == NAMES[0]]

    def test_kept_fields_keep_their_types_but_not_their_constraints(self):
        fields = [ogr.FieldDefn("ref", ogr.OFTInteger64), ogr.FieldDefn("width", ogr.OFTReal),
                  ogr.FieldDefn("built", ogr.OFTDate)]
        fields[0].SetUnique(True)
        values = {"ref": 2 ** 40, "width": 7.25, "built": "1999/12/31", "owner": "Città"}
        for output in ("out.gpkg", "out.shp", "out.geojson"):
            found = self.kept(values, output, fields)
            self.assertGreater(len(found), 1)
            for row in found:
                self.assertEqual(list(row)[:-1], BEFORE_KEPT + list(values) + AFTER_KEPT)
                self.assertEqual({key: row[key] for key in values}, values)
            self.assertEqual({row[key] for row in self.others for key in values}, {None})

    def test_a_name_that_is_taken_gets_a_number(self):
        values = {"TEXT": "a", "TEXT_2": "b", "scale": "c", "fid": "d", "geom": "e"}
        row = self.kept(values, "out.gpkg")[0]
        self.assertEqual((row["text"], row["scale"]), (NAMES[0], 5000))
        self.assertEqual([row[key] for key in ("TEXT_3", "TEXT_2", "scale_2", "fid_2", "geom_2")],
                         list("abcde"))
        self.assertIn('"scale" is written as "scale_2"', self.notices)

    def test_a_kept_field_keeps_a_name_that_later_fields_have(self):
        row = self.kept({"kind": "avenue", "page": "12"}, "out.gpkg")[0]
        self.assertEqual((row["kind"], row["page"], row["kind_2"]), ("avenue", "12", "street"))
        self.assertIn('"kind" is written as "kind_2"', self.notices)

    def test_a_shapefile_cuts_names_between_characters(self):
        row = self.kept({"xширина_дороги": "a", "xширина_полосы": "b"}, "out.shp")[0]
        self.assertEqual((row["xшири"], row["xшир_2"]), ("a", "b"))

    def test_names_stay_text(self):
        name, field, layer = """=a"<b>&';--""", """x'); DROP "y" <&""", """l'a"b <&"""
        save(self.folder / "odd.gpkg", [(wkt, {"name": name, field: name}) for wkt, _ in grid(1)])
        common = ["odd.gpkg", "--keep-fields", field, "--output-layer", layer, "--overwrite"]
        for _ in range(2):
            self.label(*common, "odd.gpkg", "--font", 'A "<b>&', "--preview", "out.svg",
                       "--input-layer", "roads", "--sections")
        labels = rows(self.folder / "odd.gpkg", layer)
        self.assertEqual({(row["text"], row[field]) for row in labels}, {(name, name)})
        (qml,), = sql(self.folder / "odd.gpkg",
                      "SELECT styleQML FROM layer_styles WHERE f_table_name = ?", layer)
        self.assertEqual(ElementTree.fromstring(qml).tag, "qgis")
        ElementTree.parse(self.folder / "out.svg")
        self.label(*common, "out.csv", "--input-layer", "roads", "--name-field", field,
                   "--report", "out.json")
        self.assertEqual(json.loads((self.folder / "out.json").read_text())["name_field"], field)
        with open(self.folder / "out.csv", encoding="utf-8") as table:
            self.assertEqual({row["text"] for row in csv.DictReader(table)}, {"'" + name})


if __name__ == "__main__":
    unittest.main()
