"""The plane in which labels are placed, and the way into it and back. The library chooses the plane
and measures its scale; QGIS only transforms the points."""
from __future__ import annotations

import ctypes
import math
from array import array
from collections.abc import Callable, Sequence
from typing import Any

from osgeo import osr
from qgis.core import (Qgis, QgsAbstractGeometry, QgsCoordinateReferenceSystem,
                       QgsCoordinateTransform, QgsCoordinateTransformContext, QgsCsException,
                       QgsLineString, QgsProcessingException)

from roadlabel._session import Session

from . import native
from .lines import coordinates_of


def is_known(crs: QgsCoordinateReferenceSystem) -> bool:
    """A GeoPackage has a stand-in where other formats have no CRS."""
    return bool(crs.isValid() and not crs.description().startswith(("Undefined", "GCS_Undefined")))


def is_projected(crs: QgsCoordinateReferenceSystem) -> bool:
    return is_known(crs) and not crs.isGeographic()


def _described(crs: QgsCoordinateReferenceSystem) -> native.CrsInfo:
    """Through GDAL, since QGIS knows only a few units."""
    if not is_known(crs):
        return native.CrsInfo(b"", native.NO_CRS)
    wkt = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
    reference = osr.SpatialReference(wkt)
    name = (crs.description() or "unnamed").encode()
    axes = (0, 0) if reference.IsLocal() else (reference.GetSemiMajor(), reference.GetSemiMinor())
    if crs.isGeographic():
        return native.CrsInfo(name, native.GEOGRAPHIC, math.degrees(reference.GetAngularUnits()),
                              *axes)
    return native.CrsInfo(name, native.PROJECTED, reference.GetLinearUnits(), *axes)


class _LineSet(native.LineSet):
    def __init__(self, lines: list[QgsLineString]) -> None:
        self._xy = array("d")
        self._ends = (ctypes.c_size_t * len(lines))()
        for place, line in enumerate(lines):
            self._xy += coordinates_of(line)
            self._ends[place] = len(self._xy) // 2
        super().__init__(self._xy.buffer_info()[0], ctypes.addressof(self._ends), len(lines))


class Plane:
    """`is_nominal` if it is the map's CRS, whose units are taken at their word."""

    def __init__(self, session: Session, source: QgsCoordinateReferenceSystem,
                 map_crs: QgsCoordinateReferenceSystem, lines: list[QgsLineString],
                 context: QgsCoordinateTransformContext) -> None:
        self._session = session
        self._context = context
        self.is_nominal = is_projected(map_crs)
        self._described = _described(source)  # the plane points to its name
        self._plane = native.Plane()
        session.call(session.library.rl_choose_plane, session.options, self._described,
                     _described(map_crs).unit if self.is_nominal else 0, _LineSet(lines),
                     self._plane)
        self.unit: float = 1 / self._plane.units_per_metre  # in metres
        self._source = source if is_known(source) else QgsCoordinateReferenceSystem(
            "EPSG:4326" if self._plane.crs.kind == native.GEOGRAPHIC else "")
        self.crs = map_crs if self.is_nominal else self._source
        if self._plane.projection:
            self.crs = QgsCoordinateReferenceSystem.fromProj(self._plane.projection.decode())
        self._from_source = self._transform(self._source, self.crs)

    def _transform(self, source: QgsCoordinateReferenceSystem,
                   target: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform:
        transform = QgsCoordinateTransform(source, target, self._context)
        if source.isValid() and target.isValid() and not transform.isValid():
            raise QgsProcessingException(f"there is no way from {source.description()} to "
                                         f"{target.description()}; MAP_CRS sets another")
        return transform

    def projector(self, crs: QgsCoordinateReferenceSystem | None = None,
                  ) -> Callable[[QgsAbstractGeometry], bool]:
        """Moves a geometry into the plane, and tells whether it has a place there. What has no CRS
        is taken to be in that of the roads."""
        steps = [self._from_source]
        if crs is not None and is_known(crs):
            # The library's own projections have no datum, but take that of the roads.
            steps = ([self._transform(crs, self._source), *steps] if self._plane.projection
                     else [self._transform(crs, self.crs)])

        def project(geometry: QgsAbstractGeometry) -> bool:
            try:
                for step in steps:
                    geometry.transform(step)
            except QgsCsException:
                return False
            crosses_cut = (self._plane.projection
                           and geometry.boundingBox().width() > self._plane.width / 2)
            return math.isfinite(geometry.length()) and not crosses_cut

        return project

    def unproject(self, points: Sequence[tuple[float, float]]) -> QgsLineString:
        line = QgsLineString(*map(list, zip(*points)))
        line.transform(self._from_source, Qgis.TransformDirection.Reverse)
        xy = (ctypes.c_double * (2 * len(points))).from_buffer(coordinates_of(line))
        self._session.library.rl_join_longitudes(self._plane, xy, len(points))
        return QgsLineString(xy[::2], xy[1::2])

    def measure(self, lines: list[QgsLineString]) -> tuple[list[float], float]:
        """The units in a metre at each of the lines, which are in the plane, and the usual ones."""
        axes = f"+a={self._plane.crs.major!r} +b={self._plane.crs.minor!r}"
        globe = (self.crs if self._plane.is_nominal  # then nothing is transformed
                 else QgsCoordinateReferenceSystem.fromProj(f"+proj=longlat {axes}"))
        transform = QgsCoordinateTransform(self.crs, globe, self._context)

        def to_globe(xy: Any, count: int, _user: object) -> None:
            for x in range(0, 2 * count, 2):
                try:
                    xy[x], xy[x + 1] = transform.transform(xy[x], xy[x + 1])
                except QgsCsException:
                    xy[x] = xy[x + 1] = math.inf

        units, usual = (ctypes.c_double * len(lines))(), ctypes.c_double()
        self._session.call(self._session.library.rl_measure_ground, self._session.options,
                           self._plane, _LineSet(lines), native.ToGlobe(to_globe), None, units,
                           usual)
        return list(units), usual.value
