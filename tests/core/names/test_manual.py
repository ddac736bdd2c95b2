"""The examples of abbreviation in docs/fit.md, through the command."""
import json
import re

from tests.support import ROOT, roadlabel
from tests.support.docs import DocTest

ROW = re.compile(r"^\| `(\w\w)` \| ([^|]+) \| ([^|]+) \|([^|]*)\|$", re.MULTILINE)


class Manual(DocTest):
    def texts(self, path):
        features = json.loads(self.call("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path, "labels"))
        return {feature["properties"]["text"] for feature in features["features"]}

    def test_each_language_gives_the_forms_in_its_row(self):
        rows = ROW.findall((ROOT / "docs" / "fit.md").read_text(encoding="utf-8"))
        dictionaries = (ROOT / "core/names/dictionaries").glob("*.txt")
        self.assertEqual({row[0] for row in rows}, {path.stem for path in dictionaries})
        for code, name, milder, shorter in rows:
            with self.subTest(code):
                # Separate streets of every length, so that each form is the best for one of them.
                lines = [f'"LINESTRING ({500000 + 2000 * i} 0, {500000 + 2000 * i + length} 0)"'
                         for i, length in enumerate(range(30, 260, 4))]
                roads, labels = self.folder / f"{code}.csv", self.folder / f"{code}.gpkg"
                roads.write_text("WKT,name\n" + "".join(f"{line},{name}\n" for line in lines),
                                 encoding="utf-8")
                done = roadlabel(roads, labels, "--input-crs", "EPSG:32631", "--fit", "abbreviate")
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertEqual(self.texts(labels), {name, milder, shorter.strip() or milder})

    def test_the_first_example_names_a_street_that_is_too_short(self):
        self.run_blocks("docs/fit.md", "sh", "Names that do not fit")
        self.assertTrue(any("Agnes" in text for text in self.texts("fitted.gpkg")))

    def test_the_dictionary(self):
        self.save_block("docs/fit.md", "ini", "Your own dictionary", "town.txt")
        self.run_blocks("docs/fit.md", "sh", "Your own dictionary")
        self.assertIn("Doc Finch Ter", self.texts("labels.gpkg"))
