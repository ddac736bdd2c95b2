"""Where an output layer goes, and what is there now."""
from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from qgis.core import (QgsDataSourceUri, QgsProcessingException, QgsProject, QgsProviderRegistry,
                       QgsVectorFileWriter, QgsVectorLayer)

from . import datasets, files, geopackage


def _dataset_path(text: str) -> Path:
    """GDAL takes a Shapefile by any of its parts."""
    path = Path(text).resolve()
    return path.with_suffix(".shp") if path.suffix.lower() in (".dbf", ".shx") else path


def _same_file(one: Path, other: Path) -> bool:
    if one.exists() and other.exists():
        return one.samefile(other)
    return one == other


@contextlib.contextmanager
def reported(place: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = " ".join(str(error.strerror or error).split())
        raise QgsProcessingException(f"cannot write {place}: {cause}") from None


class Destination:
    """A file if it has a `path`, a table in a database if it has a `provider`, or else temporary.
    `text` is as Processing spells it, and `kind` is the layer's name unless that gives one."""

    def __init__(self, text: str, kind: str) -> None:
        self.text = text
        self.kind = kind
        self.path: Path | None = None
        self.provider = ""
        self._table = QgsDataSourceUri()
        name = ""
        provider, colon, rest = text.partition(":")
        provider = "postgres" if provider == "postgis" else provider
        if colon and provider == "ogr":
            uri = QgsDataSourceUri(rest)
            self.path, name = _dataset_path(uri.database() or rest), uri.table()
        elif colon and provider in QgsProviderRegistry.instance().providerList():
            if provider != "memory":
                self.provider, self._table = provider, QgsDataSourceUri(rest.lstrip("/"))
                name = self._table.table()
        elif text and not text.startswith("/vsi"):
            path, _, name = text.partition("|layername=")
            self.path = _dataset_path(path)
        if self.path and kind == "street_index" and self.path.suffix.lower() == ".shp":
            self.path = self.path.with_suffix(".dbf")  # all there is of one without geometry
        self.is_named = bool(name)
        self.layer_name: str = name or kind

    @classmethod
    def of_layer(cls, layer: QgsVectorLayer, kind: str) -> Destination:
        """Where a layer is stored."""
        provider = layer.providerType()
        parts = QgsProviderRegistry.instance().decodeUri(provider, layer.source())
        if not parts.get("path"):
            return cls(f"{provider}:{layer.source()}", kind)
        name = parts.get("layerName") or ""
        if not name and parts["path"].lower().endswith(".gpkg"):
            index = parts["layerId"] if isinstance(parts.get("layerId"), int) else 0
            name = "".join(datasets.layer_names(Path(parts["path"]))[index:index + 1])
        return cls(f"{parts['path']}|layername={name}", kind)

    def __str__(self) -> str:
        """For messages, and so without a password."""
        if self.path is not None and not self.is_geopackage():
            return str(self.path)
        place = self.path or self._table.database() or self._table.service() or "memory"
        return f'the layer "{self.layer_name}" in {place}'

    def beside(self, kind: str) -> Destination:
        """Where a layer goes that belongs to these labels, as the command names it."""
        name = kind if self.layer_name == "labels" else f"{self.layer_name}_{kind}"
        if self.is_geopackage():
            return self.in_same_file(name, kind)
        if self.path is not None:
            return Destination(str(self.path.with_name(
                f"{self.path.stem}_{kind}{self.path.suffix}")), kind)
        if not self.provider:
            return Destination(f"memory:{kind}", kind)
        table = QgsDataSourceUri(self._table)
        table.setDataSource(table.schema(), name, table.geometryColumn())
        return Destination(f"{self.provider}://{table.uri(False)}", kind)

    def in_same_file(self, name: str, kind: str) -> Destination:
        return Destination(f"{self.path}|layername={name}", kind)

    def is_geopackage(self) -> bool:
        return self.path is not None and self.path.suffix.lower() == ".gpkg"

    def adds_to_file(self) -> bool:
        return (self.path is not None and self.is_geopackage() and self.path.exists()
                and self.path.stat().st_size > 0)

    def is_at(self, other: Destination) -> bool:
        """Whether writing here would replace what is there."""
        if self.provider:
            return bool(self._table.table()) and all(
                getattr(self._table, part)() == getattr(other._table, part)()
                for part in ("service", "host", "database", "schema", "table"))
        if self.path is None or other.path is None or not _same_file(self.path, other.path):
            return False
        return not self.is_geopackage() or self.layer_name.lower() == other.layer_name.lower()

    def holds(self, layer: QgsVectorLayer) -> bool:
        return self.is_at(Destination.of_layer(layer, self.kind))

    def loaded(self, project: QgsProject | None) -> list[QgsVectorLayer]:
        """The project's layers that show what is here."""
        layers = project.mapLayers().values() if project is not None else ()
        return [layer for layer in layers
                if isinstance(layer, QgsVectorLayer) and self.holds(layer)]

    def opened(self) -> QgsVectorLayer | None:
        """What is here now, with its default style."""
        if self.provider:
            layer = QgsVectorLayer(self._table.uri(False), self.kind, self.provider)
            if not layer.isValid():  # the user's own table need not have our geometry column
                table = QgsDataSourceUri(self._table)
                table.setGeometryColumn("")
                layer = QgsVectorLayer(table.uri(False), self.kind, self.provider)
        elif self.path is None or not self.path.exists():
            return None
        elif self.is_geopackage():
            names = [name for name in datasets.layer_names(self.path)
                     if name.lower() == self.layer_name.lower()]
            if not names:
                return None
            layer = QgsVectorLayer(f"{self.path}|layername={names[0]}", self.kind)
        else:
            layer = QgsVectorLayer(str(self.path), self.kind)
        return layer if layer.isValid() else None

    def check_writable(self) -> None:
        """Refuses, before the long work, what would fail after it."""
        if self.path is None:
            return
        if not QgsVectorFileWriter.driverForExtension(self.path.suffix[1:]):
            raise QgsProcessingException(f"no format has the extension of {self.path}")
        with reported(self.path):
            if self.path.exists() and not (self.path.is_file() and os.access(self.path, os.W_OK)):
                raise OSError("it is read-only, or not a file")
            with files.staging_folder(self.path):
                if self.adds_to_file():
                    geopackage.check_writable(self.path)
                elif self.path.exists():
                    self._check_no_other_layer(self.path)
                    files.check_replaceable(self.path)

    def _check_no_other_layer(self, path: Path) -> None:
        names = [name.lower() for name in datasets.layer_names(path)]
        if len(names) > 1 or (self.is_named and set(names) - {self.layer_name.lower()}):
            raise OSError("its other layers would be lost, since only a GeoPackage is added to")
