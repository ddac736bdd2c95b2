"""The plugin, which does nothing but add its provider to Processing."""
from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

import roadlabel

from .algorithm import ICON, PlaceLabels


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


class Plugin:
    def __init__(self) -> None:
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            roadlabel.version()  # if the library cannot be loaded, QGIS shows why
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
