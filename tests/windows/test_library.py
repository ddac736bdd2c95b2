"""roadlabel.dll, under Wine, beside the Linux library. Only ./dev windows runs this."""
import re
import subprocess

from osgeo import ogr

from tests.install.test_exports import declared
from tests.support import BUILD, ROOT, FolderTest

ogr.UseExceptions()

WINDOWS = BUILD / "windows" / "roadlabel"
PROGRAMS = {"linux": [BUILD / "tests" / "bin" / "label_lines"],
            "windows": ["wine", WINDOWS / "tests" / "bin" / "label_lines.exe"]}
MILLIMETRE = 1e-3  # on the ground; the two C libraries round sines and cosines differently


def sample_town():
    town = ogr.Open(str(ROOT / "sample_data" / "town.gpkg"))
    return "".join(
        f"{road['name'] or ''}\t{road['highway']}\t"
        + " ".join(f"{x!r} {y!r}" for x, y in road.GetGeometryRef().GetPoints()) + "\n"
        for road in town.GetLayer())


def labels(system, lines, options):
    """The text, fit, size and sections of each row, and its coordinates."""
    settings = "".join(f"{name}\t{value}\n" for name, value in options.items())
    output = subprocess.check_output(PROGRAMS[system], input=f"{settings}\n{lines}",
                                     encoding="utf-8")
    rows = [line.split("\t") for line in output.splitlines()]
    return [(fields, [float(number) for number in xy.split()]) for *fields, xy in rows]


def headers_of_the_dll():
    return subprocess.check_output(["x86_64-w64-mingw32-objdump", "--private-headers",
                                    WINDOWS / "bin" / "roadlabel.dll"], text=True)


class LibraryTest(FolderTest):
    def test_it_needs_only_geos_and_the_system(self):
        needed = set(re.findall(r"DLL Name: (\S+)", headers_of_the_dll()))
        self.assertEqual({name.lower() for name in needed},
                         {"geos_c.dll", "kernel32.dll", "msvcrt.dll"})

    def test_it_takes_only_the_c_interface_from_geos(self):
        imports = headers_of_the_dll().split("DLL Name: geos_c.dll")[1].split("\n\n")[0]
        names = [line.split()[-1] for line in imports.splitlines()[2:]]
        self.assertIn("GEOS_init_r", names)
        self.assertEqual([name for name in names if not re.fullmatch(r"GEOS\w+_r", name)], [])

    def test_it_opens_a_file_whose_path_is_not_ascii(self):
        path = self.folder / "Jörg 東京.txt"
        path.write_text("[ending]\nstrasse = s.\n", encoding="utf-8")
        options = {"fit": "abbreviate", "dictionary": "Z:" + str(path).replace("/", "\\")}
        rows = labels("windows", "Brunnenstrasse\t\t0 0 90 0\n", options)
        self.assertEqual([fields[0] for fields, _ in rows], ["Brunnens."])

    def test_it_exports_the_functions_of_its_headers(self):
        names = headers_of_the_dll().split("[Ordinal/Name Pointer] Table")[1].split("\n\n")[0]
        self.assertEqual(set(re.findall(r"\].* (\w+)$", names, re.MULTILINE)), declared("core"))

    def test_the_sample_town_gets_the_labels_that_it_gets_on_linux(self):
        town = sample_town()
        for options in {}, {"fit": "all"}, {"solver": "tree"}, {"every-street": "yes"}:
            with self.subTest(options):
                linux, windows = (labels(system, town, options) for system in PROGRAMS)
                self.assertGreater(len(linux), 30)
                self.assertEqual([row[0] for row in windows], [row[0] for row in linux])
                for (fields, here), (_, there) in zip(linux, windows):
                    self.assertEqual(len(here), len(there), fields)
                    self.assertLess(max(abs(a - b) for a, b in zip(here, there)), MILLIMETRE,
                                    fields)
