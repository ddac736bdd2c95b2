"""The ZIP alone in a new profile, under qgis_process, and the examples of docs/qgis.md."""
import json
from pathlib import Path

from osgeo import ogr

from tests.plugin.qgis import profile
from tests.support import SHARED, needs_shared, roadlabel
from tests.support.docs import DocTest


class Process(DocTest):
    def setUp(self):
        super().setUp()
        self.environment = profile.environment(self.folder)
        (self.folder / "bin").mkdir()
        (self.folder / "bin" / "qgis_process").symlink_to(profile.program("qgis_process"))
        self.environment["PATH"] = f"{self.folder / 'bin'}:{self.environment['PATH']}"

    def figures(self, roads, *parameters):
        self.call("qgis_process", "plugins", "enable", "roadlabel")
        answer = self.call("qgis_process", "--json", "run", "roadlabel:placelabels", "--",
                           f"INPUT={roads}", "OUTPUT=plugin.gpkg", *parameters)
        return json.loads(answer[answer.index("{"):])["results"]

    def assert_like_the_command(self, roads):
        ours = self.figures(roads)
        done = roadlabel(roads, self.folder / "command.gpkg", "--report", "-")
        theirs = json.loads(done.stdout)
        self.assertEqual([ours["IDENTIFIED"], ours["SECTION_COUNT"], ours["LABEL_COUNT"]],
                         [theirs["identified"], theirs["sections"], theirs["labels"]])
        files = [ogr.Open(str(self.folder / name)) for name in ("plugin.gpkg", "command.gpkg")]
        self.assertEqual(files[0].GetLayer("labels").GetFeatureCount(), ours["LABEL_COUNT"])
        self.assertEqual(*([(field.name, field.type) for field in file.GetLayer("labels").schema]
                           for file in files))
        self.assertEqual(*(next(iter(file.GetLayer("layer_styles")))["styleQML"] for file in files))

    def test_the_town_with_nothing_but_input_and_output(self):
        self.assert_like_the_command(self.folder / "roads.gpkg")

    @needs_shared
    def test_helsinki(self):
        self.assert_like_the_command(SHARED / "data" / "helsinki.gpkg")

    def test_a_zip_without_a_library_for_this_system_says_what_to_do(self):
        library, = self.folder.glob("profiles/default/python/plugins/roadlabel/libroadlabel.*")
        library.unlink()
        self.call("bash", "-c", "qgis_process plugins enable roadlabel 2>&1")
        answer = self.call("bash", "-c", "qgis_process list 2>&1")
        self.assertRegex(answer, "no library for this system, linux.*ROADLABEL_LIBRARY")
        self.assertNotIn("Traceback", answer)

    def test_the_library_is_loaded_from_a_copy_that_an_upgrade_replaces(self):
        library, = self.folder.glob("profiles/default/python/plugins/roadlabel/libroadlabel.*")
        self.call("qgis_process", "plugins", "enable", "roadlabel")
        self.assertTrue(list(self.folder.glob("**/cache/roadlabel/*")))
        library.write_bytes(library.read_bytes() + b"newer")
        self.environment["LD_DEBUG"] = "libs"
        loaded = self.call("bash", "-c", "qgis_process list 2>&1 | grep 'init: .*libroadlabel'")
        copy, = self.folder.glob(f"**/cache/roadlabel/*/{library.name}")
        self.assertEqual(Path(loaded.split()[-1]), copy)
        self.assertEqual(copy.read_bytes(), library.read_bytes())

    def test_the_documented_commands(self):
        self.run_blocks("docs/qgis.md", "sh", "From a shell")
        dataset = ogr.Open(str(self.folder / "labels.gpkg"))
        rows = list(dataset.GetLayer("labels"))
        self.assertEqual({row["scale"] for row in rows}, {2500, 5000})
        self.assertEqual(max(row["font_size"] for row in rows), 9)
        self.assertIn("abbreviate", {row["fit"] for row in rows})
