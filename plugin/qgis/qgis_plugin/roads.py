"""Reads the road layer and the obstacles into the frame."""
from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import (QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsLineString,
                       QgsProcessingException, QgsProcessingFeatureSource, QgsVectorLayer,
                       QgsVectorLayerFeatureSource, QgsWkbTypes)

from roadlabel import Road

from .attributes import Attributes
from .frame import Frame
from .lines import lines_of, points_of


class _Line(NamedTuple):
    shape: QgsLineString
    attributes: dict[str, Any]


class Roads:
    """All lines are read first, since the frame depends on where they are."""

    def __init__(self, source: QgsProcessingFeatureSource, attributes: Attributes,
                 progress: Callable[[float], object]) -> None:
        self.skipped: Counter[str] = Counter()
        self.feature_count = 0
        self.kept: dict[int, list[Any]] = {}  # by feature id
        self._lines: list[_Line] = []
        expected = max(source.featureCount(), 1)
        # What GEOS calls invalid is an ordinary road here, or is skipped and counted.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            if self.feature_count % 256 == 0:
                progress(min(self.feature_count / expected, 1))
            self.feature_count += 1
            shapes = lines_of(feature.geometry(), self.skipped)
            if shapes:
                values = {"id": feature.id(), **attributes.of(feature)}
                self.kept[feature.id()] = [feature.attribute(place) for place in attributes.kept]
                self._lines += [_Line(shape, values) for shape in shapes]
        # The declared type will not do: QGIS takes that of a mixed one from its first feature.
        if not self._lines and (self.skipped["not lines"]
                                or source.wkbType() == QgsWkbTypes.Type.NoGeometry):
            raise QgsProcessingException(f'"{source.sourceName()}" is not a line layer')

    def garbled_name(self) -> str | None:
        """One in which QGIS met bytes that are not of the layer's encoding."""
        names = (line.attributes.get("name", "") for line in self._lines)
        return next((name for name in names if "\ufffd" in name), None)

    def shapes(self) -> list[QgsLineString]:
        return [line.shape for line in self._lines]

    def project(self, frame: Frame, progress: Callable[[float], object]) -> Iterator[Road]:
        """Once only: the lines move into the frame."""
        inside = [line for line in self._lines if frame.project(line.shape)]
        self.skipped["not projectable"] += len(self._lines) - len(inside)
        self._lines = inside
        for index, (line, units) in enumerate(zip(inside, frame.units_per_metre(self.shapes()))):
            if index % 256 == 0:
                progress(index / len(inside))
            yield Road(points=points_of(line.shape), units_per_metre=units, **line.attributes)


class Obstacles:
    """Made on the main thread, to be read on any."""

    def __init__(self, layers: list[QgsVectorLayer]) -> None:
        self._sources = [(QgsVectorLayerFeatureSource(layer),
                          QgsCoordinateReferenceSystem(layer.crs())) for layer in layers]

    def wkb(self, frame: Frame, warn: Callable[[str], object]) -> Iterator[bytes]:
        lost = 0
        for source, crs in self._sources:
            transform = frame.transform_from(crs)
            for feature in source.getFeatures(QgsFeatureRequest().setNoAttributes()):
                geometry = feature.geometry()
                if geometry.isEmpty():
                    continue
                shape = geometry.constGet().segmentize()
                shape.dropZValue()
                shape.dropMValue()
                if frame.project(shape, transform):
                    yield bytes(shape.asWkb())
                else:
                    lost += 1
        if lost:
            warn(f"{lost} obstacles have no place in the map's CRS and are left out")
