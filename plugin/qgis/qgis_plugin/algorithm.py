"""roadlabel:placelabels, from its parameters to its outputs."""
from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from qgis.core import (QgsFeature, QgsFields, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingFeedback, QgsProcessingOutputLayerDefinition,
                       QgsProcessingOutputNumber, QgsVectorLayer)
from qgis.PyQt.QtGui import QIcon

import roadlabel
from roadlabel._options import table

from . import crs, layers, parameters, report, style
from .attributes import Attributes
from .delivery import deliver
from .destination import Destination
from .fonts import Font
from .frame import Frame
from .roads import Obstacles, Roads

ICON = str(Path(__file__).with_name("icon.svg"))

_HELP = """<p>Places the street names of a whole map at once, so that as many road sections as \
possible are identified and no two labels overlap.</p>
<p>The result has one curve for each label, and a style that draws the text on it. The labels are \
made for one <b>scale</b>, or for several, as in 2500,5000. They grow and shrink with the map, and \
are hidden once they are too small to read. Switch off the road layer's own labels.</p>
<p>Left empty, the <b>name field</b> is found by its name. Include unnamed roads: they show where \
streets go on.</p>
<p><b>Where a name does not fit</b>, it can be abbreviated, shrunk, or let overrun its road's end. \
The optional <b>Sections</b> layer shows which sections have no label, and why.</p>"""

_FIGURES = {"LABEL_COUNT": ("Labels placed", "labels"),
            "SECTION_COUNT": ("Road sections", "sections"),
            "IDENTIFIED": ("Sections identified", "identified"),
            "UPPER_BOUND": ("Upper bound on the sections identified", "upper_bound")}


def _stage(feedback: QgsProcessingFeedback, start: float, end: float) -> Callable[..., None]:
    """A progress callback for that stretch of the bar. It ends the work once cancelled."""
    def progress(done: float, _stage_name: str = "") -> None:
        feedback.setProgress(start + done * (end - start))
        if feedback.isCanceled():
            raise roadlabel.Cancelled

    return progress


