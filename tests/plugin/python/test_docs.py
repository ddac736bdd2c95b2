"""The examples of docs/python.md."""
from tests.ogr_adapter.write.towns import rows
from tests.support.docs import DocTest


class Examples(DocTest):
    def test_they_run_and_say_what_is_expected(self):
        printed = self.run_blocks("docs/python.md", "python").splitlines()
        self.assertIn("4 of 4 sections identified", printed)
        self.assertIn("17 Harbour Avenue 10.0 ", printed)
        self.assertIn("18 Chapel St 8.0 abbreviate", printed)
        self.assertRegex(printed[0], r"^\d+ of \d+ streets named$")
        written = {row["label_id"] for row in rows(self.folder / "labels.gpkg")}
        self.assertIn(f"{len(written)} labels written", printed)
        self.assertGreater((self.folder / "map.png").stat().st_size, 100000)
        self.assertNotIn("gave up", printed)
