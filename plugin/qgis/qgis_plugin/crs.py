"""What the coordinates say about a layer's CRS, and a conformal projection for degrees. The rules
are the command's: see docs/input.md."""
from __future__ import annotations

import math
import statistics
from collections.abc import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsLineString, QgsProcessingException

from .lines import points_of

_LONGEST_USUAL_ROAD = 0.5  # degrees
_LOCAL_RADIUS = math.radians(4.5)  # about 500 km, where the stereographic scale is 0.15% too large
_BINS_PER_DEGREE = 4  # the centre is rounded, so that a few more lines seldom change it


def stray_allowance(line_count: int) -> int:
    """How many lines may lie far off without deciding anything."""
    return min(line_count // 10, 10)


def is_known(crs: QgsCoordinateReferenceSystem) -> bool:
    """A GeoPackage has a stand-in where other formats have no CRS."""
    return bool(crs.isValid() and not crs.description().startswith(("Undefined", "GCS_Undefined")))


def is_projected(crs: QgsCoordinateReferenceSystem) -> bool:
    return is_known(crs) and not crs.isGeographic()


def _on_globe(lines: list[QgsLineString]) -> list[tuple[float, float]]:
    starts = ((line.xAt(0), line.yAt(0)) for line in lines)
    return [(x, y) for x, y in starts if abs(x) <= 360 and abs(y) <= 90]


def _span(line: QgsLineString) -> float:
    """As if in degrees, where a step across the antimeridian is a short one."""
    points = points_of(line)
    return sum(abs(math.remainder(x - x0, 360)) + abs(y - y0)
               for (x0, y0), (x, y) in zip(points, points[1:]))


def _look_like_degrees(lines: list[QgsLineString]) -> bool:
    return (len(_on_globe(lines)) >= len(lines) - len(lines) // 10
            and 2 * sum(_span(line) < _LONGEST_USUAL_ROAD for line in lines) >= len(lines))


def checked(crs: QgsCoordinateReferenceSystem, lines: list[QgsLineString], has_map_crs: bool,
            warn: Callable[[str], object]) -> QgsCoordinateReferenceSystem:
    """The CRS to read the lines in, which is invalid if they are taken as they are."""
    if not lines:
        return crs
    if not is_known(crs):
        in_degrees = _look_like_degrees(lines)
        guess = ("longitude and latitude in degrees (WGS 84)" if in_degrees
                 else "in the map's CRS" if has_map_crs else "metres")
        warn(f"the input has no CRS: its coordinates are assumed to be {guess}; INPUT_CRS sets "
             "the true one")
        return QgsCoordinateReferenceSystem("EPSG:4326" if in_degrees else "")
    if not crs.isGeographic() and _look_like_degrees(lines):
        warn(f"the coordinates look like degrees, but the CRS ({crs.description()}) is projected; "
             "if it is wrong, set INPUT_CRS to EPSG:4326")
    if crs.isGeographic() and 2 * len(_on_globe(lines)) < len(lines):
        raise QgsProcessingException(
            f"the input's CRS ({crs.description()}) is geographic, but its coordinates are not "
            "longitudes and latitudes: give the true CRS as INPUT_CRS")
    return crs


def conformal(places: list[tuple[float, float]]) -> QgsCoordinateReferenceSystem:
    """For longitudes and latitudes in WGS 84. A town or a region gets a stereographic projection
    about its median. Anything wider gets Mercator's, where north stays up, cut open in the widest
    gap between the roads."""
    longitudes = sorted(x % 360 for x, _ in places)
    gap, west = max(((east - before) % 360, east)
                    for before, east in zip(longitudes[-1:] + longitudes, longitudes))
    middle = west + statistics.median_low((x - west) % 360 for x in longitudes)
    longitude = round(math.remainder(middle, 360) * _BINS_PER_DEGREE) / _BINS_PER_DEGREE
    median_y = statistics.median_low(y for _, y in places)
    latitude = round(median_y * _BINS_PER_DEGREE) / _BINS_PER_DEGREE
    phi = math.radians(latitude)
    far = sum(math.sin(phi) * math.sin(math.radians(y))
              + math.cos(phi) * math.cos(math.radians(y)) * math.cos(math.radians(x - longitude))
              < math.cos(_LOCAL_RADIUS) for x, y in places)
    if far <= stray_allowance(len(places)):
        definition = f"+proj=stere +lon_0={longitude} +lat_0={latitude}"
    else:
        definition = f"+proj=merc +lon_0={math.remainder(west - gap / 2 + 180, 360):.2f}"
    return QgsCoordinateReferenceSystem.fromProj(f"{definition} +datum=WGS84 +units=m")
