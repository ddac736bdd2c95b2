"""docs/command.md tells the truth."""
import json
import re
import unittest

from tests.output.towns import LABEL_FIELDS, SECTION_FIELDS, layer_names, rows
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


if __name__ == "__main__":
    unittest.main()
