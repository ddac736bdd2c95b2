"""One small town, saved in any form, and its labels brought back to the town's own metres."""
import json
import math
from collections import namedtuple

from osgeo import gdal, ogr, osr

from tests.support import FolderTest, roadlabel

gdal.UseExceptions()
ogr.UseExceptions()
osr.UseExceptions()

NAMES = ["Mill Lane", "Harbour Street", "Station Road", "Oak Avenue", "Church Way", "Long Acre",
         "Quarry Hill"]
HOME = (15.3, 50.1)
FIELD_TYPES = {str: ogr.OFTString, int: ogr.OFTInteger64, float: ogr.OFTReal}

Road = namedtuple("Road", "fields points")
Label = namedtuple("Label", "name points fields")
Result = namedtuple("Result", "labels report messages crs")


def turned(x, y):
    """No street runs due north, where either reading direction would do."""
    angle = math.radians(17)
    return x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)


def town(names=NAMES, field="name"):
    """Three streets across three others, block by block, and a bent one apart."""
    columns, rows = [-610, -330, 35, 420, 700], [-590, -290, 20, 345, 650]
    lines = [[(x, y) for x in columns] for y in rows[1:4]]
    lines += [[(x, y) for y in rows] for x in columns[1:4]]
    lines.append([(-400, 800), (-150, 840), (100, 850), (380, 820)])
    return [Road({field: name}, [turned(*a), turned(*b)])
            for name, line in zip(names, lines) for a, b in zip(line, line[1:])]


def reference(crs):
    result = osr.SpatialReference()
    result.SetFromUserInput(crs)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


class Place:
    """Leads between the town's metres, laid out at a longitude and latitude, and a CRS."""

    def __init__(self, crs="EPSG:4326", at=HOME):
        local = reference(f"+proj=tmerc +lon_0={at[0]} +lat_0={at[1]} +datum=WGS84")
        self.crs = reference(crs) if crs else None
        self.there = osr.CoordinateTransformation(local, self.crs or local)
        self.back = osr.CoordinateTransformation(self.crs or local, local)

    def to_file(self, points):
        return [point[:2] for point in self.there.TransformPoints(points)]

    def to_town(self, points):
        return [point[:2] for point in self.back.TransformPoints(points)]


DEGREES = Place()
METRES = Place("+proj=tmerc +lon_0=15.3 +lat_0=50.1 +datum=WGS84")


def coordinates(points, tail=""):
    return "(" + ",".join(f"{x!r} {y!r}{tail}" for x, y in points) + ")"


def line(points):
    return "LINESTRING " + coordinates(points)


def save(path, roads, place=DEGREES, driver="GPKG", layer="roads", options=(), has_crs=True,
         kind=ogr.wkbLineString):
    """A road's points are in the town's metres, or else WKT, a geometry or None as they stand."""
    if driver == "GPKG" and path.exists():
        dataset = ogr.Open(str(path), update=1)
    else:
        dataset = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    table = dataset.CreateLayer(layer, place.crs if has_crs else None, kind, list(options))
    types = {name: type(value) for road in roads for name, value in road.fields.items()
             if value is not None} if roads else {"name": str}
    for name, value_type in types.items():
        table.CreateField(ogr.FieldDefn(name, FIELD_TYPES[value_type]))
    table.StartTransaction()
    for fields, shape in roads:
        feature = ogr.Feature(table.GetLayerDefn())
        for index, name in enumerate(types):
            if fields.get(name) is not None:
                feature.SetField(index, fields[name])
        shape = line(place.to_file(shape)) if isinstance(shape, list) else shape
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape) if isinstance(shape, str) else shape)
        table.CreateFeature(feature)
    table.CommitTransaction()
    return path


def save_shapefile(path, roads, encoding="UTF-8", **more):
    return save(path, roads, driver="ESRI Shapefile", options=[f"ENCODING={encoding}"], **more)


def length(points):
    return sum(math.dist(a, b) for a, b in zip(points, points[1:]))


class TownTest(FolderTest):
    """Runs the command, and compares with its labels for the town in a clean file."""

    clean_results = {}

    def label(self, source, *flags, place=DEGREES, output="labels.gpkg", **process):
        target = self.folder / output
        done = roadlabel(source, target, "--overwrite", "--report", "-", *flags, **process)
        self.assertEqual(done.returncode, 0, done.stderr)
        dataset = ogr.Open(str(target))
        layer = dataset.GetLayer(0)
        labels = [Label(feature["name"], place.to_town(feature.geometry().GetPoints()),
                        feature.items()) for feature in layer]
        crs = layer.GetSpatialRef()
        return Result(labels, json.loads(done.stdout), done.stderr, crs.Clone() if crs else None)

    def clean(self, names=NAMES):
        key = tuple(names)
        if key not in self.clean_results:
            path = self.folder / f"clean{len(self.clean_results)}.gpkg"
            result = self.label(save(path, town(names), METRES), place=METRES)
            self.assertEqual({label.name for label in result.labels}, set(names))
            self.clean_results[key] = result
        return self.clean_results[key]

    def assert_same_labels(self, labels, expected, within=0.1):
        self.assertCountEqual([label.name for label in labels], [label.name for label in expected])
        for label in expected:
            distance = min(max(math.dist(other.points[end], label.points[end]) for end in (0, -1))
                           for other in labels if other.name == label.name)
            self.assertLessEqual(distance, within, label.name)

    def assert_town(self, source, *flags, names=NAMES, within=0.1, **more):
        """The source gives the labels of the clean town, each within so many metres."""
        clean = self.clean(names)
        result = self.label(source, *flags, **more)
        self.assert_same_labels(result.labels, clean.labels, within)
        self.assertEqual(result.report["identified"], clean.report["identified"])
        return result

    def assert_refused(self, source, *flags, saying, status=1):
        target = self.folder / "refused.gpkg"
        done = roadlabel(source, target, *flags)
        self.assertEqual(done.returncode, status, done.stderr)
        for words in saying:
            self.assertIn(words, done.stderr)
        self.assertFalse(target.exists())
        return done.stderr
