"""Adds layers and their styles to a GeoPackage, through the GDAL that QGIS has loaded."""
from __future__ import annotations

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from . import datasets

_STYLE_TABLE = "layer_styles"
_STYLE_NAME = "roadlabel"
_STYLE_COLUMNS = ("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column",
                  "styleName", "styleQML", "styleSLD", "useAsDefault", "description", "owner", "ui",
                  "update_time")


def _check(succeeded: object) -> None:
    """Whether GDAL's bindings raise is a global setting that belongs to the host."""
    if not succeeded:
        raise OSError(gdal.GetLastErrorMsg() or "GDAL gave no reason")


@contextlib.contextmanager
def transaction(path: Path, commit: bool = True) -> Iterator[gdal.Dataset]:
    """Whatever goes wrong inside, the file stays as it was. GDAL's failures become OSError."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        flags = gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR
        dataset = gdal.OpenEx(str(path), flags, ["GPKG"])
        _check(dataset is not None)
        _check(dataset.StartTransaction() == ogr.OGRERR_NONE)
        committed = False
        try:
            yield dataset
            if commit:
                committed = dataset.CommitTransaction() == ogr.OGRERR_NONE
                _check(committed)
        finally:
            if not committed:
                with contextlib.suppress(RuntimeError):
                    dataset.RollbackTransaction()
    except RuntimeError as error:
        raise OSError(str(error)) from error
    finally:
        gdal.PopErrorHandler()


def check_writable(path: Path) -> None:
    """Takes the write lock, by a change that touches no row, and lets go of it."""
    with transaction(path, commit=False) as dataset:
        gdal.ErrorReset()
        dataset.ExecuteSQL("UPDATE gpkg_contents SET description = description WHERE 0")
        _check(gdal.GetLastErrorType() < gdal.CE_Failure)


def replace_layer(dataset: gdal.Dataset, name: str, source_path: Path) -> None:
    """Copies in the only layer of `source_path` as `name`."""
    for index in range(dataset.GetLayerCount()):
        if dataset.GetLayer(index).GetName().lower() == name.lower():
            _check(dataset.DeleteLayer(index) == ogr.OGRERR_NONE)
            break
    source = datasets.opened(source_path)
    if source is None:
        raise OSError(gdal.GetLastErrorMsg())
    original = source.GetLayer(0)
    layer = dataset.CreateLayer(name, original.GetSpatialRef(), original.GetGeomType())
    _check(layer is not None)
    for field in original.schema:
        _check(layer.CreateField(field) == ogr.OGRERR_NONE)
    for feature in original:
        copy = ogr.Feature(layer.GetLayerDefn())
        copy.SetFrom(feature)
        _check(layer.CreateFeature(copy) == ogr.OGRERR_NONE)
    _check(layer.SyncToDisk() == ogr.OGRERR_NONE)


def store_style(dataset: gdal.Dataset, name: str, qml: str) -> None:
    """Replaces an earlier roadlabel style. The layer's other styles stay, but not as default."""
    table = dataset.GetLayerByName(_STYLE_TABLE)
    if table is None:
        table = _create_style_table(dataset)
    for row in [row for row in table if (row["f_table_name"] or "").lower() == name.lower()]:
        if row["styleName"] == _STYLE_NAME:
            _check(table.DeleteFeature(row.GetFID()) == ogr.OGRERR_NONE)
        else:
            row["useAsDefault"] = 0
            _check(table.SetFeature(row) == ogr.OGRERR_NONE)
    values = {"f_table_catalog": "", "f_table_schema": "", "f_table_name": name,
              "f_geometry_column": dataset.GetLayerByName(name).GetGeometryColumn(),
              "styleName": _STYLE_NAME, "styleQML": qml, "useAsDefault": 1,
              "description": "Written by roadlabel, and replaced by its next run"}
    row = ogr.Feature(table.GetLayerDefn())
    for column, value in values.items():
        if row.GetFieldIndex(column) >= 0:  # a table made by another program may lack some
            row[column] = value
    _check(table.CreateFeature(row) == ogr.OGRERR_NONE)


def _create_style_table(dataset: gdal.Dataset) -> Any:
    table = dataset.CreateLayer(_STYLE_TABLE, None, ogr.wkbNone, ["FID=id"])
    _check(table is not None)
    for column in _STYLE_COLUMNS:
        field = ogr.FieldDefn(column, ogr.OFTString)
        if column == "useAsDefault":
            field.SetType(ogr.OFTInteger)
            field.SetSubType(ogr.OFSTBoolean)
        elif column == "update_time":
            field.SetType(ogr.OFTDateTime)
            field.SetDefault("CURRENT_TIMESTAMP")
        _check(table.CreateField(field) == ogr.OGRERR_NONE)
    return table
