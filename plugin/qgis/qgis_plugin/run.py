"""One run of either algorithm, from its parameters to its outputs."""
from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsExpressionContext, QgsProcessingAlgorithm,
                       QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsVectorLayer)

import roadlabel
from roadlabel._options import table

from . import layers, native, previous, report, schema, squares, street_index, style, values
from .attributes import Attributes
from .destination import Destination
from .fonts import Fonts
from .messages import for_log
from .outputs import Outputs, as_given, is_asked_for
from .pages import Pages
from .placing import place_by_scale
from .plane import Plane
from .roads import Obstacles, Roads

FIGURES = {"LABEL_COUNT": ("Labels placed", "labels"),
           "STREET_COUNT": ("Streets", "streets"),
           "STREETS_NAMED": ("Streets named", "streets_named"),
           "SECTION_COUNT": ("Road sections", "sections"),
           "IDENTIFIED": ("Sections identified", "identified"),
           "UPPER_BOUND": ("Upper bound on the sections identified", "upper_bound")}


def _layer_given(algorithm: QgsProcessingAlgorithm, given: dict[str, Any], name: str,
                 context: QgsProcessingContext) -> list[QgsVectorLayer]:
    """The layer behind a parameter, if there is one."""
    value = given.get(name)
    value = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
    layer = algorithm.parameterAsVectorLayer({name: value}, name, context) if value else None
    return [] if layer is None else [layer]


