"""Draws labels on Matplotlib axes, as outlines in data coordinates. Each text is sized to fill its
curve, so the labels fit at any size of figure."""
from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from . import _options
from ._command import warn
from ._types import Label

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

_BASELINE = 0.32  # em below the centre line
_SHIELD_PAST_ENDS, _SHIELD_TO_EACH_SIDE = 0.3, 0.65  # em


def draw_labels(labels: GeoDataFrame | Iterable[Label], ax: Axes | None = None, *,
                color: Any = "black", halo: Any = "white") -> Axes:
    """Draws what label_frame returned, or the labels of place_labels, and returns the axes.

    Draw the roads first, in the same CRS: the letters are shaped for the axes' present aspect.
    `halo` is the colour of a rim around the letters, or None.
    """
    import matplotlib.pyplot
    from matplotlib.collections import LineCollection, PathCollection, PolyCollection

    ax = ax or matplotlib.pyplot.gca()
    rows = list(_rows_of(labels) if hasattr(labels, "crs") else labels)
    if ax.get_aspect() == "auto":
        in_degrees = rows and getattr(getattr(labels, "crs", None), "is_geographic", False)
        ax.set_aspect(1 / math.cos(math.radians(rows[0].points[0][1])) if in_degrees else 1)
    if any(_needs_shaping(row.text) for row in rows):
        warn("Matplotlib cannot shape right-to-left or Indic text, so such names come out wrong. "
             "The option `preview` draws them rightly.")
    pen = _Pen(ax.get_aspect())
    for row in rows:
        pen.write(row)
    leaders = [row.leader for row in rows if row.leader]
    layers = [LineCollection(leaders, colors=color, linewidths=0.4),
              PolyCollection(pen.boxes, facecolors=halo or "white", edgecolors=color,
                             linewidths=0.4),
              PathCollection(pen.texts if halo else [], facecolors=halo, edgecolors=halo,
                             linewidths=1.2, joinstyle="round"),
              PathCollection(pen.texts, facecolors=color, edgecolors="none")]
    for layer in layers:
        layer.set(zorder=3, snap=False)  # the order of Matplotlib's own text, over lines
        ax.add_collection(layer, autolim=False)
    if leaders:
        ax.plot(*zip(*(leader[-1] for leader in leaders)), ".", color=color, markersize=2, zorder=3)
    if rows:
        ax.update_datalim([point for row in rows for point in row.points])
        ax.autoscale_view()
    return ax


def _rows_of(frame: GeoDataFrame) -> Iterator[Label]:
    import shapely.wkt

    font = frame.attrs.get("font") or _options.table("placement")["font"].default
    for row, line in zip(frame.to_dict("records"), frame.geometry):
        has_leader = isinstance(row.get("leader"), str)
        yield Label(row["name"], row["text"], [point[:2] for point in line.coords],
                    kind=row.get("kind", "street"),
                    leader=list(shapely.wkt.loads(row["leader"]).coords) if has_leader else None,
                    font=f"{row['font_family']} {row['font_style'] or ''}"
                    if "font_family" in row else font,
                    letter_spacing=row.get("letter_spacing", 0))


def _needs_shaping(text: str) -> bool:
    return any(unicodedata.bidirectional(letter) in ("R", "AL") or "\u0900" <= letter <= "\u0dff"
               for letter in text)


def _open_font(face: str) -> Any:
    """Matplotlib's nearest font to a face such as "DejaVu Sans Bold", at a size of 100, with the
    families of its `font.family` setting for the letters that it lacks."""
    from matplotlib import font_manager, rcParams

    traits = {"weight": font_manager.weight_dict, "stretch": font_manager.stretch_dict,
              "style": ("italic", "oblique")}
    trait_of = {word: trait for trait, words in traits.items() for word in words}
    words, wanted = face.split(), {}
    while words and (word := words[-1].lower()) in trait_of:
        wanted[trait_of[word]] = words.pop().lower()
    families = ([" ".join(words)] if words else []) + rcParams["font.family"]
    font = font_manager.get_font([
        font_manager.findfont(font_manager.FontProperties([family], **wanted))
        for family in families])
    font.set_size(100, 72)
    return font


class _Pen:
    """Collects the outlines of texts and the boxes of shields. It works with points as complex
    numbers, in a plane where y is stretched by the axes' aspect so that angles are true."""

    def __init__(self, aspect: float) -> None:
        self.aspect = aspect
        self.texts: list[Any] = []
        self.boxes: list[Any] = []
        self._fonts: dict[str, Any] = {}

    def write(self, row: Label) -> None:
        import numpy
        from matplotlib.path import Path

        curve = numpy.array([complex(x, y * self.aspect) for x, y in row.points])
        distances = numpy.concatenate([[0], numpy.cumsum(abs(numpy.diff(curve)))])
        letters, starts = self._letters(row)
        if not (starts[-1] > 0 and distances[-1] > 0):
            return
        em = distances[-1] / starts[-1]
        outlines = []
        for (vertices, codes), start, end in zip(letters, starts, starts[1:]):
            if len(vertices):
                # A mark has no width, so each letter's direction is taken over at least half an em.
                middle, reach = (start + end) / 2, max(end - start, 0.5) / 2
                before, at, after = numpy.interp(
                    em * numpy.array([middle - reach, middle, middle + reach]), distances, curve)
                shape = vertices @ [0.01, 0.01j] - complex(middle - start, _BASELINE)
                turn = numpy.exp(1j * numpy.angle(after - before))
                outlines.append(Path(self._to_data(at + em * turn * shape), codes))
        if outlines:
            self.texts.append(Path.make_compound_path(*outlines))
        if row.kind == "shield":
            along = em * (curve[-1] - curve[0]) / distances[-1]
            past, side = _SHIELD_PAST_ENDS * along, _SHIELD_TO_EACH_SIDE * along * 1j
            self.boxes.append(self._to_data(numpy.array([
                curve[0] - past - side, curve[-1] + past - side, curve[-1] + past + side,
                curve[0] - past + side])))

    def _letters(self, row: Label) -> tuple[list[Any], list[float]]:
        """Each letter's outline, in hundredths of an em, and where each starts and the last ends,
        in em."""
        from matplotlib.textpath import text_to_path

        if row.font not in self._fonts:
            self._fonts[row.font] = _open_font(row.font)
        glyphs, outlines, _ = text_to_path.get_glyphs_with_font(self._fonts[row.font],
                                                                row.text + " ")
        return ([outlines[glyph[0]] for glyph in glyphs[:-1]],
                [glyph[1] / 100 + place * row.letter_spacing for place, glyph in enumerate(glyphs)])

    def _to_data(self, points: Any) -> Any:
        import numpy

        return numpy.column_stack([points.real, points.imag / self.aspect])
