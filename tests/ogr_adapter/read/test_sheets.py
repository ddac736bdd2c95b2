"""Frames and earlier labels, in whatever format and CRS they come."""
import unittest

from osgeo import ogr

from tests.ogr_adapter.read.town import (DEGREES, METRES, NAMES, Place, Road, TownTest, coordinates,
                                         save, town)

MERCATOR = Place("EPSG:3857")


def ring(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


class Frames(TownTest):
    BOX = (-400, -300, 300, 400)

    def setUp(self):
        super().setUp()
        self.source = save(self.folder / "roads.gpkg", town())

    def assert_within(self, labels, box):
        self.assertGreater(len(labels), 2)
        for x, y in (point for label in labels for point in label.points):
            self.assertTrue(box[0] < x < box[2] and box[1] < y < box[3], (x, y))

    def test_a_box_is_in_the_maps_crs_or_else_the_inputs(self):
        for place, flags in (DEGREES, []), (MERCATOR, ["--map-crs", "EPSG:3857"]):
            low, high = place.to_file([self.BOX[:2], self.BOX[2:]])
            result = self.label(self.source, "--frame=" + ",".join(map(str, low + high)), *flags)
            self.assert_within(result.labels, self.BOX)
        self.assertIn("outside all roads", self.label(self.source, "--frame=1,2,3,4").messages)

    def test_page_n_is_the_nth_polygon(self):
        boxes = [(0, -700, 900, 700), (-900, -700, 100, 700)]
        pages = [Road({"sheet": 1}, f"POLYGON ({coordinates(MERCATOR.to_file(ring(*box)))})")
                 for box in boxes]
        save(self.source, pages, MERCATOR, layer="pages", kind=ogr.wkbPolygon)
        labels = self.label(self.source, "--frame", self.source).labels
        for page, box in enumerate(boxes, 1):
            self.assert_within([label for label in labels if label.fields["page"] == page], box)

    def test_what_is_no_frame_is_refused(self):
        for value in "1,2,3", "3,2,1,4":
            self.assert_refused(self.source, "--frame", value, saying=["XMIN"], status=2)
        self.assert_refused(self.source, "--frame", "absent.gpkg", saying=["--frame", "absent"])
        self.assert_refused(self.source, "--frame", self.source, saying=["no polygon layer"])
        self.assert_refused(self.source, "--frame", f"{self.source}|layername=roads",
                            saying=["no polygons"])
        self.assert_refused(self.source, "--frame", "5e5,5e6,6e5,6e6", saying=["CRS"])


class Previous(TownTest):
    """A pin with two rows and a leader, far from where a run would put a label."""

    ROWS = [[(900, 1100), (1000, 1100)], [(905, 1080), (995, 1080)]]
    LEADER = [(900, 1070), (300, 880)]

    def setUp(self):
        super().setUp()
        self.source = save(self.folder / "roads.gpkg", town())

    def pin(self, text, points, **more):
        return Road({"name": NAMES[6], "text": text, "font_size": 6.5, "sections": 0,
                     "fit": "stack,leader", "scale": 5000.0, "label_id": 77, "kind": "street",
                     "pinned": 1, **more}, points)

    def saved(self, name, driver, place, top="=Quarry", options=(), **more):
        path = self.folder / name
        rows = [self.pin("Höhe", self.ROWS[1], **more), self.pin(top, self.ROWS[0], **more)]
        save(path, rows, place, driver, "labels", options)
        leader = Road({"label_id": 77, "name": NAMES[6], "scale": 5000.0}, self.LEADER)
        sibling = path if driver == "GPKG" else path.with_stem(path.stem + "_leaders")
        save(sibling, [leader], place, driver, "leaders", options)
        return path

    def assert_pin_stays(self, previous, *flags, output="labels.gpkg"):
        result = self.label(self.source, "--previous", previous, "--outside", "all", *flags,
                            output=output)
        rows = [label for label in result.labels if label.fields["label_id"] == 77]
        self.assertEqual([(row.fields["text"], row.fields["font_size"], row.fields["pinned"])
                          for row in rows], [("=Quarry", 6.5, 1), ("Höhe", 6.5, 1)])
        dataset = ogr.Open(str(self.folder / output))
        leaders = [DEGREES.to_town(feature.geometry().GetPoints())[1:]
                   for feature in dataset.GetLayerByName("leaders") if feature["label_id"] == 77]
        self.assertEqual([[(round(x, 2), round(y, 2)) for x, y in points]
                          for points in [row.points for row in rows] + leaders],
                         [*self.ROWS, self.LEADER[1:]])
        return rows

    def test_any_format_and_crs(self):
        self.assert_pin_stays(self.saved("old.fgb", "FlatGeobuf", METRES))
        table = self.saved("old.csv", "CSV", DEGREES, "'=Quarry", ["GEOMETRY=AS_WKT"])
        self.assert_pin_stays(table)
        shapefile = self.saved("old.shp", "ESRI Shapefile", MERCATOR, font_famil="DejaVu Sans",
                               font_style="Bold", letter_spa=0.25)
        row = self.assert_pin_stays(shapefile, "--letter-spacing", "0.1")[0]
        self.assertEqual((row.fields["font_style"], row.fields["letter_spacing"]), ("Bold", 0.25))

    def test_the_output_itself(self):
        path = self.saved("labels.gpkg", "GPKG", DEGREES)
        self.assert_pin_stays(path)
        self.assert_pin_stays(path)

    def test_a_file_of_the_first_release(self):
        first = self.label(self.source).labels
        rows = [Road({"name": name, "text": name, "font_size": 8.0, "sections": 1, "fit": "",
                      "scale": 5000.0, "kind": "lane", "page": 4}, points)
                for name, points, _ in first]
        result = self.label(self.source, "--previous", save(self.folder / "old.gpkg", rows))
        self.assertEqual(result.report["labels_kept"], len(first))
        self.assert_same_labels(result.labels, first, 0.001)

    def test_what_cannot_be_read_is_refused(self):
        self.assert_refused(self.source, "--previous", self.source, saying=["no label layer"])
        for words, pin in (("maybe", self.pin("A", self.ROWS[0], pinned="maybe")),
                           ("has no line", self.pin("A", None))):
            previous = save(self.folder / f"{len(words)}.gpkg", [pin])
            self.assert_refused(self.source, "--previous", previous, saying=["--previous", words])


if __name__ == "__main__":
    unittest.main()
