"""What the two algorithms share: all but where their pages, scale and CRS come from."""
from __future__ import annotations

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsProcessing, QgsProcessingAlgorithm,
                       QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputNumber, QgsProcessingOutputVectorLayer,
                       QgsProcessingParameterDefinition)
from qgis.PyQt.QtGui import QIcon

import roadlabel

from . import parameters
from .messages import for_log
from .pages import Pages
from .run import FIGURES, Run

ICON = str(Path(__file__).with_name("icon.svg"))


@contextlib.contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (roadlabel.Error, QgsProcessingException) as error:
        raise QgsProcessingException(for_log(str(error))) from None
    except MemoryError:
        raise QgsProcessingException("out of memory") from None


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    is_for_layout = False
    _run: Run | None = None

    def inputs(self) -> list[QgsProcessingParameterDefinition]:
        raise NotImplementedError

    def sheet(self, given: dict[str, Any],
              context: QgsProcessingContext) -> tuple[Pages, QgsCoordinateReferenceSystem]:
        """The pages, and the CRS that the map is drawn in."""
        raise NotImplementedError

    def tags(self) -> list[str]:
        return ["label", "labeling", "street", "road", "name", "text", "index", "cartography"]

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, _configuration: object = None) -> None:
        for definition in (*self.inputs(), *parameters.destinations(self.is_for_layout)):
            self.addParameter(definition)
        kinds = QgsProcessing.SourceType
        self.addOutput(QgsProcessingOutputVectorLayer("LEADERS", "Leaders", kinds.TypeVectorLine))
        self.addOutput(QgsProcessingOutputVectorLayer("GRID", "Grid", kinds.TypeVectorPolygon))
        for name, (title, _) in FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name, title))

    def prepareAlgorithm(self, given: dict[str, Any], context: QgsProcessingContext,
                         _feedback: QgsProcessingFeedback) -> bool:
        with _explained():
            self._run = Run(self, given, *self.sheet(given, context), context)
        return True

    def processAlgorithm(self, _given: dict[str, Any], context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> dict[str, Any]:
        run, self._run = self._run, None  # it holds files open, so a failure lets go of it
        assert run is not None
        with _explained(), contextlib.suppress(roadlabel.Cancelled):
            results = run.work(context, feedback)
            self._run = run
            return results
        return {}

    def postProcessAlgorithm(self, context: QgsProcessingContext,
                             feedback: QgsProcessingFeedback) -> dict[str, Any]:
        run, self._run = self._run, None
        if run is not None:
            run.show(context, feedback, on_canvas=not self.is_for_layout)
        return {}
