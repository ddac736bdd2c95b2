"""The committed sample towns are what their script draws, and each is one network."""
import subprocess
import sys

from osgeo import ogr

from tests.support import ROOT, FolderTest

SAMPLES = ROOT / "sample_data"


def roads(path):
    dataset = ogr.Open(str(path))
    return [(road.items(), road.geometry().Clone()) for road in dataset.GetLayer()]


class SampleTown(FolderTest):
    def test_the_files_hold_what_the_script_draws(self):
        subprocess.run([sys.executable, "-B", SAMPLES / "make_town.py", self.folder], check=True)
        for name in ["town.gpkg", "town.shp", "borough.gpkg"]:
            drawn = roads((self.folder / name).with_suffix(".gpkg"))
            self.assertGreater(len(drawn), 100)
            for (fields, line), (saved_fields, saved) in zip(drawn, roads(SAMPLES / name),
                                                             strict=True):
                self.assertEqual(fields, saved_fields)
                self.assertTrue(saved.Buffer(0.2).Contains(line), fields)

    def test_every_road_can_be_reached(self):
        for name in ["town.gpkg", "borough.gpkg"]:
            ends = [{line.GetPoints()[0], line.GetPoints()[-1]}
                    for _, line in roads(SAMPLES / name) if line.GetDimension() == 1]
            reached = set(ends[0])
            for _ in ends:
                reached = reached.union(*(pair for pair in ends if pair & reached))
            self.assertEqual(reached, set().union(*ends))
