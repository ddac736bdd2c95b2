"""The command's arguments, messages, report and exit status."""
import json
import re
import unittest

from tests.ogr_adapter.write.towns import NAMES, TownTest, grid, rows, save
from tests.support import ROOT, roadlabel

PROGRESS = "...".join(str(n) for n in range(0, 101, 10)) + " - done."


class Usage(TownTest):
    def test_help_and_version_go_to_standard_output(self):
        done = self.label("--help")
        self.assertEqual(done.stderr, "")
        self.assertRegex(done.stdout, r"--font-size PT +The font size in points \(default: 8\)")
        self.assertLessEqual(max(map(len, done.stdout.splitlines())), 80)
        self.assertRegex(self.label("--version").stdout, r"\Aroadlabel \d+\.\d+\.\d+\n\Z")

    def test_help_starts_with_the_everyday_options_and_lists_each_once(self):
        flags = re.findall(r"^  --([a-z-]+)", self.label("--help").stdout, re.MULTILINE)
        self.assertEqual(flags[:2], ["scale", "every-street"])
        self.assertEqual(len(flags), len(set(flags)))

    def test_the_examples_of_the_help_run(self):
        examples = re.findall(r"^  roadlabel (.*)", self.label("-h").stdout, re.MULTILINE)
        self.assertGreaterEqual(len(examples), 3)
        for example in examples:
            self.label(*example.split())

    def test_wrong_usage_names_the_cause(self):
        paths = ["roads.gpkg", "out.gpkg"]
        for pattern, arguments in (
                ("INPUT and OUTPUT are missing", []),
                ("OUTPUT is missing", paths[:1]),
                ('too many: "Sans"', [*paths, "--font", "Noto", "Sans"]),
                ("unknown option --zzz\n", [*paths, "--zzz=1"]),
                ("did you mean --font-size", [*paths, "--fontsize", "9"]),
                ("did you mean --lco", [*paths, "-lco", "A=B"]),
                ("--scale needs a value", [*paths, "--scale"]),
                ("--font needs a value", [*paths, "--font", "--quiet"]),
                ("--scale takes numbers", [*paths, "--scale", "1:5000"]),
                ("--solver takes one of", [*paths, "--solver", "best"]),
                ("--font-size was given twice", [*paths, "--font-size", "7", "--font-size=9"]),
                ("--format was given twice", [*paths, "-f", "GPKG", "--of", "CSV"]),
                ("--bbox was given twice", [*paths, "--bbox=0,0,1,1", "--bbox=0,0,2,2"]),
                ("--lco takes KEY=VALUE", [*paths, "--lco", "FID"]),
                ("--output-layer", [*paths, "--output-layer", ""]),
                ("--output-layer", [*paths, "--output-layer", "layer_styles"]),
                ("--format takes", [*paths, "-f", "GTiff"]),
                ("cannot tell a format", ["roads.gpkg", "out.labels"]),
                ("MVT for a folder", ["roads.gpkg", "site", "--zooms", "14-15"]),
                ("png", [*paths, "--preview", "out.bmp"]),
                ("both go to", [*paths, "--report", "./out.gpkg"])):
            with self.subTest(arguments):
                self.refuse(pattern, *arguments, status=2)

    def test_a_failure_has_status_1(self):
        self.refuse("missing.gpkg", "missing.gpkg", "out.gpkg")

    def test_passwords_are_masked(self):
        database = f"PG:host={self.folder} dbname=roads password=hunter2"
        for arguments in ([database, "out.gpkg"], ["roads.gpkg", database], [database, "a", "b"],
                          ["roads.gpkg", "out.gpkg", "--scale", database]):
            with self.subTest(arguments):
                said = roadlabel(*arguments, cwd=self.folder).stderr
                self.assertIn("dbname=roads", said)
                self.assertNotIn("hunter2", said)

    def test_flags_go_anywhere_and_in_both_forms(self):
        self.label("--font-size=6", "--sections", "roads.gpkg", "--bbox", "-1,-1,9e5,9e6",
                   "--overwrite=no", "-f=GPKG", "--", "-out.gpkg")
        self.assertEqual({row["font_size"] for row in rows(self.folder / "-out.gpkg")}, {6})
        self.assertEqual(len(rows(self.folder / "-out.gpkg", "sections")), 12)

    def test_a_repeated_list_grows(self):
        (first, _), (second, _) = grid()[:2]
        save(self.folder / "two.gpkg", [(first, {"name": "Ash"}), (second, {"alt": "Elm"})])
        self.label("two.gpkg", "out.gpkg", "--name-field", "name", "--name-field", "alt",
                   "--scale", 4000, "--scale", 5000, "--font-size", 7, "--font-size", 7)
        self.assertEqual({(row["text"], row["scale"]) for row in rows(self.folder / "out.gpkg")},
                         {("Ash", 4000), ("Ash", 5000), ("Elm", 4000), ("Elm", 5000)})


