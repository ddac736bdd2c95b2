"""Runs one unittest file for ctest, so that a skip shows as one.

    python3 -m tests.support.run SKIPS.txt FILE

A line for each skipped test goes into SKIPS.txt. If no other test ran, the exit status is the one
that ctest shows as "Skipped".
"""
import sys
import unittest
from pathlib import Path

SKIPPED = 77


class Result(unittest.TextTestResult):
    any_passed = False

    def addSuccess(self, test):
        super().addSuccess(test)
        self.any_passed = True

    def addSubTest(self, test, subtest, error):
        super().addSubTest(test, subtest, error)
        self.any_passed |= error is None


class Runner(unittest.TextTestRunner):
    resultclass = Result


def main(skips, file):
    result = unittest.main(module=None, argv=["unittest", file], testRunner=Runner,
                           exit=False).result
    if result.skipped:
        skips.parent.mkdir(parents=True, exist_ok=True)
        skips.write_text("".join(f"{test.id()}: {why}\n" for test, why in result.skipped),
                         encoding="utf-8")
    if not result.wasSuccessful():
        return 1
    if result.any_passed:
        return 0
    return SKIPPED if result.skipped else f"{file} has no tests"


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
