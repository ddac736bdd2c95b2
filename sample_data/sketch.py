"""Turns sketched streets into road data.

Streets are sketched in metres, a little too long. They are then cut at their crossings into one
feature for each block, as road data usually comes, and the overshoots are dropped.
"""
from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from shapely.geometry import LineString, Point
from shapely.ops import substring

XY = tuple[float, float]


@dataclass(frozen=True)
class Street:
    name: str | None
    highway: str
    line: LineString
    bridge: bool = False
    ref: str | None = None


def curve(*numbers: float) -> LineString:
    """A Catmull-Rom spline through x, y, x, y..."""
    knots = [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2])]
    knots = [2 * knots[0] - knots[1], *knots, 2 * knots[-1] - knots[-2]]
    points = []
    for a, b, c, d in zip(knots, knots[1:], knots[2:], knots[3:]):
        for t in (step / 12 for step in range(13)):
            z = b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2
            points.append((z.real, z.imag))
    return LineString(points).simplify(0.1)


def meetings(a: LineString, b: LineString) -> list[Point]:
    common = a.intersection(b)
    return [part for part in getattr(common, "geoms", [common])
            if part.geom_type == "Point" and not part.is_empty]


def cut_into_blocks(streets: list[Street]) -> list[Street]:
    """Cut streets where they cross. A bridge meets others only at its ends."""
    cuts: list[set[XY]] = [{rounded(s.line.coords[0]), rounded(s.line.coords[-1])} for s in streets]
    for i, a in enumerate(streets):
        for j, b in enumerate(streets[:i]):
            if not a.bridge and not b.bridge:
                points = {rounded(point.coords[0]) for point in meetings(a.line, b.line)}
                cuts[i] |= points
                cuts[j] |= points
    blocks = []
    for street, points in zip(streets, cuts):
        stops = sorted((street.line.project(Point(point)), point) for point in points)
        if street.line.is_closed:
            stops.append((street.line.length, stops[0][1]))
        for (start, first), (end, last) in zip(stops, stops[1:]):
            inner = map(rounded, substring(street.line, start, end).coords[1:-1])
            line = LineString(list(dict.fromkeys([first, *inner, last])))
            blocks.append(replace(street, line=line))
    return blocks


def rounded(point: XY) -> XY:
    return round(point[0], 2), round(point[1], 2)


def without_overshoots(blocks: list[Street], shortest_dead_end: float) -> list[Street]:
    degree = Counter(block.line.coords[end] for block in blocks for end in (0, -1))
    return [block for block in blocks if block.line.length >= shortest_dead_end
            or min(degree[block.line.coords[end]] for end in (0, -1)) > 1]
