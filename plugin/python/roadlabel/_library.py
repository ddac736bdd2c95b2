"""Finds and loads the shared libraries, on first use."""
from __future__ import annotations

import contextlib
import ctypes
import functools
import os
import sys
import sysconfig
from pathlib import Path
from typing import Any

from . import _abi
from ._errors import LibraryError

_VARIABLE = "ROADLABEL_LIBRARY"
_PACKAGE = Path(__file__).resolve().parent

# Searched before the package. A host that wants a copy of the library loaded adds its folder.
preferred_folders: list[Path] = []


def _file_name(library: str) -> str:
    patterns = {"win32": "{}.dll", "darwin": "lib{}.{}.dylib"}
    return patterns.get(sys.platform, "lib{}.so.{}").format(library, _abi.VERSION)


def _folders() -> list[Path]:
    """Where the library is in the QGIS plugin, once installed, and in a checkout."""
    folders = [*preferred_folders, _PACKAGE]
    installed = _PACKAGE / "library-path.txt"
    if installed.is_file():
        folders.append((_PACKAGE / installed.read_text(encoding="utf-8").strip()).parent)
    if _PACKAGE.parts[-3:-1] == ("plugin", "python"):
        folders += [_PACKAGE.parents[2] / "build" / name for name in ("lib", "bin")]
    return folders


def _locate() -> str:
    """The library's path, or its bare name for the system's loader to find."""
    name = _file_name("roadlabel")
    given = os.environ.get(_VARIABLE)
    if given:
        return os.path.abspath(os.path.join(given, name) if os.path.isdir(given) else given)
    return next((str(folder / name) for folder in _folders() if (folder / name).is_file()), name)


def _load(path: str) -> ctypes.CDLL:
    """Python does not search PATH for DLLs, yet that is where OSGeo4W and conda announce theirs.
    Inside QGIS, GEOS is loaded already, and Windows uses that copy."""
    with contextlib.ExitStack() as searched:
        if sys.platform == "win32":
            wanted = (os.path.basename(path), "geos_c.dll")
            for folder in map(os.path.abspath, filter(None, os.get_exec_path())):
                if any(os.path.isfile(os.path.join(folder, name)) for name in wanted):
                    searched.enter_context(os.add_dll_directory(folder))
        loaded = ctypes.CDLL(path)
    return loaded


def _why_not_loaded(path: str, error: OSError) -> str:
    if os.path.isabs(path) and os.path.isfile(path):
        geos = "geos_c.dll" if sys.platform == "win32" else "the C library of GEOS"
        return (f"cannot load {path} ({error}). It needs {geos}, 3.10 or later, and must be "
                f"built for this system, {sysconfig.get_platform()}. To use another build, set "
                f"{_VARIABLE} to its path.")
    tried = path if os.path.isabs(path) else \
        ", ".join(map(str, _folders())) + " and the system's library folders"
    return (f"cannot load libroadlabel for this system, {sysconfig.get_platform()} ({error}). "
            f"Tried {tried}. Install roadlabel, or run ./dev build in its checkout, or set "
            f"{_VARIABLE} to the library's path.")


def _declare(library: ctypes.CDLL, functions: dict[str, tuple[Any, ...]]) -> ctypes.CDLL:
    for name, (result, *parameters) in functions.items():
        if not hasattr(library, name):
            raise LibraryError(f"{library._name} has no {name}, so it is older than this package. "
                               "Install both from the same release of roadlabel.")
        function = getattr(library, name)
        function.restype, function.argtypes = result, parameters
    return library


@functools.lru_cache(maxsize=None)
def library() -> ctypes.CDLL:
    path = _locate()
    try:
        loaded = _load(path)
    except OSError as error:
        raise LibraryError(_why_not_loaded(path, error)) from error
    found = loaded.rl_abi_version() if hasattr(loaded, "rl_abi_version") else "none"
    if found != _abi.VERSION:
        raise LibraryError(f"{path} has ABI version {found}, and this package needs "
                           f"{_abi.VERSION}. Install both from the same release of roadlabel.")
    return _declare(loaded, _abi.FUNCTIONS)


def _adapter() -> ctypes.CDLL:
    """libroadlabel_ogr. Only the one beside libroadlabel will do, since they share objects."""
    return _load(os.path.join(os.path.dirname(library()._name), _file_name("roadlabel_ogr")))


@functools.lru_cache(maxsize=None)
def tile_library() -> ctypes.CDLL:
    try:
        return _declare(_adapter(), {**_abi.TILE_FUNCTIONS, **_abi.GDAL_FUNCTIONS})
    except OSError as error:
        raise LibraryError(f"cannot label tiles without libroadlabel_ogr ({error}). Install it "
                           "beside libroadlabel.") from error


@functools.lru_cache(maxsize=None)
def font_library() -> ctypes.CDLL:
    try:
        return _declare(_adapter(), _abi.FONT_FUNCTIONS)
    except OSError as error:
        raise LibraryError(
            f"cannot measure text without libroadlabel_ogr ({error}). Install it beside "
            "libroadlabel, or pass measure=, a function from a text to its width in em.") from error


def version() -> str:
    """The release of the library in use."""
    return str(library().rl_version().decode())
