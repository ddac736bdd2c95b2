"""Takes the lines and the polygons out of any geometry."""
from __future__ import annotations

import math
from array import array
from collections.abc import Iterator

from qgis.core import (QgsAbstractGeometry, QgsCurve, QgsCurvePolygon, QgsGeometry,
                       QgsGeometryCollection, QgsLineString)

_WKB_HEADER = 9  # the byte order, the type and the number of points
_ARC_STEP = math.radians(4)  # as in GDAL


def _parts(geometry: QgsGeometry, kind: type) -> Iterator[QgsAbstractGeometry]:
    waiting = [geometry.constGet()]
    while waiting:
        part = waiting.pop()
        if isinstance(part, QgsGeometryCollection):
            waiting += [part.geometryN(index) for index in reversed(range(part.numGeometries()))]
        elif part is not None and not part.isEmpty() and isinstance(part, kind):
            yield part


def _flat(curve: QgsCurve) -> QgsLineString:
    """A copy, with arcs made into segments."""
    line = curve.curveToLine(_ARC_STEP)
    line.dropZValue()
    line.dropMValue()
    return line


def lines_of(geometry: QgsGeometry) -> list[QgsLineString]:
    return [_flat(curve) for curve in _parts(geometry, QgsCurve)]


def polygons_of(geometry: QgsGeometry) -> list[list[QgsLineString]]:
    """Each as its rings, the outer one first."""
    return [[_flat(ring) for ring in (polygon.exteriorRing(), *map(
                polygon.interiorRing, range(polygon.numInteriorRings())))]
            for polygon in _parts(geometry, QgsCurvePolygon)]


def coordinates_of(line: QgsLineString) -> array[float]:
    """Through WKB, which QGIS writes in the machine's byte order, to save a call for each point."""
    return array("d", bytes(line.asWkb())[_WKB_HEADER:])


def points_of(line: QgsLineString) -> list[tuple[float, float]]:
    xy = coordinates_of(line)
    return list(zip(xy[::2], xy[1::2]))
