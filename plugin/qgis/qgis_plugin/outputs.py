"""The layers of one run: where each goes, what it replaces, and how it gets on the map."""
from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from qgis.core import (QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsVectorLayer)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtXml import QDomDocument

from . import datasets, schema
from .delivery import deliver
from .destination import Destination, reported
from .layers import Layer
from .previous import LEADERS_PROPERTY

# Each kind of layer, with its name as an output and its title.
OUTPUTS = {"street_index": ("INDEX", "Street index"), "sections": ("SECTIONS", "Sections"),
           "grid": ("GRID", "Grid"), "leaders": ("LEADERS", "Leaders"),
           "labels": ("OUTPUT", "Labels")}


def is_asked_for(given: dict[str, Any], kind: str, context: QgsProcessingContext) -> bool:
    wish = given.get(OUTPUTS[kind][0])
    if isinstance(wish, QgsProcessingOutputLayerDefinition):  # an empty cell in batch mode too
        wish, _ = wish.sink.valueAsString(context.expressionContext())
    return bool(wish)


def as_given(algorithm: QgsProcessingAlgorithm, given: dict[str, Any], kind: str,
             context: QgsProcessingContext) -> Destination:
    """From the plain value, since Processing would have the whole file loaded."""
    name = OUTPUTS[kind][0]
    wish = given.get(name)
    plain = wish.sink if isinstance(wish, QgsProcessingOutputLayerDefinition) else wish
    return Destination(algorithm.parameterAsOutputLayer({name: plain}, name, context), kind)


def _style_of(layer: QgsVectorLayer) -> str:
    document = QDomDocument()
    layer.exportNamedStyle(document)
    return str(document.toString())


