"""The plugin in the QGIS desktop, from "Install from ZIP" to the labels on the map.

To renew the picture in docs/qgis.md:
    SCREENSHOT=$PWD/docs/qgis.png ctest --test-dir build -R desktop
"""
import json
import os
import subprocess
from pathlib import Path

from osgeo import ogr

from tests.plugin.qgis import profile
from tests.support import ROOT
from tests.support.docs import DocTest

SYSTEM_PACKAGES = ROOT / "plugin" / "python"  # has the wrapper, as the .deb installs it

# So that QGIS asks no server for news, versions or plugins.
OFFLINE = """[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
[plugins]
automatically-check-for-updates=false
[qgis]
allowVersionCheck=false
checkVersion=false
"""


class Desktop(DocTest):
    def test_install_dialog_and_batch(self):
        variables = {**profile.environment(self.folder, unpack=False), "QT_QPA_PLATFORM": "xcb",
                     "PYTHONPATH": str(SYSTEM_PACKAGES), "PYTHONDONTWRITEBYTECODE": "1",
                     "PLUGIN_ZIP": str(profile.ZIP), "SCREENSHOT": os.environ.get("SCREENSHOT", "")}
        (self.folder / "settings.ini").write_text(OFFLINE)
        done = subprocess.run(
            ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x850x24",
             profile.program("qgis"), "--nologo", "--noversioncheck", "--profiles-path",
             self.folder, "--globalsettingsfile", self.folder / "settings.ini", "--code",
             Path(__file__).with_name("desktop.py")],
            cwd=self.folder, env=variables, capture_output=True, text=True, timeout=600)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        outcome = json.loads((self.folder / "outcome.json").read_text())
        self.assertNotIn("failure", outcome, outcome.get("failure"))
        self.assertEqual(Path(outcome["first_import"]).parents[1], SYSTEM_PACKAGES)
        first, second = outcome["temporary"], outcome["file"]
        self.assertEqual((first["added"], second["added"]), (["labels", "leaders"], ["labels"]))
        self.assertGreater(min(first["drawn"], second["drawn"]), 20)
        self.assertEqual(["Zoom in" in run["log"] for run in (first, second)], [True, False])
        self.assertIs(first["values"]["EVERY_STREET"], True)
        self.assertFalse({"INPUT_CRS", "MAP_CRS", "MIN_FONT_SIZE", "NAME_FIELD", "CLASS_FIELD",
                          "KEEP_FIELDS", "SECTIONS", "FIT", "OUTSIDE", "SPACING", "CLASS_TABLE",
                          "EXTENT", "FRAME", "PREVIOUS"} & set(first["values"]))
        self.assertEqual([second["values"][name] for name in ("FIT", "OUTSIDE", "SOLVER", "FONT")],
                         ["abbreviate,shrink", "none", "tree", "DejaVu Sans:bold"])
        self.assertEqual(second["shown"],
                         ["Abbreviate, Shrink", "Tree algorithm", "OpenStreetMap's classes"])
        self.assertEqual(outcome["again"], {"added": [], "name": "Street names", "scales": [4000]})
        self.assertEqual(outcome["ticked"], ["none", "overrun", "abbreviate,overrun"])
        self.assertEqual(outcome["layout"], ["grid", "labels", "leaders", "street index"])
        self.assertEqual(outcome["model"], ["all", False])
        for scale in (3000, 6000):
            dataset = ogr.Open(str(self.folder / f"batch{scale}.gpkg"))
            self.assertEqual({row["scale"] for row in dataset.GetLayer("labels")}, {scale})
