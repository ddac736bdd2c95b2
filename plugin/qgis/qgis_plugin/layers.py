"""The result as layers of QGIS features, with the same rows as the command writes."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from qgis.core import (QgsCoordinateReferenceSystem, QgsFeature, QgsFeatureSink, QgsField,
                       QgsFields, QgsGeometry, QgsPolygon, QgsWkbTypes)

from roadlabel import Result

from . import schema
from .fonts import Fonts
from .plane import Plane

_DBF_TEXT_BYTES = 254
_SHAPES = {"street_index": QgsWkbTypes.Type.NoGeometry, "grid": QgsWkbTypes.Type.Polygon}


class Layer(NamedTuple):
    fields: QgsFields
    shape: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem
    features: Iterator[QgsFeature]
    qml: str

    def write_to(self, sink: QgsFeatureSink) -> int:
        """Gives the number of features."""
        count = 0
        for count, feature in enumerate(self.features, 1):
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise OSError(sink.lastError())
        return count


class Row(NamedTuple):
    """A field has its value from `values`, or else from the member of `item` of its name."""

    item: Any
    points: Sequence[tuple[float, float]]
    values: dict[str, Any]


def shape_of(kind: str) -> QgsWkbTypes.Type:
    return _SHAPES.get(kind, QgsWkbTypes.Type.LineString)


def rows_of(kind: str, result: Result, fonts: Fonts) -> list[Row]:
    if kind == "labels":
        faces = (fonts.face_of(label.font) if label.font else fonts.face for label in result.labels)
        return [Row(label, label.points, {"font_family": face.family, "font_style": face.style})
                for label, face in zip(result.labels, faces)]
    if kind == "leaders":
        return [Row(label, label.leader, {}) for label in result.labels if label.leader]
    if kind == "grid":
        return [Row(cell, cell.points, {"cell": cell.name, "page": cell.page or None})
                for cell in result.cells]
    if kind == "street_index":
        # Pieces of a street that lie near each other have the same cells, and are listed once.
        entries = dict.fromkeys(street._replace(means="", id=0) for street in result.streets)
        return [Row(street, (), {"key": street.key or None, "page": street.page or None})
                for street in entries]
    return [Row(section, section.points, {}) for section in result.sections]


def features_of(kind: str, rows: Iterable[Row], own: list[schema.Column], fields: QgsFields,
                kept: Callable[[Any], list[Any]], plane: Plane) -> Iterator[QgsFeature]:
    """`kept` gives the values of the kept fields for a row's item."""
    first = sum(not column.is_extra for column in own)
    for item, points, given in rows:
        values = [given[name] if name in given else getattr(item, name) for name, _, _ in own]
        values = [int(value) if isinstance(value, bool) else value for value in values]
        feature = QgsFeature(fields)
        feature.setAttributes(values[:first] + kept(item) + values[first:])
        if points:
            line = plane.unproject(points)
            feature.setGeometry(QgsGeometry(QgsPolygon(line) if kind == "grid" else line))
        yield feature


def for_dbf(layer: Layer) -> Layer:
    """With text fields as wide as their longest value. QGIS would pad each to 254 bytes."""
    features = list(layer.features)
    fields = QgsFields()
    for place, field in enumerate(map(QgsField, layer.fields)):
        if field.type() == schema.TEXT:
            longest = max((len(str(feature[place]).encode()) for feature in features), default=0)
            field.setLength(min(max(longest, 1), _DBF_TEXT_BYTES))
        fields.append(field)
    return layer._replace(fields=fields, features=iter(features))
