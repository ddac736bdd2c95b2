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

    def report(self, roads):
        return json.loads(roadlabel(roads, self.folder / "labels.gpkg", "--report", "-").stdout)

    def test_speed_gives_the_stages_the_copy_and_the_result(self):
        rows = table("--roads", str(TOWN), "--runs", "1", "--no-peers")
        report = self.report(TOWN)
        self.assertEqual(rows["roadlabel"][-1], f"{report['identified']} of {report['sections']}")
        self.assertIn("ogr2ogr copy", rows)
        stages = [float(cells[0]) for name, cells in rows.items() if name.startswith("- ")]
        self.assertGreater(len(stages), 3)
        self.assertGreaterEqual(min(stages), 0)
        self.assertAlmostEqual(sum(stages), float(rows["roadlabel"][0]), delta=0.01)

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
        self.assertEqual(measure.feature_count(roads), 180)
        self.assertEqual(self.report(roads)["sections"], 180)
