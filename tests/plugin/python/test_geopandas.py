"""label_frame takes the frames that GeoPandas and OSMnx users have."""
import math

import geopandas
import numpy
import pandas
from shapely.geometry import LineString, Point, box
from shapely.wkt import loads

import roadlabel
from tests.ogr_adapter.write.towns import NAMES, SOUTH, WEST, TownTest, grid, rows
from tests.plugin.python.test_features import CLOSE


def frame(**columns):
    lines = geopandas.GeoSeries.from_wkt([wkt for wkt, _ in grid()], crs=32632)
    return geopandas.GeoDataFrame({"name": NAMES, **columns}, geometry=lines)


def label(roads, **options):
    return roadlabel.label_frame(roads, **{"notice": len, **options})


class Frames(TownTest):
    def test_the_labels_are_the_commands(self):
        self.label("roads.gpkg", "out.gpkg", "--scale", 4000, "--font-size", 7)
        roads = frame()
        labels = label(roads, scale=4000, font_size=7)
        expected = rows(self.folder / "out.gpkg")
        self.assertEqual([[(round(x, 3), round(y, 3)) for x, y in line.coords]
                          for line in labels.geometry], [row.pop("points") for row in expected])
        self.assertEqual(labels.drop(columns="geometry").fillna("").to_dict("records"), expected)
        self.assertEqual(labels.attrs["report"]["identified"], 12)
        self.assertTrue(roads.equals(frame()))

    def test_any_crs(self):
        length = label(frame()).length.sum()
        for crs in (4326, 3857, "+proj=laea +lat_0=45 +lon_0=9.5 +units=us-ft +ellps=GRS80"):
            with self.subTest(crs):
                roads = frame().to_crs(crs)
                labels = label(roads)
                self.assertEqual(labels.crs, roads.crs)
                self.assertAlmostEqual(labels.to_crs(32632).length.sum() / length, 1, delta=0.01)

    def test_without_a_crs(self):
        roads = geopandas.GeoDataFrame({"name": NAMES}, geometry=list(frame().geometry))
        labels = label(roads, input_crs="EPSG:32632")
        self.assertEqual((labels.crs.to_epsg(), set(labels["text"])), (32632, set(NAMES)))
        self.assertIsNone(label(roads).crs)

    def test_missing_names_are_not_drawn(self):
        for names in ([math.nan, None, pandas.NA, "Elm"],
                      pandas.Categorical([None, None, None, "Elm"]),
                      pandas.array([None, None, None, "Elm"], dtype="string")):
            self.assertEqual(set(label(frame(name=names))["text"]), {"Elm"})

    def test_lists_and_nested_names(self):
        names = [["Ash", "Ash"], numpy.array(["Elm", math.nan], dtype=object), [], ("Fir", "Oak")]
        self.assertEqual(set(label(frame(name=names))["name"]), {"Ash", "Elm", "Fir"})
        nested = frame(names=[{"primary": name, "common": None} for name in NAMES])
        self.assertEqual(set(label(nested.drop(columns="name"))["name"]), set(NAMES))

    def test_odd_columns_and_an_index_like_that_of_osmnx(self):
        roads = frame(osmid=[1, [2, 3], 4, 5], oneway=[True, False, True, True], fid=list("aaaa"),
                      lanes=pandas.array([1, None, 2, 3], dtype="Int64"), FIXME=list("abcd"),
                      fixme=list("wxyz"), seen=pandas.to_timedelta([1, 2, 3, None], unit="d"))
        roads[7] = numpy.arange(4, dtype="uint8")
        roads["centre"] = roads.centroid
        roads.index = pandas.MultiIndex.from_tuples([(1, 2), (1, 2), (3, 4), (5, 6)],
                                                    names=["u", "v"])
        labels = label(roads.rename_geometry("way"), keep_fields=["u", "fixme", "lanes"])
        last = labels[labels["name"] == NAMES[3]].iloc[0]
        self.assertEqual((last["u"], last["fixme"], last["lanes"]), (5, "z", 3))

    def test_obstacles_may_be_frames(self):
        points = label(frame()).centroid[:1]
        wall = geopandas.GeoDataFrame(geometry=frame().geometry[2:3].buffer(5))
        labels = label(frame(), obstacles=[points.to_crs(4326), wall])
        self.assertGreater(labels.distance(points[0]).min(), 1)
        self.assertNotIn(NAMES[2], set(labels["name"]))

    def test_leaders_and_pins_survive_a_round_trip(self):
        roads = geopandas.GeoDataFrame({"name": [name for name, _ in CLOSE]}, crs=32632, geometry=[
            LineString([(WEST + x, SOUTH + y) for x, y in points]) for _, points in CLOSE])
        labels = label(roads, outside="leader")
        leader, = labels["leader"].dropna()
        self.assertLess(roads.geometry[2].distance(Point(loads(leader).coords[-1])), 1)
        labels["pinned"] = 1
        labels.geometry = labels.translate(7, 0)
        again = label(roads, outside="leader", previous=labels).sort_values("label_id")
        self.assertTrue(again.reset_index().geom_almost_equals(labels.geometry, 3).all())
        kept, = again["leader"].dropna()
        self.assertEqual(loads(kept).coords[-1], loads(leader).coords[-1])

    def test_pages_may_be_a_frame(self):
        pages = geopandas.GeoSeries([box(WEST, SOUTH, WEST + 225, SOUTH + 450),
                                     box(WEST + 225, SOUTH, WEST + 450, SOUTH + 450)], crs=32632)
        labels = label(frame(), frame=pages)
        for number, page in enumerate(pages, 1):
            self.assertEqual(list(labels.within(page)), list(labels["page"] == number))

    def test_no_labels_are_an_empty_frame(self):
        labels = label(frame(), scale=1e6)
        self.assertEqual((len(labels), labels.crs, "text" in labels), (0, frame().crs, True))

    def test_failures_speak_of_keywords_and_not_of_files(self):
        with self.assertRaisesRegex(roadlabel.Error, "nonsense") as caught:
            label(frame(), name_field="nonsense")
        self.assertNotIn(".gpkg", str(caught.exception))
        with self.assertRaisesRegex(TypeError, "takes a GeoDataFrame, not a str"):
            label("roads.gpkg")
        with self.assertRaisesRegex(TypeError, "'sections'; label_file does"):
            label(frame(), sections=True)
