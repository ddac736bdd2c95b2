"""Which fields are read, and what their values do."""
import json
import os
import subprocess
import unicodedata
import unittest

from osgeo import ogr

from tests.ogr_adapter.read.town import METRES, NAMES, Road, TownTest, save, save_shapefile, town
from tests.support import SANITIZED


def with_fields(fields_of):
    """The town, with the fields that a function of a road's number and name gives."""
    return [Road(fields_of(i, road.fields["name"]), road.points) for i, road in enumerate(town())]


class FieldTest(TownTest):
    def saved(self, roads, **more):
        return save(self.folder / f"roads{len(list(self.folder.iterdir()))}.gpkg", roads, **more)


class NameField(FieldTest):
    def test_usual_names_in_any_case(self):
        for field in ("NAME", "FULLNAME", "STREET_NAME", "name1", "RoadName", "St_Name", "nom"):
            with self.subTest(field):
                roads = with_fields(lambda i, name: {"owner": "Town", field: name})
                self.assertIn(field, self.assert_town(self.saved(roads)).messages)

    def test_name_cut_to_ten_letters(self):
        self.assert_town(save_shapefile(self.folder / "a.shp", town(field="STREET_NAM")))

    def test_whole_name_goes_before_its_part(self):
        roads = with_fields(lambda i, name: {"NAME": name.split()[0], "FULL_NAME": name})
        self.assertIn("not from NAME", self.assert_town(self.saved(roads)).messages)

    def test_otherwise_the_text_fields_are_listed(self):
        source = self.saved(with_fields(lambda i, name: {"lanes": 2, "bez": name, "owner": "Town"}))
        message = self.assert_refused(source, saying=["--name-field", "bez, owner"])
        self.assertNotIn("lanes", message)
        self.assert_town(source, "--name-field", "BEZ")
        self.assert_refused(source, "--name-field", "title", saying=['"title"', "bez"])

    def test_numbers(self):
        for kind in (int, float):
            roads = with_fields(lambda i, name: {"route": kind(101 + NAMES.index(name))})
            source = save_shapefile(self.folder / f"{kind.__name__}.shp", roads)
            self.assert_town(source, "--name-field", "route", names=[*map(str, range(101, 108))])

    def test_first_of_a_list_that_has_a_value(self):
        blanks = [None, "", "  ", "\u00a0\u200b", "UNNAMED"]
        roads = with_fields(lambda i, name: {"local": name, "ref": "A 1"} if i % 2 else
                            {"local": blanks[i // 2 % 5], "ref": name})
        self.assert_town(self.saved(roads), "--name-field", "local,ref",
                         "--ignore-names", "unnamed")

    def test_list_value_gives_its_first(self):
        source = save(self.folder / "roads.geojson", town(), driver="GeoJSON")
        collection = json.loads(source.read_text())
        for feature in collection["features"][::3]:
            feature["properties"]["name"] = [feature["properties"]["name"], "Ring Road"]
        source.write_text(json.dumps(collection))
        self.assert_town(source)

    def test_parts_are_joined(self):
        roads = with_fields(lambda i, name: dict(zip(("St_Name", "St_PosTyp"), name.split())))
        result = self.assert_town(self.saved(roads))
        self.assertIn("joined from St_Name+St_PosTyp", result.messages)

    def test_only_lines_have_a_say(self):
        halls = [Road({"full_name": "Town Hall"}, "POINT (15.3 50.1)")] * 60
        self.assert_town(self.saved(town() + halls, kind=ogr.wkbUnknown))

    def test_nested_names_and_their_rules(self):
        source = save(self.folder / "roads.geojson", town(), driver="GeoJSON")
        collection = json.loads(source.read_text())
        for feature in collection["features"]:
            name = feature["properties"].pop("name")
            feature["properties"]["names"] = {"primary": name, "common": {"de": name}}
        collection["features"][-1]["properties"]["names"]["rules"] = [
            {"variant": "common", "value": "Top Way", "between": [0.1, 1]}]
        source.write_text(json.dumps(collection))
        self.assertEqual({label.name for label in self.label(source).labels}, {*NAMES, "Top Way"})
        self.assert_town(source, "--name-field", "names.common.de")

    def test_field_without_values(self):
        result = self.label(self.saved(with_fields(lambda i, name: {"name": "", "bez": name})))
        self.assertEqual(result.labels, [])
        self.assertIn("--name-field", result.messages)


class Names(FieldTest):
    def test_spellings_that_look_alike_are_one_road(self):
        names = ["Émile Zola", "Grüner Weg", *NAMES[2:]]
        spellings = [lambda n: n, lambda n: f"  {n}\t", lambda n: n.replace(" ", "  "),
                     lambda n: n.replace(" ", "\u00a0"), lambda n: unicodedata.normalize("NFD", n),
                     lambda n: f"\ufeff{n[:2]}\u200b{n[2:]}"]
        roads = [Road({"name": spellings[i % 6](road.fields["name"])}, road.points)
                 for i, road in enumerate(town(names))]
        self.assert_town(self.saved(roads), names=names)

    def test_blanks_and_placeholders_are_unnamed(self):
        others = [Road({"name": name}, [(-500, -900 - 100 * i), (500, -900 - 100 * i)])
                  for i, name in enumerate([None, "", " \u00a0", "UNNAMED", "n/a"])]
        source = self.saved(town() + others)
        self.assertIn("--keep-placeholders", self.assert_town(source).messages)
        kept = self.label(source, "--keep-placeholders", "--ignore-names", "N/A")
        self.assertEqual({label.name for label in kept.labels}, {*NAMES, "UNNAMED"})

    def test_pieces_that_differ_in_case_are_one_street(self):
        names = ["Fevzi Caddesi", "Οδός Άρτας", "Große Straße", *NAMES[3:]]
        capitals = {names[0]: "FEVZİ CADDESİ", names[1]: "ΟΔΟΣ ΑΡΤΑΣ"}
        roads = town(names)
        for road in roads[:24:4]:
            name = road.fields["name"]
            road.fields["name"] = capitals.get(name, name.upper())
        self.assert_town(self.saved(roads), names=names)

    def test_the_commonest_spelling_wins_street_by_street(self):
        def street(y, *spellings):
            return [Road({"name": name}, [(70 * i, y), (70 * i + 70, y)])
                    for i, name in enumerate(spellings)]

        roads = (street(0, "ELM ROAD", "Elm Road", "ELM ROAD")
                 + street(2000, "elm road", "ELM ROAD", "Elm Road"))
        labels = self.label(self.saved(roads)).labels
        self.assertEqual({(round(points[0][1], -3), name) for name, points, _ in labels},
                         {(0, "ELM ROAD"), (2000, "Elm Road")})

    def test_letters_that_no_font_has(self):
        name = "Mill \U0010fffd Lane"
        self.assertNotRegex(self.clean().messages, "no (installed )?font")
        result = self.label(self.saved(town([name, *NAMES[1:]])))
        self.assertRegex(result.messages, "no (installed )?font")
        self.assertIn(name, {label.name for label in result.labels})


class Attributes(FieldTest):
    @staticmethod
    def sizes(result):
        return {label.name: label.fields["font_size"] for label in result.labels}

    def test_sizes_from_a_field_or_a_class(self):
        source = self.saved(with_fields(lambda i, name: {
            "name": name, "fclass": "primary" if name == NAMES[0] else "minor",
            "rank": 1 if name == NAMES[0] else 2, "pt": 9.5 if name == NAMES[0] else None}))
        expected = {**dict.fromkeys(NAMES, 8), NAMES[0]: 9.5}
        for flags in (["--font-size-field", "pt"], ["--class-font-sizes", "primary=9.5"],
                      ["--class-font-sizes", "1=9.5", "--class-field", "rank"]):
            self.assertEqual(self.sizes(self.label(source, *flags)), expected)
        self.assert_refused(self.saved(town()), "--class-font-sizes", "primary=9",
                            saying=["--class-field"])

    def crossing(self, first, second):
        """Two streets that cross, each with room for its name only across the other."""
        return self.saved([
            Road({"name": "Harbour Street", **first}, [(-80, -8), (0, 0), (80, 8)]),
            Road({"name": "Harbour Square", **second}, [(8, -80), (0, 0), (-8, 80)])])

    def test_priority_decides_a_crossing(self):
        for first, second, winner in ((5.0, 1.0, "Harbour Street"), (1.0, 5.0, "Harbour Square")):
            result = self.label(self.crossing({"weight": first}, {"weight": second}),
                                "--priority-field", "weight")
            self.assertEqual([label.name for label in result.labels], [winner])

    def test_name_is_not_drawn_across_a_road_above(self):
        def is_drawn(lower, upper, *flags):
            source = self.saved([Road({"name": "Harbour Street", **lower}, [(-80, -8), (80, 8)]),
                                 Road(upper, [(8, -80), (-8, 80)])])
            return len(self.label(source, *(flags or ["--level-field", "auto"])).labels) == 1

        self.assertTrue(is_drawn({}, {}))
        self.assertTrue(is_drawn({"layer": "1"}, {}))
        self.assertFalse(is_drawn({}, {"layer": "1"}))
        self.assertFalse(is_drawn({"Z_LEVEL": 0}, {"Z_LEVEL": 1}))
        self.assertFalse(is_drawn({"bridge": "F"}, {"bridge": "T"}))
        self.assertFalse(is_drawn({"tunnel": "yes"}, {}))
        self.assertFalse(is_drawn({}, {"deck": 2}, "--level-field", "deck"))
        self.assertFalse(is_drawn({}, {"span": "yes"}, "--bridge-field", "span"))
        self.assertTrue(is_drawn({}, {"bridge": "yes", "layer": "1"}, "--quiet"))
        self.assertTrue(is_drawn({"Layer": "0"}, {"Layer": "7"}))

    def test_level_fields_that_are_found_are_named(self):
        source = self.saved(with_fields(lambda i, name: {"name": name, "LEVEL": 0, "Tunnel": "no"}))
        self.assertIn("LEVEL, Tunnel", self.assert_town(source, "--level-field", "auto").messages)
        self.assertNotIn("LEVEL", self.assert_town(source).messages)
        self.assertIn("found no", self.label(self.saved(town()), "--level-field", "auto").messages)

    def test_kept_fields_keep_their_types(self):
        source = self.saved(with_fields(lambda i, name: {
            "name": name, "way": 2**40 + NAMES.index(name), "width": 0.1 + 0.2, "unused": 1,
            "note": None if name == NAMES[0] else f"of {name}"}))
        for name, _, fields in self.assert_town(source, "--keep-fields", "way,WIDTH,note").labels:
            self.assertEqual((fields["way"], fields["width"], fields["note"]),
                             (2**40 + NAMES.index(name), 0.1 + 0.2,
                              None if name == NAMES[0] else f"of {name}"))
            self.assertNotIn("unused", fields)
        self.assert_refused(source, "--keep-fields", "way,lanes", saying=['"lanes"', "width"])

    @unittest.skipIf(SANITIZED, "glibc leaks its copy of LOCPATH")
    def test_locale_with_a_decimal_comma(self):
        made = subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de"],
                              capture_output=True)
        if made.returncode != 0:
            self.skipTest("localedef cannot make a German locale")
        german = {**os.environ, "LOCPATH": str(self.folder), "LC_ALL": "de"}
        source = self.saved(with_fields(lambda i, name: {"name": name, "pt": 7.5}), place=METRES)
        flags = ["--font-size-field", "pt", "--keep-fields", "pt", "--scale", "4500.5"]
        plain = self.label(source, *flags, place=METRES)
        result = self.label(source, *flags, place=METRES, env=german)
        self.assertEqual(result.labels, plain.labels)
        self.assertTrue(all(label.fields["pt"] == 7.5 for label in result.labels))
        self.assertEqual(set(self.sizes(result).values()), {7.5})


if __name__ == "__main__":
    unittest.main()
