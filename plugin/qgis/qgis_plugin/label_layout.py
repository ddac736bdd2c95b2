"""roadlabel:labellayout, which takes scale, CRS, frame and rotation from a print layout's map."""
from __future__ import annotations

from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsLayoutItemMap, QgsLayoutItemRegistry,
                       QgsPrintLayout, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingParameterDefinition,
                       QgsProcessingParameterLayout, QgsProcessingParameterLayoutItem)

from . import manual, pages, parameters
from .algorithm import Algorithm
from .plane import is_projected

_HELP = """<p>Places the street names for a <b>map in a print layout</b>, at its scale and in its \
CRS and rotation. No label crosses the map's edge. If the layout's <b>atlas</b> controls the map, \
each page gets labels of its own.</p>
<p>The <b>street index</b> lists each street with its key number, page and grid cells. Show it in \
the layout with <i>Add Item &gt; Add Attribute Table</i>. Its grid is loaded with the labels.</p>
<p>Run again after you move, turn or resize the map. A label that you have moved or reshaped is \
<b>pinned</b>, and stays when you run into the same file.</p>"""


class LabelLayout(Algorithm):
    is_for_layout = True

    def name(self) -> str:
        return "labellayout"

    def displayName(self) -> str:
        return "Place street labels for a print layout"

    def shortDescription(self) -> str:
        return "Places the street names for a layout's map or atlas, and makes their index."

    def shortHelpString(self) -> str:
        return _HELP

    def helpUrl(self) -> str:
        return manual.url("print")

    def flags(self) -> Any:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagRequiresProject

    def inputs(self) -> list[QgsProcessingParameterDefinition]:
        item = QgsProcessingParameterLayoutItem(
            "MAP", "Map", None, "LAYOUT", QgsLayoutItemRegistry.ItemType.LayoutMap, optional=True)
        return parameters.inputs(
            [QgsProcessingParameterLayout("LAYOUT", "Print layout"),
             parameters.with_help(item, "By default the layout's largest map")],
            ("scale", "map_crs", "steady"))

    def sheet(self, given: dict[str, Any],
              context: QgsProcessingContext) -> tuple[pages.Pages, QgsCoordinateReferenceSystem]:
        layout = self.parameterAsLayout(given, "LAYOUT", context)
        if layout is None:
            raise QgsProcessingException(f'the project has no layout "{given.get("LAYOUT")}"')
        item = self._map_in(layout, given, context)
        if not is_projected(item.crs()):
            raise QgsProcessingException(
                f'the map "{item.displayName()}" is not in a projected CRS, so it has no one '
                "scale: choose one, such as the local UTM zone, in the map's item properties")
        return pages.of_layout(layout, item), item.crs()

    def _map_in(self, layout: QgsPrintLayout, given: dict[str, Any],
                context: QgsProcessingContext) -> QgsLayoutItemMap:
        wanted = self.parameterAsString(given, "MAP", context)
        chosen = [item for item in pages.maps_of(layout) if wanted in ("", item.uuid(), item.id())]
        if not chosen:
            raise QgsProcessingException(
                f'the layout "{layout.name()}" has no map' + (wanted and f' "{wanted}"'))
        return max(chosen, key=lambda item: float(item.rect().width() * item.rect().height()))
