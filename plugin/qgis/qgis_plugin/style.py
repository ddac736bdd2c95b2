"""Asks libroadlabel for the QML style of a layer."""
from __future__ import annotations

import ctypes
from collections.abc import Iterable, Mapping
from typing import Any, Protocol

from qgis.core import QgsCoordinateReferenceSystem

from roadlabel._options import table
from roadlabel._session import Session

# The options that a style depends on, besides what the layer's fields tell.
_OPTIONS = ("font", "font_size", "scale", "grid_size")


class Plane(Protocol):
    """Where the labels were placed: in a CRS's nominal units, of `unit` metres, or not."""

    crs: QgsCoordinateReferenceSystem
    is_nominal: bool
    unit: float


class _Layer(ctypes.Structure):
    """rl_style_layer"""

    _fields_ = [("kind", ctypes.c_char_p), ("font_family", ctypes.c_char_p),
                ("font_style", ctypes.c_char_p), ("fields", ctypes.c_char_p),
                ("crs", ctypes.c_char_p), ("crs_unit", ctypes.c_double),
                ("earlier", ctypes.c_char_p)]


def qml(kind: str, options: Mapping[str, Any], plane: Plane | None = None,
        face: tuple[str, str] | None = None, fields: Iterable[str] = (),
        earlier: str = "") -> str:
    """The style of the layer "labels", "sections", "leaders" or "grid". `face` is the family and
    style that were measured, `fields` are the layer's without the kept ones, and `earlier` is the
    QML whose colour and halo are carried over."""
    family, style = (name.encode() for name in face) if face else (None, None)
    layer = _Layer(kind.encode(), family, style, ",".join(fields).encode(),
                   plane.crs.authid().encode() if plane and plane.is_nominal else None,
                   plane.unit if plane else 1, earlier.encode())
    with Session(lambda _notice: None) as session:
        session.set({name: options.get(name) for name in _OPTIONS}, table("placement"))
        text = ctypes.c_char_p()
        session.call(session.library.rl_style_create, ctypes.c_void_p(session.options),
                     ctypes.byref(layer), ctypes.c_size_t(ctypes.sizeof(layer)), ctypes.byref(text))
        session.callback(session.library.rl_style_free, text)
        return (text.value or b"").decode()
