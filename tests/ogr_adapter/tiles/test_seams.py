"""A map in tiles is labelled as well as a whole one, and shows no seams."""
import collections
import itertools

from tests.ogr_adapter.tiles import county
from tests.ogr_adapter.tiles.county import EM, comparable, rows


def pairs_within(labels, distance):
    """The pairs of rows of different labels whose lines are nearer than that."""
    ordered = sorted(((row["line"].GetEnvelope(), row) for row in labels), key=lambda item: item[0])
    for place, (box, row) in enumerate(ordered):
        for other_box, other in itertools.islice(ordered, place + 1, None):
            if other_box[0] > box[1] + distance:
                break
            if (other_box[2] <= box[3] + distance and box[2] <= other_box[3] + distance
                    and row["label_id"] != other["label_id"]
                    and row["line"].Distance(other["line"]) < distance):
                yield row, other


class SeamsTest(county.CountyTest):
    def assert_apart(self, labels, distance):
        self.assertEqual([(a["text"], b["text"]) for a, b in pairs_within(labels, distance)], [])

    def test_everything_is_counted_once_and_as_much_is_identified(self):
        whole, tiled = self.label("whole.gpkg", tiled=False), self.label("tiled.gpkg")
        for key in "features", "unnamed", "sections", "streets", "streets_named":
            self.assertEqual(tiled[key], whole[key], key)
        self.assertAlmostEqual(tiled["identified"] / whole["identified"], 1, delta=0.005)
        self.assertAlmostEqual(tiled["labels"] / whole["labels"], 1, delta=0.02)
        self.assertCountEqual([street["name"] for street in tiled["nameless"]],
                              [street["name"] for street in whole["nameless"]])
        self.assertGreaterEqual(tiled["upper_bound"], max(whole["identified"], tiled["identified"]))
        self.assertLess(tiled["upper_bound"], 1.05 * whole["upper_bound"])

        labels = rows(self.folder / "tiled.gpkg")
        self.assertEqual(len({row["label_id"] for row in labels}), tiled["labels"])
        self.assertEqual(len(labels), tiled["labels"])
        self.assert_apart(labels, 0.3 * EM)

    def test_a_section_through_many_tiles_is_not_labelled_again_by_each(self):
        self.label("tiled.gpkg", "--repeat", 0)
        names = collections.Counter(row["name"] for row in rows(self.folder / "tiled.gpkg"))
        self.assertIn(names["Southern Bypass"], (1, 2))
        self.assertIn(names["Western Bypass"], (1, 2))

    def test_a_stray_line_is_skipped_and_one_that_is_only_long_is_not(self):
        start = (county.WEST + 100, county.SOUTH + 100)
        self.roads = county.write(self.folder / "stray.gpkg", [
            *county.roads(), ("Stray Road", [start, (9e9, county.SOUTH)]),
            ("Long Road", [start, (county.WEST + 100, county.SOUTH + 500000)])])
        whole, tiled = self.label("whole.gpkg", tiled=False), self.label("tiled.gpkg")
        self.assertEqual(self.said.count("look for a stray coordinate"), 1)
        self.assertEqual(tiled["sections"], whole["sections"])
        self.assertAlmostEqual(tiled["labels"] / whole["labels"], 1, delta=0.02)
        self.assertNotIn("Stray Road", {row["name"] for row in rows(self.folder / "tiled.gpkg")})

    def test_the_result_does_not_depend_on_the_threads(self):
        one, many = self.label("1.gpkg", "--threads", 1), self.label("4.gpkg", "--threads", 4)
        self.assertEqual(one, many)
        self.assertEqual(comparable(self.folder / "1.gpkg"), comparable(self.folder / "4.gpkg"))

    def test_every_street_is_named_and_keeps_its_spacing(self):
        report = self.label("tiled.gpkg", "--every-street")
        labels = rows(self.folder / "tiled.gpkg")
        names = {name for name, _ in county.roads() if name}
        self.assertEqual({row["name"] for row in labels}, names)
        self.assertEqual((report["streets"], report["streets_named"]), (len(names), len(names)))
        courts = {(row["name"], row["label_id"]) for row in labels if "Court" in row["name"]}
        self.assertEqual(len(courts), sum("Court" in name for name in names))
        self.assert_apart(labels, 0.6 * EM)
        self.assertEqual([a["name"] for a, b in pairs_within(labels, 0.014 * 5000)
                          if a["name"] == b["name"]], [])

    def test_no_two_streets_have_one_key(self):
        report = self.label("tiled.gpkg", "--outside", "key")
        keys = {int(row["text"]): row["name"] for row in rows(self.folder / "tiled.gpkg")
                if "key" in row["fit"]}
        self.assertGreater(len(keys), 200)
        self.assertEqual(len(keys), report["streets_by_key"])
        self.assertEqual(keys, {street["key"]: street["name"] for street in report["keys"]})

    def test_a_label_keeps_its_id_and_its_place_from_zoom_to_zoom(self):
        whole = self.label("whole.gpkg", "--zooms", "15-16", tiled=False)
        tiled = self.label("tiled.gpkg", "--zooms", "15-16")
        self.assertEqual([scale["sections"] for scale in tiled["scales"]],
                         [scale["sections"] for scale in whole["scales"]])
        labels = rows(self.folder / "tiled.gpkg")
        coarse, fine = ({row["label_id"]: row for row in labels if row["zoom"] == zoom}
                        for zoom in (15, 16))
        self.assertEqual(len(coarse) + len(fine), len(labels))
        steady = [key for key, row in coarse.items() if key in fine
                  and row["line"].Centroid().Distance(fine[key]["line"].Centroid()) < 2 * EM]
        self.assertGreater(len(steady), 0.97 * len(coarse))
        for key in coarse.keys() & fine:
            self.assertEqual(fine[key]["name"], coarse[key]["name"])
