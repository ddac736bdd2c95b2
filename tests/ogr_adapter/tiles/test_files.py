"""A map in tiles is read and written as a whole one is, and leaves no work files."""
import json
import signal
import subprocess
import time
import zipfile

from osgeo import gdal, osr

from tests.ogr_adapter.tiles import county
from tests.ogr_adapter.tiles.county import rows
from tests.ogr_adapter.write.postgis import PostGISTest
from tests.support import COMMAND, roadlabel


def write_osm(path, lines):
    to_globe = osr.CoordinateTransformation(*(
        osr.SpatialReference(osr.GetUserInputAsWKT(f"EPSG:{code}")) for code in (32632, 4326)))
    nodes, ways = {}, []
    for name, points in lines:
        stops = "".join(f'<nd ref="{nodes.setdefault(point, len(nodes) + 1)}"/>'
                        for point in points)
        named = f'<tag k="name" v="{name}"/>' if name else ""
        ways.append(f'<way id="{len(ways) + 1}">{stops}<tag k="highway" v="residential"/>{named}'
                    "</way>")
    places = [f'<node id="{number}" lat="{north:.7f}" lon="{east:.7f}"/>'
              for number, (north, east, _) in enumerate(to_globe.TransformPoints(list(nodes)), 1)]
    path.write_text("\n".join(['<osm version="0.6">', *places, *ways, "</osm>"]))
    return path


