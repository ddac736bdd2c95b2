"""What goes into place_labels, and what comes out."""
from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Road(NamedTuple):
    """One line. Its attributes are taken raw, as the command takes them from fields. `id` comes
    back on its labels, and is by default its place in the input."""

    name: object
    points: Iterable[Sequence[float]]
    id: int | None = None
    short_name: object = None
    road_class: object = None
    font_size: object = None
    priority: object = None
    level: object = None
    bridge: object = None
    tunnel: object = None
    units_per_metre: float | None = None


class Label(NamedTuple):
    """A text and its centre line, in reading order. `id` is that of the line under its middle."""

    name: str
    text: str
    points: list[tuple[float, float]]
    font_size: float
    sections: int
    fit: str
    scale: float
    id: int


class Section(NamedTuple):
    """A stretch of road between junctions. `reason` says why no label identifies it."""

    name: str
    points: list[tuple[float, float]]
    identified: bool
    reason: str
    scale: float
    id: int


class Summary(NamedTuple):
    """The figures of one scale."""

    scale: float
    sections: int
    identified: int
    upper_bound: int
    labels: int
    streets: int
    streets_named: int
    parts: int
    parts_optimal: int
    lines: int
    lines_unnamed: int
    lines_zero_length: int
    lines_not_finite: int


class Result(NamedTuple):
    """`sections` is empty unless that option is on. There is one summary for each scale."""

    labels: list[Label]
    sections: list[Section]
    summaries: list[Summary]
