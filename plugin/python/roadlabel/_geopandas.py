"""Labels a GeoDataFrame. It goes to the command as a GeoPackage, so that every rule on fields,
names and CRSs is the command's own."""
from __future__ import annotations

import contextlib
import os
import re
import sqlite3
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _command
from ._errors import Error
from ._map import attribute_text

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

_ONLY_FOR_FILES = ("input_layer", "encoding", "oo", "format", "output_layer", "co", "lco", "update",
                   "sections")
_TAKE_FRAMES = ("obstacles", "frame", "previous")

# Names for the GeoPackage's own two columns, which leave "fid" and "geom" to the user.
_LAYER_OPTIONS = {"FID": "roadlabel_row", "GEOMETRY_NAME": "roadlabel_shape", "SPATIAL_INDEX": "NO"}


def label_frame(roads: GeoDataFrame, *, notice: Callable[[str], object] | None = None,
                **options: object) -> GeoDataFrame:
    """Labels the roads, and returns the command's layer `labels`, in their CRS.

    Where leaders are allowed, the column `leader` holds each as WKT. `attrs["report"]` is the
    command's report.

    notice: told what was assumed or skipped. By default each notice is a UserWarning.
    options: the command's flags with _ for -. `obstacles`, `frame` and `previous` also take a
        GeoDataFrame.
    """
    if not _is_frame(roads):
        raise TypeError(f"label_frame takes a GeoDataFrame, not a {type(roads).__name__}")
    for name in _ONLY_FOR_FILES:
        if options.get(name):
            raise TypeError(f"label_frame takes no option {name!r}; label_file does")
    with tempfile.TemporaryDirectory(prefix="roadlabel-") as scratch:
        def without_paths(message: str) -> str:
            return re.sub(re.escape(scratch + os.sep) + r"(\w+?)\d*\.gpkg", r"`\1`", message)

        folder = Path(scratch)
        wanted = {word for value in options.values() for word in _words(value)}
        source = _write(roads, folder / "roads.gpkg", "roads", wanted)
        staged = {name: _staged(name, options[name], folder)
                  for name in _TAKE_FRAMES if name in options}
        try:
            report = _command.run(source, str(folder / "labels.gpkg"), {**options, **staged},
                                  lambda text: (notice or _command.warn)(without_paths(text)))
        except Error as error:
            raise type(error)(without_paths(str(error))) from None
        labels = _read(folder / "labels.gpkg")
    if not options.get("input_crs"):  # the same CRS, but as the caller spelled it
        labels.geometry.values.crs = roads.crs
    labels.attrs.update(report=report, font=options.get("font"))
    return labels


def _is_frame(value: object) -> bool:
    return hasattr(value, "to_file") and hasattr(value, "crs")


def _words(value: object) -> list[str]:
    """What an option's value may name as a field."""
    if isinstance(value, (list, tuple)):
        return [word for item in value for word in _words(item)]
    return re.split(r"[,+]", value) if isinstance(value, str) else []


def _staged(option: str, value: Any, folder: Path, number: int = 0) -> object:
    """The option's value, with a file in place of each frame."""
    if isinstance(value, (list, tuple)):
        return [_staged(option, item, folder, place) for place, item in enumerate(value)]
    if not _is_frame(value):
        return value
    path = folder / f"{option}{number}.gpkg"
    if option != "previous":
        return _write(value.geometry, path, option, set())
    _write(value, path, "labels", set())
    if "leader" in value and value["leader"].notna().any():
        import geopandas

        rows = value[value["leader"].notna()]
        lines = geopandas.GeoSeries.from_wkt(rows["leader"].values, crs=value.crs)
        _write(rows.set_geometry(lines.values), path, "leaders", set())
    return str(path)


def _write(frame: Any, path: Path, layer: str, wanted: set[str]) -> str:
    """Writes the columns and the named levels of the index. A GeoPackage cannot hold two names that
    differ only in letter case, so one gives way, but never one that is `wanted`."""
    import geopandas

    columns = [(str(name), column) for name, column in frame.items()
               if column.dtype.name != "geometry"] if frame.ndim == 2 else []
    columns += [(str(name), frame.index.get_level_values(level).to_series())
                for level, name in enumerate(frame.index.names) if name is not None]
    owners: dict[str, int] = {}
    for place in sorted(range(len(columns)), key=lambda place: columns[place][0] not in wanted):
        owners.setdefault(columns[place][0].lower(), place)
    fields = {columns[place][0]: _field(columns[place][1]) for place in sorted(owners.values())}
    table = geopandas.GeoDataFrame(fields)
    table[_LAYER_OPTIONS["GEOMETRY_NAME"]] = frame.geometry.values
    table.set_geometry(_LAYER_OPTIONS["GEOMETRY_NAME"]).to_file(
        str(path), driver="GPKG", layer=layer, index=False, **_LAYER_OPTIONS)
    return str(path)


def _field(column: Any) -> Any:
    """Numbers stay numbers, and all else becomes text."""
    import numpy

    if column.dtype.kind in "bif":
        return column.reset_index(drop=True)
    return numpy.array([None if missing else attribute_text(value)
                        for value, missing in zip(column, column.isna())], dtype=object)


def _read(path: Path) -> GeoDataFrame:
    import geopandas

    labels = geopandas.read_file(str(path), layer="labels")
    with contextlib.closing(sqlite3.connect(path)) as database:
        layers = [name for name, in database.execute("SELECT table_name FROM gpkg_contents")]
    if "leaders" in layers:
        leaders = geopandas.read_file(str(path), layer="leaders")
        # A label's rows share these, and its leader goes on the first.
        keys = [key for key in ("label_id", "scale", "page") if key in leaders]
        lines = dict(zip(zip(*(leaders[key] for key in keys)), leaders.geometry.to_wkt(
            rounding_precision=-1)))
        labels["leader"] = [lines.pop(key, None) for key in zip(*(labels[key] for key in keys))]
    return labels
