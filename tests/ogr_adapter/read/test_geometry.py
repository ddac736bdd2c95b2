"""Lines in any of OGR's shapes are read, and the rest is counted."""
import json
import math
import random
import re
import unittest

from osgeo import ogr

from tests.ogr_adapter.read.town import (DEGREES, METRES, NAMES, Road, TownTest, coordinates, line,
                                         save, save_shapefile, town)


class Shapes(TownTest):
    def saved(self, roads):
        path = self.folder / f"roads{len(list(self.folder.iterdir()))}.gpkg"
        return save(path, roads, METRES, kind=ogr.wkbUnknown)

    def test_each_wrapping(self):
        wrappings = {
            "Z": lambda p: "LINESTRING Z " + coordinates(p, " 250"),
            "M": lambda p: "LINESTRING M " + coordinates(p, " 3"),
            "ZM": lambda p: f"MULTILINESTRING ZM ({coordinates(p, ' 250 3')})",
            "compound": lambda p: f"MULTICURVE (COMPOUNDCURVE ({coordinates(p)}))",
            "nested": lambda p: "GEOMETRYCOLLECTION (POINT (0 0),LINESTRING EMPTY,"
                                f"GEOMETRYCOLLECTION (MULTILINESTRING ({coordinates(p)})))",
            "repeated": lambda p: line([p[0], p[0], p[1], p[1], p[1]]),
        }
        for kind, wrap in wrappings.items():
            with self.subTest(kind):
                roads = [Road(fields, wrap(points)) for fields, points in town()]
                self.assert_town(self.saved(roads), place=METRES, within=1e-6)

    def test_street_as_one_multi_line(self):
        roads = [Road({"name": name}, "MULTILINESTRING (%s)" % ",".join(
            coordinates(points) for fields, points in town() if fields["name"] == name))
            for name in NAMES]
        self.assert_town(self.saved(roads), place=METRES, within=1e-6)

    def test_arcs_and_rings_are_followed(self):
        circle = [(200 * math.cos(i * math.pi / 36), 200 * math.sin(i * math.pi / 36))
                  for i in range(72)]
        for shape in ("CIRCULARSTRING (-200 0,0 200,200 0)", "CIRCULARSTRING (-200 0,200 0,-200 0)",
                      "COMPOUNDCURVE ((-200 -10,-200 0),CIRCULARSTRING (-200 0,0 200,200 0))",
                      line(circle + circle[:1])):
            with self.subTest(shape[:40]):
                source = self.saved([Road({"name": "The Crescent"}, shape)])
                result = self.label(source, place=METRES)
                self.assertTrue(result.labels)
                for label in result.labels:
                    self.assertGreater(len(label.points), 3)
                    for point in label.points:
                        self.assertAlmostEqual(math.hypot(*point), 200, delta=2)

    def test_line_that_crosses_itself(self):
        shape = "LINESTRING (-400 0,300 0,300 300,0 300,0 -400)"
        result = self.label(self.saved([Road({"name": "Loop Road"}, shape)]), place=METRES)
        self.assertEqual(result.report["identified"], result.report["sections"])
        road = ogr.CreateGeometryFromWkt(shape).Buffer(1)
        curves = [ogr.CreateGeometryFromWkt(line(label.points)) for label in result.labels]
        self.assertTrue(curves)
        for index, curve in enumerate(curves):
            self.assertTrue(road.Contains(curve))
            self.assertTrue(all(curve.Distance(other) > 10 for other in curves[:index]))

    def test_others_are_skipped_and_counted_by_reason(self):
        not_finite = ogr.CreateGeometryFromWkt("LINESTRING (0 0,1 1,2 2)")
        not_finite.SetPoint_2D(1, math.nan, 1)
        shapes = ([None] + ["LINESTRING EMPTY"] * 2 + ["LINESTRING (15 50,15 50)"] * 3 +
                  [not_finite] * 4 + ["POINT (15 50)"] * 3 + ["POLYGON ((0 0,1 0,1 1,0 0))"] * 2)
        roads = town() + [Road({"name": "Mill Lane"}, shape) for shape in shapes]
        result = self.assert_town(save(self.folder / "roads.gpkg", roads, kind=ogr.wkbUnknown))
        for count, reason in enumerate(["(null|no geometry|without geometry)", "empty", "length",
                                        "finite", "not (a )?lines?"], 1):
            self.assertRegex(result.messages, rf"\b{count} [a-z -]*{reason}")

    def test_geometry_that_cannot_be_read_is_skipped(self):
        source = save(self.folder / "roads.geojson", town(), driver="GeoJSON")
        collection = json.loads(source.read_text())
        shape = {"type": "LineString", "coordinates": [[15, 50], [None, None]]}
        collection["features"].append({**collection["features"][0], "geometry": shape})
        source.write_text(json.dumps(collection))
        self.assertIn("skipped 1 feature", self.assert_town(source).messages)
        source = save(self.folder / "roads.csv", town(), driver="CSV", options=["GEOMETRY=AS_WKT"])
        source.write_text(source.read_text() + "Total,27\n")
        self.assertIn("skipped 1 feature", self.assert_town(source).messages)

    def test_no_lines_at_all(self):
        source = self.saved([Road({"name": "Well"}, "POINT (1 2)")])
        self.assert_refused(source, saying=["no lines"])

    def test_order_and_direction_change_nothing(self):
        expected = self.label(save(self.folder / "roads.gpkg", town())).labels
        for seed in range(3):
            chance = random.Random(seed)
            roads = [Road(fields, points[::chance.choice([1, -1])]) for fields, points in town()]
            chance.shuffle(roads)
            self.assertEqual(self.label(save(self.folder / f"{seed}.gpkg", roads)).labels, expected)


class LittleOrNothing(TownTest):
    def test_empty_layer(self):
        for source in (save(self.folder / "a.gpkg", []), save_shapefile(self.folder / "a.shp", []),
                       save(self.folder / "a.geojson", [], driver="GeoJSON")):
            with self.subTest(source.name):
                result = self.label(source)
                self.assertEqual(result.labels, [])
                self.assertIn("empty", result.messages)
                self.assertTrue(result.crs.IsSame(DEGREES.crs))

    def test_scale_at_which_nothing_fits(self):
        source = save(self.folder / "roads.gpkg", town())
        result = self.label(source, "--scale", 500_000)
        self.assertEqual(result.labels, [])
        suggested = re.search(r"--scale (\d+)", result.messages)
        self.assertIsNotNone(suggested, result.messages)
        better = self.label(source, "--scale", suggested[1])
        self.assertGreater(len({label.name for label in better.labels}), len(NAMES) / 2)


if __name__ == "__main__":
    unittest.main()
