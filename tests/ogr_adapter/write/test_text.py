"""Text stays text in every format, and what a format cannot hold is said."""
import csv
import json
import unittest
import zipfile
from xml.etree import ElementTree

from osgeo import ogr

from tests.ogr_adapter.write.towns import TownTest, grid, rows, save


class Text(TownTest):
    def write(self, output, *notes, fields=()):
        """Label a town whose roads have these notes, and keep them."""
        features = [(wkt, {**values, "note": note})
                    for (wkt, values), note in zip(grid(len(notes)), notes)]
        self.roads.unlink()
        save(self.roads, features, fields=fields)
        self.label("roads.gpkg", output, "--keep-fields", "note")
        return self.folder / output

    def test_text_that_looks_like_json(self):
        notes = {'["a", 1]', '{"b": 2}', "[3]"}
        features = json.loads(self.write("out.geojson", *notes).read_bytes())["features"]
        self.assertEqual({feature["properties"]["note"] for feature in features}, notes)
        lines = self.write("out.geojsonl", *notes).read_text("utf-8").splitlines()
        self.assertEqual({json.loads(line)["properties"]["note"] for line in lines}, notes)

    def test_a_kept_field_of_json_stays_json(self):
        field = ogr.FieldDefn("note", ogr.OFTString)
        field.SetSubType(ogr.OFSTJSON)
        written = json.loads(self.write("out.geojson", '{"b": 2}', fields=[field]).read_bytes())
        self.assertEqual(written["features"][0]["properties"]["note"], {"b": 2})

    def test_a_formula_in_a_csv_gets_an_apostrophe(self):
        guarded, plain = ["=1+1", "+A1", "-A1", "@SUM(1)", " =1", "'=1"], ["-1", "'t Hof", "a=b"]
        with open(self.write("out.csv", *guarded, *plain), encoding="utf-8") as table:
            self.assertEqual({row["note"] for row in csv.DictReader(table)},
                             {*plain, *("'" + note for note in guarded)})

    def test_a_formula_in_an_ods_is_a_string(self):
        with zipfile.ZipFile(self.write("out.ods", "of:=1+1")) as archive:
            document = ElementTree.fromstring(archive.read("content.xml"))
        self.assertIn("of:=1+1", list(document.itertext()))
        self.assertFalse([key for cell in document.iter() for key in cell.attrib
                          if key.endswith("formula")])

    def test_characters_that_xml_forbids_are_replaced(self):
        for name in ("out.gml", "out.kml", "out.xlsx", "out.ods"):
            with self.subTest(name):
                found = rows(self.write(name, "a\ufffeb\uffff\uffe5"))
                self.assertEqual({row["note"] for row in found}, {"a\ufffdb\ufffd\uffe5"})
        self.assertEqual(rows(self.write("out.gpkg", "a\ufffe"))[0]["note"], "a\ufffe")


class Limits(TownTest):
    def test_a_crs_that_geojson_cannot_name(self):
        local = ["--input-crs", "+proj=tmerc +lon_0=9.1 +x_0=500000 +ellps=GRS80"]
        self.assertIn("no EPSG code", self.label("roads.gpkg", "a.geojson", *local).stderr)
        for arguments in (["b.geojson"], ["c.gpkg", *local],
                          ["d.geojson", *local, "--lco", "RFC7946=YES"]):
            self.assertNotIn("no EPSG code", self.label("roads.gpkg", *arguments).stderr)

    def test_a_picture_as_the_output_points_to_the_preview(self):
        for name in ("labels.pdf", "labels.PNG"):
            self.refuse(f"--preview {name}", "roads.gpkg", name, status=2)

    def test_a_stream_says_that_it_lacks_the_leaders(self):
        done = self.label("roads.gpkg", "-", "--every-street")
        self.assertIn('"leaders" is left out', done.stderr)
        self.assertTrue(json.loads(done.stdout)["features"])


if __name__ == "__main__":
    unittest.main()
