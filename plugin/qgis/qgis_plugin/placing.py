"""Labels pages that differ in scale, as those of an atlas may. The library labels every page at
every scale, so it is called once for each scale, and the results are joined."""
from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any

from roadlabel import Label, Result

from .pages import Page

# Takes a scale or None, the places of its pages, the previous labels, and the share of the whole
# work at which it starts and ends.
Place = Callable[[Any, list[int], list[Label], tuple[float, float]], Result]


def _renumbered(row: Any, member: str, numbers: dict[int, int]) -> Any:
    number = getattr(row, member)
    return row._replace(**{member: numbers.get(number, number)})


def place_by_scale(pages: list[Page], previous: list[Label], place: Place) -> Result:
    groups: dict[float | None, list[int]] = {}
    for index, page in enumerate(pages):
        groups.setdefault(page.scale, []).append(index)
    if len(groups) <= 1:
        return place(next(iter(groups), None), list(range(len(pages))), previous, (0, 1))
    joined: dict[str, list[Any]] = {member: [] for member in
                                    ("labels", "sections", "summaries", "streets", "cells")}
    new_ids = itertools.count(max((label.label_id for label in previous), default=0) + 1)
    for done, (scale, indices) in enumerate(groups.items()):
        local = {index + 1: number for number, index in enumerate(indices, 1)}
        # The first run also gets the labels whose page is gone, and so tells of their pins.
        earlier = [_renumbered(label, "page", local) for label in previous
                   if label.page in local or (done == 0 and not 1 <= label.page <= len(pages))]
        result = place(scale, indices, earlier, (done / len(groups), (done + 1) / len(groups)))
        ids = {label.label_id: label.label_id for label in earlier}
        for label in result.labels:
            if label.label_id not in ids:
                ids[label.label_id] = next(new_ids)
        result.labels[:] = [_renumbered(label, "label_id", ids) for label in result.labels]
        numbers = {number: page for page, number in local.items()}
        joined["summaries"] += result.summaries
        for member in ("labels", "sections", "streets", "cells"):
            joined[member] += [_renumbered(row, "page", numbers) for row in getattr(result, member)]
    return Result(**joined)
