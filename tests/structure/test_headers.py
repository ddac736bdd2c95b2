"""No two headers give one name different meanings."""
import subprocess
import unittest

from tests.structure.units import FOLDERS, units
from tests.support import BUILD, ROOT


def compiler():
    """The C compiler, with every include path that the product uses."""
    paths = {}
    for _, words, _ in units():
        for before, word in zip(words, words[1:]):
            if word.startswith("-I") or before == "-isystem":
                paths[word.removeprefix("-I")] = None
    return [words[0], "-std=gnu11", *(f"-I{path}" for path in paths)]


class HeadersTest(unittest.TestCase):
    def test_all_headers_can_be_included_together(self):
        headers = sorted(header for name in FOLDERS for header in (ROOT / name).rglob("*.h"))
        self.assertGreater(len(headers), 100)
        for order in headers, headers[::-1]:
            done = subprocess.run([*compiler(), "-Werror", "-fsyntax-only", "-x", "c", "-"],
                                  input="".join(f'#include "{header}"\n' for header in order),
                                  cwd=BUILD, capture_output=True, encoding="utf-8")
            self.assertEqual(done.returncode, 0, done.stderr)
