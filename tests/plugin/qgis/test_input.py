"""Road layers as people have them: each gives the labels of a clean one, or says why not."""
import math

from osgeo import gdal, ogr, osr
from qgis.core import (QgsCoordinateReferenceSystem, QgsDistanceArea, QgsProcessingContext,
                       QgsVectorLayer)

from tests.plugin.qgis.host import (EM, TOWN, UTM, PluginTest, as_crs, line, memory_layer, moved,
                                    rows_of, texts)
from tests.support import roadlabel

LANE = [(line((0, 0), (400, 0)), "Mill Lane")]
WIDTH = 4.434 * EM  # of "Mill Lane"
WGS84 = "EPSG:4326"


def lengths(layer, crs=None):
    """Of the curves, on the ground."""
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(as_crs(crs or layer.crs()), QgsProcessingContext().transformContext())
    ruler.setEllipsoid("WGS84")
    return [ruler.measureLength(feature.geometry()) for feature in layer.getFeatures()]


def in_degrees(*places):
    """A road of about 400 m to the east from each place."""
    rows = [(f"LineString({x} {y}, {x + 0.0036 / math.cos(math.radians(y))} {y})", "Mill Lane")
            for x, y in places]
    return memory_layer(rows, WGS84, given_in=WGS84)


class LikeTheCommand(PluginTest):
    """Qt and the command give DejaVu Sans the same widths, so all else must be the same too."""

    def assert_alike(self, roads, flags=(), **parameters):
        ours = self.place(roads, OUTPUT=self.folder / "plugin.gpkg", **parameters)
        done = roadlabel(roads, self.folder / "command.gpkg", "--overwrite", *flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        theirs = QgsVectorLayer(f"{self.folder / 'command.gpkg'}|layername=labels")
        fields = theirs.fields().names()
        self.assertEqual(ours.fields().names(), fields)
        self.assertGreater(ours.featureCount(), 20)
        self.assertEqual(rows_of(ours, *fields), rows_of(theirs, *fields))
        micrometre = 1e-11 if ours.crs().isGeographic() else 1e-6
        for one, other in zip(ours.getFeatures(), theirs.getFeatures()):
            self.assertLess(one.geometry().hausdorffDistance(other.geometry()), micrometre)

    def town_in(self, crs):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.gpkg"
        gdal.VectorTranslate(str(path), str(TOWN), dstSRS=crs)
        return path

    def test_in_every_kind_of_crs(self):
        for crs in (WGS84, "EPSG:3857", "+proj=tmerc +lon_0=3 +datum=WGS84 +units=us-ft"):
            self.assert_alike(self.town_in(crs))
        self.assert_alike(self.town_in(WGS84), ["--map-crs", "EPSG:3857"], MAP_CRS="EPSG:3857")

    def test_every_street_with_faces(self):
        self.assert_alike(TOWN, ["--every-street", "--scale", "9000", "--class-table", "osm"],
                          EVERY_STREET=True, SCALE=9000, CLASS_TABLE="osm")


class Geometry(PluginTest):
    def mixed_file(self, rows):
        """Unlike a memory layer, a file can hold any kinds of geometry together."""
        path = self.folder / f"{len(list(self.folder.iterdir()))}.gpkg"
        dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
        layer = dataset.CreateLayer("roads", osr.SpatialReference(as_crs(UTM).toWkt()))
        layer.CreateField(ogr.FieldDefn("name"))
        for wkt, name in rows:
            feature = ogr.Feature(layer.GetLayerDefn())
            feature["name"] = name
            if wkt:
                feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
            layer.CreateFeature(feature)
        return path

    def test_every_kind_of_line(self):
        for wkt in ("MultiLineString((0 0, 130 0), (400 0, 130 0))",
                    "LineString ZM(0 0 5 1, 0 0 5 2, 400 0 90 3)",
                    "CompoundCurve((0 0, 100 0), CircularString(100 0, 200 0.01, 300 0), "
                    "(300 0, 400 0))",
                    "GeometryCollection(Point(9 9), GeometryCollection(LineString(0 0, 400 0)))"):
            labels = self.place(self.mixed_file([(wkt, "Mill Lane")]))
            curve, = (feature.geometry() for feature in labels.getFeatures())
            self.assertAlmostEqual(curve.centroid().asPoint().x(), 200, delta=1, msg=wkt)
            self.assertAlmostEqual(curve.length(), WIDTH, delta=0.2, msg=wkt)

    def test_an_arc_is_followed(self):
        labels = self.place(memory_layer([("CircularString(-200 0, 0 200, 200 0)", "Mill Lane")],
                                         kind="CompoundCurve"))
        for point in next(labels.getFeatures()).geometry().vertices():
            self.assertAlmostEqual(math.hypot(point.x(), point.y()), 200, delta=1)

    def test_features_without_a_line_are_counted_by_reason(self):
        rows = [(wkt, "Other") for wkt in ("", "LineString EMPTY", "Point(1 1)", "Point(2 2)",
                                           "Polygon((0 0, 9 0, 9 9, 0 0))", "LineString(5 5, 5 5)")]
        layer = self.mixed_file([*rows, ("LineString(0 0, 1 1e999)", "Other"), *LANE])
        self.assertEqual(texts(self.place(layer)), ["Mill Lane"])
        self.assertIn("skipped: 1 empty, 1 not finite, 3 not lines, 1 of zero length, "
                      "1 without geometry", self.log.text)

    def test_a_layer_of_points_is_refused(self):
        with self.refuses("not a line layer"):
            self.place(memory_layer([("Point(1 1)", "Well")], kind="Point"))

    def test_an_empty_layer_gives_an_empty_output_and_a_note(self):
        for name in ("empty.gpkg", "empty.shp"):
            labels = self.place(memory_layer([], WGS84), OUTPUT=self.folder / name)
            self.assertEqual((labels.isValid(), labels.featureCount()), (True, 0))
        self.assertIn("no features", self.log.text)

    def test_a_scale_at_which_nothing_fits_is_told(self):
        rows = [(line((0, 99 * i), (300, 99 * i)), f"Mill Lane {i}") for i in range(30)]
        self.place(memory_layer(rows), SCALE=500000)
        self.assertRegex(self.log.text, r"1:500000.*(SCALE|1:) ?\d{4,5}\b")


class Crs(PluginTest):
    def assert_true_to_scale(self, labels, count=1, crs=None, factor=1):
        self.assertEqual(labels.featureCount(), count)
        for length in lengths(labels, crs):
            self.assertAlmostEqual(length / WIDTH, factor, delta=0.01)

    def test_the_output_is_in_the_crs_of_the_input_and_true_to_scale(self):
        for crs in (UTM, WGS84, "EPSG:3857", "EPSG:3879",  # the last has the northing first
                    "+proj=tmerc +lon_0=27 +datum=WGS84 +units=us-ft"):
            labels = self.place(memory_layer(LANE, crs))
            self.assertEqual(labels.crs(), as_crs(crs))
            self.assert_true_to_scale(labels)
            middle = moved(next(labels.getFeatures()).geometry(), crs, UTM).centroid().asPoint()
            self.assertLess(middle.distance(500200, 6670000), 1)
        self.assertEqual(self.log.text.count("is not true to scale"), 1)

    def test_a_projected_project_sets_the_units(self):
        self.project.setCrs(as_crs("EPSG:3857"))
        labels = self.place(memory_layer(LANE, WGS84))
        self.assertEqual(labels.crs().authid(), WGS84)
        self.assert_true_to_scale(labels, factor=0.499)
        self.assert_true_to_scale(self.place(memory_layer(LANE), MAP_CRS=UTM))
        self.project.setCrs(as_crs(WGS84))
        self.assert_true_to_scale(self.place(memory_layer(LANE, WGS84)))
        with self.refuses("MAP_CRS: WGS 84 is not projected"):
            self.place(memory_layer(LANE), MAP_CRS=WGS84)

    def test_without_a_crs_the_assumption_is_told(self):
        for crs, guess in ((UTM, "metres"), (WGS84, "longitude and latitude")):
            layer = memory_layer(LANE, crs)
            layer.setCrs(QgsCoordinateReferenceSystem())
            self.assert_true_to_scale(self.place(layer), crs=crs)
            self.assertRegex(self.log.text, f"no CRS.*assumed to be {guess}.*INPUT_CRS")

    def test_a_wrong_crs_is_refused_and_can_be_mended(self):
        layer = memory_layer(LANE)
        layer.setCrs(as_crs(WGS84))
        with self.refuses("not a longitude and a latitude.*INPUT_CRS"):
            self.place(layer)
        self.assert_true_to_scale(self.place(layer, INPUT_CRS=UTM))

    def test_the_whole_world_is_true_to_scale(self):
        places = [(-150, 61), (-70, -33), (0, 0), (25, 70), (100, 19), (175, -41)]
        self.assert_true_to_scale(self.place(in_degrees(*places)), len(places))

    def test_across_the_antimeridian(self):
        for east in (-179.998, 180.002):
            layer = memory_layer([(f"LineString(179.998 -17, {east} -17)", "Mill Lane")], WGS84,
                                 given_in=WGS84)
            labels = self.place(layer)
            self.assert_true_to_scale(labels)
            self.assertLess(labels.extent().width(), 0.001)
            self.assertAlmostEqual(abs(labels.extent().center().x()), 180, delta=0.0001)

    def test_stray_coordinates_change_nothing_else(self):
        town = [(25, 60 + i / 1000) for i in range(20)]
        layer = in_degrees(*town, (-100, -30))
        stray = memory_layer([("LineString(25 95, 26 1e30)", "Nowhere")], WGS84, given_in=WGS84)
        layer.dataProvider().addFeatures(list(stray.getFeatures()))
        self.assert_true_to_scale(self.place(layer), 21)
        self.assertIn("skipped: 1 not projectable", self.log.text)
