"""The plane in which labels are placed, the way into it and back, and its scale."""
from __future__ import annotations

import contextlib
import math
import statistics
from collections.abc import Callable

from qgis.core import (Qgis, QgsAbstractGeometry, QgsCoordinateReferenceSystem,
                       QgsCoordinateTransform, QgsCoordinateTransformContext, QgsCsException,
                       QgsDistanceArea, QgsGeometry, QgsLineString, QgsPointXY,
                       QgsProcessingException, QgsUnitTypes)

from . import crs

_CELL = 10000.0  # metres: the scale is measured once in each cell of this size
_STEP = 100.0  # metres
_NOMINAL_WITHIN = 0.01  # a projected CRS this true is taken at its word


class Frame:
    """The map's CRS in its nominal units if there is one. Otherwise the layer's CRS if it is
    projected, or else a conformal one, and then labels are sized for the true scale."""

    def __init__(self, source: QgsCoordinateReferenceSystem, map_crs: QgsCoordinateReferenceSystem,
                 lines: list[QgsLineString], context: QgsCoordinateTransformContext,
                 warn: Callable[[str], object]) -> None:
        self._context = context
        self._warn = warn
        self.is_nominal = crs.is_projected(map_crs)
        self._source = crs.checked(source, lines, self.is_nominal, warn)
        self.crs = map_crs if self.is_nominal else self._source
        if self.crs.isGeographic() and lines:
            self.crs = crs.conformal(self._in_wgs84(lines))
        self._transform = self.transform_from(self._source)
        self._wraps = self._source.isGeographic() and bool(lines)
        self._usual_x = statistics.median_low(line.xAt(0) for line in lines) if self._wraps else 0
        self.unit = 1.0  # in metres
        if crs.is_projected(self.crs):
            self.unit = QgsUnitTypes.fromUnitToUnitFactor(self.crs.mapUnits(),
                                                          QgsUnitTypes.DistanceUnit.DistanceMeters)
        self._ground = QgsDistanceArea()
        self._cells: dict[tuple[int, int], float] = {}

    def _in_wgs84(self, lines: list[QgsLineString]) -> list[tuple[float, float]]:
        if self._source.celestialBodyName() not in ("Earth", ""):
            raise QgsProcessingException("roads on another body than the Earth need a MAP_CRS")
        transform = QgsCoordinateTransform(self._source, QgsCoordinateReferenceSystem("EPSG:4326"),
                                           self._context)
        places = []
        for line in lines:
            with contextlib.suppress(QgsCsException):
                point = transform.transform(line.xAt(0), line.yAt(0))
                if abs(point.x()) <= 360 and abs(point.y()) <= 90:
                    places.append((point.x(), point.y()))
        return places or [(0, 0)]

    def transform_from(self, source: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform:
        """What has no CRS is taken to be in that of the roads."""
        source = source if crs.is_known(source) else self._source
        transform = QgsCoordinateTransform(source, self.crs, self._context)
        if source.isValid() and self.crs.isValid() and not transform.isValid():
            raise QgsProcessingException(f"there is no way from {source.description()} to "
                                         f"{self.crs.description()}; MAP_CRS sets another")
        return transform

    def project(self, geometry: QgsAbstractGeometry,
                transform: QgsCoordinateTransform | None = None) -> bool:
        """In place, by default from the roads' CRS. False if the geometry has no place here."""
        try:
            geometry.transform(self._transform if transform is None else transform)
        except QgsCsException:
            return False
        return math.isfinite(geometry.length())

    def unproject(self, points: list[tuple[float, float]]) -> QgsGeometry:
        line = QgsLineString([x for x, _ in points], [y for _, y in points])
        line.transform(self._transform, Qgis.TransformDirection.Reverse)
        if self._wraps and (abs(self._usual_x) > 180 or line.length() > 180):
            # Keep a curve across the antimeridian in one piece, and in the input's range.
            beside = self._usual_x if abs(self._usual_x) > 180 else line.xAt(len(points) // 2)
            for index in range(len(points)):
                line.setXAt(index, beside + math.remainder(line.xAt(index) - beside, 360))
        return QgsGeometry(line)

    def units_per_metre(self, lines: list[QgsLineString]) -> list[float]:
        """For each of the lines, which are in the frame."""
        nominal = 1 / self.unit
        if self.is_nominal or not crs.is_known(self.crs) or not lines:
            return [nominal] * len(lines)
        self._ground.setSourceCrs(self.crs, self._context)
        self._ground.setEllipsoid(self.crs.ellipsoidAcronym() or "WGS84")
        measured = [self._measure_at(line.xAt(0), line.yAt(0)) for line in lines]
        usual = statistics.median_low(measured)
        if not self._source.isGeographic():
            off = sum(abs(units / nominal - 1) > _NOMINAL_WITHIN for units in measured)
            if off <= crs.stray_allowance(len(lines)):
                return [nominal] * len(lines)
            self._warn(f"{self.crs.description()} is not true to scale here (a factor of "
                       f"{usual / nominal:.2f} at the middle): labels are sized for the true scale "
                       "on the ground; give it as MAP_CRS to use its nominal units")
        return [usual if abs(units / usual - 1) <= 0.002 else units for units in measured]

    def _measure_at(self, x: float, y: float) -> float:
        size, step = _CELL / self.unit, _STEP / self.unit
        cell = round(x / size), round(y / size)
        if cell not in self._cells:
            x, y = cell[0] * size, cell[1] * size
            area = math.nan
            with contextlib.suppress(QgsCsException):
                area = (self._ground.measureLine(QgsPointXY(x, y), QgsPointXY(x + step, y))
                        * self._ground.measureLine(QgsPointXY(x, y), QgsPointXY(x, y + step)))
            self._cells[cell] = step / math.sqrt(area) if 0 < area < math.inf else 1 / self.unit
        return self._cells[cell]
