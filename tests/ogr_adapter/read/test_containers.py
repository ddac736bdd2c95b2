"""The town in each format and wrapping gives the same labels."""
import gzip
import json
import struct
import unittest
import zipfile
import zlib

from osgeo import ogr

from tests.ogr_adapter.read.town import (DEGREES, NAMES, Road, TownTest, line, save, save_shapefile,
                                         town)
from tests.support import SHARED, needs_shared

POINTS = [Road({"name": "Well"}, "POINT (15.3 50.1)")]
RIVERS = [Road({"name": "The River"}, [(-700, -800), (700, -750)])]


class Shapefiles(TownTest):
    def setUp(self):
        super().setUp()
        self.data = self.folder / "data"
        self.data.mkdir()
        self.shapefile = save_shapefile(self.data / "roads.shp", town())

    def zipped(self, name="roads.zip", inside=""):
        with zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in self.data.iterdir():
                archive.write(file, inside + file.name)
                archive.writestr(f"__MACOSX/{inside}._{file.name}", b"\0\5\26\7")
            archive.writestr("notes.csv", "what,when\nroads,today\n")
        return self.folder / name

    def test_plain_and_by_its_folder(self):
        self.assert_town(self.shapefile)
        self.assert_town(self.data)

    def test_zipped(self):
        self.assert_town(self.zipped())
        self.assert_town(self.zipped("Deep Town.ZIP", "export/2024/"))
        self.assert_town(self.zipped("roads.shp.zip"))
        self.assert_town(f"/vsizip/{self.zipped()}")
        self.assert_town(f"/vsizip/{self.zipped()}/roads.shp")

    def test_extensions_in_other_cases(self):
        for change in (str.upper, str.title):
            for file in self.data.iterdir():
                file.rename(file.with_suffix(change(file.suffix)))
            result = self.assert_town(self.shapefile.with_suffix(change(".shp")))
            self.assertEqual(result.crs.GetAuthorityCode(None), "4326")
            self.assert_town(self.zipped())

    def test_missing_index_is_not_written_beside_the_input(self):
        self.shapefile.with_suffix(".shx").unlink()
        self.assert_town(self.shapefile)
        self.assert_town(self.zipped())
        self.assertFalse(self.shapefile.with_suffix(".shx").exists())

    def test_missing_table(self):
        self.shapefile.with_suffix(".dbf").unlink()
        self.assert_refused(self.shapefile, saying=[".dbf"])

    def test_archive_of_several(self):
        save_shapefile(self.data / "wells.shp", POINTS, kind=ogr.wkbPoint)
        self.assert_town(self.zipped())
        save_shapefile(self.data / "rivers.shp", RIVERS)
        self.assert_refused(self.zipped(), saying=["--input-layer", "rivers, roads"])
        self.assert_town(self.zipped(), "--input-layer", "roads")

    def test_cut_short(self):
        for extension in (".shp", ".dbf", ".shx"):
            with self.subTest(extension):
                file = self.shapefile.with_suffix(extension)
                whole = file.read_bytes()
                file.write_bytes(whole[:len(whole) * 2 // 3])
                self.assert_refused(self.shapefile, saying=["roads"])
                file.write_bytes(whole)

    @needs_shared
    def test_tiger_needs_no_flags(self):
        result = self.label(SHARED / "data/tiger-jefferson/tl_2025_48245_roads.shp")
        self.assertIn("FULLNAME", result.messages)
        self.assertIn("Calder Ave", {label.name for label in result.labels})
        self.assertEqual(result.crs.GetName(), "NAD83")


class Formats(TownTest):
    DRIVERS = {"gpkg": "GPKG", "geojson": "GeoJSON", "geojsonl": "GeoJSONSeq", "fgb": "FlatGeobuf",
               "gml": "GML", "kml": "KML", "gdb": "OpenFileGDB"}

    def saved(self, extension):
        return save(self.folder / f"roads.{extension}", town(), driver=self.DRIVERS[extension])

    def test_each_format(self):
        for extension in self.DRIVERS:
            with self.subTest(extension):
                self.assert_town(self.saved(extension))

    def test_spaces_and_other_letters_in_paths(self):
        folder = self.folder / "mes données 道路"
        folder.mkdir()
        self.assert_town(save(folder / "Straßen 1.GPKG", town()), output="étiquettes 1.gpkg")
        self.assert_town(save_shapefile(folder / "улицы города.shp", town()))

    def test_compressed(self):
        source = self.saved("geojson")
        packed = self.folder / "roads.geojson.gz"
        packed.write_bytes(gzip.compress(source.read_bytes()))
        self.assert_town(packed)
        with zipfile.ZipFile(self.folder / "roads.zip", "w") as archive:
            archive.write(self.saved("gpkg"), "roads.gpkg")
        self.assert_town(self.folder / "roads.zip")

    def test_standard_input(self):
        for extension in ("geojson", "geojsonl", "fgb", "gpkg"):
            with self.subTest(extension), open(self.saved(extension), "rb") as stream:
                self.assert_town("/vsistdin/", stdin=stream)

    def test_standard_input_longer_than_gdal_can_rewind(self):
        collection = json.loads(self.saved("geojson").read_text())
        for feature in collection["features"]:
            feature["properties"]["note"] = "x" * 100_000
        self.assert_town("/vsistdin/", input=json.dumps(collection))

    def test_cut_short(self):
        for extension in ("gpkg", "geojson", "geojsonl", "fgb", "gml"):
            with self.subTest(extension):
                source = self.saved(extension)
                source.write_bytes(source.read_bytes()[:-source.stat().st_size // 5])
                self.assert_refused(source, saying=["roads"])

    def test_missing_or_unknown(self):
        self.assert_refused(self.folder / "gone.shp", saying=["gone.shp", "No such file"])
        self.assert_refused(self.folder / "gone.zip", saying=["gone.zip", "No such file"])
        (self.folder / "blank.csv").touch()
        self.assert_refused(self.folder / "blank.csv", saying=["empty file"])
        (self.folder / "notes.txt").write_text("Dear reader,\nthis is no map.\n")
        self.assert_refused(self.folder / "notes.txt", saying=["notes.txt"])


class Tables(TownTest):
    def text(self, header=("WKT", "name"), separator=",", shape=line):
        rows = [header] + [(f'"{shape(DEGREES.to_file(road.points))}"', road.fields["name"])
                           for road in town()]
        return "".join(separator.join(row) + "\n" for row in rows)

    def test_each_habit(self):
        def hexadecimal(points):
            return ogr.CreateGeometryFromWkt(line(points)).ExportToWkb().hex()

        habits = {
            "plain.csv": self.text().encode(),
            "excel.csv": self.text(separator=";").replace("\n", "\r\n").encode("utf-8-sig"),
            "unicode.txt": self.text(separator="\t").encode("utf-16"),
            "tabs.tsv": self.text(separator="\t").encode(),
            "column.csv": self.text(header=("Verlauf", "Street Name")).encode(),
            "title.csv": ("Streets of the town,\n\n" + self.text()).encode(),
            "hint.csv": ("sep=;\n" + self.text(separator=";")).encode(),
            "postgis.csv": self.text(header=("geom", "name"), shape=hexadecimal).encode(),
        }
        for name, content in habits.items():
            with self.subTest(name):
                (self.folder / name).write_bytes(content)
                self.assert_town(self.folder / name)

    def test_standard_input(self):
        self.assert_town("/vsistdin/", input=self.text())
        self.assert_town("CSV:/vsistdin/", input=self.text())
        self.assert_town("/dev/stdin", input=self.text())

    def test_open_option_chooses_the_column(self):
        source = self.folder / "two.csv"
        rows = self.text(header=("course", "name")).splitlines()
        source.write_text(f"start,{rows[0]}\n" + "".join(f"POINT (1 2),{r}\n" for r in rows[1:]))
        self.assert_town(source, "--oo", "GEOM_POSSIBLE_NAMES=course")
        self.assert_refused(source, "--oo", "course", saying=["KEY=VALUE"], status=2)

    def test_without_geometry(self):
        (self.folder / "list.csv").write_text("id,name\n1,Mill Lane\n")
        self.assert_refused(self.folder / "list.csv", saying=["no geometry"])


class Layers(TownTest):
    def test_only_line_layer_or_the_choices(self):
        source = save(self.folder / "town.gpkg", POINTS, layer="wells", kind=ogr.wkbPoint)
        self.assert_refused(source, saying=["no line layer", "wells (Point)"])
        save(source, POINTS, layer="things", kind=ogr.wkbUnknown)
        save(source, town(), layer="streets", kind=ogr.wkbUnknown)
        self.assert_town(source)
        save(source, RIVERS, layer="rivers")
        message = self.assert_refused(source, saying=["--input-layer", "streets", "rivers"])
        self.assertNotIn("wells", message)
        self.assert_town(source, "--input-layer", "streets")
        self.assert_refused(source, "--input-layer", "roads", saying=['"roads"', "streets"])

    def test_labels_of_an_earlier_run_are_no_rival(self):
        source = save(self.folder / "town.gpkg", town())
        self.label(source, "--sections", output="town.gpkg")
        self.assertIsNotNone(ogr.Open(str(source)).GetLayerByName("labels"))
        self.assert_town(source)

    def test_where_and_bbox(self):
        roads = [Road({**road.fields, "kind": "road"}, road.points) for road in town()]
        roads.append(Road({"name": "The River", "kind": "river"}, [(-700, -1800), (700, -1750)]))
        for source in (save(self.folder / "a.gpkg", roads),
                       save_shapefile(self.folder / "a.shp", roads)):
            self.assertIn("The River", {label.name for label in self.label(source).labels})
            self.assert_town(source, "--where", "kind = 'road'")
            self.assert_town(source, "--bbox", "15.2,50.09,15.4,50.2")
            self.assert_refused(source, "--where", "sort = 1", saying=["--where", "sort"])
            self.assert_refused(source, "--bbox", "1,2,3", saying=["--bbox"], status=2)
            nothing = self.label(source, "--bbox", "1,2,3,4")
            self.assertEqual(nothing.labels, [])
            self.assertIn("--bbox", nothing.messages)


def varint(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


def field(number, value):
    """One field of a protocol buffer: a whole number, or bytes."""
    if isinstance(value, int):
        return varint(number << 3) + varint(value)
    return varint(number << 3 | 2) + varint(len(value)) + value


def deltas(numbers):
    steps = [b - a for a, b in zip([0, *numbers], numbers)]
    return b"".join(varint(2 * step if step >= 0 else -2 * step - 1) for step in steps)


def block(kind, content):
    blob = field(2, len(content)) + field(3, zlib.compress(content))
    header = field(1, kind) + field(3, len(blob))
    return struct.pack(">I", len(header)) + header + blob


def osm_pbf(ways):
    points = sorted({point for way in ways for point in way.points})
    places = DEGREES.to_file(points)
    words = sorted({"", *(word for way in ways for tag in way.fields.items() for word in tag)})
    nodes = field(1, deltas(range(1, len(points) + 1)))
    nodes += field(8, deltas([round(y * 1e7) for _, y in places]))
    nodes += field(9, deltas([round(x * 1e7) for x, _ in places]))
    group = b""
    for number, (tags, course) in enumerate(ways, 1):
        keys, values = (b"".join(varint(words.index(word)) for word in part)
                        for part in (tags.keys(), tags.values()))
        group += field(3, field(1, number) + field(2, keys) + field(3, values) +
                       field(8, deltas([points.index(point) + 1 for point in course])))
    table = field(1, b"".join(field(1, word.encode()) for word in words))
    return (block(b"OSMHeader", field(4, b"OsmSchema-V0.6") + field(4, b"DenseNodes")) +
            block(b"OSMData", table + field(2, field(2, nodes))) +
            block(b"OSMData", table + field(2, group)))


class OpenStreetMap(TownTest):
    def setUp(self):
        super().setUp()
        ways = [Road({**tags, "highway": "residential", "name:de": tags["name"] + ' "alt"',
                      "maxspeed": "30"}, course) for tags, course in town()]
        ways += [Road({"name": "The River", "waterway": "river"}, RIVERS[0].points),
                 Road({"name": "Old Wall", "barrier": "fence"}, [(-700, -900), (700, -950)]),
                 Road({"name": "Bypass", "highway": "proposed"}, [(-700, -1100), (700, -1150)])]
        self.source = self.folder / "town.osm.pbf"
        self.source.write_bytes(osm_pbf(ways))

    def test_roads_only(self):
        self.assert_town(self.source)
        with open(self.source, "rb") as stream:
            self.assert_town("/vsistdin/", stdin=stream)

    def test_where_keeps_to_roads_unless_it_asks_for_others(self):
        self.assert_town(self.source, "--where", "name IS NOT NULL")
        rivers = self.label(self.source, "--where", "waterway = 'river'")
        self.assertEqual({label.name for label in rivers.labels}, {"The River"})

    def test_any_tag_is_a_field(self):
        result = self.label(self.source, "--name-field", "name:fr,name:de",
                            "--keep-fields", "maxspeed,highway")
        self.assertEqual({label.name for label in result.labels}, {n + ' "alt"' for n in NAMES})
        self.assertEqual({(label.fields["maxspeed"], label.fields["highway"])
                          for label in result.labels}, {("30", "residential")})

    def test_xml_from_an_editor(self):
        text = """<osm version="0.6"><node id="-5" lat="50" lon="15"/>
            <node id="-9" lat="50.001" lon="15.01"/><way id="-1"><nd ref="-5"/><nd ref="-9"/>
            <tag k="highway" v="primary"/><tag k="name" v="New Road"/></way></osm>"""
        (self.folder / "edit.osm.gz").write_bytes(gzip.compress(text.encode()))
        for result in (self.label(self.folder / "edit.osm.gz"),
                       self.label("/vsistdin/", input=text)):
            self.assertEqual([label.name for label in result.labels], ["New Road"])

    def test_bridge_tag_counts(self):
        street = Road({"name": "Harbour Street", "highway": "primary"}, [(-80, -8), (80, 8)])
        for tags, count in (({}, 1), ({"bridge": "yes"}, 0), ({"layer": "1"}, 0)):
            above = Road({"highway": "primary", **tags}, [(8, -80), (-8, 80)])
            self.source.write_bytes(osm_pbf([street, above]))
            result = self.label(self.source, "--level-field", "auto")
            self.assertEqual(len(result.labels), count, tags)

    def test_cut_short(self):
        self.source.write_bytes(self.source.read_bytes()[:-40])
        self.assert_refused(self.source, saying=["cannot"])


if __name__ == "__main__":
    unittest.main()
