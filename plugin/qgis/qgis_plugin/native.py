"""The library's rules for hosts, as ctypes sees them: the plane and the fields."""
from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterator, Mapping
from ctypes import (CDLL, CFUNCTYPE, POINTER, Structure, c_char, c_char_p, c_double, c_int, c_int32,
                    c_size_t, c_void_p)
from typing import Any

from roadlabel import _abi, _library
from roadlabel._options import table
from roadlabel._session import Session


class LineSet(Structure):
    _fields_ = [("xy", c_void_p), ("ends", c_void_p), ("count", c_size_t)]


class CrsInfo(Structure):
    _fields_ = [("name", c_char_p), ("kind", c_int), ("unit", c_double), ("major", c_double),
                ("minor", c_double)]


class Plane(Structure):
    _fields_ = [("crs", CrsInfo), ("projection", c_char * 256), ("west", c_double),
                ("width", c_double), ("units_per_metre", c_double), ("is_nominal", c_int32)]


NO_CRS, PROJECTED, GEOGRAPHIC = range(3)
ToGlobe = CFUNCTYPE(None, POINTER(c_double), c_size_t, c_void_p)

_HANDLE = c_void_p
_ERROR = POINTER(_abi.Message)
_TEXTS = POINTER(c_char_p)
_NUMBERS = POINTER(c_double)

# Each function's result, then its parameters.
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "rl_choose_plane": (c_int, _HANDLE, POINTER(CrsInfo), c_double, POINTER(LineSet),
                        POINTER(Plane), _ERROR),
    "rl_measure_ground": (c_int, _HANDLE, POINTER(Plane), POINTER(LineSet), ToGlobe, c_void_p,
                          _NUMBERS, _NUMBERS, _ERROR),
    "rl_join_longitudes": (None, POINTER(Plane), _NUMBERS, c_size_t),
    "rl_schema_create": (c_int, _HANDLE, POINTER(_abi.Field), c_size_t, POINTER(_HANDLE), _ERROR),
    "rl_schema_free": (None, _HANDLE),
    "rl_schema_needs": (c_int, _HANDLE, c_size_t),
    "rl_schema_survey": (c_int, _HANDLE, _TEXTS, c_size_t, _ERROR),
    "rl_schema_settle": (c_int, _HANDLE, _ERROR),
    "rl_schema_source": (c_char_p, _HANDLE, c_int),
    "rl_schema_read": (c_int, _HANDLE, _TEXTS, _TEXTS, _ERROR),
    "rl_schema_is_square": (c_int, _HANDLE, _TEXTS, POINTER(c_int), _ERROR),
    "rl_sort_starts": (c_int, _HANDLE, _TEXTS, c_size_t, POINTER(c_size_t), _TEXTS, _ERROR),
}


@functools.lru_cache(maxsize=None)
def library() -> CDLL:
    return _library._declare(_library.library(), _FUNCTIONS)


@contextlib.contextmanager
def session(options: Mapping[str, Any],
            notice: Callable[[str], object] = lambda message: None) -> Iterator[Session]:
    """With any of the library's options set."""
    library()
    with Session(notice) as opened:
        opened.set(options, {**table("placement"), **table("fields"), **table("input"),
                             **table("output")})
        yield opened
