"""The town in each CRS, and anywhere on earth, is labelled at its true size."""
import unittest

from osgeo import ogr

from tests.ogr_adapter.read.town import (DEGREES, METRES, NAMES, Place, Road, TownTest, coordinates,
                                         length, line, save, save_shapefile, town)

ARCTIC = (15.6, 78.2)


class Systems(TownTest):
    def test_each_system(self):
        for crs, at in [("EPSG:4326", (-70.6, -33.4)), ("EPSG:4326", ARCTIC),
                        ("EPSG:4807", (2.3, 48.8)),  # in grads, from Paris
                        ("EPSG:32633", (15.3, 50.1)), ("EPSG:32633+5773", (15.3, 50.1)),
                        ("EPSG:2263", (-73.9, 40.7)),  # in feet
                        ("EPSG:31467", (9.1, 48.8)), ("EPSG:2180", (19.1, 52.2)),  # northing first
                        ("EPSG:3857", (15.3, 50.1)), ("EPSG:3857", ARCTIC)]:
            with self.subTest(crs=crs, at=at):
                place = Place(crs, at)
                source = save(self.folder / f"{crs[5:]} {at[1]}.gpkg", town(), place)
                result = self.assert_town(source, place=place, within=0.5)
                self.assertTrue(result.crs.IsSame(place.crs))
                self.assertEqual("--map-crs" in result.messages, crs == "EPSG:3857")

    def test_northing_stored_first(self):
        place = Place("EPSG:31467", (9.1, 48.8))
        source = save(self.folder / "roads.gml", town(), place, driver="GML")
        self.assert_town(source, place=place, within=0.5)
        self.assert_town(source, "--oo",
                         "INVERT_AXIS_ORDER_IF_LAT_LONG=NO", place=place, within=0.5)

    def test_map_crs_counts_its_nominal_units(self):
        place = Place(at=(15.3, 60))
        source = save(self.folder / "roads.gpkg", town(), place)
        result = self.label(source, "--map-crs", "EPSG:3857", "--scale", 10000, place=place)
        self.assert_same_labels(result.labels, self.clean().labels, within=1.5)
        self.assertTrue(result.crs.IsGeographic())
        self.assert_refused(source, "--map-crs", "EPSG:4326", saying=["projected"], status=2)
        self.assert_refused(source, "--map-crs", "Atlantis", saying=["Atlantis"], status=2)

    def test_across_the_antimeridian(self):
        place = Place(at=(180, -16.8))
        self.assert_town(save(self.folder / "signed.gpkg", town(), place), place=place)
        eastward = [Road(fields, line((x % 360, y) for x, y in place.to_file(points)))
                    for fields, points in town()]
        self.assert_town(save(self.folder / "eastward.gpkg", eastward), place=place)
        dataset = ogr.Open(str(self.folder / "labels.gpkg"))
        west, east, _, _ = dataset.GetLayer(0).GetExtent()
        self.assertTrue(179.9 < west < 180 < east < 180.1)

    def test_label_across_the_antimeridian_is_in_one_piece(self):
        place = Place(at=(180, -16.8))
        roads = [Road({"name": "Date Line Road"}, [(-200, 0), (200, 10)])]
        self.label(save(self.folder / "roads.gpkg", roads, place))
        dataset = ogr.Open(str(self.folder / "labels.gpkg"))
        west, east, _, _ = dataset.GetLayer(0).GetExtent()
        self.assertLess(east - west, 0.01)
        self.assertAlmostEqual(abs(east + west) / 2, 180, places=3)

    def test_towns_all_over_the_world(self):
        places = [Place(at=at) for at in [(-122.6, 45.5), (-58.4, -34.6), (36.8, -1.3), ARCTIC,
                                          (180, -16.8), (139.7, 35.7)]]
        roads = [Road(fields, line(place.to_file(points))) for place in places
                 for fields, points in town()]
        source = save(self.folder / "world.gpkg", roads)
        expected = self.clean().labels
        found = [Road(name, DEGREES.to_file(points))
                 for name, points, _ in self.label(source).labels]
        for place in places:
            centre = place.to_file([(0, 0)])[0]
            near = [expected[0]._replace(name=name, points=place.to_town(points))
                    for name, points in found if abs(points[0][1] - centre[1]) < 0.1]
            self.assert_same_labels(near, expected, within=0.5)

    def test_strays_do_not_move_the_rest(self):
        alone = self.label(save(self.folder / "alone.gpkg", town()))
        strays = [Road({"name": "Null Island"}, "LINESTRING (0 0,0.01 0)"),
                  Road({"name": "Nowhere"}, "LINESTRING (15 95,1e30 -1e30)")]
        result = self.label(save(self.folder / "strays.gpkg", strays + town()))
        self.assert_same_labels([label for label in result.labels if label.name in NAMES],
                                alone.labels, within=0.001)
        self.assertRegex(result.messages, "1 outside the CRS")

    def test_stray_is_labelled_at_its_own_scale(self):
        far = Place(at=(-58.4, -34.6))
        stray = Road({"name": NAMES[0]}, line(far.to_file([(-300, 0), (300, 0)])))
        labels = self.label(save(self.folder / "roads.gpkg", town() + [stray])).labels
        there = [far.to_town(DEGREES.to_file(label.points)) for label in labels
                 if abs(label.points[0][1]) > 1e5]
        here = next(label.points for label in labels
                    if label.name == NAMES[0] and abs(label.points[0][1]) < 1e5)
        self.assertEqual(len(there), 1)
        self.assertAlmostEqual(length(there[0]) / length(here), 1, delta=0.005)


