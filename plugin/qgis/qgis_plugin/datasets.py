"""Looks into files of any format, through the GDAL that QGIS has loaded."""
from __future__ import annotations

import contextlib
from pathlib import Path

from osgeo import gdal


def opened(path: Path) -> gdal.Dataset | None:
    """Whether GDAL's bindings raise is a global setting that belongs to the host."""
    with contextlib.suppress(RuntimeError):
        return gdal.OpenEx(str(path), gdal.OF_VECTOR)
    return None


def layer_names(path: Path) -> list[str]:
    dataset = opened(path)
    if dataset is None:
        return []
    return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]


def check_complete(path: Path, count: int, has_geometry: bool) -> None:
    """QGIS's writer does not report what fails as it closes a file, as on a full disk. Some
    formats cannot be opened while they are empty."""
    dataset = opened(path)
    layer = dataset.GetLayer(0) if dataset is not None else None
    found = 0
    with contextlib.suppress(RuntimeError):
        found = sum(not has_geometry or feature.GetGeometryRef() is not None
                    for feature in layer or ())
    del layer, dataset  # or the traceback would keep the file open, and on Windows locked
    if found < count:  # a spreadsheet's header may count as a feature
        raise OSError(f"only {found} of {count} features could be read back: the disk may be full, "
                      "or the format cannot hold them")
