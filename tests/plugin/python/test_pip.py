"""Each way to install with pip, offline, into a new virtual environment, from a copy of the source
that is gone before the result is used."""
import json
import os
import shutil
import sys
import zipfile

from tests.support import BUILD, ROOT
from tests.support.docs import DocTest

OFFLINE = ("--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check")
USE = """
import roadlabel
print(roadlabel.label_file("roads.gpkg", "python.gpkg")["labels"])
print(roadlabel.place_labels([("Mill Lane", [(0, 0), (300, 0)])]).labels[0].text)
print(*{line.split(None, 5)[5].strip() for line in open("/proc/self/maps")
        if "libroadlabel" in line}, sep="\\n")
"""


class Pip(DocTest):
    def setUp(self):
        super().setUp()
        # Unoptimised, each build takes a fraction of the time.
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder),
                            "LANG": "C.UTF-8", "CMAKE_BUILD_TYPE": "None"}
        if shutil.which("ccache"):
            self.environment.update(CMAKE_C_COMPILER_LAUNCHER="ccache", TMPDIR=str(self.folder),
                                    CCACHE_BASEDIR=str(self.folder),
                                    CCACHE_DIR=str(BUILD / "pip-ccache"))
        self.source, self.venv = self.folder / "source", self.folder / "new venv"
        shutil.copytree(ROOT, self.source, ignore=lambda folder, names: [
            name for name in names if folder == str(ROOT) and name.startswith(("build", ".git"))])
        self.python = self.venv / "bin" / "python"

    def pip(self, *arguments):
        """In a new environment that sees the system's pip and setuptools."""
        self.call(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages",
                  self.venv)
        return self.call(self.python, "-m", "pip", *arguments, *OFFLINE)

    def assert_works_alone(self):
        shutil.rmtree(self.source)
        settings = self.venv / "pyvenv.cfg"
        settings.write_text(settings.read_text().replace("packages = true", "packages = false"))
        report = json.loads(self.call(self.venv / "bin" / "roadlabel", "roads.gpkg", "labels.gpkg",
                                      "--report", "-", "--preview", "labels.png"))
        self.assertGreater(report["identified"], report["sections"] / 2)
        count, text, *libraries = self.call(self.python, "-c", USE).splitlines()
        self.assertEqual((int(count), text), (report["labels"], "Mill Lane"))
        self.assertEqual([path.startswith(f"{self.venv}/") for path in libraries], [True, True])
        command, = self.venv.rglob("native/bin/roadlabel")
        self.assertEqual(self.call("ldd", command).count(f"{self.venv}/"), 2)

    def test_from_a_folder(self):
        self.pip("install", self.source)
        self.assert_works_alone()

    def test_from_git(self):
        git = ("git", "-C", self.source, "-c", "user.name=Test", "-c", "user.email=test@localhost")
        for command in (["init"], ["add", "."], ["commit", "-m", "Test"]):
            self.call(*git, *command)
        self.pip("install", f"git+{self.source.as_uri()}")
        self.assert_works_alone()

    def test_from_a_wheel_that_was_built_from_the_source_archive(self):
        self.call("env", "-C", self.source, sys.executable, "-c",
                  "from setuptools.build_meta import build_sdist; build_sdist('..')")
        archive, = self.folder.glob("roadlabel-*.tar.gz")
        self.pip("wheel", archive)
        wheel, = self.folder.glob("roadlabel-*-py3-none-linux_*.whl")
        with zipfile.ZipFile(wheel) as contents:
            self.assertIn("roadlabel/py.typed", contents.namelist())
        self.pip("install", wheel)
        self.assert_works_alone()
        self.assertEqual(self.call(self.venv / "bin" / "roadlabel", "--version").split(),
                         wheel.name.split("-")[:2])