class MissingOrWrong(TownTest):
    def test_missing(self):
        for place, assumed in ((DEGREES, "degrees"), (METRES, "metres")):
            shapefile = save_shapefile(self.folder / f"{assumed}.shp", town(), place=place)
            shapefile.with_suffix(".prj").write_text("")
            for source in (shapefile,
                           save(self.folder / f"{assumed}.gpkg", town(), place, has_crs=False)):
                with self.subTest(source.name):
                    self.assertRegex(self.assert_town(source, place=place).messages,
                                     f"no CRS.*{assumed}.*--input-crs")

    def test_option_supplies_it(self):
        feet = Place("EPSG:2263", (-73.9, 40.7))
        source = save_shapefile(self.folder / "roads.shp", town(), place=feet, has_crs=False)
        result = self.assert_town(source, "--input-crs", "EPSG:2263", place=feet)
        self.assertNotIn("no CRS", result.messages)
        self.assertTrue(result.crs.IsSame(feet.crs))

    def test_metres_said_to_be_degrees(self):
        utm = Place("EPSG:32633")
        source = save(self.folder / "roads.geojson", town(), utm, "GeoJSON", has_crs=False)
        self.assert_refused(source, saying=["not a longitude", "--input-crs"])
        self.assert_town(source, "--input-crs", "EPSG:32633", place=utm, within=0.5)

    def test_degrees_said_to_be_metres(self):
        roads = [Road(fields, line(DEGREES.to_file(points))) for fields, points in town()]
        source = save(self.folder / "roads.gpkg", roads, Place("EPSG:32633"))
        self.assertRegex(self.label(source).messages, "look like degrees.*--input-crs")
        self.assert_town(source, "--input-crs", "EPSG:4326")


class Obstacles(TownTest):
    """One straight street, whose label would lie in its middle."""

    def setUp(self):
        super().setUp()
        self.roads = save(self.folder / "roads.gpkg",
                          [Road({"name": "Mill Lane"}, [(-300, 0), (300, 0)])])

    def clearance(self, *flags):
        (label,) = self.label(self.roads, *flags).labels
        west, east = label.points[0][0], label.points[-1][0]
        return max(west, -east, 0)

    def test_each_kind_in_any_crs(self):
        self.assertEqual(self.clearance(), 0)
        square = [(-20, -20), (20, -20), (20, 20), (-20, 20), (-20, -20)]
        for crs in ("EPSG:4326", "EPSG:3857", "EPSG:2180"):
            place = Place(crs)
            shapes = {"POINT " + coordinates(place.to_file([(0, 1)])): 0,
                      line(place.to_file([(0, -50), (0, 50)])): 0,
                      f"MULTIPOLYGON (({coordinates(place.to_file(square))}))": 20,
                      "CURVEPOLYGON (CIRCULARSTRING %s)" %
                      coordinates(place.to_file([(-30, 0), (30, 0), (-30, 0)])): 29}
            for number, (shape, reach) in enumerate(shapes.items()):
                with self.subTest(crs=crs, shape=shape[:10]):
                    source = save(self.folder / f"{crs[5:]}-{number}.gpkg",
                                  [Road({}, shape), Road({}, None)], place, kind=ogr.wkbUnknown)
                    self.assertGreater(self.clearance("--obstacles", source), reach)

    def test_layers_of_one_file(self):
        source = self.folder / "things.gpkg"
        for layer, x in (("wells", 0), ("trees", -160)):
            point = "POINT " + coordinates(DEGREES.to_file([(x, 0)]))
            save(source, [Road({}, point)], layer=layer, kind=ogr.wkbPoint)
        self.assert_refused(self.roads, "--obstacles", source, saying=["layername=", "trees"])
        (label,) = self.label(self.roads, "--obstacles", f"{source}|layername=wells",
                              "--obstacles", f"{source}|layername=trees").labels
        west, east = label.points[0][0], label.points[-1][0]
        self.assertFalse(west <= 0 <= east or west <= -160 <= east)
        self.assert_refused(self.roads, "--obstacles", "gone.gpkg", saying=["--obstacles", "gone"])

    def test_on_the_far_side_of_the_earth(self):
        far = "POLYGON ((-170 -5,-160 -5,-160 5,-170 5,-170 -5))"
        source = save(self.folder / "ocean.gpkg", [Road({}, far)], kind=ogr.wkbPolygon)
        self.assertEqual(self.clearance("--obstacles", source), 0)

    def test_without_a_crs(self):
        point = "POINT " + coordinates(DEGREES.to_file([(0, 0)]))
        source = save(self.folder / "a.gpkg", [Road({}, point)], kind=ogr.wkbPoint, has_crs=False)
        self.assertGreater(self.clearance("--obstacles", source), 0)


if __name__ == "__main__":
    unittest.main()
