"""The README and docs/command.md tell the truth."""
import json
import re
import unittest

from tests.ogr_adapter.write.towns import LABEL_FIELDS, SECTION_FIELDS, layer_names, rows
from tests.support import ROOT
from tests.support.docs import DocTest

PAGE = "docs/command.md"


class Docs(DocTest):
    def test_the_examples_run_and_every_key_and_field_is_described(self):
        report = json.loads(self.run_blocks(PAGE, "sh"))
        described = set(re.findall(r"`(\w+)`", (ROOT / PAGE).read_text("utf-8")))
        self.assertLessEqual({*report, *report["skipped"], *LABEL_FIELDS, *SECTION_FIELDS},
                             described)
        self.assertEqual(len(rows(self.folder / "labels.gpkg")), report["labels"])
        self.assertIn("labels", layer_names(self.folder / "roads.gpkg"))

    def test_the_readme_example_gives_labels_and_a_picture(self):
        self.run_blocks("README.md", "sh")
        self.assertGreater(len(rows(self.folder / "labels.gpkg")), 100)
        self.assertTrue((self.folder / "labels.png").read_bytes().startswith(b"\x89PNG"))


if __name__ == "__main__":
    unittest.main()