class Run:
    """Takes what it needs from the project and its layers when it is made, on their thread."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, given: dict[str, Any], pages: Pages,
                 map_crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext) -> None:
        self._source = algorithm.parameterAsSource(given, "INPUT", context)
        if self._source is None:
            raise QgsProcessingException(algorithm.invalidSourceError(given, "INPUT"))
        self._pages = pages
        self._map_crs = map_crs
        input_crs = algorithm.parameterAsCrs(given, "INPUT_CRS", context)
        self._crs = input_crs if input_crs.isValid() else self._source.sourceCrs()
        self._expressions = algorithm.createExpressionContext(given, context, self._source)
        self._options = values.of_options(algorithm, given, context)
        self._options.update(
            sections=is_asked_for(given, "sections", context),
            index="yes" if is_asked_for(given, "street_index", context) else None,
            frame="atlas" if pages.are_numbered else None)
        self._squares = None
        if given.get("SQUARE_LAYER"):
            self._squares = algorithm.parameterAsSource(given, "SQUARE_LAYER", context)
            if self._squares is None:
                raise QgsProcessingException(algorithm.invalidSourceError(given, "SQUARE_LAYER"))
            self._options["squares"] = "yes"
        scales = sorted({page.scale for page in pages.all if page.scale})
        if scales:
            self._options["scale"] = scales
        self._columns = schema.columns(self._options)
        obstacles = algorithm.parameterAsLayerList(given, "OBSTACLES", context)
        if not all(isinstance(layer, QgsVectorLayer) for layer in obstacles):
            raise QgsProcessingException("OBSTACLES takes only vector layers")
        self._obstacles = Obstacles(obstacles)
        sources = [layer for name in ("INPUT", "FRAME", "SQUARE_LAYER")
                   for layer in _layer_given(algorithm, given, name, context)] + obstacles
        chosen = _layer_given(algorithm, given, "PREVIOUS", context)
        if given.get("PREVIOUS") and not chosen:
            raise QgsProcessingException(algorithm.invalidSourceError(given, "PREVIOUS"))
        self._previous = previous.find(next(iter(chosen), None),
                                       as_given(algorithm, given, "labels", context), context)
        if self._previous and self._previous.has_pinned_leader():
            with_leaders = schema.columns({**self._options, "outside": "leader"})
            self._columns["leaders"] = with_leaders["leaders"]
        self._outputs = Outputs(algorithm, given, self._columns, sources, context)

    def _warn(self, message: str) -> None:
        """Once, although an atlas may be labelled in several goes."""
        if message not in self._warned:
            self._warned.add(message)
            self._feedback.pushWarning(for_log(message))

    def _stage(self, start: float, end: float) -> Callable[..., None]:
        """A progress callback for that stretch of the bar. It ends the work once cancelled."""
        def progress(done: float, _stage_name: str = "") -> None:
            self._feedback.setProgress(start + done * (end - start))
            if self._feedback.isCanceled():
                raise roadlabel.Cancelled

        return progress

    def _option(self, name: str) -> Any:
        return self._options.get(name) or table("placement")[name].default

    def work(self, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> dict[str, Any]:
        """On any thread. Gives the algorithm's results."""
        self._feedback = feedback
        self._warned: set[str] = set()
        self._fonts = Fonts(self._option("font"), self._warn)
        with native.session(self._options, self._warn) as session:
            attributes = Attributes(session, self._source.fields(), self._options,
                                    self._expressions, self._warn)
            self._kept = [self._source.fields().at(place) for place in attributes.kept]
            self._roads = Roads(
                self._source, self._pages.request(self._crs, context.transformContext()),
                attributes, self._option("squares") == "yes", self._stage(0, 15))
            self._plane = Plane(session, self._crs, self._map_crs, self._roads.outlines(),
                                context.transformContext())
            result = self._place(context)
            streets = street_index.in_order(session, result.streets)
            result = roadlabel.Result(*result, streets=streets, cells=result.cells)
            uris = self._outputs.write(self._layers(result), context, self._warn)
        report.tell(feedback, result, self._roads)
        self._scales = [summary.scale for summary in result.summaries]
        feedback.setProgress(100)
        return {**uris, **{name: sum(getattr(summary, figure) for summary in result.summaries)
                           for name, (_, figure) in FIGURES.items()}}

    def _place(self, context: QgsProcessingContext) -> roadlabel.Result:
        units_per_metre = self._roads.project(self._plane)
        frames = self._pages.frames(self._plane)
        obstacles = list(self._obstacles.wkb(self._plane, self._warn))
        polygons = list(self._roads.squares())
        if self._squares is not None:
            request = self._pages.request(self._squares.sourceCrs(), context.transformContext())
            polygons += squares.read(self._squares, request, self._plane, self._options,
                                     QgsExpressionContext(self._expressions), self._warn)

        def place(scale: float | None, pages: list[int], earlier: list[roadlabel.Label],
                  shares: tuple[float, float]) -> roadlabel.Result:
            start, end = (15 + 65 * share for share in shares)
            copied = start + (end - start) / 4
            options: dict[str, Any] = {name: self._options.get(name) for name in table("placement")}
            options["scale"] = scale or options["scale"]
            return roadlabel.place_labels(
                self._roads.lines(self._stage(start, copied)), obstacles=obstacles,
                polygons=polygons,
                frames=[frames[page] for page in pages], previous=earlier,
                index=bool(self._options["index"]), units_per_metre=units_per_metre,
                measure_lettering=self._fonts.measure, progress=self._stage(copied, end),
                notice=self._warn, **options)

        earlier = self._previous.rows(self._plane) if self._previous else []
        return place_by_scale(self._pages.all, earlier, place)

    def _layers(self, result: roadlabel.Result) -> dict[Destination, layers.Layer]:
        rows = {destination: layers.rows_of(destination.kind, result, self._fonts)
                for destination in self._outputs.destinations}
        total, done = sum(map(len, rows.values())), 0
        progress = self._stage(80, 100)

        def counted(listed: list[layers.Row]) -> Iterator[layers.Row]:
            nonlocal done
            for done, row in enumerate(listed, done + 1):
                progress(done / total)
                yield row

        return {destination: self._layer(destination.kind, counted(rows.get(destination, [])))
                for destination in (*rows, *self._outputs.emptied)}

    def _layer(self, kind: str, rows: Iterator[layers.Row]) -> layers.Layer:
        own = self._columns.get(kind) or [column for column in schema.columns(None)[kind]
                                          if not column.is_extra]
        kept = self._kept if kind == "labels" else []
        fields, places = schema.fields_of(own, kept, self._warn)

        def kept_values(label: roadlabel.Label) -> list[Any]:
            return self._roads.kept.get(label.id, [None] * len(kept)) if kept else []

        qml = "" if kind == "street_index" else style.qml(
            kind, self._options, self._plane, face=self._fonts.face,
            fields=[fields.at(place).name() for place in places],
            earlier=self._outputs.earlier_styles.get(kind, ""))
        return layers.Layer(fields, layers.shape_of(kind), self._crs,
                            layers.features_of(kind, rows, own, fields, kept_values, self._plane),
                            qml)

    def show(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback,
             on_canvas: bool) -> None:
        """Back on the project's thread. `on_canvas` if the labels are meant for the main map."""
        self._outputs.show(context)
        if on_canvas and context.project() is not None:
            report.tell_of_view(feedback, context.project().crs(), self._scales,
                                float(self._option("font_size")))
