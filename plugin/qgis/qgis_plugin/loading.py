"""Loads the ZIP's library, from a copy. Windows locks a loaded file, so that the plugin could be
neither upgraded nor removed, and no system loads a path anew once its file has changed."""
from __future__ import annotations

import contextlib
import hashlib
import os
import shutil
import sysconfig
from pathlib import Path

from qgis.core import QgsApplication

import roadlabel
from roadlabel import _library

from . import native

_PACKAGE = Path(__file__).resolve().parent.parent


def load_library() -> None:
    name = _library._file_name("roadlabel")
    if (_PACKAGE / name).is_file():
        with contextlib.suppress(OSError):  # in a read-only profile, the original will do
            _library.preferred_folders.append(_copy(_PACKAGE / name))
    elif not os.environ.get(_library._VARIABLE):
        raise roadlabel.LibraryError(
            f"This ZIP has no library for this system, {sysconfig.get_platform()}: it lacks "
            f"{name}. Install a ZIP that has it: in roadlabel's source folder, ./dev build makes "
            "one for Linux and ./dev windows one for Windows. Or build the library on this system "
            f"with cmake -DROADLABEL_CORE_ONLY=ON, and set {_library._VARIABLE} to its path.")
    native.library()


def _copy(library: Path) -> Path:
    """Gives its folder, which is named after the content. Copies of other versions go, unless they
    are locked."""
    copies = Path(QgsApplication.qgisSettingsDirPath()) / "cache" / "roadlabel"
    folder = copies / hashlib.sha256(library.read_bytes()).hexdigest()[:16]
    if not (folder / library.name).is_file():
        shutil.rmtree(copies, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        partial = shutil.copy(library, folder / f"{os.getpid()}.part")
        os.replace(partial, folder / library.name)
    return folder
