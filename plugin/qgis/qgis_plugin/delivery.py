"""Writes all outputs in full before any of them takes the place of a former one."""
from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsProcessingContext

from . import files, geopackage
from .destination import Destination, reported
from .layers import Layer


class _Staged(NamedTuple):
    destination: Destination
    file: Path
    qml: str


def deliver(outputs: list[tuple[Destination, Layer]], dropped: list[Destination],
            context: QgsProcessingContext, warn: Callable[[str], object]) -> dict[Destination, str]:
    """Writes to files, and gives each layer's URI. `dropped` are layers to take out of a GeoPackage
    that is written."""
    uris = {}
    with contextlib.ExitStack() as folders:
        staged: dict[Path, list[_Staged]] = {}
        for destination, layer in outputs:
            assert destination.path is not None
            with reported(destination.path):
                folder = folders.enter_context(files.staging_folder(destination.path))
                file = folder / destination.path.name
                files.stage(layer, file, destination.layer_name, context)
            staged.setdefault(destination.path, []).append(_Staged(destination, file, layer.qml))
        for path, layers in staged.items():
            first = layers[0]
            is_alone = len(layers) == 1 and not first.destination.adds_to_file()
            with reported(path):
                if first.destination.is_geopackage():
                    _deliver_geopackage(path, layers, [one for one in dropped if one.path == path])
                else:
                    files.move_in(first.file, path, first.qml, warn)
            for destination, _, _ in layers:
                uris[destination] = (str(path) if is_alone
                                     else f"{path}|layername={destination.layer_name}")
    return uris


def _deliver_geopackage(path: Path, layers: list[_Staged], dropped: list[Destination]) -> None:
    """An existing file changes in one transaction. A new one starts as the first staged file."""
    target = path if layers[0].destination.adds_to_file() else layers[0].file
    with geopackage.transaction(target) as package:
        for destination in dropped:
            package.drop_layer(destination.layer_name)
            package.drop_style(destination.layer_name)
        for destination, file, qml in layers:
            if file != target:
                package.replace_layer(destination.layer_name, file)
            if qml:
                package.store_style(destination.layer_name, qml)
    if target != path:
        for suffix in ("-wal", "-shm", "-journal"):  # SQLite would apply a deleted file's log
            with contextlib.suppress(FileNotFoundError):
                os.remove(f"{path}{suffix}")
        os.replace(target, path)
