"""The structs, callbacks and functions of the public C headers, as ctypes sees them."""
from __future__ import annotations

from ctypes import (CFUNCTYPE, POINTER, Structure, c_char, c_char_p, c_double, c_int, c_int32,
                    c_int64, c_size_t, c_void_p)
from typing import Any

VERSION = 1


class Message(Structure):
    _fields_ = [("text", c_char * 1024)]


class OptionInfo(Structure):
    _fields_ = [("name", c_char_p), ("argument", c_char_p), ("default_value", c_char_p),
                ("choices", c_char_p), ("help", c_char_p), ("minimum", c_double),
                ("maximum", c_double), ("type", c_int), ("group", c_int)]


class Field(Structure):
    _fields_ = [("name", c_char_p), ("kind", c_int)]


class OutputField(Structure):
    _fields_ = [("layer", c_char_p), ("name", c_char_p), ("type", c_int), ("extra", c_int32)]


class Label(Structure):
    _fields_ = [("name", c_char_p), ("text", c_char_p), ("fit", c_char_p),
                ("xy", POINTER(c_double)), ("point_count", c_size_t), ("id", c_int64),
                ("font_size", c_double), ("scale", c_double), ("sections", c_int32),
                ("page", c_int32), ("label_id", c_int64), ("kind", c_char_p),
                ("leader", POINTER(c_double)), ("font", c_char_p), ("letter_spacing", c_double),
                ("pinned", c_int32)]


class Section(Structure):
    _fields_ = [("name", c_char_p), ("reason", c_char_p), ("xy", POINTER(c_double)),
                ("point_count", c_size_t), ("id", c_int64), ("scale", c_double),
                ("identified", c_int32), ("page", c_int32)]


class Street(Structure):
    _fields_ = [("name", c_char_p), ("means", c_char_p), ("grid", c_char_p), ("id", c_int64),
                ("scale", c_double), ("key", c_int32), ("page", c_int32)]


class Area(Structure):
    _fields_ = [("name", c_char_p), ("xy", POINTER(c_double)), ("point_count", c_size_t),
                ("rotation", c_double), ("scale", c_double), ("page", c_int32)]


class Summary(Structure):
    _fields_ = [("scale", c_double), ("sections", c_int64), ("identified", c_int64),
                ("upper_bound", c_int64), ("labels", c_int64), ("streets", c_int64),
                ("streets_named", c_int64), ("parts", c_int64), ("parts_optimal", c_int64),
                ("lines", c_int64), ("lines_unnamed", c_int64), ("lines_zero_length", c_int64),
                ("lines_not_finite", c_int64), ("streets_on_road", c_int64),
                ("streets_stacked", c_int64), ("streets_beside", c_int64),
                ("streets_by_leader", c_int64), ("streets_by_key", c_int64), ("shields", c_int64),
                ("squares", c_int64), ("labels_kept", c_int64), ("pins", c_int64),
                ("pins_adrift", c_int64)]


class Lettering(Structure):
    _fields_ = [("font", c_char_p), ("letter_spacing", c_double)]


class TileTask(Structure):
    _fields_ = [("after", POINTER(c_int32)), ("after_count", c_size_t), ("is_finished", c_int32)]


Tiles = CFUNCTYPE(c_int, POINTER(TileTask), c_size_t, c_void_p)
Measure = CFUNCTYPE(c_int, c_char_p, POINTER(c_double), c_void_p)
MeasureLettering = CFUNCTYPE(c_int, c_char_p, POINTER(Lettering), POINTER(c_double), c_void_p)
Progress = CFUNCTYPE(c_int, c_double, c_char_p, c_void_p)
Notice = CFUNCTYPE(None, c_char_p, c_void_p)

_HANDLE = c_void_p
_NEW_HANDLE = POINTER(c_void_p)
_ERROR = POINTER(Message)

# Each function's result, then its parameters.
FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "rl_version": (c_char_p,),
    "rl_option_at": (POINTER(OptionInfo), c_size_t),
    "rl_options_create": (_HANDLE,),
    "rl_options_free": (None, _HANDLE),
    "rl_options_set": (c_int, _HANDLE, c_char_p, c_char_p, _ERROR),
    "rl_options_get": (c_char_p, _HANDLE, c_char_p),
    "rl_options_set_measure": (None, _HANDLE, Measure, c_void_p),
    "rl_options_set_measure_lettering": (None, _HANDLE, MeasureLettering, c_void_p),
    "rl_options_set_progress": (None, _HANDLE, Progress, c_void_p),
    "rl_options_set_notice": (None, _HANDLE, Notice, c_void_p),
    "rl_choose_fields": (c_int, _HANDLE, c_int, POINTER(Field), c_size_t, POINTER(c_size_t),
                         POINTER(c_size_t), _ERROR),
    "rl_output_field_at": (POINTER(OutputField), _HANDLE, c_size_t),
    "rl_output_text": (c_int, c_char_p, c_char_p, POINTER(c_char)),
    "rl_map_create": (c_int, _HANDLE, _NEW_HANDLE, _ERROR),
    "rl_map_free": (None, _HANDLE),
    "rl_map_set_units": (c_int, _HANDLE, c_double, _ERROR),
    "rl_map_add_line": (c_int, _HANDLE, c_int64, POINTER(c_double), c_size_t, POINTER(c_char_p),
                        c_size_t, _ERROR),
    "rl_map_add_square": (c_int, _HANDLE, c_int64, POINTER(c_double), POINTER(c_size_t), c_size_t,
                          POINTER(c_char_p), c_size_t, _ERROR),
    "rl_map_add_obstacle": (c_int, _HANDLE, c_char_p, c_size_t, _ERROR),
    "rl_map_add_frame": (c_int, _HANDLE, POINTER(c_double), c_size_t, c_double, _ERROR),
    "rl_map_add_previous": (c_int, _HANDLE, POINTER(Label), c_size_t, _ERROR),
    "rl_place": (c_int, _HANDLE, _NEW_HANDLE, _ERROR),
    "rl_result_free": (None, _HANDLE),
    "rl_result_label": (POINTER(Label), _HANDLE, c_size_t),
    "rl_result_section": (POINTER(Section), _HANDLE, c_size_t),
    "rl_result_summary": (POINTER(Summary), _HANDLE, c_size_t),
    "rl_result_street": (POINTER(Street), _HANDLE, c_size_t),
    "rl_result_page": (POINTER(Area), _HANDLE, c_size_t),
    "rl_result_cell": (POINTER(Area), _HANDLE, c_size_t),
}

FONT_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "rl_font_open": (c_int, _HANDLE, _NEW_HANDLE, _ERROR),
    "rl_font_measure_lettering": (c_int, c_char_p, POINTER(Lettering), POINTER(c_double), _HANDLE),
    "rl_font_free": (None, _HANDLE),
}

TILE_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "rl_ogr_label_file_shared": (c_int, c_char_p, c_char_p, _HANDLE, c_char_p, Tiles, c_void_p,
                                 _NEW_HANDLE, _ERROR),
    "rl_ogr_label_tile": (c_int, c_char_p, c_int32, _ERROR),
}

# Found through libroadlabel_ogr, so that they are those of its GDAL.
GDAL_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "GDALAllRegister": (None,),
    "VSIFree": (None, c_void_p),
}
