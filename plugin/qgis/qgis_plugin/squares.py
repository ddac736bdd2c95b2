"""Reads the squares among the polygons of a layer of their own, as QGIS mostly has them."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (QgsExpressionContext, QgsFeatureRequest, QgsProcessingException,
                       QgsProcessingFeatureSource)

import roadlabel

from . import native
from .attributes import Attributes, for_other_layer
from .lines import points_of, polygons_of
from .plane import Plane
from .roads import NO_ROAD, UNCHECKED


def read(source: QgsProcessingFeatureSource, request: QgsFeatureRequest, plane: Plane,
         options: dict[str, Any], context: QgsExpressionContext,
         warn: Callable[[str], object]) -> list[roadlabel.Polygon]:
    options = for_other_layer(options, source.fields())
    project = plane.projector(source.sourceCrs())
    with native.session(options) as session:
        try:
            attributes = Attributes(session, source.fields(), options, context, warn)
            areas = [(attributes.row_of(feature), feature.geometry())
                     for feature in source.getFeatures(request, UNCHECKED)]
            attributes.settle()
        except roadlabel.InputError as error:
            raise QgsProcessingException(f"SQUARE_LAYER: {error}") from None
        squares = [roadlabel.Polygon(rings=list(map(points_of, rings)), id=NO_ROAD,
                                     **attributes.read(row))
                   for row, geometry in areas if attributes.is_square(row)
                   for rings in polygons_of(geometry) if all(map(project, rings))]
    if not squares:
        warn(f'"{source.sourceName()}" has no named square or pedestrian area on the map')
    return squares
