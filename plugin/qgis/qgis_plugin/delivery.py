"""Writes all outputs in full before any of them takes the place of a former one."""
from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsProcessingContext

from . import geopackage
from .destination import Destination, reported, staging_folder
from .layers import Layer


def deliver(outputs: list[tuple[Destination, Layer]], context: QgsProcessingContext,
            warn: Callable[[str], object]) -> None:
    """Sets each destination's `uri`."""
    with contextlib.ExitStack() as folders:
        staged: dict[Path, list[tuple[Destination, Path, str]]] = {}
        for destination, layer in outputs:
            if destination.path is None:
                destination.write_sink(layer, context)
                continue
            with reported(destination.path):
                folder = folders.enter_context(staging_folder(destination.path))
                file = destination.stage(layer, folder, context)
            staged.setdefault(destination.path, []).append((destination, file, layer.qml))
        for path, layers in staged.items():
            destination, file, qml = layers[0]
            with reported(path):
                if destination.is_geopackage():
                    _deliver_geopackage(path, layers)
                else:
                    destination.move_in(file, qml, warn)


def _deliver_geopackage(path: Path, layers: list[tuple[Destination, Path, str]]) -> None:
    """An existing file changes in one transaction. A new one starts as the first staged file."""
    target = path if layers[0][0].adds_to_file() else layers[0][1]
    with geopackage.transaction(target) as dataset:
        for destination, file, qml in layers:
            if file != target:
                geopackage.replace_layer(dataset, destination.layer_name, file)
            geopackage.store_style(dataset, destination.layer_name, qml)
    del dataset  # closes the file
    if target != path:
        for suffix in ("-wal", "-shm", "-journal"):  # SQLite would apply a deleted file's log
            with contextlib.suppress(FileNotFoundError):
                os.remove(f"{path}{suffix}")
        os.replace(target, path)
    for destination, _, _ in layers:
        is_alone = len(layers) == 1 and target != path
        destination.uri = str(path) if is_alone else f"{path}|layername={destination.layer_name}"