class Outputs:
    """A layer that has no parameter goes beside the labels. Made on the project's thread."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, given: dict[str, Any],
                 kinds: Iterable[str], sources: list[QgsVectorLayer],
                 context: QgsProcessingContext) -> None:
        self._algorithm = algorithm
        self._given = given
        self._project = context.project()
        self.labels = as_given(algorithm, given, "labels", context)
        self.destinations = [self.labels, *(self._place_of(kind, context) for kind in kinds
                                            if kind != "labels")]
        self.earlier_styles: dict[str, str] = {}  # by kind
        for place, destination in enumerate(self.destinations):
            for other in filter(destination.is_at, self.destinations[:place]):
                raise QgsProcessingException(f"{OUTPUTS[other.kind][0]} and "
                                             f"{OUTPUTS[destination.kind][0]} are the same layer")
            self._check(destination, sources)
        self._dropped: list[Destination] = []
        self.emptied: list[Destination] = []
        for destination in self._companions():
            if self._is_stale(destination, sources):
                can_go = destination.is_geopackage() and not destination.loaded(self._project)
                (self._dropped if can_go else self.emptied).append(destination)
        self._uris: dict[Destination, str] = {}
        self._styles: dict[Destination, str] = {}

    def _has_parameter(self, destination: Destination) -> bool:
        return (destination in self.destinations
                and self._algorithm.parameterDefinition(OUTPUTS[destination.kind][0]) is not None)

    def _place_of(self, kind: str, context: QgsProcessingContext) -> Destination:
        if self._algorithm.parameterDefinition(OUTPUTS[kind][0]) is None:
            return self.labels.beside(kind)
        destination = as_given(self._algorithm, self._given, kind, context)
        if (destination.is_geopackage() and destination.path == self.labels.path
                and not destination.is_named):
            if kind != "sections" or not self._takes_plain_sections():
                return self.labels.beside(kind)
        return destination

    def _takes_plain_sections(self) -> bool:
        """Whether labels of any name in a GeoPackage have their sections in the layer `sections`,
        where saved models and projects expect them. Not if they have a layer of their own, as the
        command writes it, or if that one is the user's or belongs to the layer `labels`."""
        if not self.labels.is_geopackage() or self.labels.beside("sections").opened() is not None:
            return False
        former = self.labels.in_same_file("sections", "sections").opened()
        return former is None or (schema.is_ours("sections", former)
                                  and "labels" not in self._other_labels())

    def _other_labels(self) -> list[str]:
        """The names of the GeoPackage's other label layers."""
        assert self.labels.path is not None
        others = (self.labels.in_same_file(name, "labels")
                  for name in datasets.layer_names(self.labels.path))
        return [other.layer_name.lower() for other in others
                if not other.is_at(self.labels) and (layer := other.opened()) is not None
                and schema.is_ours("labels", layer)]

    def _companions(self) -> list[Destination]:
        """Where an earlier run may have put layers that belong to these labels."""
        places = {kind: self.labels.beside(kind) for kind in OUTPUTS if kind != "labels"}
        if self.labels.is_geopackage() and self.labels.opened() is None:
            del places["sections"]  # if there are any, they belong to labels of another name
        elif self._takes_plain_sections() and not self._other_labels():
            places["sections"] = self.labels.in_same_file("sections", "sections")
        return list(places.values())

    def _check(self, destination: Destination, sources: list[QgsVectorLayer]) -> None:
        """Refuses what would fail, or would destroy something of the user's."""
        name = OUTPUTS[destination.kind][0]
        for layer in filter(destination.holds, sources):
            raise QgsProcessingException(f'{name} would replace the input layer "{layer.name()}"')
        loaded = destination.loaded(self._project)
        for layer in filter(QgsVectorLayer.isEditable, loaded):
            raise QgsProcessingException(f'{name} would replace "{layer.name()}", which is being '
                                         "edited: save the edits and switch editing off first")
        destination.check_writable()
        former = destination.opened()
        if former is None:
            return
        # The user has named a file or a table, but in a GeoPackage seldom the layer.
        was_named = self._has_parameter(destination) and (
            not destination.is_geopackage() or (destination.is_named and name == "OUTPUT"))
        if not was_named and not schema.is_ours(destination.kind, former):
            raise QgsProcessingException(
                f"{name} would replace {destination}, which roadlabel did not write: rename that, "
                "or write to another file or layer")
        self.earlier_styles[destination.kind] = _style_of([*loaded, former][0])

    def _is_stale(self, destination: Destination, sources: list[QgsVectorLayer]) -> bool:
        """Whether an earlier run left a layer there that this one does not renew."""
        if any(map(destination.is_at, self.destinations)) or any(map(destination.holds, sources)):
            return False
        former = destination.opened()
        return former is not None and schema.is_ours(destination.kind, former) and (
            destination.is_geopackage() or former.featureCount() != 0)

    def write(self, layers: dict[Destination, Layer], context: QgsProcessingContext,
              warn: Callable[[str], object]) -> dict[str, str]:
        """Takes a layer for each of `destinations` and `emptied`, and gives the outputs' URIs."""
        for destination, layer in layers.items():
            if destination.path is None:
                self._uris[destination] = self._write_sink(destination, layer, context)
        self._uris.update(deliver([pair for pair in layers.items() if pair[0].path is not None],
                                  self._dropped, context, warn))
        self._styles = {destination: layer.qml for destination, layer in layers.items()}
        for destination in (*self._dropped, *self.emptied):
            warn(f"{destination} belonged to the former labels, and was "
                 + ("removed" if destination in self._dropped else "emptied"))
        self._results = {OUTPUTS[one.kind][0]: self._uris[one] for one in self.destinations}
        return self._results

    def _write_sink(self, destination: Destination, layer: Layer,
                    context: QgsProcessingContext) -> str:
        if self._has_parameter(destination):
            sink, uri = self._algorithm.parameterAsSink(self._given, OUTPUTS[destination.kind][0],
                                                        context, layer.fields, layer.shape,
                                                        layer.crs)
        else:
            sink, uri = QgsProcessingUtils.createFeatureSink(destination.text, context,
                                                             layer.fields, layer.shape, layer.crs)
        with reported(destination):
            if sink is None:
                raise OSError("QGIS cannot create it")
            try:
                layer.write_to(sink)
            finally:
                sip.delete(sink)
        return str(uri)

    def show(self, context: QgsProcessingContext) -> None:
        """Renews the layers that are on the map, and has the others loaded if that was asked for.
        Processing loads a layer without its default style, but takes the one styled here."""
        for destination, qml in self._styles.items():
            uri = self._uris[destination]
            layers = destination.loaded(self._project)
            if layers:  # Processing would rename them
                waiting = context.layersToLoadOnCompletion()
                context.setLayersToLoadOnCompletion(
                    {key: details for key, details in waiting.items() if key != uri})
            elif destination in self.destinations and (
                    self._have_loaded(destination, context) or destination.path is None):
                layers = [QgsProcessingUtils.mapLayerFromString(uri, context)]
            for layer in layers:
                if layer is not None and layer.thread() == QThread.currentThread():
                    _renew(layer, qml)
                    if destination is self.labels and layer.providerType() == "memory":
                        layer.setCustomProperty(LEADERS_PROPERTY, self._results.get("LEADERS", ""))

    def _have_loaded(self, destination: Destination, context: QgsProcessingContext) -> bool:
        name, title = OUTPUTS[destination.kind]
        has_parameter = self._has_parameter(destination)
        wish = self._given.get(name if has_parameter else "OUTPUT")
        if not isinstance(wish, QgsProcessingOutputLayerDefinition) or not wish.destinationProject:
            return False
        details = QgsProcessingContext.LayerDetails(
            has_parameter and wish.destinationName or title, wish.destinationProject, name)
        details.forceName = not has_parameter
        context.addLayerToLoadOnCompletion(self._uris[destination], details)
        return True


def _renew(layer: QgsVectorLayer, qml: str) -> None:
    layer.reload()
    layer.updateExtents()
    if qml:
        document = QDomDocument()
        document.setContent(qml)
        layer.importNamedStyle(document)
    layer.triggerRepaint()
