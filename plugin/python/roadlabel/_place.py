"""Lines and names in, labels out."""
from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Sequence

from . import _map, _options
from ._result import read_result
from ._session import Session
from ._types import Frame, Label, Lettering, Polygon, Result, Road


def place_labels(roads: Iterable[Road | tuple[object, Iterable[Sequence[float]]]], *,
                 polygons: Iterable[Polygon] = (),
                 obstacles: Iterable[bytes] = (),
                 frames: Iterable[Frame | Iterable[Sequence[float]]] = (),
                 previous: Iterable[Label] = (),
                 index: bool = False,
                 units_per_metre: float = 1.0,
                 measure: Callable[[str], float] | None = None,
                 measure_lettering: Callable[[str, Lettering], float] | None = None,
                 progress: Callable[[float, str], object] | None = None,
                 notice: Callable[[str], object] | None = None,
                 **options: object) -> Result:
    """Labels a map.

    roads: a Road, or a pair of a name and points, for each line, in one planar frame. Include
        unnamed lines too.
    polygons: squares, which are labelled if the option `squares` is on.
    obstacles: points, lines and polygons to keep clear of, as WKB.
    frames: a Frame, or a ring of points, for each page.
    previous: an earlier result's labels. Pinned ones stay, and the others where they can.
    index: whether to lay a grid over each page, and give each street its cells.
    units_per_metre: how many coordinate units make a metre on the ground.
    measure: gives a text's advance width in em. By default libroadlabel_ogr measures it in `font`.
    measure_lettering: in place of `measure`, where faces vary or letters are spaced.
    progress: told the share done and the stage. If it returns False, Cancelled is raised.
    notice: told what was assumed or skipped. By default each notice is a UserWarning.
    options: any of options(), such as scale=5000, font_size=8 or fit=["abbreviate", "shrink"].
    """
    if measure and measure_lettering:
        raise TypeError("give measure or measure_lettering, not both")
    notices: list[str] = []
    with Session(notice or notices.append) as session:
        library = session.library
        session.set(options, _options.table("placement"))
        if index:  # the library only asks whether this option has a value
            session.set({"index": "yes"}, _options.table("output"))
        session.set_progress(progress)
        if measure_lettering:
            session.set_measure_lettering(measure_lettering)
        else:
            session.set_measure(measure)
        road_map = session.create(library.rl_map_create, library.rl_map_free, session.options)
        _map.add_shapes(session, road_map, roads, polygons, units_per_metre)
        for wkb in map(bytes, obstacles):
            session.call(library.rl_map_add_obstacle, road_map, wkb, len(wkb))
        _map.add_frames(session, road_map, frames)
        _map.add_previous(session, road_map, previous)
        placed = session.create(library.rl_place, library.rl_result_free, road_map)
        result = read_result(library, placed)
    for message in notices:
        warnings.warn(message, stacklevel=2)
    return result
