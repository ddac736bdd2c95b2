"""The pages to label: from an extent, from polygons, or from a layout's map and its atlas."""
from __future__ import annotations

import math
from typing import NamedTuple

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsCoordinateTransformContext, QgsCsException, QgsFeatureRequest,
                       QgsFeatureSource, QgsGeometry, QgsLayoutItemMap, QgsLineString,
                       QgsPrintLayout, QgsProcessingException, QgsRectangle)

from roadlabel import Frame

from .lines import points_of, polygons_of
from .plane import Plane, is_known

_MARGIN = 0.25  # of the pages' size: the roads there show where streets go on


class Page(NamedTuple):
    """`rotation` is as in a Frame. Without a scale, the page is labelled at those of SCALE."""

    ring: QgsLineString
    rotation: float | None
    scale: float | None = None


class Pages(NamedTuple):
    """`are_numbered` unless there is just the one sheet, or none."""

    all: list[Page]
    crs: QgsCoordinateReferenceSystem
    are_numbered: bool = False

    def frames(self, plane: Plane) -> list[Frame]:
        project = plane.projector(self.crs)
        rings = [page.ring.clone() for page in self.all]
        for number, ring in enumerate(rings, 1):
            if not project(ring):
                raise QgsProcessingException(f"page {number} has no place in the map's CRS")
        return [Frame(points_of(ring), page.rotation) for ring, page in zip(rings, self.all)]

    def request(self, crs: QgsCoordinateReferenceSystem,
                context: QgsCoordinateTransformContext) -> QgsFeatureRequest:
        """For the roads on and around the pages, from a layer in that CRS."""
        request = QgsFeatureRequest()
        if not self.all or not is_known(crs) or not is_known(self.crs):
            return request
        box = self.all[0].ring.boundingBox()
        for page in self.all:
            box.combineExtentWith(page.ring.boundingBox())
        box.grow(_MARGIN * max(box.width(), box.height()))
        try:
            box = QgsCoordinateTransform(self.crs, crs, context).transformBoundingBox(box)
        except QgsCsException:
            return request
        # A box across the antimeridian comes back as the rest of the world.
        return request if crs.isGeographic() and box.width() > 180 else request.setFilterRect(box)


def of_extent(extent: QgsRectangle, crs: QgsCoordinateReferenceSystem) -> Pages:
    if extent.isEmpty():
        raise QgsProcessingException("EXTENT has no area")
    (ring,), = polygons_of(QgsGeometry.fromRect(extent))
    return Pages([Page(ring, 0)], crs)


def of_polygons(source: QgsFeatureSource) -> Pages:
    """A page for each feature, in the layer's order."""
    pages = []
    for feature in source.getFeatures():
        polygons = polygons_of(feature.geometry())
        if len(polygons) != 1:
            raise QgsProcessingException(f"FRAME: feature {feature.id()} is not one polygon")
        pages.append(Page(polygons[0][0], None))
    if not pages:
        raise QgsProcessingException("FRAME has no polygons")
    return Pages(pages, source.sourceCrs(), are_numbered=True)


def maps_of(layout: QgsPrintLayout) -> list[QgsLayoutItemMap]:
    """From the top down, which is also their order in a copy, where they have other UUIDs."""
    return [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]


def _shown_by(item: QgsLayoutItemMap) -> Page:
    corners = [(point.x(), point.y()) for point in item.visibleExtentPolygon()][:4]
    (x, y), (right_x, right_y) = corners[:2]  # the top edge
    ring = QgsLineString(*map(list, zip(*corners, corners[0])))
    scale = float(f"{item.scale():.6g}")  # QGIS gives 4999.99999 for 5000
    if not scale >= 1:
        raise QgsProcessingException(f'the map "{item.displayName()}" has no extent yet')
    return Page(ring, math.degrees(math.atan2(right_y - y, right_x - x)), scale)


def of_layout(layout: QgsPrintLayout, item: QgsLayoutItemMap) -> Pages:
    """What the map shows, or if the atlas controls it, what it shows on each of its pages."""
    atlas = layout.atlas()
    if not (atlas.enabled() and item.atlasDriven()):
        return Pages([_shown_by(item)], item.crs())
    copy = layout.clone()  # so that the user's stays on its page
    atlas, item = copy.atlas(), maps_of(copy)[maps_of(layout).index(item)]
    if not atlas.beginRender():
        raise QgsProcessingException(f'the atlas of "{layout.name()}" has no pages')
    pages = []
    for number in range(atlas.count()):
        if not atlas.seekTo(number):
            raise QgsProcessingException(f"the atlas cannot show its page {number + 1}")
        pages.append(_shown_by(item))
    atlas.endRender()
    return Pages(pages, item.crs(), are_numbered=True)
