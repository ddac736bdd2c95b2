"""Runs docs/recipes.md in Mapnik, MapServer and ogr2ogr, and looks at what comes out."""
import re

import numpy as np
from osgeo import gdal, osr
from scipy.spatial import cKDTree
from shapely import wkt
from shapely.geometry import LineString

from tests.support.docs import DocTest, blocks

gdal.UseExceptions()

PAGE = "docs/recipes.md"
GROUND_PER_POINT = 0.0254 / 72 * 5000
STEPS = 50  # places along each curve


def read(path, where=None, options=()):
    """Each label's text, font size and curve."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR, open_options=list(options))
    layer = dataset.GetLayerByName("labels")
    layer.SetAttributeFilter(where)
    return [(label["text"], label["font_size"], wkt.loads(label.GetGeometryRef().ExportToWkt()))
            for label in layer]


def ink(path, extent):
    """The dark pixels of a picture, on the ground."""
    west, south, east, north = extent
    picture = gdal.Open(str(path))
    rows, columns = np.nonzero(picture.GetRasterBand(1).ReadAsArray() < 128)
    return np.column_stack([west + (columns + 0.5) / picture.RasterXSize * (east - west),
                            north - (rows + 0.5) / picture.RasterYSize * (north - south)])


def faults(labels, dots):
    """The texts whose ink does not run from one end of their curve to the other, or strays."""
    places = [curve.interpolate(step / STEPS, normalized=True).coords[0]
              for _, _, curve in labels for step in range(STEPS + 1)]
    distance, nearest = cKDTree(places).query(dots)
    owner, step = np.divmod(nearest, STEPS + 1)
    found = []
    for index, (text, size, curve) in enumerate(labels):
        em, own = size * GROUND_PER_POINT, owner == index
        inked = np.unique(step[own]) * curve.length / STEPS
        if np.diff([0, *inked, curve.length]).max() > em:
            found.append(f"{text} leaves a gap")
        elif distance[own].max() > 0.8 * em:
            found.append(f"{text} strays")
    return found


class PictureTest(DocTest):
    def setUp(self):
        super().setUp()
        self.run_blocks(PAGE, "sh", "Labels for one scale")

    def assert_on_curves(self, picture, extent):
        labels = read(self.folder / "labels.gpkg")
        dots = ink(self.folder / picture, [float(number) for number in extent])
        self.assertGreater(len(labels), 100)
        self.assertEqual(faults(labels, dots), [])
        # The check does notice text that is one em out of place.
        self.assertGreater(len(faults(labels, dots + 8 * GROUND_PER_POINT)), 0.9 * len(labels))

    def test_mapnik_draws_each_text_on_its_curve(self):
        self.save_block(PAGE, "xml", "Mapnik", "labels.xml")
        self.run_blocks(PAGE, "python", "Mapnik")
        extent = re.search(r"north = (.*)", blocks(PAGE, "python", "Mapnik")[0])[1].split(",")
        self.assert_on_curves("mapnik.png", extent)

    def test_mapserver_draws_each_text_on_its_curve(self):
        self.save_block(PAGE, "mapfile", "MapServer", "labels.map")
        self.run_blocks(PAGE, "sh", "MapServer")
        extent = re.search(r"EXTENT (.*)", blocks(PAGE, "mapfile", "MapServer")[0])[1].split()
        self.assert_on_curves("mapserver.png", extent)


class TilesTest(DocTest):
    def test_each_level_holds_its_labels_whole_and_in_reading_order(self):
        self.run_blocks(PAGE, "sh", "Vector tiles")
        self.call("ogr2ogr", "-t_srs", "EPSG:3857", "mercator.gpkg", "scales.gpkg", "labels")
        for level, scale in (14, 10100), (15, 5050), (16, 2525):
            placed = read(self.folder / "mercator.gpkg", f"scale = {scale}")
            tiled = read(self.folder / "labels.mbtiles", None, [f"ZOOM_LEVEL={level}", "CLIP=NO"])
            parts = [(text, size, part) for text, size, line in tiled
                     for part in getattr(line, "geoms", [line])]
            cell = 2 * np.pi * osr.SRS_WGS84_SEMIMAJOR / 2 ** level / 4096
            self.assertGreater(len(placed), 20)
            for text, size, curve in placed:
                self.assertTrue(any(
                    same == [text, size] and part.hausdorff_distance(curve) < cell
                    and LineString([part.coords[0], curve.coords[0]]).length < cell
                    for *same, part in parts), f"{text} at level {level}")
            self.assertEqual(read(self.folder / "labels.mbtiles", f"scale <> {scale}",
                                  [f"ZOOM_LEVEL={level}"]), [])
