"""What the log says once the labels are written."""
from __future__ import annotations

import math
from collections.abc import Sequence

import qgis.utils
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingFeedback

from roadlabel import Result, Street, Summary

from .roads import Roads

_MEANS = {"streets_on_road": "on the road", "streets_stacked": "stacked",
          "streets_beside": "beside the road", "streets_by_leader": "by a leader",
          "streets_by_key": "by a key number"}
_OTHER_COUNTS = {"shields": "Shields", "squares": "Squares", "labels_kept": "Earlier labels kept",
                 "pins": "Pinned"}
_MOST_LISTED = 100
_LEGIBLE_POINTS = 4


def tell(feedback: QgsProcessingFeedback, result: Result, roads: Roads) -> None:
    if not roads.feature_count:
        feedback.pushWarning("there are no features to label, so there are no labels")
    if roads.garbled_name:
        feedback.pushWarning(f'some names are garbled, such as "{roads.garbled_name}": set the '
                             "right encoding under Source in the layer's properties")
    skipped = roads.skipped.copy()
    skipped["of zero length"] += result.summaries[0].lines_zero_length
    skipped["not finite"] += result.summaries[0].lines_not_finite
    if +skipped:
        feedback.pushWarning("skipped: " + ", ".join(f"{count} {reason}" for reason, count
                                                     in sorted((+skipped).items())))
    feedback.pushInfo(f"Names from {roads.name_source}.")
    for summary in result.summaries:
        feedback.pushInfo(_summed_up(summary))
        streets = [street for street in result.streets if street.scale == summary.scale]
        has_pages = any(street.page > 1 for street in result.streets)
        keyed = sorted((street for street in streets if street.key),
                       key=lambda street: (street.page, street.key))
        for title, listed in (("Keys", keyed),
                              ("Without a label", [one for one in streets if not one.means])):
            if listed:
                feedback.pushInfo(f"{title}: {_listed(listed, has_pages)}.")


def _summed_up(summary: Summary) -> str:
    means = ", ".join(f"{getattr(summary, figure)} {words}" for figure, words in _MEANS.items()
                      if getattr(summary, figure))
    gap = summary.upper_bound - summary.identified
    return " ".join([
        f"1:{summary.scale:.15g}: {summary.labels} labels name {summary.streets_named} of "
        f"{summary.streets} streets{means and ': '}{means}.",
        f"They identify {summary.identified} of {summary.sections} sections, "
        + (f"{gap} short of the upper bound." if gap else "which meets the upper bound."),
        *(f"{words}: {getattr(summary, figure)}." for figure, words in _OTHER_COUNTS.items()
          if getattr(summary, figure))])


def _listed(streets: Sequence[Street], has_pages: bool) -> str:
    entries = [(f"{street.key} " if street.key else "") + street.name
               + (f" (page {street.page})" if has_pages else "") for street in streets]
    if len(entries) > _MOST_LISTED:
        entries[_MOST_LISTED:] = [f"and {len(entries) - _MOST_LISTED} more"]
    return "; ".join(entries)


def tell_of_view(feedback: QgsProcessingFeedback, project_crs: QgsCoordinateReferenceSystem,
                 scales: list[float], font_size: float) -> None:
    """Why the map may show nothing legible. On the main thread."""
    if project_crs.isGeographic():
        feedback.pushWarning(
            f"The project's CRS ({project_crs.description()}) is in degrees, which distorts the "
            "map, so the names will look too small for their streets. Choose a projected CRS, such "
            "as the local UTM zone, under Project > Properties > CRS.")
    shown = qgis.utils.iface.mapCanvas().scale() if qgis.utils.iface else math.nan
    if font_size * max(scales) / shown < _LEGIBLE_POINTS:
        feedback.pushWarning(
            f"The map is at 1:{shown:.0f}, where labels made for 1:{max(scales):.15g} are too "
            "small to read, or hidden. Zoom in to about their scale, or place them for this one.")
