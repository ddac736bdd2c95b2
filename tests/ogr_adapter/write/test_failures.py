"""A full disk, Ctrl-C or a kill leaves the former output whole, or none at all."""
import contextlib
import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import time
import unittest

from tests.ogr_adapter.write.towns import TownTest, dump, grid, rows, save, snapshot
from tests.support import COMMAND, roadlabel

# A new file, a replaced one, a set of files, and a database that is updated where it stands.
OUTPUTS = ("new.gpkg", "old.geojson", "old.shp", "roads.gpkg")
PRIVATE_MOUNTS = ["unshare", "--user", "--map-root-user", "--mount"]


def can_mount():
    return shutil.which("unshare") and subprocess.run(
        [*PRIVATE_MOUNTS, "mount", "-t", "tmpfs", "none", "/mnt"],
        capture_output=True).returncode == 0


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "the command never got there"
        time.sleep(0.002)


class FailureTest(TownTest):
    def setUp(self):
        super().setUp()
        self.roads.unlink()
        save(self.roads, grid(12))
        for name in OUTPUTS[1:]:
            self.label("roads.gpkg", name, "--update", "--where", "name = 'Ash Street'")
        self.before = snapshot(self.folder)
        self.contents = dump(self.roads)

    def arguments(self, output):
        return ["roads.gpkg", output, "--overwrite", "--sections"]


class FullDisk(FailureTest):
    def test_a_limit_on_file_size(self):
        for output in OUTPUTS:
            for size in (1000, 6000):
                with self.subTest(output=output, size=size):
                    done = roadlabel(*self.arguments(output), cwd=self.folder, preexec_fn=lambda:
                                     resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
                    self.assertEqual(done.returncode, 1, done.stderr)
                    self.assertRegex(done.stderr, "roadlabel: cannot ")
                    self.assertEqual(dump(self.roads), self.contents)
                    self.assertEqual(snapshot(self.folder), self.before)

    def on_small_disk(self, output, free_pages, mode="rw"):
        """Run on a copy of the folder with that much room. Gives the run and the folder after."""
        script = f"""set -e; mount -t tmpfs -o size=4m none /mnt; cp ./* /mnt; cd /mnt
            used=$(df -k --output=used . | tail -1)
            mount -o remount,{mode},size=$((used + {4 * free_pages}))k .
            "$@" || status=$?; cp -r /mnt "$0"; exit $status"""
        after = self.folder / ".after"
        shutil.rmtree(after, ignore_errors=True)
        command = [*PRIVATE_MOUNTS, "sh", "-c", script, after, COMMAND, *self.arguments(output)]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True), after

    @unittest.skipUnless(can_mount(), "a private file system cannot be mounted here")
    def test_a_disk_that_fills_at_any_point(self):
        for output in OUTPUTS:
            for free_pages in range(0, 200, 3 if output == "roads.gpkg" else 17):
                done, after = self.on_small_disk(output, free_pages)
                if done.returncode == 0:
                    break
                self.assertRegex(done.stderr, "roadlabel: cannot .*(No space left|disk is full)")
                self.assertEqual(done.returncode, 1)
                self.assertEqual(snapshot(after), self.before, (output, free_pages))
            self.assertGreater(free_pages, 0)
            self.assertGreater(len(rows(after / output, "labels" if "gpkg" in output else 0)), 24)

    @unittest.skipUnless(can_mount(), "a private file system cannot be mounted here")
    def test_a_read_only_disk(self):
        for output in OUTPUTS:
            done, _ = self.on_small_disk(output, 200, "ro")
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stderr, r"\Aroadlabel: cannot write .*read-only")

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_full_standard_output(self):
        for arguments in (["roads.gpkg", "-"], [*self.arguments("roads.gpkg"), "--report", "-"]):
            with open("/dev/full", "wb") as full:
                done = subprocess.run([COMMAND, *arguments], cwd=self.folder, stdout=full,
                                      stderr=subprocess.PIPE, text=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn("No space left", done.stderr)
            self.assertEqual(snapshot(self.folder), self.before)


class Signals(FailureTest):
    @contextlib.contextmanager
    def held(self, output):
        """Start a run that waits, just before its commit, until its report is read from a pipe."""
        self.pipe = self.folder / "pipe"
        os.mkfifo(self.pipe)
        with subprocess.Popen([COMMAND, *self.arguments(output), "--report", "pipe"],
                              cwd=self.folder, stderr=subprocess.PIPE) as process:
            try:
                self.assertEqual(process.stderr.read(1), b"0")
                yield process
            finally:
                process.kill()
                self.pipe.unlink()

    def wait_for_new_files(self, output):
        wait_until(lambda: output == "roads.gpkg" or any(self.folder.glob(".roadlabel-*/new")))

    def test_ctrl_c_and_a_polite_kill_leave_no_trace(self):
        for output in OUTPUTS:
            for number in (signal.SIGINT, signal.SIGTERM):
                with self.subTest(output=output, signal=number):
                    with self.held(output) as process:
                        self.wait_for_new_files(output)
                        process.send_signal(number)
                        with open(os.open(self.pipe, os.O_RDONLY | os.O_NONBLOCK)):
                            self.assertIn(b"nothing was written", process.stderr.read())
                        self.assertEqual(process.wait(), -number)
                    self.assertEqual(snapshot(self.folder), self.before)

    def test_a_kill_leaves_the_former_files(self):
        for output in OUTPUTS[:-1]:
            with self.held(output):
                self.wait_for_new_files(output)
            for hidden in self.folder.glob(".roadlabel-*"):
                shutil.rmtree(hidden)
            self.assertEqual(snapshot(self.folder), self.before)

    def test_a_kill_in_a_transaction_leaves_the_former_layers(self):
        with contextlib.closing(sqlite3.connect(self.roads)) as reader:
            with self.held("roads.gpkg"):
                reader.execute("BEGIN")  # a reader holds up the commit
                reader.execute("SELECT * FROM labels").fetchall()
                self.pipe.read_bytes()
                wait_until((self.folder / "roads.gpkg-journal").exists)
        self.assertEqual({row["name"] for row in rows(self.roads, "labels")}, {"Ash Street"})
        self.assertEqual(dump(self.roads), self.contents)
        self.label(*self.arguments("roads.gpkg"))


if __name__ == "__main__":
    unittest.main()
