"""Copies roads, squares, frames and earlier labels into the library's map."""
from __future__ import annotations

import ctypes
import itertools
import json
import math
import operator
from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _abi
from ._errors import InputError, LimitError
from ._fields import ATTRIBUTES
from ._session import Session
from ._types import Frame, Label, Polygon, Road

_attributes_of = operator.attrgetter(*ATTRIBUTES.values())


def attribute_text(value: object) -> str:
    """A value as the command would read it from a field. A list or a mapping becomes JSON."""
    value = _plain(value)
    if value is None:
        return ""
    if isinstance(value, bytes):
        text = value.decode(errors="replace")
    elif isinstance(value, (list, dict)):
        text = json.dumps(value, ensure_ascii=False, default=str)
    else:
        text = f"{value:.15g}" if isinstance(value, (bool, float)) else str(value)
    return text.replace("\0", " ").encode(errors="replace").decode()


def _plain(value: Any) -> object:
    """The value without NumPy's types, and with None for NaN, a data frame's "no value"."""
    if isinstance(value, str):
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, (set, frozenset)):
        value = sorted(value, key=str)
    if isinstance(value, (list, tuple)):
        return [item for item in map(_plain, value) if item is not None]
    return None if isinstance(value, float) and value != value else value


def _encoded(value: object) -> bytes | None:
    return None if value is None else attribute_text(value).encode()


def _coordinates(points: Iterable[Sequence[float]], owner: str) -> ctypes.Array[ctypes.c_double]:
    try:
        xy = array("d", [value for point in points for value in (point[0], point[1])])
    except (TypeError, IndexError) as error:
        raise InputError(f"{owner}: points must be pairs of numbers") from error
    return (ctypes.c_double * len(xy)).from_buffer(xy)


def _add_shape(session: Session, road_map: object, shape: Road | Polygon, place: int,
               units: float) -> None:
    library = session.library
    number = place if shape.id is None else operator.index(shape.id)
    owner = f"{'road' if isinstance(shape, Road) else 'polygon'} {number}"
    attributes = (ctypes.c_char_p * len(ATTRIBUTES))(*map(_encoded, _attributes_of(shape)))
    geometry: tuple[object, ...]
    if isinstance(shape, Road):
        xy = _coordinates(shape.points, owner)
        add, geometry = library.rl_map_add_line, (xy, len(xy) // 2)
    else:
        rings = [list(ring) for ring in shape.rings]
        xy = _coordinates(itertools.chain(*rings), owner)
        ends = (ctypes.c_size_t * len(rings))(*itertools.accumulate(map(len, rings)))
        add, geometry = library.rl_map_add_square, (xy, ends, len(rings))
    try:
        session.call(library.rl_map_set_units, road_map,
                     units if shape.units_per_metre is None else shape.units_per_metre)
        session.call(add, road_map, number, *geometry, attributes, len(attributes))
    except (InputError, LimitError) as error:
        raise type(error)(f"{owner}: {error}") from None


def add_shapes(session: Session, road_map: object, roads: Iterable[Any],
               polygons: Iterable[Polygon], units: float) -> None:
    for place, road in enumerate(roads):
        _add_shape(session, road_map, road if isinstance(road, Road) else Road(*road), place, units)
    for place, polygon in enumerate(polygons):
        _add_shape(session, road_map, polygon, place, units)
    session.call(session.library.rl_map_set_units, road_map, units)


def add_frames(session: Session, road_map: object,
               frames: Iterable[Frame | Iterable[Sequence[float]]]) -> None:
    for page, given in enumerate(frames, 1):
        frame = given if isinstance(given, Frame) else Frame(given)
        xy = _coordinates(frame.points, f"frame {page}")
        session.call(session.library.rl_map_add_frame, road_map, xy, len(xy) // 2,
                     math.nan if frame.rotation is None else frame.rotation)


def add_previous(session: Session, road_map: object, labels: Iterable[Label]) -> None:
    for label in labels:
        owner = f"the previous label {label.text!r}"
        xy = _coordinates(label.points, owner)
        leader = _coordinates(label.leader, owner) if label.leader else None
        if leader is not None and len(leader) != 4:
            raise InputError(f"{owner}: a leader is two points")
        row = _abi.Label(
            name=_encoded(label.name), text=_encoded(label.text), fit=_encoded(label.fit), xy=xy,
            point_count=len(xy) // 2, id=label.id, font_size=label.font_size, scale=label.scale,
            sections=label.sections, page=label.page, label_id=label.label_id,
            kind=_encoded(label.kind), leader=leader, font=_encoded(label.font),
            letter_spacing=label.letter_spacing, pinned=bool(label.pinned))
        session.call(session.library.rl_map_add_previous, road_map, row, ctypes.sizeof(row))
