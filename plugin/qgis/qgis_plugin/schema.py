"""The fields of the output layers, as the library lists them for the command too."""
from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsField, QgsFields, QgsVectorLayer
from qgis.PyQt.QtCore import QMetaType, QVariant

from . import native

if Qgis.QGIS_VERSION_INT >= 33800:
    _TYPES = QMetaType.Type.QString, QMetaType.Type.Int, QMetaType.Type.Double
else:
    _TYPES = QVariant.String, QVariant.Int, QVariant.Double
TEXT = _TYPES[0]

_RESERVED = ("fid", "geom", "wkt")  # formats give these a meaning of their own
_DBF_NAME_LENGTH = 10


class Column(NamedTuple):
    """An extra one comes after the kept fields, and gives way to them in its name."""

    name: str
    type: Any
    is_extra: bool


def columns(options: Mapping[str, Any] | None) -> dict[str, list[Column]]:
    """By the kind of layer: those of a run with these options, or all there are."""
    result: dict[str, list[Column]] = {}
    with native.session(options or {}) as session:
        handle = None if options is None else session.options
        pointers = (session.library.rl_output_field_at(handle, at) for at in itertools.count())
        for field in (pointer.contents for pointer in itertools.takewhile(bool, pointers)):
            result.setdefault(field.layer.decode(), []).append(
                Column(field.name.decode(), _TYPES[field.type], bool(field.extra)))
    return result


def fields_of(own: list[Column], kept: list[QgsField],
              notice: Callable[[str], object]) -> tuple[QgsFields, list[int]]:
    """With the places of `own` among them. Kept fields lose their constraints, since one road can
    have many labels."""
    fields = QgsFields()

    def free(name: str, described: str) -> str:
        taken = {*_RESERVED, *(name.lower() for name in fields.names())}
        names = itertools.chain([name], (f"{name}_{number}" for number in itertools.count(2)))
        chosen = next(name for name in names if name.lower() not in taken)
        if chosen != name:
            notice(f'{described} "{name}" is written as "{chosen}"')
        return chosen

    first = sum(not column.is_extra for column in own)
    for column in own[:first]:
        fields.append(QgsField(column.name, column.type))
    for source in kept:
        length = 0 if source.type() == TEXT else source.length()
        fields.append(QgsField(free(source.name(), "the kept field"), source.type(),
                               source.typeName(), length, source.precision(), "", source.subType()))
    for column in own[first:]:
        fields.append(QgsField(free(column.name, "roadlabel's field"), column.type))
    return fields, [*range(first), *range(first + len(kept), len(fields))]


def places_in(kind: str, fields: QgsFields) -> dict[str, int]:
    """Where a stored layer has our fields."""
    places = {}
    for column in columns(None)[kind]:
        number = r"(_\d+)?" if column.is_extra else ""
        pattern = f"{column.name}{number}|{column.name[:_DBF_NAME_LENGTH]}"
        for place, name in enumerate(fields.names()):
            if re.fullmatch(pattern, name, re.IGNORECASE):
                places[column.name] = place
    return places


def is_ours(kind: str, layer: QgsVectorLayer) -> bool:
    """Whether roadlabel wrote it. Only labels may have further fields: the kept ones."""
    fields = layer.fields()
    adds_fields = layer.storageType() in ("GML", "KML", "LIBKML")
    if (fields.isEmpty() or adds_fields) and layer.featureCount() == 0:
        return True  # some formats keep their fields only with the features
    places = places_in(kind, fields)
    further = set(range(len(fields))) - {*places.values(), *layer.primaryKeyAttributes(),
                                         *map(fields.lookupField, _RESERVED)}
    return (all(column.is_extra or column.name in places for column in columns(None)[kind])
            and (kind == "labels" or adds_fields or not further))
