"""A host program in a locale with a decimal comma gets the same files."""
import os
import subprocess
import sys
import unittest

from tests.ogr_adapter.write.towns import TownTest, snapshot
from tests.support import BUILD

HOST = """
import ctypes, locale, sys
library, name = ctypes.CDLL(sys.argv[1]), sys.argv[2]
locale.setlocale(locale.LC_ALL, name)
assert locale.localeconv()["decimal_point"] == ("." if name == "C" else ",")
library.GDALAllRegister()
library.rl_options_create.restype = ctypes.c_void_p
options = ctypes.c_void_p(library.rl_options_create())
for key, value in {"scale": "2500.5,5000", "font-size": "7.5", "sections": "yes", "overwrite": "1",
                   "report": "report.json", "preview": "preview.svg"}.items():
    assert library.rl_options_set(options, key.encode(), value.encode(), None) == 0
assert library.rl_options_set(options, b"font-size", b"7,5", None) != 0
for output in (b"out.csv", b"out.geojson", b"out.shp"):
    assert library.rl_ogr_label_file(b"../roads.gpkg", output, options, None, None) == 0
"""


class Locale(TownTest):
    def files_in(self, name):
        folder = self.folder / f"in {name}"
        folder.mkdir()
        subprocess.run([sys.executable, "-c", HOST, BUILD / "lib" / "libroadlabel_ogr.so", name],
                       cwd=folder, env=dict(os.environ, LOCPATH=str(self.folder)), check=True)
        return snapshot(folder)

    def test_a_decimal_comma_changes_nothing(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"],
                       check=True)
        german, plain = self.files_in("de_DE"), self.files_in("C")
        self.assertIn(b'"scale": 2500.5', german["report.json"])
        self.assertIn(b",7.5,", german["out.csv"])
        self.assertEqual(german, plain)


if __name__ == "__main__":
    unittest.main()
