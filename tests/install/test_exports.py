"""The libraries show their public interface and nothing else."""
import re
import subprocess
import unittest

from tests.support import BUILD, ROOT

CORE, OGR = BUILD / "lib" / "libroadlabel.so", BUILD / "lib" / "libroadlabel_ogr.so"


def exported(library):
    listing = subprocess.check_output(["nm", "--dynamic", "--defined-only", library], text=True)
    from_the_linker = {"__bss_start", "_edata", "_end"}
    return {line.split()[-1] for line in listing.splitlines()} - from_the_linker


def dynamic(library, tag):
    listing = subprocess.check_output(["readelf", "--dynamic", library], text=True)
    return re.findall(rf"\({tag}\).*\[(.*)\]", listing)


def declared(folder):
    text = "".join(header.read_text(encoding="utf-8")
                   for header in (ROOT / folder / "include").glob("*.h"))
    return set(re.findall(r"^RL_API [^(]*?(\w+)\(", text, re.MULTILINE))


class ExportsTest(unittest.TestCase):
    def test_each_library_exports_the_functions_of_its_headers(self):
        self.assertIn("rl_place", exported(CORE))
        self.assertEqual(exported(CORE), declared("core"))
        self.assertEqual(exported(OGR), declared("ogr_adapter"))

    def test_the_driver_exports_no_function_of_ours_but_its_entry(self):
        names = exported(BUILD / "gdalplugins" / "ogr_ROADLABEL.so")
        self.assertIn("RegisterOGRROADLABEL", names)
        self.assertEqual([name for name in names if name.startswith("rl_")], [])

    def test_libroadlabel_needs_only_geos(self):
        needed = {name.split(".")[0] for name in dynamic(CORE, "NEEDED")}
        system = {name for name in needed if re.fullmatch("libc|libm|libpthread|ld-linux.*", name)}
        self.assertEqual(needed - system, {"libgeos_c"})

    def test_the_sonames_carry_the_abi_version(self):
        header = (ROOT / "core" / "include" / "roadlabel.h").read_text(encoding="utf-8")
        version = re.search(r"#define RL_ABI_VERSION (\d+)", header)[1]
        for library in CORE, OGR:
            self.assertEqual(dynamic(library, "SONAME"), [f"{library.name}.{version}"])
