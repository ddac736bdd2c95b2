"""Reads the labels of an earlier run, as the user has left them."""
from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsFeature, QgsFeatureRequest,
                       QgsProcessingException, QgsVectorLayer, QgsVectorLayerFeatureSource)

from roadlabel import Label

from . import schema
from .attributes import text_of
from .lines import lines_of, points_of
from .plane import Plane

_NO_ROAD = -1  # as a feature's id


class _Stored:
    """One of our layers. Made on the main thread, to be read on any."""

    def __init__(self, kind: str, layer: QgsVectorLayer) -> None:
        self.places = schema.places_in(kind, layer.fields())
        self._name = layer.name()
        self._source = QgsVectorLayerFeatureSource(layer)
        self._crs = QgsCoordinateReferenceSystem(layer.crs())

    def text(self, feature: QgsFeature, field: str) -> str:
        return (text_of(feature[self.places[field]]) or "") if field in self.places else ""

    def number(self, feature: QgsFeature, field: str) -> float:
        text = self.text(feature, field)
        try:
            return float(text or 0)
        except ValueError:
            raise QgsProcessingException(f'"{self._name}", feature {feature.id()}: {field} is '
                                         f'"{text}", and not a number') from None

    def features(self) -> list[QgsFeature]:
        return sorted(self._source.getFeatures(QgsFeatureRequest()), key=QgsFeature.id)

    def with_points(self, features: list[QgsFeature],
                    plane: Plane) -> Iterator[tuple[QgsFeature, list[tuple[float, float]]]]:
        project = plane.projector(self._crs)
        for feature in features:
            lines = lines_of(feature.geometry())
            if len(lines) != 1 or not project(lines[0]):
                raise QgsProcessingException(f'"{self._name}", feature {feature.id()}: it must be '
                                             "one line on the map. Mend it, or delete it")
            yield feature, points_of(lines[0])


class Previous:
    def __init__(self, labels: QgsVectorLayer, leaders: QgsVectorLayer | None,
                 pins_only: bool) -> None:
        self._labels = _Stored("labels", labels)
        if "label_id" not in self._labels.places:  # so these can only be kept fields
            for field in ("kind", "page", "font_family", "font_style", "letter_spacing"):
                self._labels.places.pop(field, None)
        self._leaders = None if leaders is None else _Stored("leaders", leaders)
        self._pins_only = pins_only

    def rows(self, plane: Plane) -> list[Label]:
        """One pinned row pins its whole label."""
        stored = self._labels
        labels: dict[tuple[int, int], list[QgsFeature]] = {}
        for feature in stored.features():
            label_id = int(stored.number(feature, "label_id"))
            labels.setdefault((label_id, 0 if label_id else feature.id()), []).append(feature)
        pins = {key for key, rows in labels.items()
                if any(stored.number(row, "pinned") for row in rows)}
        wanted = {key: rows for key, rows in labels.items() if key in pins or not self._pins_only}
        leaders = self._leaders_of({label_id for label_id, _ in wanted if label_id}, plane)
        keys = (key for key, rows in wanted.items() for _ in rows)
        features = stored.with_points([row for rows in wanted.values() for row in rows], plane)
        return [Label(points=points, label_id=key[0], pinned=key in pins,
                      leader=leaders.pop(key[0], None), **self._members(feature))
                for key, (feature, points) in zip(keys, features)]

    def _members(self, feature: QgsFeature) -> dict[str, Any]:
        text, number = self._labels.text, self._labels.number
        return {"id": _NO_ROAD, "kind": text(feature, "kind") or "street",
                "font": f"{text(feature, 'font_family')} {text(feature, 'font_style')}".strip(),
                **{field: text(feature, field) for field in ("name", "text", "fit")},
                **{field: int(number(feature, field)) for field in ("sections", "page")},
                **{field: number(feature, field)
                   for field in ("font_size", "scale", "letter_spacing")}}

    def _leaders_of(self, label_ids: set[int],
                    plane: Plane) -> dict[int, list[tuple[float, float]]]:
        stored = self._leaders
        if stored is None:
            return {}
        features = [feature for feature in stored.features()
                    if stored.number(feature, "label_id") in label_ids]
        return {int(stored.number(feature, "label_id")): [points[0], points[-1]]
                for feature, points in stored.with_points(features, plane)}
