"""Lines and names in, labels out."""
from __future__ import annotations

import ctypes
import functools
import itertools
import operator
import warnings
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from . import _options
from ._errors import InputError, LimitError
from ._session import Session
from ._types import Label, Result, Road, Section, Summary


def place_labels(roads: Iterable[Road | tuple[object, Iterable[Sequence[float]]]], *,
                 obstacles: Iterable[bytes] = (),
                 units_per_metre: float = 1.0,
                 measure: Callable[[str], float] | None = None,
                 progress: Callable[[float, str], object] | None = None,
                 notice: Callable[[str], object] | None = None,
                 **options: object) -> Result:
    """Labels a map.

    roads: a Road, or a pair of a name and points, for each line, in one planar frame. Include
        unnamed lines too.
    obstacles: points, lines and polygons to keep clear of, as WKB.
    units_per_metre: how many coordinate units make a metre on the ground.
    measure: gives a text's advance width in em. By default libroadlabel_ogr measures it in `font`.
    progress: told the share done and the stage. If it returns False, Cancelled is raised.
    notice: told what was assumed or skipped. By default each notice is a UserWarning.
    options: any of options(), such as scale=5000, font_size=8 or fit=["abbreviate", "shrink"].
    """
    notices: list[str] = []
    with Session(notice or notices.append) as session:
        library = session.library
        session.set(options, _options.table("placement"))
        session.set_progress(progress)
        session.set_measure(measure)
        road_map = session.create(library.rl_map_create, library.rl_map_free, session.options)
        _add_roads(session, road_map, roads, units_per_metre)
        for wkb in map(bytes, obstacles):
            session.call(library.rl_map_add_obstacle, road_map, wkb, len(wkb))
        result = _read(library, session.create(library.rl_place, library.rl_result_free, road_map))
    for message in notices:
        warnings.warn(message, stacklevel=2)
    return result


def attribute_text(value: object) -> str:
    """A value as the command would read it from a field."""
    if value is None or value != value:  # NaN is how data frames say "no value"
        return ""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return f"{value:.15g}" if isinstance(value, (bool, float)) else str(value)


def _add_roads(session: Session, road_map: object, roads: Iterable[Any], units: float) -> None:
    library = session.library
    for index, given in enumerate(roads):
        road = given if isinstance(given, Road) else Road(*given)
        number = index if road.id is None else operator.index(road.id)
        values = (road.name, road.short_name, road.road_class, road.font_size, road.priority,
                  road.level, road.bridge, road.tunnel)  # in the order of rl_attribute
        attributes = (ctypes.c_char_p * len(values))(*(
            None if value is None else
            attribute_text(value).replace("\0", " ").encode(errors="replace") for value in values))
        try:
            xy = array("d", [value for point in road.points for value in (point[0], point[1])])
        except (TypeError, IndexError) as error:
            raise InputError(f"road {number}: points must be pairs of numbers") from error
        try:
            session.call(library.rl_map_set_units, road_map,
                         units if road.units_per_metre is None else road.units_per_metre)
            session.call(library.rl_map_add_line, road_map, number, xy.buffer_info()[0],
                         len(xy) // 2, attributes, len(values))
        except (InputError, LimitError) as error:
            raise type(error)(f"road {number}: {error}") from None
    session.call(library.rl_map_set_units, road_map, units)


def _read(library: ctypes.CDLL, result: object) -> Result:
    def rows(function: Callable[..., Any]) -> Iterator[Any]:
        pointers = map(functools.partial(function, result), itertools.count())
        return (pointer.contents for pointer in itertools.takewhile(bool, pointers))

    def points(row: Any) -> list[tuple[float, float]]:
        xy = row.xy[:2 * row.point_count]
        return list(zip(xy[::2], xy[1::2]))

    return Result(
        [Label(row.name.decode(), row.text.decode(), points(row), row.font_size, row.sections,
               row.fit.decode(), row.scale, row.id) for row in rows(library.rl_result_label)],
        [Section(row.name.decode(), points(row), bool(row.identified), row.reason.decode(),
                 row.scale, row.id) for row in rows(library.rl_result_section)],
        [Summary(*(getattr(row, name) for name in Summary._fields))
         for row in rows(library.rl_result_summary)])
