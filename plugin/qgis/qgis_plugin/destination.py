"""Where an output layer goes. Processing's own sinks delete a file before they write it, with
every other layer in it, so files are written here: beside their place first, then moved in."""
from __future__ import annotations

import contextlib
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import (QgsDataSourceUri, QgsFeatureSink, QgsProcessingAlgorithm,
                       QgsProcessingContext, QgsProcessingException,
                       QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProviderRegistry,
                       QgsVectorFileWriter, QgsVectorLayer, QgsWkbTypes)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtXml import QDomDocument

from . import datasets, geopackage
from .layers import Layer, for_dbf

_LINES = QgsWkbTypes.Type.LineString
_SIDE_FILES = {".shp": (".prj", ".qpj", ".qix", ".sbn", ".sbx"), ".gml": (".gfs",)}
_STYLE_MARK = b"5d0c1a52-7d6b-4a40-9c1e"  # every rule's key in our QML starts so


def _dataset_path(text: str) -> Path:
    """GDAL takes a Shapefile by any of its parts."""
    path = Path(text).resolve()
    return path.with_suffix(".shp") if path.suffix.lower() in (".dbf", ".shx") else path


def _same_file(one: Path, other: Path) -> bool:
    if one.exists() and other.exists():
        return one.samefile(other)
    return one == other


