"""libroadlabel_ogr's functions for a run whose tiles are labelled elsewhere."""
from __future__ import annotations

import ctypes
import json
import os
from collections.abc import Callable
from typing import Any, NamedTuple

from . import _abi, _options
from ._errors import BY_STATUS, Error
from ._library import tile_library
from ._session import Session


class Tile(NamedTuple):
    after: list[int]  # the tiles that it waits for
    is_finished: bool


def label_file(session: Session, source: str, target: str, work: str,
               label_tiles: Callable[[list[Tile]], bool]) -> dict[str, Any]:
    """Gives the report. `label_tiles` is only called for a large input."""
    def delegate(tasks: Any, count: int) -> bool:
        return label_tiles([Tile(task.after[:task.after_count], bool(task.is_finished))
                            for task in tasks[:count]])

    adapter = tile_library()
    adapter.GDALAllRegister()
    report = session.create(adapter.rl_ogr_label_file_shared, adapter.VSIFree, os.fsencode(source),
                            os.fsencode(target), session.options, os.fsencode(work),
                            session.guard(_abi.Tiles, delegate), None)
    return dict(json.loads(ctypes.string_at(report)))


def label_tile(work: str, number: int, *_earlier: None) -> None:
    """A worker's task. It takes the results of the earlier tiles only so as to wait for them."""
    message = _abi.Message()
    status = tile_library().rl_ogr_label_tile(os.fsencode(work), number, message)
    if status:
        raise BY_STATUS.get(status, Error)(_options.respell(message.text))
