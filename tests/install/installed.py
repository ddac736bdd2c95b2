"""What the tests of an installed roadlabel share."""
import json
import os
import re
import sys

from osgeo import ogr

from tests.support import BUILD
from tests.support.docs import DocTest

ogr.UseExceptions()

WRAPPER_JOB = """
import roadlabel
print(roadlabel.place_labels([("Mill Lane", [(0, 0), (300, 0)])]).labels[0].text)
print(*{line.split(None, 5)[5].strip() for line in open("/proc/self/maps")
        if "libroadlabel" in line}, sep="\\n")
"""


def the(paths):
    path, = paths
    return path


class InstalledTest(DocTest):
    """A test whose programs are told nothing of the checkout or its build."""

    def setUp(self):
        super().setUp()
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder),
                            "LANG": "C.UTF-8"}

    def install(self, prefix, build=BUILD):
        # Naming the one component leaves the manifest of a real install as it is.
        return self.call("cmake", "--install", build, "--prefix", prefix,
                         "--component", "Unspecified")

    def labels(self, name):
        dataset = ogr.Open(str(self.folder / name))
        return sorted((label["text"], label.GetGeometryRef().ExportToWkt())
                      for label in dataset.GetLayerByName("labels"))

    def assert_loads_from(self, prefix, binary):
        loaded = re.findall(r"libroadlabel\S* => (.*)", self.call("ldd", binary))
        self.assertEqual(len(loaded), 2)
        for path in loaded:
            self.assertTrue(os.path.normpath(path).startswith(f"{prefix}/"), path)

    def assert_works(self, prefix, driver=None):
        """The command labels the town, the driver agrees with it, and the wrapper works."""
        command = prefix / "bin" / "roadlabel"
        driver = driver or the(prefix.rglob("ogr_ROADLABEL.so"))
        self.assert_loads_from(prefix, command)
        self.assert_loads_from(prefix, driver)

        report = json.loads(self.call(command, "roads.gpkg", "command.gpkg", "--report", "-"))
        self.assertGreater(report["identified"], report["sections"] / 2)
        self.environment["GDAL_DRIVER_PATH"] = str(driver.parent)
        self.call("ogr2ogr", "driver.gpkg", "ROADLABEL:roads.gpkg")
        self.assertEqual(len(self.labels("command.gpkg")), report["labels"])
        self.assertEqual(self.labels("driver.gpkg"), self.labels("command.gpkg"))

        self.environment["PYTHONPATH"] = str(the(prefix.rglob("py.typed")).parents[1])
        text, *libraries = self.call(sys.executable, "-B", "-c", WRAPPER_JOB).splitlines()
        self.assertEqual(text, "Mill Lane")
        self.assertEqual([path.startswith(f"{prefix}/") for path in libraries], [True, True])

    def assert_hosts_look_there(self, root, driver):
        """With `root` as /, the system's Python and GDAL would find their parts by themselves."""
        def from_root(path):
            return f"/{path.relative_to(root)}"

        searched = self.call(sys.executable, "-c", "import site; print(*site.getsitepackages())")
        self.assertIn(from_root(the(root.rglob("py.typed")).parents[1]), searched.split())
        # GDAL has no call that tells its folder for drivers, but its library holds the path.
        gdal = re.search(r"libgdal\S* => (\S*)", self.call("ldd", driver))[1]
        self.call("grep", "-qaF", from_root(driver.parent), gdal)