class PlaceLabels(QgsProcessingAlgorithm):  # type: ignore[misc]
    def name(self) -> str:
        return "placelabels"

    def displayName(self) -> str:
        return "Place street labels"

    def shortDescription(self) -> str:
        return "Places street names so that as many road sections as possible are identified."

    def shortHelpString(self) -> str:
        return _HELP

    def tags(self) -> list[str]:
        return ["label", "labeling", "street", "road", "name", "text", "cartography"]

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def createInstance(self) -> PlaceLabels:
        return PlaceLabels()

    def initAlgorithm(self, _configuration: object = None) -> None:
        for definition in parameters.definitions():
            self.addParameter(definition)
        for name, (title, _) in _FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name, title))

    def prepareAlgorithm(self, given: dict[str, Any], context: QgsProcessingContext,
                         _feedback: QgsProcessingFeedback) -> bool:
        """Takes what is needed from the project and its layers, while on their thread."""
        self._source = self.parameterAsSource(given, "INPUT", context)
        if self._source is None:
            raise QgsProcessingException(self.invalidSourceError(given, "INPUT"))
        self._options = parameters.values(self, given, context)
        self._expressions = self.createExpressionContext(given, context, self._source)
        input_crs = self.parameterAsCrs(given, "INPUT_CRS", context)
        self._crs = input_crs if input_crs.isValid() else self._source.sourceCrs()
        self._map_crs = self.parameterAsCrs(given, "MAP_CRS", context)
        if self._map_crs.isValid() and not crs.is_projected(self._map_crs):
            raise QgsProcessingException(f"MAP_CRS: {self._map_crs.description()} is not "
                                         "projected; without it, degrees get a local projection")
        if not self._map_crs.isValid() and context.project() is not None:
            self._map_crs = context.project().crs()
        obstacles = self.parameterAsLayerList(given, "OBSTACLES", context)
        if not all(isinstance(layer, QgsVectorLayer) for layer in obstacles):
            raise QgsProcessingException("OBSTACLES takes only vector layers")
        self._obstacles = Obstacles(obstacles)
        self._prepare_destinations(given, context, obstacles)
        return True

    def _prepare_destinations(self, given: dict[str, Any], context: QgsProcessingContext,
                              obstacles: list[QgsVectorLayer]) -> None:
        labels = Destination(self, given, "OUTPUT", "labels", context)
        self._destinations = {"labels": labels}
        wish = given.get("SECTIONS")
        if isinstance(wish, QgsProcessingOutputLayerDefinition):  # an empty cell in batch mode too
            wish, _ = wish.sink.valueAsString(context.expressionContext())
        if wish:
            sections = Destination(self, given, "SECTIONS", "sections", context)
            if labels.holds(sections.path, sections.layer_name):
                raise QgsProcessingException("OUTPUT and SECTIONS are the same layer")
            self._destinations["sections"] = sections
        roads = given.get("INPUT")
        roads = roads.source if isinstance(roads, QgsProcessingFeatureSourceDefinition) else roads
        road_layer = self.parameterAsVectorLayer({"INPUT": roads}, "INPUT", context)
        for destination in self._destinations.values():
            destination.check([layer for layer in (road_layer, *obstacles) if layer is not None])

    def processAlgorithm(self, _given: dict[str, Any], context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> dict[str, Any]:
        self._styles: list[tuple[Destination, str]] = []
        try:
            return self._label(context, feedback)
        except roadlabel.Cancelled:
            return {}
        except (roadlabel.Error, QgsProcessingException) as error:
            raise QgsProcessingException(parameters.respell(str(error))) from None
        except MemoryError:
            raise QgsProcessingException("out of memory") from None

    def _label(self, context: QgsProcessingContext,
               feedback: QgsProcessingFeedback) -> dict[str, Any]:
        def warn(message: str) -> None:
            feedback.pushWarning(parameters.respell(message))

        font = Font(self._options["font"], warn)
        options = {**self._options, "font": font.family,
                   "sections": "sections" in self._destinations}
        attributes = Attributes(self._source.fields(), options, self._expressions,
                                lambda message: feedback.pushInfo(parameters.respell(message)))
        roads = Roads(self._source, attributes, _stage(feedback, 0, 15))
        frame = Frame(self._crs, self._map_crs, roads.shapes(), context.transformContext(), warn)
        result = roadlabel.place_labels(
            roads.project(frame, _stage(feedback, 15, 30)),
            obstacles=self._obstacles.wkb(frame, warn), measure=font.measure,
            progress=_stage(feedback, 30, 80), notice=warn, units_per_metre=1 / frame.unit,
            **{name: options[name] for name in table("placement")})

        def features(rows: Sequence[roadlabel.Label | roadlabel.Section], fields: QgsFields,
                     progress: Callable[..., None]) -> Iterator[QgsFeature]:
            for index, row in enumerate(rows):
                progress(index / len(rows))
                kept = roads.kept[row.id] if isinstance(row, roadlabel.Label) else []
                yield layers.feature_of(row, fields, frame.unproject(row.points), kept)

        outputs = []
        for kind, destination in self._destinations.items():
            places = attributes.kept if kind == "labels" else []
            fields = layers.fields_of(kind, [self._source.fields().at(at) for at in places], warn)
            progress = _stage(feedback, *((80, 90) if kind == "labels" else (90, 100)))
            outputs.append((destination, layers.Layer(
                fields, self._crs, features(getattr(result, kind), fields, progress),
                style.qml(kind, options, frame))))
        deliver(outputs, context, warn)
        self._styles = [(destination, layer.qml) for destination, layer in outputs]
        report.tell(feedback, result.summaries, roads, attributes.name_source())
        feedback.setProgress(100)
        return {**{destination.output: destination.uri for destination, _ in outputs},
                **{name: sum(getattr(summary, figure) for summary in result.summaries)
                   for name, (_, figure) in _FIGURES.items()}}

    def postProcessAlgorithm(self, context: QgsProcessingContext,
                             _feedback: QgsProcessingFeedback) -> dict[str, Any]:
        for destination, qml in self._styles:
            destination.finish(context, qml)
        self._source = None  # holds its file open
        return {}
