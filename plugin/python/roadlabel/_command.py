"""Labels files by running the command. In a process of its own, its GDAL and PROJ cannot clash
with those that the wheels of GeoPandas, Fiona or pyproj bring along."""
from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from . import _options
from ._errors import Error, LibraryError, OptionError
from ._library import library

_WRONG_USAGE = 2  # the command's exit status


def label_file(input: str | os.PathLike[str], output: str | os.PathLike[str], *,
               notice: Callable[[str], object] | None = None, **options: object) -> dict[str, Any]:
    """Does what the command does, and returns its report.

    notice: told what was assumed or skipped. By default each notice is a UserWarning.
    options: any of the command's flags with _ for -, such as every_street=True or overwrite=True.
    """
    return run(os.fsdecode(input), os.fsdecode(output), options, notice or warn)


def warn(message: str) -> None:
    """Warns as from the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def locate() -> str:
    """The command that was built or installed with the library in use."""
    loaded = Path(library()._name)
    folders = [str(folder / "bin") for folder in list(loaded.parents)[:3]]
    found = shutil.which("roadlabel", path=os.pathsep.join(folders) if loaded.is_absolute()
                         else None)
    if not found:
        raise LibraryError(f"{loaded} came without the roadlabel command, which this needs. "
                           "Install all of roadlabel, or use place_labels.")
    return found


def run(source: str, target: str, options: Mapping[str, object],
        notice: Callable[[str], object]) -> dict[str, Any]:
    report = _options.text(options.get("report") or "-")
    arguments = [locate(), "--quiet", *_flags({**options, "report": report}), "--", source, target]
    with subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, env=_environment()) as process:
        try:
            printed, said = process.communicate()
        except BaseException:
            process.terminate()  # unlike a kill, this lets it leave the output as it was
            process.communicate()
            raise
    said = said.partition(b"\nUsage: ")[0]
    messages = [_options.respell(message.strip())
                for message in re.split(rb"(?m)^roadlabel: ", said) if message.strip()]
    status = process.returncode
    cause = messages.pop() if status > 0 and messages else f"the command ended with status {status}"
    for message in messages:
        notice(message)
    if status != 0:
        raise (OptionError if status == _WRONG_USAGE else Error)(cause)
    return dict(json.loads(printed if report == "-" else Path(report).read_bytes()))


def _flags(options: Mapping[str, object]) -> list[str]:
    return [f"--{option.name.replace('_', '-')}={text}"
            for option, texts in _options.checked(options, _options.everything()) for text in texts]


def _environment() -> dict[str, str]:
    """Some wheels point these variables at their own data, which is for another release."""
    return {name: value for name, value in os.environ.items()
            if not (name in ("GDAL_DATA", "PROJ_DATA", "PROJ_LIB")
                    and {"site-packages", "dist-packages"} & set(Path(value).parts))}
