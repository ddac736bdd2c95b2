"""Prints the folder below an install prefix from which this Python imports packages."""
import site
import sys
import sysconfig
from pathlib import Path


def site_folder(prefix: Path) -> Path:
    for folder in map(Path, [*site.getsitepackages(), site.getusersitepackages()]):
        # /usr/local/lib is below /usr too, but belongs to another prefix.
        if any(folder.is_relative_to(prefix / name) for name in ("lib", "lib64")):
            return folder
    scheme = "nt" if sys.platform == "win32" else "posix_prefix"
    folder = Path(sysconfig.get_path("purelib", scheme, {"base": str(prefix)}))
    print(f"-- For Python to find the package, set PYTHONPATH={folder}", file=sys.stderr)
    return folder


if __name__ == "__main__":
    print(site_folder(Path(sys.argv[1])).as_posix())
