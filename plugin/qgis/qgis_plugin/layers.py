"""The result as QGIS fields and features, with the same fields as the command writes."""
from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsField, QgsFields, QgsGeometry
from qgis.PyQt.QtCore import QVariant

from roadlabel import Label, Section

_OWN_FIELDS = {
    "labels": {"name": QVariant.String, "text": QVariant.String, "font_size": QVariant.Double,
               "sections": QVariant.Int, "fit": QVariant.String, "scale": QVariant.Double},
    "sections": {"name": QVariant.String, "identified": QVariant.Int, "reason": QVariant.String,
                 "scale": QVariant.Double}}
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
        length = 0 if source.type() == QVariant.String else source.length()
        fields.append(QgsField(name, source.type(), source.typeName(), length, source.precision(),
                               "", source.subType()))
    return fields


def for_dbf(layer: Layer) -> Layer:
    """With text fields as wide as their longest value. QGIS would pad each to 254 bytes."""
    features = list(layer.features)
    fields = QgsFields()
    for place, field in enumerate(map(QgsField, layer.fields)):
        if field.type() == QVariant.String:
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
