"""Reads the road layer and the obstacles into the plane."""
from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import (QgsCoordinateReferenceSystem, QgsFeature, QgsFeatureRequest, QgsLineString,
                       QgsProcessingException, QgsProcessingFeatureSource, QgsVectorLayer,
                       QgsVectorLayerFeatureSource, QgsWkbTypes)

from roadlabel import Polygon, Road

from .attributes import Attributes, Row
from .lines import lines_of, points_of, polygons_of
from .plane import Plane

# What GEOS calls invalid is an ordinary road here, or is skipped and counted.
UNCHECKED = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
NO_ROAD = -1  # as a feature's id
_GARBLED = "\ufffd".encode()  # where QGIS met bytes that are not of the layer's encoding


class _Shape(NamedTuple):
    """A line, or the rings of a square."""

    id: int
    lines: list[QgsLineString]
    is_square: bool
    row: Row


class Roads:
    """All are read first, since the name field and the plane depend on them."""

    def __init__(self, source: QgsProcessingFeatureSource, request: QgsFeatureRequest,
                 attributes: Attributes, with_squares: bool,
                 progress: Callable[[float], object]) -> None:
        self.skipped: Counter[str] = Counter()
        self.feature_count = 0
        self.kept: dict[int, list[Any]] = {}  # by feature id
        self.garbled_name = ""
        self._attributes = attributes
        self._shapes: list[_Shape] = []
        self._units: list[float] = []
        expected = max(source.featureCount(), 1)
        for feature in source.getFeatures(request, UNCHECKED):
            if self.feature_count % 256 == 0:
                progress(min(self.feature_count / expected, 1))
            self.feature_count += 1
            self._add(feature, with_squares)
        self.name_source = attributes.settle()
        others = {shape.id for shape in self._shapes
                  if shape.is_square and not attributes.is_square(shape.row)}
        self.skipped["not lines"] += len(others)
        self._shapes = [shape for shape in self._shapes if shape.id not in others]
        # The declared type will not do: QGIS takes that of a mixed one from its first feature.
        if not self._shapes and (self.skipped["not lines"]
                                 or source.wkbType() == QgsWkbTypes.Type.NoGeometry):
            raise QgsProcessingException(f'"{source.sourceName()}" is not a line layer')

    def _add(self, feature: QgsFeature, with_squares: bool) -> None:
        geometry = feature.geometry()
        if geometry.isEmpty():
            self.skipped["without geometry" if geometry.isNull() else "empty"] += 1
            return
        lines = lines_of(geometry)
        parts = [[line] for line in lines] or (polygons_of(geometry) if with_squares else [])
        if not parts:
            self.skipped["not lines"] += 1
            return
        row = self._attributes.row_of(feature)
        if lines:
            self._attributes.survey(row, len(lines))
        self.kept[feature.id()] = [feature.attribute(place) for place in self._attributes.kept]
        for part in parts:
            if all(math.isfinite(line.length()) for line in part):
                self._shapes.append(_Shape(feature.id(), part, not lines, row))
            else:
                self.skipped["not finite"] += 1

    def outlines(self) -> list[QgsLineString]:
        return [shape.lines[0] for shape in self._shapes]

    def project(self, plane: Plane) -> float:
        """Once only: the lines move into the plane. Gives the usual units in a metre there."""
        project = plane.projector()
        inside = [shape for shape in self._shapes if all(map(project, shape.lines))]
        self.skipped["not projectable"] += len(self._shapes) - len(inside)
        self._shapes = inside
        self._units, usual = plane.measure(self.outlines())
        return usual

    def _members(self, shape: _Shape, units: float) -> dict[str, Any]:
        members = self._attributes.read(shape.row)
        if _GARBLED in (members["name"] or b""):
            self.garbled_name = members["name"].decode()
        return {**members, "id": shape.id, "units_per_metre": units}

    def lines(self, progress: Callable[[float], object]) -> Iterator[Road]:
        for index, (shape, units) in enumerate(zip(self._shapes, self._units)):
            if index % 256 == 0:
                progress(index / len(self._shapes))
            if not shape.is_square:
                yield Road(points=points_of(shape.lines[0]), **self._members(shape, units))

    def squares(self) -> Iterator[Polygon]:
        for shape, units in zip(self._shapes, self._units):
            if shape.is_square:
                yield Polygon(rings=list(map(points_of, shape.lines)),
                              **self._members(shape, units))


class Obstacles:
    """Made on the main thread, to be read on any."""

    def __init__(self, layers: list[QgsVectorLayer]) -> None:
        self._sources = [(QgsVectorLayerFeatureSource(layer),
                          QgsCoordinateReferenceSystem(layer.crs())) for layer in layers]

    def wkb(self, plane: Plane, warn: Callable[[str], object]) -> Iterator[bytes]:
        lost = 0
        for source, crs in self._sources:
            project = plane.projector(crs)
            for feature in source.getFeatures(QgsFeatureRequest().setNoAttributes()):
                geometry = feature.geometry()
                if geometry.isEmpty():
                    continue
                shape = geometry.constGet().segmentize()
                shape.dropZValue()
                shape.dropMValue()
                if project(shape):
                    yield bytes(shape.asWkb())
                else:
                    lost += 1
        if lost:
            warn(f"{lost} obstacles have no place in the map's CRS and are left out")
