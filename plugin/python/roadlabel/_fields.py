"""Asks the library which fields of a layer to read, so that the plugin chooses as the command."""
from __future__ import annotations

import ctypes
from collections.abc import Callable, Mapping, Sequence

from . import _abi, _options
from ._session import Session

TEXT, NUMBER, OTHER = range(3)

# The option for each rl_attribute, in order, and the member of Road that it fills.
ATTRIBUTES = {"name_field": "name", "short_name_field": "short_name", "class_field": "road_class",
              "font_size_field": "font_size", "priority_field": "priority", "level_field": "level",
              "bridge_field": "bridge", "tunnel_field": "tunnel", "ref_field": "ref",
              "font_field": "font"}


def choose_fields(option: str, fields: Sequence[tuple[str, int]], values: Mapping[str, object],
                  notice: Callable[[str], object]) -> list[int]:
    """The places, among `fields` (names and kinds), for one of ATTRIBUTES or for keep_fields.
    `values` holds all options."""
    attribute = -1 if option == "keep_fields" else list(ATTRIBUTES).index(option)
    described = (_abi.Field * len(fields))(
        *(_abi.Field(name.encode(), kind) for name, kind in fields))
    chosen, count = (ctypes.c_size_t * len(fields))(), ctypes.c_size_t()
    with Session(notice) as session:
        session.set(values, {**_options.table("placement"), **_options.table("fields")})
        session.call(session.library.rl_choose_fields, session.options, attribute, described,
                     len(fields), chosen, count)
    return list(chosen[:count.value])
