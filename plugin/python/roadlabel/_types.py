"""What goes into place_labels, and what comes out.

Programs unpack these tuples, so they never get longer. Further members are reached by name only.
"""
from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ._extras import Extras


class _Road(NamedTuple):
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


class Road(Extras, _Road):
    """One line. Its attributes are taken raw, as the command takes them from fields. `id` comes
    back on its labels, and is by default its place in the input."""

    ref: object = None
    font: object = None


class Polygon(NamedTuple):
    """A square, whose name goes inside it. The outer ring comes first. The rest is as in Road."""

    name: object
    rings: Iterable[Iterable[Sequence[float]]]
    id: int | None = None
    short_name: object = None
    road_class: object = None
    font_size: object = None
    priority: object = None
    level: object = None
    bridge: object = None
    tunnel: object = None
    units_per_metre: float | None = None
    ref: object = None
    font: object = None


class Frame(NamedTuple):
    """The ring around a page. `rotation` is the direction in which the page's horizontal text
    reads, in degrees anticlockwise from the x axis; by default that of the ring's sides."""

    points: Iterable[Sequence[float]]
    rotation: float | None = None


class Lettering(NamedTuple):
    """How a text is set, apart from its size. `letter_spacing` is in em, after each character."""

    font: str
    letter_spacing: float


class _Label(NamedTuple):
    name: str
    text: str
    points: list[tuple[float, float]]
    font_size: float = 0
    sections: int = 0
    fit: str = ""
    scale: float = 0
    id: int = 0


class Label(Extras, _Label):
    """A row of text and its centre line, in reading order. `id` is that of the line under its
    middle. The rows of one label follow each other and share a `label_id`. The first may have a
    `leader`, from the label to its street."""

    label_id: int = 0
    kind: str = "street"
    leader: list[tuple[float, float]] | None = None
    font: str = ""
    letter_spacing: float = 0
    page: int = 0
    pinned: bool = False


class _Section(NamedTuple):
    name: str
    points: list[tuple[float, float]]
    identified: bool
    reason: str
    scale: float
    id: int


class Section(Extras, _Section):
    """A stretch of road between junctions. `reason` says why no label identifies it."""

    page: int = 0


class Street(NamedTuple):
    """A street on one page. `means` is how it is named: road, stack, beside, leader or key, or ""
    if it is not. `key` is its number or 0, and `id` that of one of its lines."""

    name: str
    means: str
    key: int
    page: int
    grid: str
    scale: float
    id: int


class Area(NamedTuple):
    """A page, or a cell of the index's grid on it, as a closed ring. Only a cell has a name."""

    name: str
    points: list[tuple[float, float]]
    rotation: float
    page: int
    scale: float


class _Summary(NamedTuple):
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


class Summary(Extras, _Summary):
    """The figures of one scale, summed over its pages."""

    streets_on_road: int = 0
    streets_stacked: int = 0
    streets_beside: int = 0
    streets_by_leader: int = 0
    streets_by_key: int = 0
    shields: int = 0
    squares: int = 0
    labels_kept: int = 0
    pins: int = 0
    pins_adrift: int = 0


class _Result(NamedTuple):
    labels: list[Label]
    sections: list[Section]
    summaries: list[Summary]


class Result(Extras, _Result):
    """`sections` is empty unless that option is on, and `cells` unless `index` is. There is one
    summary for each scale."""

    streets: Sequence[Street] = ()
    pages: Sequence[Area] = ()
    cells: Sequence[Area] = ()
