"""The benchmarks measure what they say, on inputs that are what they say. No time is asserted."""
import json
import subprocess
import sys
from unittest import mock

from osgeo import ogr, osr

from tests.bench import TOWN, inputs, measure
from tests.support import FolderTest, roadlabel

ogr.UseExceptions()


def table(*arguments):
    """The rows that a benchmark prints, by their first cell."""
    text = subprocess.check_output([sys.executable, "-B", "-m", "tests.bench", *arguments],
                                   encoding="utf-8")
    rows = [line.split("|")[1:-1] for line in text.splitlines() if line.startswith("|")]
    return {name.strip(): [cell.strip() for cell in cells] for name, *cells in rows}


def on_the_ground(line):
    """A line in degrees, in metres from its own start."""
    degrees, local = osr.SpatialReference(), osr.SpatialReference()
    degrees.ImportFromProj4("+proj=longlat +datum=WGS84")
    local.ImportFromProj4(f"+proj=aeqd +datum=WGS84 +lon_0={line.GetX()} +lat_0={line.GetY()}")
    line = line.Clone()
    line.Transform(osr.CoordinateTransformation(degrees, local))
    return line


class BenchTest(FolderTest):
    def setUp(self):
        super().setUp()
        cache = mock.patch.object(inputs, "CACHE", self.folder)
        cache.start()
        self.addCleanup(cache.stop)

    def report(self, roads, *options):
        return json.loads(roadlabel(roads, self.folder / "labels.gpkg", "--overwrite",
                                    "--report", "-", *options).stdout)

    def test_speed_gives_the_stages_the_copy_and_the_result(self):
        rows = table(str(TOWN), "--runs", "1", "--no-peers")
        report = self.report(TOWN)
        self.assertEqual(rows["roadlabel"][-2], f"{report['identified']} of {report['sections']}")
        self.assertIn("ogr2ogr copy", rows)
        self.assertNotEqual(rows["with `--fit all`"][-2], rows["roadlabel"][-2])
        stages = [float(cells[0]) for name, cells in rows.items() if name.startswith("- ")]
        self.assertGreater(len(stages), 3)
        self.assertGreaterEqual(min(stages), 0)
        self.assertAlmostEqual(sum(stages), float(rows["roadlabel"][0]), delta=0.01)

    def test_quality_takes_any_road_file_and_options(self):
        roads = TOWN.with_suffix(".shp")
        row = table("quality", str(roads), "--options=--scale 8000")["town"]
        report = self.report(roads, "--scale", "8000")
        self.assertEqual(row[:3], [str(report[key])
                                   for key in ("sections", "identified", "upper_bound")])
        self.assertGreater(int(row[-2]), int(row[1]))

    def test_the_means_add_up_to_the_streets_named(self):
        _, plain, fitted, every, *means = map(int, table("streets", str(TOWN))["town"])
        report = self.report(TOWN, "--scale", "10000", "--font-size", "6.5")
        self.assertEqual(plain, report["streets_named"])
        self.assertLess(plain, fitted)
        self.assertLessEqual(fitted, every)
        self.assertEqual(sum(means), every)

    def test_a_link_runs_through_each_joined_tile(self):
        source = self.folder / "diagonal.geojson"
        source.write_text('{"type": "LineString", "coordinates": [[9, 45], [9.1, 45.1]]}')
        tiles = ogr.Open(str(inputs.joined(source, 5)))
        lines = [feature.GetGeometryRef().Clone() for feature in tiles.GetLayer()]
        self.assertEqual(len(lines), 5 + 3 + 2)
        for tile in lines[:5]:
            self.assertTrue(any(tile.Intersects(link) for link in lines[5:]))

    def test_a_failing_program_gives_no_figure(self):
        with self.assertRaisesRegex(measure.Failure, "absent.gpkg"):
            measure.label(self.folder / "absent.gpkg", self.folder / "labels.gpkg", [])

    def test_tiles_keep_their_size_on_the_ground_and_stay_apart(self):
        source = self.folder / "far-north.geojson"
        source.write_text('{"type": "LineString", "coordinates": [[25, 70], [25.3, 70.1]]}')
        tiles = ogr.Open(str(inputs.tiled(source, 4)))
        lines = [feature.GetGeometryRef().Clone() for feature in tiles.GetLayer()]
        self.assertEqual(len({line.GetPoint_2D() for line in lines}), 4)
        lengths = [on_the_ground(line).Length() for line in lines]
        self.assertLess(max(lengths) / min(lengths), 1.0002)
        for index, line in enumerate(lines):
            self.assertFalse(any(line.Intersects(other) for other in lines[:index]))

    def test_a_grid_has_the_sections_asked_for(self):
        roads = inputs.grid(180)
        self.assertEqual(self.report(roads)["features"], 180)
        self.assertEqual(self.report(roads)["sections"], 180)
