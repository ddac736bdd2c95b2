"""The runner of the Python tests tells passed, skipped and failed apart."""
import os
import subprocess
import sys

from tests.support import ROOT, FolderTest
from tests.support.run import SKIPPED

PASSING = "def test_passing(self): pass"
FAILING = "def test_failing(self): self.fail()"
SKIPPING = "def test_skipping(self): self.skipTest('no data')"
SKIPPING_ALL = "setUpClass = classmethod(lambda cls: cls().skipTest('no data'))"


class SkipsTest(FolderTest):
    def outcome(self, *members):
        """The exit status, and the notes on what was skipped."""
        lines = ["import unittest", "class Sample(unittest.TestCase):",
                 *(f"    {member}" for member in members)]
        (self.folder / "sample.py").write_text("\n".join(lines))
        notes = self.folder / "skips.txt"
        done = subprocess.run([sys.executable, "-B", "-m", "tests.support.run", notes, "sample.py"],
                              cwd=self.folder, env={**os.environ, "PYTHONPATH": str(ROOT)},
                              capture_output=True)
        return done.returncode, notes.read_text() if notes.exists() else ""

    def test_a_file_that_only_skips_is_skipped(self):
        self.assertEqual(self.outcome(SKIPPING)[0], SKIPPED)
        self.assertEqual(self.outcome(SKIPPING_ALL, PASSING)[0], SKIPPED)

    def test_a_skip_among_passes_is_noted(self):
        self.assertEqual(self.outcome(PASSING), (0, ""))
        self.assertEqual(self.outcome(PASSING, SKIPPING),
                         (0, "sample.Sample.test_skipping: no data\n"))

    def test_a_skip_hides_no_failure(self):
        self.assertEqual(self.outcome(FAILING, SKIPPING)[0], 1)

    def test_a_file_without_tests_fails(self):
        self.assertEqual(self.outcome("pass")[0], 1)
