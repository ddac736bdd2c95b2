"""A small grid town to label, and ways to look at what was written."""
import contextlib
import sqlite3

from osgeo import gdal, ogr, osr

from tests.support import FolderTest, roadlabel

gdal.UseExceptions()

WEST, SOUTH, BLOCK = 500000, 5000000, 150
BEFORE_KEPT = ["name", "text", "font_size", "sections", "fit", "scale"]
AFTER_KEPT = ["label_id", "kind", "pinned"]
LABEL_FIELDS = BEFORE_KEPT + AFTER_KEPT
SECTION_FIELDS = ["name", "identified", "reason", "scale"]
NAMES = ["Ash Street", "Улица Мира", "Rue de l'Été", "Łąkowa"]


def grid(size=2, names=NAMES):
    """`size` streets each way, as (WKT, attributes). All have room for their names."""
    lines = []
    for i in range(size):
        at, end = (i + 1) * BLOCK, (size + 1) * BLOCK
        lines.append(f"LINESTRING ({WEST} {SOUTH + at}, {WEST + end} {SOUTH + at})")
        lines.append(f"LINESTRING ({WEST + at} {SOUTH}, {WEST + at} {SOUTH + end})")
    return [(line, {"name": names[i] if i < len(names) else f"Road {i}"})
            for i, line in enumerate(lines)]


def save(path, features, layer="roads", driver="GPKG", fields=()):
    """Write (WKT, attributes) as a layer. Fields that are not in `fields` are text."""
    dataset = (gdal.OpenEx(str(path), gdal.OF_UPDATE) if path.exists()
               else gdal.GetDriverByName(driver).Create(str(path), 0, 0, 0, gdal.GDT_Unknown))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32632)
    options = {"ESRI Shapefile": ["ENCODING=UTF-8"], "GPKG": ["FID=row", "GEOMETRY_NAME=shape"]}
    kind = ogr.wkbLineString if driver == "ESRI Shapefile" else ogr.wkbUnknown
    table = dataset.CreateLayer(layer, crs, kind, options.get(driver, []))
    given = {field.GetName(): field for field in fields}
    for key in dict.fromkeys(["name", *(key for _, values in features for key in values)]):
        table.CreateField(given.get(key) or ogr.FieldDefn(key, ogr.OFTString))
    table.StartTransaction()
    for wkt, values in features:
        feature = ogr.Feature(table.GetLayerDefn())
        for key, value in values.items():
            feature.SetField(key, value)
        feature.SetGeometry(wkt and ogr.CreateGeometryFromWkt(wkt))
        table.CreateFeature(feature)
    table.CommitTransaction()
    return path


def layer_names(path):
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    return sorted(dataset.GetLayer(i).GetName() for i in range(dataset.GetLayerCount()))


def rows(path, layer=0, **open_options):
    """The features as dictionaries, with their points to the millimetre under "points"."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR,
                          open_options=[f"{key}={value}" for key, value in open_options.items()])
    found = []
    for feature in dataset.GetLayer(layer):
        found.append(feature.items())
        if feature.geometry():
            found[-1]["points"] = [(round(x, 3), round(y, 3))
                                   for x, y, *_ in feature.geometry().GetPoints()]
    return found


def curves(path, layer=0, **open_options):
    """What must be the same in every format, in an order that is too."""
    return sorted((row["name"], row["points"]) for row in rows(path, layer, **open_options))


def sql(path, statement, *values):
    with contextlib.closing(sqlite3.connect(path)) as database, database:
        return database.execute(statement, values).fetchall()


def dump(path):
    """All that a GeoPackage holds. Opening it also undoes a transaction that was cut off."""
    with contextlib.closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return list(database.iterdump())


def snapshot(folder):
    """Every file and folder below `folder`, hidden ones too, with its contents."""
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in folder.rglob("*")}


class TownTest(FolderTest):
    """A test whose folder holds the town as roads.gpkg."""

    def setUp(self):
        super().setUp()
        self.roads = save(self.folder / "roads.gpkg", grid())

    def label(self, *arguments, **options):
        """Run the command in the folder. It must succeed."""
        done = roadlabel(*arguments, cwd=self.folder, **options)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def refuse(self, pattern, *arguments, status=1, **options):
        """The command must fail before it shows any progress, and change nothing."""
        before = snapshot(self.folder)
        done = roadlabel(*arguments, cwd=self.folder, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertRegex(done.stderr, r"\Aroadlabel: .*" + pattern)
        self.assertEqual(done.stdout, "")
        self.assertEqual(snapshot(self.folder), before)
