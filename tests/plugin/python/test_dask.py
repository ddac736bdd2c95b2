"""roadlabel.dask, with a real scheduler and real worker processes on loopback."""
import importlib.util
import logging
import os
import signal
import subprocess
import sys
import time
import unittest
from unittest import mock

import roadlabel
import roadlabel.dask
from tests.ogr_adapter.tiles import county
from tests.ogr_adapter.tiles.county import comparable


class Stop(Exception):
    pass


def stop_at(count):
    def progress(finished, _):
        if finished >= count:
            raise Stop
    return progress


@unittest.skipUnless(importlib.util.find_spec("distributed"), "Dask is not installed")
class DaskTest(county.CountyTest):
    @classmethod
    def setUpClass(cls):
        import distributed
        cluster = distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False}, silence_logs=logging.CRITICAL)
        cls.addClassCleanup(cluster.close)
        cls.client = distributed.Client(cluster, set_as_default=False)
        cls.addClassCleanup(cls.client.close)
        cls.address = cluster.scheduler_address

    def setUp(self):
        super().setUp()
        patch = mock.patch.dict(os.environ, ROADLABEL_TILE_LINES=str(county.TILE_LINES))
        patch.start()
        self.addCleanup(patch.stop)
        self.output = self.folder / "shared.gpkg"
        self.tiles = self.folder / "shared.gpkg.work" / "roadlabel-tiles"
        self.notices = []

    def share(self, **options):
        return roadlabel.dask.label_file(self.roads, self.output, scheduler=self.client,
                                         notice=self.notices.append, **options)

    def command(self, *flags):
        return [sys.executable, "-B", "-m", "roadlabel.dask", *map(str, flags),
                self.roads, self.output]

    def assert_as_one_process(self, *flags):
        report = self.label("alone.gpkg", *flags)
        self.assertEqual(comparable(self.output), comparable(self.folder / "alone.gpkg"))
        self.assertFalse(self.tiles.parent.exists())
        return report

    def test_the_command_starts_a_local_cluster_and_shows_progress(self):
        flags = "--threads", 1, "--every-street", "--zooms", "15-16", "--keep-fields", "number"
        done = subprocess.run(self.command(*flags), capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stderr, r"(?m)^1 of (\d+) tiles\n(.*\n)*\1 of \1 tiles$")
        self.assert_as_one_process(*flags)

    def test_a_killed_worker_costs_only_its_tile(self):
        workers = list(self.client.run(os.getpid).values())
        written = {}

        def kill_one(finished, _):
            if finished == 2:
                for path in self.tiles.glob("labels-?"):
                    written[path] = path.stat().st_mtime_ns
                os.kill(workers[0], signal.SIGKILL)
            self.assertEqual({path: path.stat().st_mtime_ns for path in written}, written)

        report = self.share(every_street=True, progress=kill_one)
        self.assertGreaterEqual(len(written), 2)
        self.assertEqual(report, self.assert_as_one_process("--every-street"))
        self.client.wait_for_workers(2, timeout=60)

    def test_a_killed_run_goes_on_from_its_finished_tiles(self):
        command = self.command("--scheduler", self.address, "--every-street")
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
            self.assertTrue(any(line.startswith("2 of") for line in process.stderr))
            process.kill()
        self.assertFalse(self.output.exists())
        (self.tiles / "labels-0").write_bytes(b"what a crash of the machine may leave")
        counts = []
        self.share(every_street=True, progress=lambda finished, _: counts.append(finished))
        self.assertGreaterEqual(counts[0], 1)
        self.assertRegex(self.notices[0], f"^{counts[0]} of .* finished from an earlier run")
        self.assert_as_one_process("--every-street")

    def start_after_a_stop(self, change, **options):
        """How many tiles a second run takes from a first one that was stopped."""
        with self.assertRaises(Stop):
            self.share(progress=stop_at(2), overwrite=True)
        while any(self.client.run(lambda dask_worker: dask_worker.state.executing_count).values()):
            time.sleep(0.01)  # a tile that has begun runs to its end
        change()
        counts = []
        self.share(progress=lambda finished, _: counts.append(finished), overwrite=True, **options)
        return counts[0]

    def test_other_options_or_another_input_start_afresh(self):
        def rename_a_road():
            (_, points), *others = county.roads()
            renamed = ("Orchard Avenue 0-X", points)
            self.roads = county.write(self.folder / "new.gpkg", [renamed, *others])

        self.assertGreaterEqual(self.start_after_a_stop(lambda: None, threads=3), 2)
        self.assertEqual(self.start_after_a_stop(lambda: None, max_angle=20), 0)
        self.assertEqual(self.start_after_a_stop(rename_a_road), 0)
        self.assert_as_one_process()

    def test_only_a_report_that_is_asked_for_lists_all_the_nameless(self):
        short, full = self.share(), self.share(overwrite=True, report=self.folder / "report.json")
        self.assertEqual(len(full["nameless"]), full["streets"] - full["streets_named"])
        self.assertGreater(len(full["nameless"]), county.TILE_LINES)
        self.assertEqual(short["nameless"], full["nameless"][:county.TILE_LINES])

    def test_the_error_of_a_worker_is_raised(self):
        with self.assertRaisesRegex(roadlabel.OptionError, "`language` takes"):
            self.share(fit="all", language="xx")
        self.assertFalse(self.output.exists())

    def test_a_small_input_needs_no_cluster(self):
        del os.environ["ROADLABEL_TILE_LINES"]
        report = roadlabel.dask.label_file(self.roads, self.output, scheduler=object())
        self.assertEqual(report, self.label("alone.gpkg", tiled=False))
        self.assertFalse(self.tiles.parent.exists())


class WithoutDaskTest(unittest.TestCase):
    def test_the_error_says_what_to_install(self):
        with mock.patch.dict(sys.modules, distributed=None):
            with self.assertRaisesRegex(roadlabel.LibraryError, "python3-distributed"):
                roadlabel.dask.label_file("roads.gpkg", "labels.gpkg")
