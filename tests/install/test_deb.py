"""The Debian package. It is unpacked and not installed, so that the machine stays as it is."""
import re
import shutil
import unittest

from tests.install.installed import InstalledTest, the
from tests.support import BUILD


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "Debian's packaging tools are absent")
class DebTest(InstalledTest):
    def test_the_package_works_and_asks_for_what_it_loads(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "package")
        package, root = the((self.folder / "package").glob("*.deb")), self.folder / "root"
        self.call("dpkg-deb", "--extract", package, root)
        self.assertEqual([path.name for path in root.iterdir()], ["usr"])
        self.assertFalse((root / "usr" / "local").exists())
        self.assert_works(root / "usr")
        self.assert_hosts_look_there(root, the(root.rglob("ogr_ROADLABEL.so")))

        field = self.call("dpkg-deb", "--field", package, "Depends")
        depends = {entry.split()[0] for entry in field.split(",")}
        self.assertIn("fonts-dejavu-core", depends)
        self.assertEqual([name for name in depends if re.search("-dev$|roadlabel", name)], [])
        binaries = [root / "usr" / "bin" / "roadlabel", *root.rglob("*.so")]
        needed = re.findall(r"NEEDED.*\[(?!libroadlabel)(.*)\]",
                            self.call("readelf", "--dynamic", *binaries))
        self.assertIn("libgeos_c.so.1", needed)
        provided = self.call("dpkg-query", "--listfiles", *depends)
        self.assertEqual([name for name in needed if f"/{name}\n" not in provided], [])
