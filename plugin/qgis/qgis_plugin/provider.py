"""The plugin, which does nothing but add its provider to Processing."""
from __future__ import annotations

import qgis.utils
from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

import roadlabel

from .algorithm import ICON
from .label_layout import LabelLayout
from .loading import load_library
from .place_labels import PlaceLabels


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    def id(self) -> str:
        return "roadlabel"

    def name(self) -> str:
        return "roadlabel"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def versionInfo(self) -> str:
        return roadlabel.version()

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(PlaceLabels())
        self.addAlgorithm(LabelLayout())


def _tell(problem: str) -> None:
    """In the message bar, or else where qgis_process prints it."""
    if qgis.utils.iface:
        qgis.utils.iface.messageBar().pushCritical("roadlabel", problem)
    QgsMessageLog.logMessage(problem, "roadlabel", Qgis.MessageLevel.Critical)


class Plugin:
    def __init__(self) -> None:
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            try:
                load_library()
            except roadlabel.LibraryError as error:
                _tell(str(error))
                return
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
