"""Copies the library's result into Python objects."""
from __future__ import annotations

import ctypes
import functools
import itertools
from collections.abc import Callable, Iterator
from typing import Any

from ._types import Area, Label, Result, Section, Street, Summary


def read_result(library: ctypes.CDLL, result: object) -> Result:
    def rows(function: Callable[..., Any]) -> Iterator[Any]:
        pointers = map(functools.partial(function, result), itertools.count())
        return (pointer.contents for pointer in itertools.takewhile(bool, pointers))

    return Result(labels=list(map(_label, rows(library.rl_result_label))),
                  sections=list(map(_section, rows(library.rl_result_section))),
                  summaries=list(map(summary_of, rows(library.rl_result_summary))),
                  streets=list(map(_street, rows(library.rl_result_street))),
                  pages=list(map(_area, rows(library.rl_result_page))),
                  cells=list(map(_area, rows(library.rl_result_cell))))


def _points(pointer: Any, count: int) -> list[tuple[float, float]]:
    xy = pointer[:2 * count]
    return list(zip(xy[::2], xy[1::2]))


def _label(row: Any) -> Label:
    return Label(row.name.decode(), row.text.decode(), _points(row.xy, row.point_count),
                 row.font_size, row.sections, row.fit.decode(), row.scale, row.id,
                 label_id=row.label_id, kind=row.kind.decode(),
                 leader=_points(row.leader, 2) if row.leader else None, font=row.font.decode(),
                 letter_spacing=row.letter_spacing, page=row.page, pinned=bool(row.pinned))


def _section(row: Any) -> Section:
    return Section(row.name.decode(), _points(row.xy, row.point_count), bool(row.identified),
                   row.reason.decode(), row.scale, row.id, page=row.page)


def summary_of(row: Any) -> Summary:
    return Summary(**{name: getattr(row, name) for name in Summary._fields + Summary._extras})


def _street(row: Any) -> Street:
    return Street(row.name.decode(), row.means.decode(), row.key, row.page, row.grid.decode(),
                  row.scale, row.id)


def _area(row: Any) -> Area:
    return Area(row.name.decode(), _points(row.xy, row.point_count), row.rotation, row.page,
                row.scale)
