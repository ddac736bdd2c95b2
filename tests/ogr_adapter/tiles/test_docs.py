"""The examples in docs/large.md run."""
import importlib.util
import unittest

from tests.ogr_adapter.write.towns import rows
from tests.support.docs import DocTest


@unittest.skipUnless(importlib.util.find_spec("distributed"), "Dask is not installed")
class Docs(DocTest):
    def test_the_command_and_the_function_write_labels(self):
        self.run_blocks("docs/large.md", "sh")
        self.run_blocks("docs/large.md", "python")
        for name in "labels.gpkg", "spread.gpkg":
            self.assertGreater(len(rows(self.folder / name)), 10)
