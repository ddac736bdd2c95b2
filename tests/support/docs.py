"""Runs the code blocks of a page under docs/, so that its examples cannot go stale."""
import os
import re
import shutil
import subprocess
import sys

from tests.support import BUILD, ROOT, FolderTest

PIECE = re.compile(r"^#+ ([^\n]*)$|^```(\w*)[^\n]*\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page, language, heading=None):
    """The blocks fenced as `language` in a page such as "docs/c.md", or under one of its headings.

    Finding none is an error, so that a test cannot pass because its example has moved.
    """
    found, current = [], None
    for match in PIECE.finditer((ROOT / page).read_text(encoding="utf-8")):
        title, fence, code = match.groups()
        current = title or current
        if fence == language and heading in (None, current):
            found.append(code)
    if not found:
        raise LookupError(f"{page} has no {language} block" + (f" in {heading}" if heading else ""))
    return found


class DocTest(FolderTest):
    """A test in a folder that holds the sample town as roads.gpkg, with the build on its paths."""

    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "sample_data" / "town.gpkg", self.folder / "roads.gpkg")
        path = [str(BUILD / "bin"), os.path.dirname(sys.executable), os.environ["PATH"]]
        self.environment = dict(os.environ, PATH=os.pathsep.join(path),
                                GDAL_DRIVER_PATH=str(BUILD / "gdalplugins"))

    def call(self, *command):
        """Run a program in the folder. It must succeed. Returns its standard output."""
        done = subprocess.run(list(map(str, command)), cwd=self.folder, env=self.environment,
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}{done.stderr}")
        return done.stdout

    def run_blocks(self, page, language, heading=None):
        """Run a page's "sh" or "python" blocks as one script, and return its standard output."""
        interpreter = {"sh": ["bash", "-euo", "pipefail"], "python": [sys.executable, "-B"]}
        return self.call(*interpreter[language], "-c", "\n".join(blocks(page, language, heading)))

    def save_block(self, page, language, heading, name):
        """Save the one such block as a file in the folder."""
        code, = blocks(page, language, heading)
        (self.folder / name).write_text(code, encoding="utf-8")
