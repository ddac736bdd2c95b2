"""Reads the labels of an earlier run, as the user has left them."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsFeature, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingUtils, QgsVectorLayer)

from roadlabel import Label

from . import schema
from .attributes import text_of
from .destination import Destination
from .lines import lines_of, points_of
from .plane import Plane
from .roads import NO_ROAD

LEADERS_PROPERTY = "roadlabel/leaders"  # of a temporary label layer: the id of its leaders' layer


class _Stored:
    """One of our layers. It is read at once, on its own thread, so that no file stays open."""

    def __init__(self, kind: str, layer: QgsVectorLayer) -> None:
        self.places = schema.places_in(kind, layer.fields())
        self._name = layer.name()
        self.features = sorted(layer.getFeatures(), key=QgsFeature.id)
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

    def reader(self, plane: Plane) -> Callable[[QgsFeature], list[tuple[float, float]]]:
        """Gives a feature's points in the plane."""
        project = plane.projector(self._crs)

        def points(feature: QgsFeature) -> list[tuple[float, float]]:
            lines = lines_of(feature.geometry())
            if len(lines) != 1 or not project(lines[0]):
                raise QgsProcessingException(f'"{self._name}", feature {feature.id()}: it must be '
                                             "one line on the map. Mend it, or delete it")
            return points_of(lines[0])

        return points


class Previous:
    """One pinned row pins its whole label."""

    def __init__(self, labels: QgsVectorLayer, leaders: QgsVectorLayer | None,
                 pins_only: bool) -> None:
        self._labels = stored = _Stored("labels", labels)
        if "label_id" not in stored.places:  # so these can only be kept fields
            for field in ("kind", "page", "font_family", "font_style", "letter_spacing"):
                stored.places.pop(field, None)
        self._rows: dict[tuple[int, int], list[QgsFeature]] = {}  # by label_id, or else feature
        for feature in stored.features:
            label_id = int(stored.number(feature, "label_id"))
            self._rows.setdefault((label_id, 0 if label_id else feature.id()), []).append(feature)
        self._pins = {key for key, rows in self._rows.items()
                      if any(stored.number(row, "pinned") for row in rows)}
        if pins_only:
            self._rows = {key: rows for key, rows in self._rows.items() if key in self._pins}
        self._leaders = stored if leaders is None else _Stored("leaders", leaders)
        self._leader_rows = {(int(self._leaders.number(feature, "label_id")), 0): feature
                             for feature in (() if leaders is None else self._leaders.features)}

    def has_pinned_leader(self) -> bool:
        return not self._pins.isdisjoint(self._leader_rows)

    def rows(self, plane: Plane) -> list[Label]:
        label_points, leader_points = self._labels.reader(plane), self._leaders.reader(plane)
        result = []
        for key, features in self._rows.items():
            line = leader_points(self._leader_rows[key]) if key in self._leader_rows else None
            for feature in features:
                leader = [line[0], line[-1]] if line and feature is features[0] else None
                result.append(Label(points=label_points(feature), label_id=key[0], leader=leader,
                                    pinned=key in self._pins, **self._members(feature)))
        return result

    def _members(self, feature: QgsFeature) -> dict[str, Any]:
        text, number = self._labels.text, self._labels.number
        return {"id": NO_ROAD, "kind": text(feature, "kind") or "street",
                "font": f"{text(feature, 'font_family')} {text(feature, 'font_style')}".strip(),
                **{field: text(feature, field) for field in ("name", "text", "fit")},
                **{field: int(number(feature, field)) for field in ("sections", "page")},
                **{field: number(feature, field)
                   for field in ("font_size", "scale", "letter_spacing")}}


def find(chosen: QgsVectorLayer | None, output: Destination,
         context: QgsProcessingContext) -> Previous | None:
    """All labels of the chosen layer, or else the pins in the output."""
    labels = output.opened() if chosen is None else chosen
    if labels is None or not schema.is_ours("labels", labels):
        if chosen is None:
            return None
        raise QgsProcessingException("PREVIOUS is not a layer of labels that roadlabel wrote")
    if labels.providerType() == "memory":
        leaders = QgsProcessingUtils.mapLayerFromString(
            labels.customProperty(LEADERS_PROPERTY, ""), context, False)
    else:
        leaders = Destination.of_layer(labels, "labels").beside("leaders").opened()
    has_leaders = leaders is not None and schema.is_ours("leaders", leaders)
    return Previous(labels, leaders if has_leaders else None, pins_only=chosen is None)