class FilesTest(county.CountyTest):
    def test_each_format_has_all_labels_with_the_fields_of_their_roads(self):
        names = [name for name, _ in county.roads()]
        for output in "labels.gpkg", "labels.shp", "labels.geojson", "labels.fgb":
            with self.subTest(output):
                report = self.label(output, "--keep-fields", "number")
                labels = rows(self.folder / output)
                self.assertEqual(len(labels), report["labels"])
                self.assertEqual([names[row["number"]] for row in labels],
                                 [row["name"] for row in labels])
        self.assertTrue((self.folder / "labels.qml").is_file())

    def test_a_layer_that_gdal_would_index_on_a_thread_replaces_an_earlier_one(self):
        self.label("labels.gpkg")
        self.environment["OGR_GPKG_THREADED_RTREE_AT_FIRST_FEATURE"] = "YES"  # as past 100,000
        report = self.label("labels.gpkg", "--overwrite", "--scale", 2500, "--repeat", 30)
        dataset = gdal.OpenEx(str(self.folder / "labels.gpkg"))
        indexed = dataset.ExecuteSQL("SELECT count(*) FROM rtree_labels_geom")
        self.assertEqual(indexed.GetNextFeature().GetField(0), report["labels"])
        dataset.ReleaseResultSet(indexed)

    def test_an_archive_gets_the_files_of_a_shapefile(self):
        done = roadlabel(self.roads, f"/vsizip/{self.folder}/all.zip/labels.shp",
                         env=self.environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        with zipfile.ZipFile(self.folder / "all.zip") as archive:
            self.assertLessEqual({"labels.shp", "labels.dbf"}, set(archive.namelist()))

    def test_names_that_look_like_json_stay_text(self):
        lines = [(f"[{i}] [x]", points) for i, (_, points) in enumerate(county.roads())]
        self.roads = county.write(self.folder / "odd.gpkg", lines)
        self.label("labels.geojson", "--keep-fields", "number")
        features = json.loads((self.folder / "labels.geojson").read_bytes())["features"]
        self.assertGreater(len(features), 1000)
        for properties in (feature["properties"] for feature in features):
            self.assertEqual(properties["text"], f"[{properties['number']}] [x]")

    def test_the_encoding_is_found_from_a_name_in_the_last_batch(self):
        lines = [*county.roads(), ("Große Mühlenstraße", [(499000, 4999000), (499400, 4999000)])]
        self.roads = county.write(self.folder / "old.shp", lines, "ESRI Shapefile",
                                  ["ENCODING=CP1252"])
        (self.folder / "old.cpg").unlink()
        self.label("labels.gpkg")
        texts = {row["text"] for row in rows(self.folder / "labels.gpkg")}
        self.assertIn("Große Mühlenstraße", texts)

    def test_longitudes_and_latitudes_come_back(self):
        planar = self.label("planar.gpkg")
        gdal.VectorTranslate(str(self.folder / "globe.gpkg"), str(self.roads), dstSRS="EPSG:4326")
        self.roads = self.folder / "globe.gpkg"
        self.assertEqual(self.label("labels.gpkg")["sections"], planar["sections"])
        for row in rows(self.folder / "labels.gpkg"):
            self.assertAlmostEqual(row["line"].GetX(), 9.05, delta=0.06)

    def test_openstreetmap_is_read_as_for_a_whole_map(self):
        self.roads = write_osm(self.folder / "county.osm", county.roads())
        whole = self.label("whole.gpkg", tiled=False)
        tiled = self.label("tiled.gpkg", "--keep-fields", "osm_id")
        self.assertEqual(tiled["sections"], whole["sections"])
        self.assertGreater(tiled["identified"], max(1000, 0.99 * whole["identified"]))
        names = [name for name, _ in county.roads()]
        for row in rows(self.folder / "tiled.gpkg"):
            self.assertEqual(row["name"], names[int(row["osm_id"]) - 1])

    def test_a_web_map_has_the_same_roads_and_about_the_same_labels(self):
        def count(folder, layer):
            dataset = gdal.OpenEx(str(folder), gdal.OF_VECTOR, open_options=["CLIP=NO"])
            return sum(1 for _ in dataset.GetLayerByName(layer))

        self.label("whole", "-f", "MVT", "--zooms", "15", tiled=False)
        self.label("tiled", "-f", "MVT", "--zooms", "15")
        whole, tiled = self.folder / "whole", self.folder / "tiled"
        self.assertEqual(count(tiled / "roads/15", "roads"), count(whole / "roads/15", "roads"))
        self.assertAlmostEqual(count(tiled / "15", "labels") / count(whole / "15", "labels"), 1,
                               delta=0.05)
        self.assertEqual(sorted(path.name for path in tiled.iterdir()),
                         sorted(path.name for path in whole.iterdir()))

    def test_a_notice_of_every_tile_is_told_once(self):
        self.label("labels.gpkg", "--fit", "abbreviate")
        self.assertEqual(self.said.count("abbreviating as with --language en"), 1, self.said)

    def test_roads_without_any_name_get_the_advice(self):
        lines = [(None, points) for _, points in county.roads()]
        self.roads = county.write(self.folder / "unnamed.gpkg", lines)
        self.assertEqual(self.label("labels.gpkg")["unnamed"], len(lines))
        self.assertEqual(self.said.count("no road has a name"), 1)

    def test_an_option_that_needs_the_whole_map_says_so(self):
        done = roadlabel(self.roads, self.folder / "a.gpkg", "--sections", env=self.environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(done.stderr.count("with --sections, this large input cannot be"), 1)
        self.label("b.gpkg", "--sections", tiled=False)
        self.assertEqual(county.comparable(self.folder / "a.gpkg"),
                         county.comparable(self.folder / "b.gpkg"))

    def test_no_place_for_work_files_is_an_error_that_names_it(self):
        self.temporary.rmdir()
        done = roadlabel(self.roads, self.folder / "labels.gpkg", env=self.environment)
        self.assertEqual(done.returncode, 1)
        self.assertIn(f"no folder can be made in {self.temporary}", done.stderr)

    def test_the_error_of_a_tile_ends_the_run(self):
        done = roadlabel(self.roads, self.folder / "labels.gpkg", "--fit", "all",
                         "--language", "xx", "--threads", 4, env=self.environment)
        self.assertEqual(done.returncode, 2)
        self.assertIn("--language takes", done.stderr)
        self.assertEqual(list(self.temporary.iterdir()), [])
        self.assertFalse((self.folder / "labels.gpkg").exists())

    def test_an_interrupted_run_leaves_the_former_output_and_nothing_else(self):
        output = self.folder / "labels.gpkg"
        self.label(output.name)
        former = output.read_bytes()
        scales = ",".join(map(str, range(4000, 5000, 50)))
        with subprocess.Popen([COMMAND, "--quiet", "--overwrite", "--every-street",
                               "--scale", scales, self.roads, output], env=self.environment,
                              stderr=subprocess.PIPE) as process:
            while process.poll() is None and not list(self.temporary.glob("*/labels-0")):
                time.sleep(0.005)
            process.terminate()
            process.communicate()
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(output.read_bytes(), former)
        self.assertEqual(list(self.temporary.iterdir()), [])


class DatabaseTest(PostGISTest, county.CountyTest):
    def test_postgis_gets_the_labels_that_a_file_gets(self):
        self.label("labels.gpkg")
        done = roadlabel(self.roads, self.address, "--timings", env=self.environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("\ntiles ", done.stderr)
        self.assertEqual(county.comparable(self.address),
                         county.comparable(self.folder / "labels.gpkg"))
        self.assertEqual(list(self.temporary.iterdir()), [])
