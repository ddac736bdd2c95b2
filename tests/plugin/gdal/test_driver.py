"""The ROADLABEL driver in GDAL's own programs and in its Python bindings."""
import json
import os
import re
import subprocess
import unittest
import zipfile

from osgeo import gdal

from tests.ogr_adapter.write.towns import TownTest, grid, layer_names, rows, save
from tests.support import BUILD, ROOT
from tests.support.docs import DocTest

os.environ["GDAL_DRIVER_PATH"] = str(BUILD / "gdalplugins")
gdal.AllRegister()


def features(path, layer):
    dataset = gdal.OpenEx(str(path))
    return [feature.ExportToJson() for feature in dataset.GetLayer(layer)]


class Driver(TownTest):
    def gdal(self, *command, data=None):
        return subprocess.run(command, cwd=self.folder, input=data, capture_output=True,
                              encoding="utf-8", check=True)

    def test_the_open_options_are_the_commands_flags(self):
        listed = re.findall(r'<Option name="(\w+)"',
                            self.gdal("ogrinfo", "--format", "ROADLABEL").stdout)
        flags = re.findall(r"^  (?:-\w, |--of, )*--([a-z-]+)", self.label("--help").stdout, re.M)
        others = {"format", "co", "lco", "update", "quiet", "timings", "help", "version"}
        self.assertCountEqual(listed,
                              [f.upper().replace("-", "_") for f in flags if f not in others])

    def test_ogr2ogr_gives_the_commands_labels(self):
        self.label("roads.gpkg", "command.gpkg", "--scale", "4000,8000", "--font-size", 7.5,
                   "--sections", "--keep-fields", "name")
        self.gdal("ogr2ogr", "driver.gpkg", "ROADLABEL:roads.gpkg", "-oo", "SCALE=4000,8000",
                  "-oo", "FONT_SIZE=7.5", "-oo", "sections=YES", "-oo", "KEEP_FIELDS=name")
        self.assertEqual(layer_names(self.folder / "driver.gpkg"), ["labels", "sections"])
        for layer in ("labels", "sections"):
            self.assertEqual(rows(self.folder / "driver.gpkg", layer),
                             rows(self.folder / "command.gpkg", layer))

    def test_every_kind_of_label_and_layer_is_the_commands(self):
        town = ROOT / "sample_data" / "town.gpkg"
        dataset = gdal.OpenEx(str(town))
        west, east, south, north = dataset.GetLayer(0).GetExtent()
        self.label(town, "old.gpkg", "--scale", 20000)
        options = {"scale": 20000, "every-street": "yes", "class-table": "osm",
                   "ref-field": "layer",
                   "frame": f"{west},{south},{(west + 2 * east) / 3},{north}",
                   "previous": "old.gpkg", "index": "index.csv", "overwrite": "yes"}
        self.label(town, "command.gpkg", *(f"--{key}={value}" for key, value in options.items()))
        index = (self.folder / "index.csv").read_bytes()
        (self.folder / "index.csv").unlink()
        self.gdal("ogr2ogr", "driver.gpkg", f"ROADLABEL:{town}", *(
            word for key, value in options.items()
            for word in ("-oo", f"{key.upper().replace('-', '_')}={value}")))
        self.assertEqual((self.folder / "index.csv").read_bytes(), index)
        for layer in ("labels", "leaders", "street_index", "grid"):
            ours, commands = (features(self.folder / name, layer)
                              for name in ("driver.gpkg", "command.gpkg"))
            self.assertTrue(ours, layer)
            self.assertEqual(ours, commands)
        labels = rows(self.folder / "driver.gpkg", "labels")
        self.assertEqual({row["kind"] for row in labels}, {"street", "shield"})
        self.assertIn("Bold", {row["font_style"] for row in labels})
        self.assertLess(max(x for row in labels for x, _ in row["points"]), (west + 2 * east) / 3)

    def test_zooms(self):
        labels = rows(f"ROADLABEL:{self.roads}", ZOOMS="15-16")
        self.assertEqual({row["zoom"] for row in labels}, {15, 16})

    def test_a_password_is_masked(self):
        with self.assertRaisesRegex(RuntimeError, "dbname=roads") as caught:
            gdal.OpenEx(f"ROADLABEL:PG:host={self.folder} dbname=roads password=hunter2")
        self.assertNotIn("hunter2", str(caught.exception))

    def test_ogrinfo_names_the_driver_and_the_crs(self):
        done = self.gdal("ogrinfo", "-so", "ROADLABEL:roads.gpkg", "labels")
        self.assertIn("using driver `ROADLABEL'", done.stdout)
        self.assertIn("UTM zone 32N", done.stdout)
        self.assertEqual(done.stderr, "")

    def test_virtual_files_and_pipes(self):
        expected = rows(f"ROADLABEL:{self.roads}")
        self.assertGreaterEqual(len(expected), 4)
        text = save(self.folder / "roads.geojson", grid(), driver="GeoJSON").read_text("utf-8")
        with zipfile.ZipFile(self.folder / "roads.zip", "w") as archive:
            archive.writestr("roads.geojson", text)
        self.assertEqual(rows(f"ROADLABEL:/vsizip/{self.folder}/roads.zip/roads.geojson"), expected)
        gdal.FileFromMemBuffer("/vsimem/roads.gpkg", self.roads.read_bytes())
        self.addCleanup(gdal.Unlink, "/vsimem/roads.gpkg")
        self.assertEqual(rows("ROADLABEL:/vsimem/roads.gpkg"), expected)
        piped = self.gdal("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", "ROADLABEL:/vsistdin/",
                          data=text)
        self.assertEqual(rows(piped.stdout), expected)

    def test_filters_sql_and_the_report(self):
        dataset = gdal.OpenEx(f"ROADLABEL:{self.roads}", open_options=["OUTPUT_LAYER=names"])
        layer = dataset.GetLayer("names")
        report = json.loads(dataset.GetMetadataItem("REPORT", "ROADLABEL"))
        self.assertEqual((report["labels"], report["identified"]), (len(layer), 12))
        layer.SetAttributeFilter("name = 'Łąkowa'")
        self.assertEqual({feature["text"] for feature in layer}, {"Łąkowa"})
        layer.SetAttributeFilter(None)
        found = dataset.ExecuteSQL("SELECT DISTINCT name FROM names")
        self.assertEqual(len(found), 4)
        dataset.ReleaseResultSet(found)

    def test_an_option_may_be_repeated(self):
        walls = []
        for i, (wkt, _) in enumerate(grid()[:2]):
            walls += ["-oo", f"OBSTACLES={save(self.folder / f'{i}.gpkg', [(wkt, {})])}"]
        self.gdal("ogr2ogr", "out.gpkg", "ROADLABEL:roads.gpkg", *walls)
        self.assertEqual({row["name"] for row in rows(self.folder / "out.gpkg")},
                         {values["name"] for _, values in grid()[2:]})

    def test_notices_are_warnings(self):
        save(self.folder / "odd.gpkg", grid() + [(None, {"name": "Odd"})])
        self.assertRegex(self.gdal("ogrinfo", "ROADLABEL:odd.gpkg").stderr,
                         r"\AWarning 1: ROADLABEL: skipped 1 feature")

    def test_failures_are_exceptions_and_the_host_goes_on(self):
        (self.folder / "cut.gpkg").write_bytes(self.roads.read_bytes()[:9000])
        for pattern, path, options in (("none.gpkg", self.folder / "none.gpkg", []),
                                       ("cut.gpkg", self.folder / "cut.gpkg", []),
                                       ("input", "", []),
                                       ("scale takes numbers", self.roads, ["SCALE=large"]),
                                       ("twice", self.roads, ["FONT_SIZE=7", "FONT_SIZE=9"]),
                                       ("nonsense", self.roads, ["NAME_FIELD=nonsense"]),
                                       ("SQL", self.roads, ["WHERE=((("])):
            with self.subTest(pattern), self.assertRaisesRegex(RuntimeError, pattern):
                gdal.OpenEx(f"ROADLABEL:{path}", open_options=options)
        with self.assertRaisesRegex(RuntimeError, "read-only"):
            gdal.OpenEx(f"ROADLABEL:{self.roads}", gdal.OF_UPDATE)
        self.assertEqual(layer_names(f"ROADLABEL:{self.roads}"), ["labels"])


class Docs(DocTest):
    PAGE = "docs/gdal.md"

    def test_the_shell_examples_run(self):
        self.save_block(self.PAGE, "xml", "VRT", "labels.vrt")
        self.run_blocks(self.PAGE, "sh")
        self.assertEqual(rows(self.folder / "from_vrt.gpkg"), rows(self.folder / "labels.gpkg"))
        self.assertGreater(len(rows(self.folder / "labels.shp")), 50)
        self.assertEqual(layer_names(self.folder / "plan.gpkg"),
                         ["grid", "labels", "leaders", "street_index"])

    def test_the_python_example_runs(self):
        self.assertRegex(self.run_blocks(self.PAGE, "python"), r"\d+ of \d+ sections")


if __name__ == "__main__":
    unittest.main()
