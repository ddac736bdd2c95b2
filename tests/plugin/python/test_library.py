"""How the wrapper finds its library, and what it says when it cannot."""
import ctypes
import os
import shutil
import subprocess
import sys
import unittest

from roadlabel import _abi
from tests.support import BUILD, ROOT, FolderTest

LIBRARY = BUILD / "lib" / "libroadlabel.so.1"
LOADED = "import roadlabel._library as it; print(it.library()._name)"


@unittest.skipUnless(sys.platform == "linux", "uses the library names of Linux")
class Finding(FolderTest):
    def package_in(self, folder):
        self.site = self.folder / folder
        return shutil.copytree(ROOT / "plugin" / "python" / "roadlabel", self.site / "roadlabel")

    def library_in(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        return shutil.copy(LIBRARY, folder)

    def python(self, script=LOADED, **variables):
        """The last line that it prints. -S leaves it the standard library alone."""
        done = subprocess.run([sys.executable, "-BS", "-c", script], text=True,
                              env={"PYTHONPATH": str(self.site), **variables},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return done.stdout.splitlines()[-1]

    def compiled(self, source, *flags):
        target = self.folder / "compiled"
        subprocess.run([os.environ.get("CC", "cc"), *flags, "-x", "c", "-", "-o", target],
                       input=source, text=True, check=True)
        return str(target)

    def test_beside_the_package(self):
        library = self.library_in(self.package_in("site"))
        self.assertEqual(self.python(), library)

    def test_in_a_prefix(self):
        package = self.package_in("lib/python3/dist-packages")
        (package / "library-path.txt").write_text("../../../arch/libroadlabel.so.1\n")
        library = self.library_in(self.folder / "lib" / "arch")
        self.assertTrue(os.path.samefile(self.python(), library))

    def test_in_a_checkout(self):
        self.package_in("plugin/python")
        library = self.library_in(self.folder / "build" / "lib")
        self.assertEqual(self.python(), library)

    def test_by_the_system_loader(self):
        self.package_in("site")
        self.assertEqual(self.python(LD_LIBRARY_PATH=str(LIBRARY.parent)), LIBRARY.name)

    def test_the_variable_goes_first_and_has_no_fallback(self):
        self.library_in(self.package_in("site"))
        self.assertEqual(self.python(ROADLABEL_LIBRARY=str(LIBRARY)), str(LIBRARY))
        self.assertRegex(self.python(ROADLABEL_LIBRARY=str(self.folder / "gone.so")),
                         r"LibraryError: cannot load.*gone\.so.*dev build.*ROADLABEL_LIBRARY")

    def test_a_library_for_another_system_is_told_from_a_missing_one(self):
        package = self.package_in("site")
        self.assertRegex(self.python(), "cannot load libroadlabel for this system, linux.*Tried")
        (package / LIBRARY.name).write_bytes(b"MZ" * 100)
        self.assertRegex(self.python(), "needs the C library of GEOS.*built for this system, linux")

    def test_on_windows_geos_is_looked_for_on_the_path(self):
        """With a stand-in for the calls that only Windows has."""
        package = self.package_in("site")
        (package / "roadlabel.dll").symlink_to(LIBRARY)
        (self.folder / "geos_c.dll").touch()
        script = """if True:
            import contextlib, os, sys, roadlabel._library as it
            sys.platform, added = "win32", []
            os.add_dll_directory = lambda folder: contextlib.nullcontext(added.append(folder))
            print(it.library()._name, *added)"""
        self.assertEqual(self.python(script, PATH=f"/usr/bin:{self.folder}"),
                         f"{package}/roadlabel.dll {self.folder}")

    def test_another_abi_is_refused(self):
        self.package_in("site")
        for version, message in ((2, "ABI version 2.*needs 1"), (1, "no rl_version.*older")):
            other = self.compiled(f"int rl_abi_version(void) {{ return {version}; }}", "-shared")
            self.assertRegex(self.python(ROADLABEL_LIBRARY=other), message)

    def test_widths_are_never_guessed(self):
        self.library_in(self.package_in("site"))
        self.assertRegex(self.python("import roadlabel; roadlabel.place_labels([])"),
                         "LibraryError: cannot measure text.*measure=")

    def test_the_structs_match_the_headers(self):
        structs = {"rl_option_info": _abi.OptionInfo, "rl_field": _abi.Field,
                   "rl_label": _abi.Label, "rl_section": _abi.Section, "rl_summary": _abi.Summary,
                   "rl_street_entry": _abi.Street, "rl_area": _abi.Area,
                   "rl_lettering": _abi.Lettering, "rl_output_field": _abi.OutputField,
                   "rl_tile_task": _abi.TileTask}
        claims = [f"offsetof({name}, {member}) == {getattr(struct, member).offset} && "
                  f"sizeof(({name} *)0)->{member} == {ctypes.sizeof(kind)}"
                  for name, struct in structs.items() for member, kind in struct._fields_]
        claims += [f"sizeof(rl_error) == {ctypes.sizeof(_abi.Message)}",
                   f"sizeof(rl_field) == {ctypes.sizeof(_abi.Field)}",
                   f"RL_ABI_VERSION == {_abi.VERSION}"]
        gdal_flags = subprocess.check_output(["pkg-config", "--cflags", "gdal"], text=True)
        self.compiled('#include "roadlabel_fields.h"\n#include "roadlabel_output.h"\n'
                      '#include "roadlabel_ogr.h"\n'
                      + "".join(f'_Static_assert({claim}, "");\n' for claim in claims),
                      "-c", f"-I{ROOT}/core/include", f"-I{ROOT}/ogr_adapter/include",
                      *gdal_flags.split())