class Messages(TownTest):
    def test_progress_and_the_summary(self):
        done = self.label("roads.gpkg", "out.gpkg")
        count = len(rows(self.folder / "out.gpkg"))
        self.assertEqual(done.stdout, "")
        self.assertEqual(done.stderr.splitlines(), [
            PROGRESS, f'{count} labels from the field "name": 12 of 12 sections identified (100%), '
                      "which meets the upper bound", "4 of 4 streets named (100%)"])

    def test_the_summary_has_the_reports_gap(self):
        done = self.label(ROOT / "sample_data" / "town.gpkg", "out.gpkg", "--scale", 20000,
                          "--fit", "all", "--report", "-")
        report = json.loads(done.stdout)
        gap = report["upper_bound"] - report["identified"]
        self.assertIn(f", {gap} short of the upper bound\n", done.stderr)

    def test_with_every_street_the_summary_has_the_means_and_no_bound(self):
        done = self.label(ROOT / "sample_data" / "town.gpkg", "out.gpkg", "--scale", 20000,
                          "--every-street", "--report", "-")
        report = json.loads(done.stdout)
        self.assertNotIn("upper bound", done.stderr)
        self.assertRegex(done.stderr, f"{report['streets_named']} of {report['streets']} streets "
                                      f"named .*: {report['streets_on_road']} on the road, .*"
                                      f"{report['streets_by_leader']} by a leader")

    def test_a_few_nameless_streets_are_listed_once_each(self):
        save(self.folder / "many.gpkg", grid(4))
        few, many = (self.label(name, "out.gpkg", "--overwrite", "--scale", "1e6,2e6")
                     .stderr.splitlines()[-1] for name in ("roads.gpkg", "many.gpkg"))
        listed = re.fullmatch(r"Not named: (.*)\. Try --every-street", few)[1]
        self.assertCountEqual(listed.split(", "), NAMES)
        self.assertRegex(many, r"Not named: ([^,]+, ){4}[^,]+ and more, which --report lists")

    def test_kept_labels_and_pins_are_counted(self):
        self.label("roads.gpkg", "old.geojson")
        path = self.folder / "old.geojson"
        old = json.loads(path.read_text("utf-8"))
        old["features"][0]["properties"].update(pinned=1)
        old["features"][-1]["properties"].update(pinned=1, name="Gone Street")
        path.write_text(json.dumps(old))
        done = self.label("roads.gpkg", "out.gpkg", "--previous", path)
        self.assertEqual(done.stderr.splitlines()[-1], f"{len(old['features'])} previous labels "
                                                       "kept; 2 pins, 1 without a street")

    def test_quiet_is_silent(self):
        done = self.label("roads.gpkg", "out.gpkg", "--quiet")
        self.assertEqual(done.stdout + done.stderr, "")

    def test_skipped_features_are_counted_by_reason(self):
        odd = [None, None, "LINESTRING EMPTY", "POINT (500000 5000000)",
               "LINESTRING (500000 5000000, 500000 5000000)"]
        save(self.folder / "odd.gpkg", grid() + [(wkt, {"name": "Odd"}) for wkt in odd])
        done = self.label("odd.gpkg", "out.gpkg", "--report", "-", "--scale", "4000,5000")
        self.assertIn("roadlabel: skipped 5 features: 2 with a null geometry, 1 empty, "
                      "1 not a line, 1 of zero length", done.stderr.splitlines())
        self.assertIn(PROGRESS, done.stderr.splitlines())
        self.assertEqual(json.loads(done.stdout)["skipped"], {
            "null": 2, "empty": 1, "not_line": 1, "zero_length": 1, "not_finite": 0,
            "not_projectable": 0})

    def test_timings_name_each_stage_once(self):
        lines = self.label("roads.gpkg", "out.gpkg", "-q", "--timings", "--scale",
                           "4000,5000").stderr.splitlines()
        self.assertRegex(lines.pop(), r"^peak memory +[\d.]+ MB$")
        stages = [re.fullmatch(r"(.*?) +[\d.]+ s", line)[1] for line in lines]
        self.assertEqual(len(stages), len(set(stages)))
        self.assertEqual(stages[:2] + stages[-2:], ["start", "read", "write", "total"])


class Report(TownTest):
    def test_it_agrees_with_the_layers_at_each_scale(self):
        self.label("roads.gpkg", "out.gpkg", "--scale", "5000,20000", "--sections", "--report",
                   "report.json")
        report = json.loads((self.folder / "report.json").read_text())
        self.assertEqual([part["scale"] for part in report["scales"]], [5000, 20000])
        for part in [report, *report["scales"]]:
            labels, sections = ([row for row in rows(self.folder / "out.gpkg", layer)
                                 if part.get("scale") in (None, row["scale"])]
                                for layer in ("labels", "sections"))
            self.assertEqual(part["labels"], len(labels))
            self.assertEqual(part["sections"], len(sections))
            self.assertEqual(part["identified"], sum(row["identified"] for row in sections))
            self.assertGreaterEqual(part["upper_bound"], part["identified"])
        self.assertEqual((report["name_field"], report["features"]), ("name", 4))

    def test_it_repeats_on_any_number_of_threads(self):
        first, second = (self.label("roads.gpkg", f"{n}.geojson", "--threads", n, "--report", "-",
                                    "--output-layer", "labels").stdout for n in (1, 3))
        self.assertEqual(first, second)
        self.assertEqual(*((self.folder / f"{n}.geojson").read_bytes() for n in (1, 3)))

    def test_a_preview_needs_no_section_layer(self):
        for name, start in (("a.png", b"\x89PNG"), ("b.SVG", b"<?xml"), ("c.pdf", b"%PDF")):
            self.label("roads.gpkg", "out.shp", "--overwrite", "--preview", name)
            self.assertTrue((self.folder / name).read_bytes().startswith(start))
        self.assertFalse((self.folder / "out_sections.shp").exists())


if __name__ == "__main__":
    unittest.main()
