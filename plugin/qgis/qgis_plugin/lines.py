"""Takes the lines out of any geometry, and counts the features that have none to give."""
from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Iterator

from qgis.core import (QgsAbstractGeometry, QgsCurve, QgsGeometry, QgsGeometryCollection,
                       QgsLineString)

_WKB_HEADER = 9  # the byte order, the type and the number of points
_ARC_STEP = math.radians(4)  # as in GDAL


def _curves(geometry: QgsAbstractGeometry) -> Iterator[QgsCurve]:
    waiting = [geometry]
    while waiting:
        part = waiting.pop()
        if isinstance(part, QgsGeometryCollection):
            waiting += [part.geometryN(index) for index in reversed(range(part.numGeometries()))]
        elif isinstance(part, QgsCurve) and not part.isEmpty():
            yield part


def lines_of(geometry: QgsGeometry, skipped: Counter[str]) -> list[QgsLineString]:
    """Flat copies of the line parts, with arcs made into segments."""
    if geometry.isNull() or geometry.isEmpty():
        skipped["without geometry" if geometry.isNull() else "empty"] += 1
        return []
    curves = list(_curves(geometry.constGet()))
    if not curves:
        skipped["not lines"] += 1
    lines = []
    for curve in curves:
        line = curve.curveToLine(_ARC_STEP)
        line.dropZValue()
        line.dropMValue()
        if math.isfinite(line.length()):
            lines.append(line)
        else:
            skipped["not finite"] += 1
    return lines


def points_of(line: QgsLineString) -> list[tuple[float, float]]:
    """Through WKB, which QGIS writes in the machine's byte order, to save a call for each point."""
    xy = array("d", bytes(line.asWkb())[_WKB_HEADER:])
    return list(zip(xy[::2], xy[1::2]))
