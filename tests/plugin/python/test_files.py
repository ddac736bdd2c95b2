"""label_file does what the command does."""
import json
import os
import shutil
import subprocess
import sys
from unittest import mock

import roadlabel
from tests.ogr_adapter.write.towns import TownTest, grid, rows, save, snapshot
from tests.support import BUILD


class Files(TownTest):
    def test_the_labels_and_the_report_are_the_commands(self):
        printed = self.label("roads.gpkg", "command.gpkg", "--scale", "4000,8000", "--sections",
                             "--fit", "shrink,overrun", "--report", "-").stdout
        report = roadlabel.label_file(self.roads, self.folder / "-python.gpkg", scale=[4000, 8000],
                                      sections=True, fit=("shrink", "overrun"), font=None)
        self.assertEqual(report, json.loads(printed))
        for layer in ("labels", "sections"):
            self.assertEqual(rows(self.folder / "-python.gpkg", layer),
                             rows(self.folder / "command.gpkg", layer))

    def test_a_report_file_is_written_and_returned(self):
        path = self.folder / "report.json"
        report = roadlabel.label_file(self.roads, self.folder / "out.shp", report=path)
        self.assertEqual((report["identified"], report), (12, json.loads(path.read_text())))

    def test_notices_are_warnings_of_the_caller_unless_they_are_taken(self):
        odd = save(self.folder / "odd.gpkg", grid() + [(None, {"name": "Odd"})])
        with self.assertWarnsRegex(UserWarning, r"\Askipped 1 feature") as caught:
            roadlabel.label_file(odd, self.folder / "a.gpkg")
        self.assertEqual(caught.filename, __file__)
        notices = []
        roadlabel.label_file(odd, self.folder / "b.gpkg", font="No Such", notice=notices.append)
        self.assertEqual([("No Such" in text, "skipped" in text) for text in notices],
                         [(True, False), (False, True)])

    def test_failures_name_keywords_and_change_nothing(self):
        output = self.folder / "out.gpkg"
        roadlabel.label_file(self.roads, output)
        before = snapshot(self.folder)
        for kind, pattern, options in (
                (roadlabel.Error, "`overwrite`", {}),
                (roadlabel.OptionError, r'\A`font_size` takes a number.*"big"\Z',
                 {"font_size": "big"}),
                (TypeError, "unknown option 'colour'", {"colour": "red"})):
            with self.subTest(pattern), self.assertRaisesRegex(kind, pattern):
                roadlabel.label_file(self.roads, output, **options)
        self.assertEqual(snapshot(self.folder), before)

    def test_a_password_is_masked(self):
        with self.assertRaisesRegex(roadlabel.Error, "dbname=roads") as caught:
            roadlabel.label_file(f"PG:host={self.folder} dbname=roads password=hunter2",
                                 self.folder / "out.gpkg")
        self.assertNotIn("hunter2", str(caught.exception))

    def test_several_layers_are_read_together(self):
        for layer, lines in (("main, wide", grid()[:2]), ("side", grid()[2:]), ("not", grid(3))):
            path = save(self.folder / "layers.gpkg", lines, layer)
        report = roadlabel.label_file(path, self.folder / "out.gpkg",
                                      input_layer=["main, wide", "side"])
        self.assertEqual(report["streets_named"], 4)

    def test_an_exception_while_it_waits_stops_the_command(self):
        before = snapshot(self.folder)
        with mock.patch("subprocess.Popen.communicate", side_effect=[TimeoutError, None]):
            with self.assertRaises(TimeoutError):
                roadlabel.label_file(self.roads, self.folder / "out.gpkg",
                                     report=self.folder / "report.json")
        self.assertEqual(snapshot(self.folder), before)

    def test_the_data_folders_of_wheels_are_not_passed_on(self):
        wheel = self.folder / "site-packages" / "proj_data"
        wheel.mkdir(parents=True)
        (wheel / "proj.db").write_text("of another release")
        with mock.patch.dict(os.environ, PROJ_DATA=str(wheel), PROJ_LIB=str(wheel)):
            report = roadlabel.label_file(self.roads, self.folder / "out.gpkg", map_crs="EPSG:3044")
        self.assertEqual(report["identified"], 12)

    def test_the_package_runs_the_command_and_says_when_it_has_none(self):
        def version(library):
            return subprocess.run([sys.executable, "-BS", "-m", "roadlabel", "--version"],
                                  env={**os.environ, "ROADLABEL_LIBRARY": str(library)},
                                  capture_output=True, text=True)

        self.assertEqual(version(BUILD / "lib").stdout, f"roadlabel {roadlabel.version()}\n")
        alone = self.folder / "a" / "b" / "c"
        alone.mkdir(parents=True)
        shutil.copy(BUILD / "lib" / "libroadlabel.so.1", alone)
        self.assertIn("came without the roadlabel command", version(alone).stderr)
