"""The result as QGIS fields and features, with the same fields as the command writes."""
from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import (Qgis, QgsCoordinateReferenceSystem, QgsFeature, QgsField, QgsFields,
                       QgsGeometry)
from qgis.PyQt.QtCore import QMetaType, QVariant

from roadlabel import Label, Section

if Qgis.QGIS_VERSION_INT >= 33800:
    _TEXT, _WHOLE, _REAL = QMetaType.Type.QString, QMetaType.Type.Int, QMetaType.Type.Double
else:
    _TEXT, _WHOLE, _REAL = QVariant.String, QVariant.Int, QVariant.Double

_OWN_FIELDS = {
    "labels": {"name": _TEXT, "text": _TEXT, "font_size": _REAL, "sections": _WHOLE, "fit": _TEXT,
               "scale": _REAL},
    "sections": {"name": _TEXT, "identified": _WHOLE, "reason": _TEXT, "scale": _REAL}}
_RESERVED = ("fid", "geom", "wkt")  # formats give these a meaning of their own
_DBF_TEXT_BYTES = 254


class Layer(NamedTuple):
    fields: QgsFields
    crs: QgsCoordinateReferenceSystem
    features: Iterator[QgsFeature]
    qml: str


def fields_of(layer: str, kept: list[QgsField], notice: Callable[[str], object]) -> QgsFields:
    """Kept fields lose their constraints, since one road can have many labels."""
    fields = QgsFields()
    for name, kind in _OWN_FIELDS[layer].items():
        fields.append(QgsField(name, kind))
    for source in kept:
        taken = {*_RESERVED, *(name.lower() for name in fields.names())}
        names = itertools.chain([source.name()],
                                (f"{source.name()}_{number}" for number in itertools.count(2)))
        name = next(name for name in names if name.lower() not in taken)
        if name != source.name():
            notice(f'the kept field "{source.name()}" is written as "{name}"')
        length = 0 if source.type() == _TEXT else source.length()
        fields.append(QgsField(name, source.type(), source.typeName(), length, source.precision(),
                               "", source.subType()))
    return fields


def for_dbf(layer: Layer) -> Layer:
    """With text fields as wide as their longest value. QGIS would pad each to 254 bytes."""
    features = list(layer.features)
    fields = QgsFields()
    for place, field in enumerate(map(QgsField, layer.fields)):
        if field.type() == _TEXT:
            longest = max((len(str(feature[place]).encode()) for feature in features), default=0)
            field.setLength(min(max(longest, 1), _DBF_TEXT_BYTES))
        fields.append(field)
    return layer._replace(fields=fields, features=iter(features))


def feature_of(row: Label | Section, fields: QgsFields, curve: QgsGeometry,
               kept: list[Any]) -> QgsFeature:
    feature = QgsFeature(fields)
    own = [getattr(row, name) for name in _OWN_FIELDS["labels" if isinstance(row, Label)
                                                      else "sections"]]
    feature.setAttributes([int(value) if isinstance(value, bool) else value for value in own]
                          + kept)
    feature.setGeometry(curve)
    return feature
