"""What the log says once the labels are written."""
from __future__ import annotations

from qgis.core import QgsProcessingFeedback

from roadlabel import Summary

from .roads import Roads


def tell(feedback: QgsProcessingFeedback, summaries: list[Summary], roads: Roads,
         name_source: str) -> None:
    if not roads.feature_count:
        feedback.pushWarning("the layer has no features, so there are no labels")
    garbled = roads.garbled_name()
    if garbled:
        feedback.pushWarning(f'some names are garbled, such as "{garbled}": set the right encoding '
                             "under Source in the layer's properties")
    skipped = roads.skipped.copy()
    skipped["of zero length"] += summaries[0].lines_zero_length
    skipped["not finite"] += summaries[0].lines_not_finite
    if +skipped:
        feedback.pushWarning("skipped: " + ", ".join(f"{count} {reason}" for reason, count
                                                     in sorted((+skipped).items())))
    for summary in summaries:
        feedback.pushInfo(
            f"1:{summary.scale:.15g}: {summary.labels} labels identify {summary.identified} of "
            f"{summary.sections} sections (at most {summary.upper_bound} can be), and name "
            f"{summary.streets_named} of {summary.streets} streets. Names from {name_source}.")
