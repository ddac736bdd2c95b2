"""Real cities, scored by scripts that share no code with roadlabel."""
import subprocess
import sys
import unittest

import shapely

from tests.support import COMMAND, SHARED, FolderTest, needs_shared, roadlabel


@needs_shared
class Cities(FolderTest):
    @unittest.skipUnless(shapely.__version__.startswith("1."), "the scripts need Shapely 1")
    def test_the_smaller_cities_meet_their_targets(self):
        for flags in ([], ["--fit"]):
            done = subprocess.run([sys.executable, "-B", SHARED / "judge" / "cities.py", COMMAND,
                                   *flags, "helsinki", "monaco", "chiang-mai"],
                                  capture_output=True, encoding="utf-8")
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_every_file_is_labelled_without_a_label_dropped(self):
        paths = [*SHARED.glob("data/*.gpkg"), *SHARED.glob("data/*/*.shp")]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                done = roadlabel(path, self.folder / f"{path.stem}.gpkg")
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertNotIn("final check", done.stderr)


if __name__ == "__main__":
    unittest.main()
