"""roadlabel:placelabels, for a whole layer, an extent, or a layer of pages."""
from __future__ import annotations

from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsProcessing, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingParameterDefinition,
                       QgsProcessingParameterExtent, QgsProcessingParameterFeatureSource)

from . import manual, pages, parameters
from .algorithm import Algorithm
from .plane import is_projected

_HELP = """<p>Places the street names of a whole map at once, so that no two overlap.</p>
<p>The result has a curve for each row of text, and a style that draws the text on it. The labels \
are made for one <b>scale</b>, or for several, as in 1:2500, 1:5000. They grow and shrink with the \
map. Switch off the road layer's own labels.</p>
<p>Left empty, the <b>name field</b> is found by its name. Include unnamed roads: they show where \
streets go on.</p>
<p><b>Name every street</b> abbreviates, shrinks and stacks the names that do not fit, sets them \
beside the road or at a leader line, and as a last resort numbers the street.</p>
<p>A label that you move or reshape is <b>pinned</b>, and stays when you run again into the same \
file.</p>"""


class PlaceLabels(Algorithm):
    def name(self) -> str:
        return "placelabels"

    def displayName(self) -> str:
        return "Place street labels"

    def shortDescription(self) -> str:
        return "Places the street names of a whole map at once."

    def shortHelpString(self) -> str:
        return _HELP

    def helpUrl(self) -> str:
        return manual.url("qgis")

    def inputs(self) -> list[QgsProcessingParameterDefinition]:
        extent = QgsProcessingParameterExtent("EXTENT", "Extent", optional=True)
        frame = QgsProcessingParameterFeatureSource(
            "FRAME", "Pages", [QgsProcessing.SourceType.TypeVectorPolygon], optional=True)
        return parameters.inputs(
            [parameters.with_help(extent, "The sheet. All labels lie inside it"),
             parameters.with_help(frame, "Polygons, each a page with labels of its own")], ())

    def sheet(self, given: dict[str, Any],
              context: QgsProcessingContext) -> tuple[pages.Pages, QgsCoordinateReferenceSystem]:
        map_crs = self.parameterAsCrs(given, "MAP_CRS", context)
        if map_crs.isValid() and not is_projected(map_crs):
            raise QgsProcessingException(f"MAP_CRS: {map_crs.description()} is not projected; "
                                         "without it, degrees get a local projection")
        if not map_crs.isValid() and context.project() is not None:
            map_crs = context.project().crs()
        if given.get("EXTENT") and given.get("FRAME"):
            raise QgsProcessingException("give EXTENT or FRAME, not both")
        if given.get("EXTENT"):
            crs = self.parameterAsExtentCrs(given, "EXTENT", context)
            return pages.of_extent(self.parameterAsExtent(given, "EXTENT", context), crs), map_crs
        if given.get("FRAME"):
            source = self.parameterAsSource(given, "FRAME", context)
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(given, "FRAME"))
            return pages.of_polygons(source), map_crs
        return pages.Pages([], map_crs), map_crs
