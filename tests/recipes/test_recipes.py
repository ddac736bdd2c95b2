"""Runs docs/recipes.md in Mapnik and MapServer, and looks at what they draw and where."""
import re
import shutil

from osgeo import gdal

from tests.recipes.ink import faults, features, ink, rows_of, undrawn
from tests.support import ROOT
from tests.support.docs import DocTest, blocks

PAGE = "docs/recipes.md"
METRES_PER_POINT = 0.0254 / 72


class PictureTest(DocTest):
    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "sample_data" / "borough.gpkg", self.folder)
        self.run_blocks(PAGE, "sh", "Labels for one scale")

    def assert_on_curves(self, picture, extent):
        west, south, east, north = map(float, extent)
        path = self.folder / picture
        pixel = (east - west) / gdal.Open(str(path)).RasterXSize
        labels, leaders = (features(self.folder / "labels.gpkg", layer,
                                    lambda x, y: ((x - west) / pixel, (north - y) / pixel))
                           for layer in ("labels", "leaders"))
        rows = rows_of(labels, METRES_PER_POINT * labels[0][0]["scale"] / pixel)
        self.assertGreater(len(rows), 50)
        self.assertTrue([row for row in rows if "stack" in row.fit])
        self.assertTrue(leaders)
        dark, red = ink(path)
        self.assertEqual(faults(rows, dark), [])
        self.assertEqual(undrawn([(fields["name"], line) for fields, line in leaders], red, 3), [])
        # The check does notice text that is one em out of place.
        self.assertGreater(len(faults(rows, dark + rows[0].em)), 0.7 * len(rows))

    def test_mapnik_draws_each_row_and_leader_in_its_place(self):
        self.save_block(PAGE, "xml", "Mapnik", "labels.xml")
        self.run_blocks(PAGE, "python", "Mapnik")
        extent = re.search(r"north = (.*)", blocks(PAGE, "python", "Mapnik")[0])[1].split(",")
        self.assert_on_curves("mapnik.png", extent)

    def test_mapserver_draws_each_row_and_leader_in_its_place(self):
        self.save_block(PAGE, "mapfile", "MapServer", "labels.map")
        self.run_blocks(PAGE, "sh", "MapServer")
        extent = re.search(r"EXTENT (.*)", blocks(PAGE, "mapfile", "MapServer")[0])[1].split()
        self.assert_on_curves("mapserver.png", extent)
