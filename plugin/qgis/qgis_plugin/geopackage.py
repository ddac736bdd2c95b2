"""Moves layers and their styles into a GeoPackage, in plain SQL.

On a full disk SQLite ends a transaction by itself, and GDAL would go on with statements that are
each committed alone. So GDAL writes each layer to a file of its own, and its tables are copied from
there by statements that stop at the first failure.
"""
from __future__ import annotations

import contextlib
import sqlite3
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_CRS_TABLE = "gpkg_spatial_ref_sys"
_LAYER_REGISTERS = ("gpkg_contents", "gpkg_geometry_columns", "gpkg_extensions",
                    "gpkg_ogr_contents", "gpkg_data_columns", "gpkg_metadata_reference")
_STYLE_NAME = "roadlabel"
_STYLE_TABLE = """CREATE TABLE layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT, f_geometry_column TEXT,
    styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
    owner TEXT, ui TEXT, update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')))"""


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _with_crs(geometry: bytes, crs: int) -> bytes:
    """A geometry's header repeats the number of its CRS, in the byte order that its flags give."""
    number = crs.to_bytes(4, "little" if geometry[3] & 1 else "big", signed=True)
    return geometry[:4] + number + geometry[8:]


class GeoPackage:
    def __init__(self, connection: sqlite3.Connection) -> None:
        connection.row_factory = sqlite3.Row
        self._run = connection.execute

    def _columns(self, table: str) -> list[str]:
        """None if there is no such table."""
        return [row["name"] for row in self._run(f"PRAGMA table_info({_quoted(table)})")]

    def _rows_about(self, register: str, name: str) -> list[dict[str, Any]]:
        if not self._columns(register):
            return []
        query = f"SELECT * FROM {register} WHERE table_name = ? COLLATE NOCASE"
        return [dict(row) for row in self._run(query, [name])]

    def _statements(self, table: str, kind: str) -> list[str]:
        query = "SELECT sql FROM sqlite_master WHERE tbl_name = ? AND type = ? AND sql NOTNULL"
        return [row["sql"] for row in self._run(query, [table, kind])]

    def _insert(self, table: str, row: dict[str, Any]) -> None:
        self._run(f"INSERT INTO {_quoted(table)} ({', '.join(map(_quoted, row))}) "
                  f"VALUES ({', '.join('?' * len(row))})", list(row.values()))

    def _geometry_of(self, name: str) -> dict[str, Any] | None:
        return next(iter(self._rows_about("gpkg_geometry_columns", name)), None)

    def _tables_of(self, name: str) -> list[str]:
        """The layer's own, and its spatial index."""
        geometry = self._geometry_of(name)
        index = f"rtree_{name}_{geometry['column_name']}" if geometry else ""
        return [table for table in (name, index) if self._columns(table)]

    def drop_layer(self, name: str) -> None:
        """Leaves a raster of that name alone."""
        if not any(row["data_type"] in ("features", "attributes")
                   for row in self._rows_about("gpkg_contents", name)):
            return
        for table in self._tables_of(name):
            self._run(f"DROP TABLE {_quoted(table)}")
        for register in filter(self._columns, _LAYER_REGISTERS):
            self._run(f"DELETE FROM {register} WHERE table_name = ? COLLATE NOCASE", [name])

    def replace_layer(self, name: str, staged_path: Path) -> None:
        """Copies in the layer of that name from another GeoPackage."""
        self.drop_layer(name)
        with contextlib.closing(sqlite3.connect(staged_path)) as connection:
            staged = GeoPackage(connection)
            geometry = staged._geometry_of(name)
            crs = self._adopt_crs(staged, geometry["srs_id"]) if geometry else 0
            for table in staged._tables_of(name):
                self._run(*staged._statements(table, "table"))
                for stored in staged._run(f"SELECT * FROM {_quoted(table)}"):
                    row: dict[str, Any] = dict(stored)
                    if geometry and row.get(geometry["column_name"]):
                        row[geometry["column_name"]] = _with_crs(row[geometry["column_name"]], crs)
                    self._insert(table, row)
            self._register(staged, name, crs)
            for trigger in staged._statements(name, "trigger"):
                self._run(trigger)

    def _register(self, staged: GeoPackage, name: str, crs: int = 0) -> None:
        for register in _LAYER_REGISTERS:
            for row in staged._rows_about(register, name):
                if not self._columns(register):
                    self._run(*staged._statements(register, "table"))
                self._insert(register, {**row, "srs_id": crs} if "srs_id" in row else row)

    def _adopt_crs(self, staged: GeoPackage, number: int) -> int:
        """This file's number for a CRS of the other, which is added if need be."""
        crs = dict(staged._run(f"SELECT * FROM {_CRS_TABLE} WHERE srs_id = ?", [number]).fetchone())
        known = [dict(row) for row in self._run(f"SELECT * FROM {_CRS_TABLE}")]
        has_code = crs["organization"].upper() != "NONE" or number <= 0
        marks = (["organization", "organization_coordsys_id"] if has_code
                 else [column for column in crs if column.startswith("definition")])
        for row in known:
            if all(str(row.get(mark)).upper() == str(crs[mark]).upper() for mark in marks):
                return int(row["srs_id"])
        numbers = {row["srs_id"] for row in known}
        crs["srs_id"] = next(free for free in range(number, sys.maxsize) if free not in numbers)
        newer = "definition_12_063"  # an extension, for what the older WKT cannot express
        if newer in self._columns(_CRS_TABLE):
            crs.setdefault(newer, "undefined")
        elif newer in crs:
            self._run(f"ALTER TABLE {_CRS_TABLE} ADD {newer} TEXT NOT NULL DEFAULT 'undefined'")
            self._register(staged, _CRS_TABLE)
        self._insert_known(_CRS_TABLE, crs)
        return int(crs["srs_id"])

    def _insert_known(self, table: str, row: dict[str, Any]) -> None:
        """A table made by another program may lack some columns."""
        columns = {column.lower() for column in self._columns(table)}
        self._insert(table, {key: value for key, value in row.items() if key.lower() in columns})

    def drop_style(self, name: str) -> None:
        if self._columns("layer_styles"):
            self._run("DELETE FROM layer_styles WHERE f_table_name = ? COLLATE NOCASE "
                      "AND styleName = ?", [name, _STYLE_NAME])

    def store_style(self, name: str, qml: str) -> None:
        """Replaces an earlier roadlabel style. The layer's others stay, but not as default."""
        if not self._columns("layer_styles"):
            self._run(_STYLE_TABLE)
            self._insert("gpkg_contents", {"table_name": "layer_styles", "data_type": "attributes",
                                           "identifier": "layer_styles", "srs_id": 0})
        self.drop_style(name)
        self._run("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = ? COLLATE NOCASE",
                  [name])
        geometry = self._geometry_of(name)
        self._insert_known("layer_styles", {
            "f_table_catalog": "", "f_table_schema": "", "f_table_name": name,
            "f_geometry_column": geometry["column_name"] if geometry else "",
            "styleName": _STYLE_NAME, "styleQML": qml, "useAsDefault": 1,
            "description": "Written by roadlabel, and replaced by its next run"})


@contextlib.contextmanager
def transaction(path: Path, wait: float = 30) -> Iterator[GeoPackage]:
    """Whatever goes wrong inside, the file stays as it was. SQLite's failures become OSError.
    `wait` is how many seconds another program may keep the file locked."""
    try:
        with contextlib.closing(sqlite3.connect(path, wait, isolation_level=None)) as connection:
            connection.execute("PRAGMA cache_spill = OFF")  # others can read until the commit
            connection.execute("BEGIN IMMEDIATE")
            connection.execute("SELECT 1 FROM gpkg_contents").close()  # or it is no GeoPackage
            yield GeoPackage(connection)
            connection.execute("COMMIT")
    except sqlite3.Error as error:
        raise OSError(str(error)) from error


def check_writable(path: Path) -> None:
    """Takes the write lock, and lets go of it."""
    with transaction(path, wait=1):
        pass
