"""Writes a layer as a file beside its place, and moves it in. Processing's own sinks would delete
the former file first, with every other layer in it."""
from __future__ import annotations

import contextlib
import ctypes
import os
import shutil
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path

from qgis.core import QgsFeature, QgsProcessingContext, QgsVectorFileWriter, QgsWkbTypes
from qgis.PyQt import sip

from . import datasets, native
from .layers import Layer, for_dbf

_SIDE_FILES = {".shp": (".prj", ".qpj", ".qix", ".sbn", ".sbx"), ".gml": (".gfs",)}
_JSON_MARK = "\uffff".encode()  # RL_JSON_MARK, which keeps GDAL from taking a text for JSON
_STYLE_MARK = b"5d0c1a52-7d6b-4a40-9c1e"  # every rule's key in our QML starts so


@contextlib.contextmanager
def staging_folder(path: Path) -> Iterator[Path]:
    """On the same file system as `path`, so that files move from it in one step. On Windows, files
    from one of tempfile's folders would stay readable to their owner alone."""
    folder = path.with_name(f".roadlabel-{uuid.uuid4().hex[:8]}")
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def stage(layer: Layer, path: Path, layer_name: str, context: QgsProcessingContext) -> None:
    """Writes the layer as a new file."""
    has_geometry = layer.shape != QgsWkbTypes.Type.NoGeometry
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix[1:])
    options.layerName = layer_name
    options.fileEncoding = "UTF-8"
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(options.driverName)
    options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
    if options.driverName == "CSV":
        options.layerOptions = ["CREATE_CSVT=YES",
                                "GEOMETRY=AS_WKT" if has_geometry else "WRITE_BOM=YES"]
    layer = layer._replace(features=_as_text(layer.features, options.driverName))
    if options.driverName == "ESRI Shapefile":
        layer = for_dbf(layer)
        options.driverName = options.driverName if has_geometry else "DBF file"
    writer = QgsVectorFileWriter.create(str(path), layer.fields, layer.shape, layer.crs,
                                        context.transformContext(), options)
    try:
        if writer.hasError():
            raise OSError(writer.errorMessage())
        count = layer.write_to(writer)
    finally:
        sip.delete(writer)  # closes the file, even while a traceback refers to it
    if options.driverName.startswith("GeoJSON") and path.exists():
        path.write_bytes(path.read_bytes().replace(_JSON_MARK, b""))
    datasets.check_complete(path, count, has_geometry)


def _as_text(features: Iterator[QgsFeature], driver: str) -> Iterator[QgsFeature]:
    """With each text as the library says that the driver must get it, to stay text."""
    guard = native.library().rl_output_text
    for feature in features:
        for place, value in enumerate(feature.attributes()):
            if isinstance(value, str):
                text = value.encode(errors="replace")
                safe = ctypes.create_string_buffer(len(text) + 4)
                if guard(driver.encode(), text, safe):
                    feature[place] = safe.value.decode()
        yield feature


def check_replaceable(path: Path) -> None:
    """Windows lets no open file be renamed, not even to its own name."""
    try:
        os.rename(path, path)
    except PermissionError:
        raise OSError("it is open in QGIS or another program. Close it there, or write to a "
                      "GeoPackage, which can stay open") from None


def move_in(staged: Path, path: Path, qml: str, warn: Callable[[str], object]) -> None:
    """Puts the files of the staged dataset in the place of those of `path`: all, or none."""
    for file in () if path.exists() else staged.parent.iterdir():
        if path.with_name(file.name).exists():
            raise OSError(f"{file.name} is there already, and belongs to another dataset")
    style = path.with_suffix(".qml")
    if qml and style.exists() and not path.exists() and _STYLE_MARK not in style.read_bytes():
        warn(f"{style} belongs to another layer and is kept, so the output has no style")
    elif qml:
        staged.with_suffix(".qml").write_text(qml, encoding="utf-8")
    written = sorted(staged.parent.iterdir(), key=lambda file: file.name == staged.name)
    former = {path.with_name(file.name) for file in written if file != staged}
    if path.exists():
        former.update(map(path.with_suffix, _SIDE_FILES.get(path.suffix.lower(), ())))
    moves = [(file, staged.with_name(f"{file.name}.former")) for file in former if file.exists()]
    moves += [(file, path.with_name(file.name)) for file in written]  # the main file comes last
    with contextlib.ExitStack() as undo:
        for source, target in moves:
            os.replace(source, target)
            undo.callback(os.replace, target, source)
        undo.pop_all()
