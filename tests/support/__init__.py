"""Paths and helpers for the Python tests."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ROADLABEL_BUILD", ROOT / "build"))
COMMAND = BUILD / "bin" / "roadlabel"
SHARED = ROOT.parent / "shared"

needs_shared = unittest.skipUnless(SHARED.is_dir(), "the real cities are no part of the repository")
# A sanitizer reserves terabytes of address space, so its programs cannot run under a memory cap.
SANITIZED = bool(os.environ.get("ROADLABEL_SANITIZE"))


def roadlabel(*arguments, **options):
    """Run the command, and return the finished process with its output as text."""
    return subprocess.run([str(COMMAND), *map(str, arguments)], capture_output=True,
                          encoding="utf-8", **options)


class FolderTest(unittest.TestCase):
    """A test with an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
