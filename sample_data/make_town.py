#!/usr/bin/python3
"""Saves the made-up sample towns beside this script: town.gpkg, town.shp and borough.gpkg."""
from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path

from borough import AREAS, Area, draw_borough
from osgeo import gdal, ogr, osr
from shapely.affinity import translate
from sketch import Street
from town import draw_town

EPSG = 32631
ORIGIN = (480_000.0, 6_200_000.0)  # in the North Sea, so that no real place is mistaken for it
DATE = "2025-01-01"  # fixed, so that the same script gives the same files
FIELDS = {"name": (ogr.OFTString, 60), "highway": (ogr.OFTString, 16), "bridge": (ogr.OFTString, 4),
          "layer": (ogr.OFTInteger, 0), "ref": (ogr.OFTString, 16)}


def save(path: Path, fields: list[str], blocks: list[Street], areas: Sequence[Area] = (),
         options: Sequence[str] = ()) -> None:
    driver = ogr.GetDriverByName("GPKG" if path.suffix == ".gpkg" else "ESRI Shapefile")
    if path.exists():
        driver.DeleteDataSource(str(path))
    dataset = driver.CreateDataSource(str(path))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    layer = dataset.CreateLayer("roads", crs, ogr.wkbUnknown if areas else ogr.wkbLineString,
                                list(options))
    for name in fields:
        kind, width = FIELDS[name]
        field = ogr.FieldDefn(name, kind)
        field.SetWidth(width)
        layer.CreateField(field)
    rows = [(block.line, {"name": block.name, "highway": block.highway, "ref": block.ref,
                          "bridge": "yes" if block.bridge else None, "layer": int(block.bridge)})
            for block in blocks]
    rows += [(area.polygon, {"name": area.name, "highway": "pedestrian"}) for area in areas]
    layer.StartTransaction()
    for shape, values in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        for name in fields:
            feature[name] = values.get(name)
        feature.SetGeometry(ogr.CreateGeometryFromWkb(translate(shape, *ORIGIN).wkb))
        layer.CreateFeature(feature)
    layer.CommitTransaction()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parent)
    folder = parser.parse_args().folder
    ogr.UseExceptions()
    gdal.SetConfigOption("OGR_CURRENT_DATE", f"{DATE}T00:00:00.000Z")
    blocks, fields = draw_town(), ["name", "highway", "bridge", "layer"]
    save(folder / "town.gpkg", fields, blocks)
    save(folder / "town.shp", fields, blocks,
         options=["ENCODING=UTF-8", f"DBF_DATE_LAST_UPDATE={DATE}"])
    save(folder / "borough.gpkg", ["name", "highway", "ref"], draw_borough(), AREAS)


if __name__ == "__main__":
    main()
