"""The examples for naming every street and for sheets do what their pages say."""
import csv
import re
import shlex

from osgeo import ogr

from tests.ogr_adapter.write.towns import rows
from tests.support import ROOT
from tests.support.docs import DocTest


class PagesTest(DocTest):
    def road_names(self):
        roads = ogr.Open(str(self.folder / "roads.gpkg"))
        return {road["name"] for road in roads.GetLayer(0) if road["name"]}

    def test_every_street_is_named(self):
        self.run_blocks("docs/every-street.md", "sh")
        labels = rows(self.folder / "labels.gpkg")
        self.assertEqual({label["name"] for label in labels}, self.road_names())

    def test_the_sheet_has_an_index_and_keeps_its_pin(self):
        self.run_blocks("docs/sheets.md", "sh")
        labels = rows(self.folder / "labels.gpkg")
        with open(self.folder / "index.csv", encoding="utf-8-sig") as file:
            listed = {row["name"] for row in csv.DictReader(file)}
        self.assertEqual({label["name"] for label in labels}, listed)
        self.assertLess(listed, self.road_names())
        self.assertEqual({label["label_id"] for label in labels if label["pinned"]}, {1})

    def test_the_readme_lines_for_print_and_web_run(self):
        self.call("ogr2ogr", "pages.gpkg", "roads.gpkg", "-dialect", "SQLite", "-sql",
                  "SELECT Extent(geom) FROM roads")
        readme = (ROOT / "README.md").read_text("utf-8")
        for line in re.findall(r"\*\*(?:Print|Web):\*\* `([^`]*)`", readme):
            self.call(*shlex.split(line))
        self.assertTrue((self.folder / "plan.pdf").read_bytes().startswith(b"%PDF"))
        self.assertTrue(list((self.folder / "site" / "16").rglob("*.pbf")))
