"""For pip: has CMake build the libraries and the command, and puts them into the Python package."""
import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
WORK = Path("build", "pip")  # setuptools' usual build/lib is CMake's
NEEDS = ("roadlabel is compiled against the system's GDAL, GEOS and font libraries, and needs "
         "CMake and a C and C++ compiler. cmake/packages/build.txt lists the Debian packages.")


def version() -> str:
    found = re.search(r"project\(roadlabel VERSION ([\d.]+)",
                      (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))
    assert found
    return found[1]


def compile_into(build: Path) -> None:
    """CMake takes its own variables from the environment, such as CMAKE_BUILD_TYPE."""
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DBUILD_TESTING=OFF",
                        "-DCMAKE_INSTALL_LIBDIR=lib", "-DCMAKE_BUILD_WITH_INSTALL_RPATH=ON"],
                       check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"{error}\n{NEEDS}") from None
    subprocess.run(["cmake", "--build", build, "--target", "roadlabel_cli", "--parallel", jobs],
                   check=True)


def copy_products(build: Path, package: Path) -> None:
    """A wheel holds no links, so each library goes in once, by the name that loads it."""
    libraries = sorted(path for path in build.glob("lib/*")
                       if re.fullmatch(r"\w+\.(so\.\d+|\d+\.dylib)", path.name))
    for product in (*libraries, build / "bin" / "roadlabel"):
        target = package / "native" / product.relative_to(build)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(product, target)
    for licence in build.rglob("LICENSE-*"):  # of what is linked into the libraries
        shutil.copy(licence, package / "native")
    (package / "library-path.txt").write_text(f"native/lib/{libraries[0].name}\n", encoding="utf-8")


class BuildPackage(build_py):  # type: ignore[misc]
    def run(self) -> None:
        if self.editable_mode:  # the package then uses what ./dev build made
            return
        package = Path(self.build_lib, "roadlabel")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        WORK.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=WORK) as build:
            compile_into(Path(build))
            copy_products(Path(build), package)


setup(version=version(), packages=["roadlabel"], package_dir={"": "plugin/python"},
      package_data={"roadlabel": ["py.typed"]}, cmdclass={"build_py": BuildPackage},
      # ctypes suits any Python 3, but the libraries suit only this platform.
      options={"build": {"build_base": str(WORK)},
               "bdist_wheel": {"plat_name": sysconfig.get_platform()}})
