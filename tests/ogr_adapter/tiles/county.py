"""A made-up county that is wide enough for tiles, and ways to label it whole and in tiles."""
import json
import os
import random

from osgeo import gdal, ogr, osr

from tests.support import FolderTest, roadlabel

gdal.UseExceptions()

WEST, SOUTH = 500000, 5000000
BLOCK, BLOCKS = 330, 24  # metres, and how many on a side
TILE_LINES = 150
EM = 8 * 0.0254 / 72 * 5000  # of the default text, in metres


def roads():
    """(name, points): a grid of streets a few blocks long, lanes too short for their names, and
    roads far longer than a tile that meet no other."""
    chance = random.Random(1)
    corner = {(i, k): (WEST + i * BLOCK + chance.uniform(-60, 60),
                       SOUTH + k * BLOCK + chance.uniform(-60, 60))
              for i in range(BLOCKS + 1) for k in range(BLOCKS + 1)}
    for i in range(BLOCKS + 1):
        for k in range(BLOCKS):
            yield f"Orchard Avenue {i}-{(k + i) // 5}", [corner[i, k], corner[i, k + 1]]
            name = f"Long Harbour Approach Road {i}-{(k + i) // 3}" if (i + k) % 9 else None
            yield name, [corner[k, i], corner[k + 1, i]]
    for i in range(BLOCKS):
        for k in range(i % 2, BLOCKS, 2):
            x, y = corner[i, k]
            yield f"Little Weavers Court {i}-{k}", [(x, y), (x + 45, y + 50)]
    far = BLOCKS * BLOCK
    yield "Southern Bypass", [(WEST, SOUTH - 200), (WEST + far, SOUTH - 230)]
    yield "Western Bypass", [(WEST - 200, SOUTH + y) for y in range(0, far, 40)]


def write(path, lines, driver="GPKG", options=()):
    """Each line has its place in the list as `number`."""
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32632)
    dataset = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    layer = dataset.CreateLayer("roads", crs, ogr.wkbLineString, list(options))
    layer.CreateField(ogr.FieldDefn("name"))
    layer.CreateField(ogr.FieldDefn("number", ogr.OFTInteger))
    layer.StartTransaction()
    for number, (name, points) in enumerate(lines):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["name"], feature["number"] = name, number
        feature.SetGeometry(ogr.CreateGeometryFromJson(
            json.dumps({"type": "LineString", "coordinates": points})))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def rows(path):
    """The features of the first layer as dictionaries, with their geometry as `line`."""
    dataset = ogr.Open(str(path))
    return [{**feature.items(), "line": feature.GetGeometryRef().Clone()}
            for feature in dataset.GetLayer(0)]


def comparable(path):
    return [{**row, "line": row["line"].ExportToWkb()} for row in rows(path)]


class CountyTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.roads = write(self.folder / "county.gpkg", roads())
        self.temporary = self.folder / "temporary"
        self.temporary.mkdir()
        self.environment = {**os.environ, "ROADLABEL_TILE_LINES": str(TILE_LINES),
                            "CPL_TMPDIR": str(self.temporary)}

    def label(self, output, *flags, tiled=True):
        """Runs the command, makes sure that it went the intended way, and gives its report."""
        done = roadlabel(self.roads, self.folder / output, "--report", "-", "--timings", *flags,
                         env=self.environment if tiled else None)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual("\ntiles " in done.stderr, tiled, done.stderr)
        self.assertEqual(list(self.temporary.iterdir()), [])
        self.said = done.stderr
        return json.loads(done.stdout)