class Destination:
    """`path` is None for a temporary layer or a database table, which QGIS's sink writes."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], output: str,
                 layer_name: str, context: QgsProcessingContext) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self.output = output
        self.layer_name = layer_name
        self.path: Path | None = None
        self.uri = ""
        given = parameters.get(output)
        self._definition = given if isinstance(given, QgsProcessingOutputLayerDefinition) else None
        plain = given if self._definition is None else self._definition.sink
        self._text: str = algorithm.parameterAsOutputLayer({output: plain}, output, context)
        self._parse(self._text)

    def _parse(self, text: str) -> None:
        provider, colon, rest = text.partition(":")
        if colon and provider == "ogr":
            uri = QgsDataSourceUri(rest)
            text, self.layer_name = uri.database() or rest, uri.table() or self.layer_name
        elif not text or text.startswith("/vsi") or (
                colon and provider in (*QgsProviderRegistry.instance().providerList(), "postgis")):
            return
        path, _, name = text.partition("|layername=")
        self.path, self.layer_name = _dataset_path(path), name or self.layer_name

    def is_geopackage(self) -> bool:
        return self.path is not None and self.path.suffix.lower() == ".gpkg"

    def holds(self, path: Path | None, layer_name: str) -> bool:
        """Whether writing here would replace that layer."""
        if self.path is None or path is None or not _same_file(self.path, path):
            return False
        return not self.is_geopackage() or self.layer_name.lower() == layer_name.lower()

    def check(self, sources: list[QgsVectorLayer]) -> None:
        """Refuses, before the long work, what would fail or would destroy a source."""
        for layer in sources:
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            path = _dataset_path(parts["path"]) if parts.get("path") else None
            name = parts.get("layerName") or ""
            if path and not name and self.is_geopackage():
                index = parts["layerId"] if isinstance(parts.get("layerId"), int) else 0
                name = "".join(datasets.layer_names(path)[index:index + 1])
            if self.holds(path, name) or (layer.providerType() != "ogr" and self._is_table(layer)):
                raise QgsProcessingException(
                    f'{self.output} would replace the input layer "{layer.name()}"')
        if self.path is None:
            return
        if not QgsVectorFileWriter.driverForExtension(self.path.suffix[1:]):
            raise QgsProcessingException(f"no format has the extension of {self.path}")
        with reported(self.path):
            if self.path.exists() and not (self.path.is_file() and os.access(self.path, os.W_OK)):
                raise OSError("it is read-only, or not a file")
            if self.path.exists() and not self.is_geopackage():
                self._check_no_other_layer(self.path)
            with staging_folder(self.path):
                if self.adds_to_file():
                    geopackage.check_writable(self.path)

    def _check_no_other_layer(self, path: Path) -> None:
        names = [name.lower() for name in datasets.layer_names(path)]
        names_a_layer = self._text.startswith("ogr:") or "|" in self._text
        if len(names) > 1 or (names_a_layer and set(names) - {self.layer_name.lower()}):
            raise OSError("its other layers would be lost, since only a GeoPackage is added to")

    def _is_table(self, layer: QgsVectorLayer) -> bool:
        ours = QgsDataSourceUri(self._text.partition(":")[2])
        theirs = QgsDataSourceUri(layer.source())
        return bool(ours.table()) and all(
            getattr(ours, part)() == getattr(theirs, part)()
            for part in ("service", "host", "database", "schema", "table"))

    def adds_to_file(self) -> bool:
        return (self.path is not None and self.is_geopackage() and self.path.exists()
                and self.path.stat().st_size > 0)

    def write_sink(self, layer: Layer, context: QgsProcessingContext) -> None:
        sink, self.uri = self._algorithm.parameterAsSink(self._parameters, self.output, context,
                                                         layer.fields, _LINES, layer.crs)
        if sink is None:
            raise QgsProcessingException(
                self._algorithm.invalidSinkError(self._parameters, self.output))
        with reported(self.uri):
            _fill(sink, layer)

    def stage(self, layer: Layer, folder: Path, context: QgsProcessingContext) -> Path:
        """Writes the layer as a file of its own in `folder`."""
        assert self.path is not None
        path = folder / self.path.name
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix[1:])
        options.layerName = self.layer_name
        options.fileEncoding = "UTF-8"
        options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(options.driverName)
        options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
        if options.driverName == "CSV":
            options.layerOptions = ["GEOMETRY=AS_WKT", "CREATE_CSVT=YES"]
        if options.driverName == "ESRI Shapefile":
            layer = for_dbf(layer)
        writer = QgsVectorFileWriter.create(str(path), layer.fields, _LINES, layer.crs,
                                            context.transformContext(), options)
        try:
            if writer.hasError():
                raise OSError(writer.errorMessage())
            count = _fill(writer, layer)
        finally:
            sip.delete(writer)  # closes the file, even while a traceback refers to it
        datasets.check_complete(path, count)
        return path

    def move_in(self, staged: Path, qml: str, warn: Callable[[str], object]) -> None:
        """For formats other than GeoPackage. The main file comes last."""
        assert self.path is not None
        for file in () if self.path.exists() else staged.parent.iterdir():
            if self.path.with_name(file.name).exists():
                raise OSError(f"{file.name} is there already, and belongs to another dataset")
        style = self.path.with_suffix(".qml")
        if self.path.exists() or not style.exists() or _STYLE_MARK in style.read_bytes():
            staged.with_suffix(".qml").write_text(qml, encoding="utf-8")
        else:
            warn(f"{style} belongs to another layer and is kept, so the output has no style")
        written = sorted(staged.parent.iterdir(), key=lambda file: file.name == staged.name)
        for suffix in _SIDE_FILES.get(self.path.suffix.lower(), ()) if self.path.exists() else ():
            if not staged.with_suffix(suffix).exists():
                with contextlib.suppress(FileNotFoundError):
                    self.path.with_suffix(suffix).unlink()
        for file in written:
            os.replace(file, self.path.with_name(file.name))
        self.uri = str(self.path)

    def finish(self, context: QgsProcessingContext, qml: str) -> None:
        """Has a file loaded if that was asked for. Processing loads layers without their default
        style, but it takes the one that is opened and styled here."""
        if self.path is not None:
            if self._definition is None or self._definition.destinationProject is None:
                return
            title = self._algorithm.parameterDefinition(self.output).description()
            context.addLayerToLoadOnCompletion(self.uri, QgsProcessingContext.LayerDetails(
                self._definition.destinationName or title, self._definition.destinationProject,
                self.output))
        layer = QgsProcessingUtils.mapLayerFromString(self.uri, context)
        if layer is not None and layer.thread() == QThread.currentThread():
            document = QDomDocument()
            document.setContent(qml)
            layer.reload()  # it may be in the project already, from an earlier run
            layer.importNamedStyle(document)
            layer.triggerRepaint()


def _fill(sink: QgsFeatureSink, layer: Layer) -> int:
    count = 0
    for count, feature in enumerate(layer.features, 1):
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise OSError(sink.lastError())
    return count


@contextlib.contextmanager
def reported(place: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = " ".join(str(error.strerror or error).split())
        raise QgsProcessingException(f"cannot write {place}: {cause}") from None


@contextlib.contextmanager
def staging_folder(path: Path) -> Iterator[Path]:
    """On the same file system as `path`, so that files move from it in one step."""
    with tempfile.TemporaryDirectory(prefix=".roadlabel-", dir=path.parent) as folder:
        yield Path(folder)
