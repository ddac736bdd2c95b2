"""The examples of docs/input.md run."""
import unittest

from osgeo import ogr

from tests.support.docs import DocTest


class Docs(DocTest):
    def names(self, file):
        dataset = ogr.Open(str(self.folder / file))
        return {feature["name"] for feature in dataset.GetLayerByName("labels")}

    def test_examples(self):
        self.run_blocks("docs/input.md", "sh")
        self.assertEqual(self.names("piped.gpkg"), self.names("all.gpkg"))
        self.assertEqual({name.split()[-1] for name in self.names("part.gpkg")}, {"Street"})


if __name__ == "__main__":
    unittest.main()
