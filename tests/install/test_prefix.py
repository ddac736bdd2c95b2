"""cmake --install into various prefixes, and the examples of docs/c.md against the result."""
import re
import sys
from pathlib import Path

from tests.install.installed import InstalledTest, the
from tests.support import BUILD, ROOT
from tests.support.docs import blocks

PAGE = "docs/c.md"
LINES, LAYER = "Lines in, curves out", "An OGR layer in, an OGR layer out"


class PrefixTest(InstalledTest):
    def test_a_prefix_works_after_a_move_and_names_no_other_place(self):
        messages = self.install(self.folder / "first")
        driver = the(self.folder.rglob("ogr_ROADLABEL.so"))
        self.assertIn(f"set GDAL_DRIVER_PATH={driver.parent}\n", messages)
        prefix = (self.folder / "first").rename(self.folder / "zweite Straße")
        self.assert_works(prefix)
        paths = self.call("readelf", "--dynamic", prefix / "bin/roadlabel", *prefix.rglob("*.so"))
        for path in [*prefix.rglob("*.pc"), *prefix.rglob("*.cmake"), *prefix.rglob("*.txt")]:
            paths += path.read_text(encoding="utf-8")
        for place in ROOT, BUILD, self.folder / "first":
            self.assertNotIn(f"{place}/", paths)

    def test_the_hosts_find_what_is_installed_in_usr_local(self):
        root = self.folder / "root"
        self.environment["DESTDIR"] = str(root)
        self.install("/usr/local")
        self.install("/usr/local")
        link = the(path for path in root.rglob("ogr_ROADLABEL.so") if path.is_symlink())
        self.assert_hosts_look_there(root, link)
        self.assert_works(root / "usr" / "local", link)

    def test_python_finds_what_is_installed_in_the_home_folder(self):
        self.install(self.folder / ".local")
        found = self.call(sys.executable, "-c", "import roadlabel; print(roadlabel.__file__)")
        self.assertTrue(Path(found).is_relative_to(self.folder / ".local"))

    def test_the_man_page_says_all_that_the_help_says(self):
        self.install(self.folder)
        page = self.folder / "share" / "man" / "man1" / "roadlabel.1"
        self.assertEqual(self.call("sh", "-c", 'man --warnings -l "$0" 2>&1 >/dev/null', page), "")
        self.environment.update(MANWIDTH="1000", LANG="C")
        shown = "".join(self.call("man", "-l", page).split()).replace(":", "")
        for words in ["--help"], ["solve", "--help"]:
            lines = self.call(self.folder / "bin" / "roadlabel", *words).splitlines()
            self.assertGreater(len(lines), 10)
            for line in lines:
                self.assertIn(re.sub(r"^Usage:|^  or:|[\s:]", "", line), shown)


class ProgramTest(InstalledTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.install(self.prefix)
        self.libraries = the(self.prefix.rglob("libroadlabel.so")).parent
        self.environment["PKG_CONFIG_PATH"] = str(self.libraries / "pkgconfig")
        self.save_block(PAGE, "c", LINES, "lines.c")
        self.save_block(PAGE, "c", LAYER, "layer.c")

    def assert_examples_work(self, folder):
        self.assertEqual([self.call(folder / "lines")], blocks(PAGE, "text", LINES))
        printed = self.call(folder / "layer")
        self.call(self.prefix / "bin" / "roadlabel", "roads.gpkg", "command.gpkg")
        self.assertEqual(self.labels("labels.gpkg"), self.labels("command.gpkg"))
        self.assertEqual(printed, f"{len(self.labels('command.gpkg'))} labels\n")

    def build_with_cmake(self):
        self.call("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}",
                  "-DCMAKE_C_FLAGS=-std=c11 -Wall -Wextra -Wpedantic -Werror")
        self.call("cmake", "--build", "build")

    def test_the_examples_build_with_pkg_config(self):
        self.run_blocks(PAGE, "sh")
        self.environment["LD_LIBRARY_PATH"] = str(self.libraries)
        self.assert_examples_work(self.folder)

    def test_the_examples_build_with_cmake(self):
        self.save_block(PAGE, "cmake", None, "CMakeLists.txt")
        self.build_with_cmake()
        self.assert_examples_work(self.folder / "build")

    def test_libroadlabel_alone_asks_for_no_gdal(self):
        script = the(blocks(PAGE, "cmake")).replace(" COMPONENTS ogr", "")
        (self.folder / "CMakeLists.txt").write_text(re.sub(r".*\(layer .*", "", script))
        self.environment["PKG_CONFIG_LIBDIR"] = str(self.folder)  # hides the system's packages
        self.build_with_cmake()
        self.assertNotIn("gdal", self.call("ldd", "build/lines"))

    def test_each_header_stands_alone_in_c_and_in_cpp(self):
        flags = self.call("pkg-config", "--cflags", "roadlabel_ogr").split()
        headers = sorted((self.prefix / "include").iterdir())
        self.assertIn("roadlabel.h", [header.name for header in headers])
        for language in ["cc", "-std=c11", "-xc"], ["c++", "-xc++"]:
            self.call(*language, "-fsyntax-only", "-Wall", "-Werror", *flags, *headers)
