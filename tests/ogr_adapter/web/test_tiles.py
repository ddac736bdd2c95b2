"""--zooms, and the files that tiles come as. tests/recipes/test_maplibre.py has them drawn."""
import json
import math
import unittest
import zipfile

from osgeo import gdal, ogr
from shapely import wkb
from shapely.geometry import box

from tests.ogr_adapter.write.towns import SOUTH, WEST, TownTest, grid, save, snapshot, sql
from tests.support import ROOT

gdal.UseExceptions()

TOWN = ROOT / "sample_data" / "town.gpkg"
MVT = "--format=MVT"
WORLD = 2 * math.pi * 6378137


def features(dataset, layer="labels"):
    """Each feature's fields, with its geometry as "line"."""
    table = dataset.GetLayerByName(layer)
    return [dict(feature.items(), line=wkb.loads(bytes(feature.GetGeometryRef().ExportToWkb())))
            for feature in table or ()]


def in_mercator(path, layer="labels"):
    return features(gdal.VectorTranslate("", str(path), format="Memory", dstSRS="EPSG:3857"), layer)


def tile_box(zoom, x, y):
    side = WORLD / 2 ** zoom
    west, north = x * side - WORLD / 2, WORLD / 2 - y * side
    return box(west, north - side, west + side, north)


def read_tile(place, data):
    """The features of one tile, with all that lies in its buffer."""
    gdal.FileFromMemBuffer("/vsimem/tile.pbf", data)
    options = ["CLIP=NO", *(f"{key}={value}" for key, value in zip("ZXY", place))]
    try:
        return features(gdal.OpenEx("MVT:/vsimem/tile.pbf", open_options=options))
    finally:
        gdal.Unlink("/vsimem/tile.pbf")


def tiles_of(path):
    """The features of each tile in a folder or an MBTiles file, by zoom, column and row."""
    if path.is_dir():
        found = {(int(file.parts[-3]), int(file.parts[-2]), int(file.stem)): file.read_bytes()
                 for file in path.glob("[0-9]*/*/*.pbf")}
    else:
        found = {(z, x, 2 ** z - 1 - y): data for z, x, y, data in sql(
            path, "SELECT zoom_level, tile_column, tile_row, tile_data FROM tiles")}
    return {place: read_tile(place, data) for place, data in found.items()}


def zooms_of(path):
    return sorted({zoom for zoom, _, _ in tiles_of(path)})


class TilesTest(TownTest):
    def setUp(self):
        super().setUp()
        self.site = self.folder / "site"

    def write(self, output, *options, roads=None):
        return self.label(roads or self.roads, output, *options).stderr

    def fail_with(self, status, message, output, *options):
        self.refuse(f"(?s:.*){message}", self.roads, output, *options, status=status)


class ZoomsTest(TilesTest):
    def test_a_curve_is_as_many_pixels_long_as_its_unkerned_text_at_every_zoom(self):
        roads = save(self.folder / "kerned.gpkg", grid(1, ["AVAVAVAVAV", "AVAVAVAVAV"])[:1])
        self.write(self.folder / "labels.gpkg", "--zooms=15-17", "--font-size=9", roads=roads)
        labels = in_mercator(self.folder / "labels.gpkg")
        self.assertEqual({label["zoom"] for label in labels}, {15, 16, 17})
        for label in labels:
            pixels = label["line"].length / WORLD * 512 * 2 ** label["zoom"]
            # In DejaVu Sans, A and V both advance by 16 of MapLibre's 24 units. 9 pt is 12 pixels.
            self.assertTrue(80 < pixels < 81, pixels)

    def share_that_stays(self, *options):
        """Of the town's labels at zoom 14, those within an em of their place at 15."""
        self.write("labels.gpkg", "--zooms=14-15", "--overwrite", *options, roads=TOWN)
        middles = {14: {}, 15: {}}
        for row in in_mercator(self.folder / "labels.gpkg"):
            middles[row["zoom"]][row["label_id"]] = row["line"].interpolate(0.5, normalized=True)
        em = 8 * 96 / 72 * WORLD / 512 / 2 ** 15
        return sum(number in middles[15] and middle.distance(middles[15][number]) < em
                   for number, middle in middles[14].items()) / len(middles[14])

    def test_zooms_are_steady_unless_that_is_switched_off_or_the_solver_cannot(self):
        self.assertGreater(self.share_that_stays(), 0.85)
        self.assertLess(self.share_that_stays("--steady=no"), 0.5)
        self.assertLess(self.share_that_stays("--solver=tree"), 0.5)

    def test_key_numbers_are_left_out(self):
        stubs = [(f"LINESTRING ({WEST + 10 * i} {SOUTH}, {WEST + 10 * i} {SOUTH + 30})",
                  {"name": f"Alley of the {i}th Regiment"}) for i in range(3)]
        roads = save(self.folder / "stubs.gpkg", stubs)
        self.write("paper.gpkg", "--outside=key", "--scale=2000", roads=roads)
        self.assertIn("key", {row["fit"] for row in in_mercator(self.folder / "paper.gpkg")})
        self.assertIn("key numbers are left out",
                      self.write("web.gpkg", "--outside=key", "--zooms=17", roads=roads))
        self.assertEqual(in_mercator(self.folder / "web.gpkg"), [])

    def test_what_is_not_a_range_of_levels_is_refused(self):
        for zooms in "16-14", "14-", "-14", "14-23", "14.5", "14,15", "14-15-16", "z14":
            with self.subTest(zooms):
                self.fail_with(2, "--zooms takes a level", "labels.gpkg", f"--zooms={zooms}")

    def test_options_that_contradict_the_zooms_are_refused(self):
        output = self.folder / "labels.gpkg"
        self.fail_with(2, "--zooms and --scale", output, "--zooms=15", "--scale=5000")
        self.fail_with(2, "--map-crs cannot be", output, "--zooms=15", "--map-crs=EPSG:32632")
        self.fail_with(2, "TILING_SCHEME", self.site, MVT, "--co=TILING_SCHEME=EPSG:4326,0,0,1")
        self.fail_with(2, "EXTENT must be", self.site, MVT, "--co=EXTENT=256")
        self.write(output, "--zooms=15", "--map-crs=epsg:3857")

    def test_tiles_get_zooms_of_their_own(self):
        roads = save(self.folder / "large.gpkg", grid(6))
        said = self.write(self.folder / "usual.mbtiles", roads=roads)
        self.assertIn("the zooms 13-17", said)
        self.assertEqual(zooms_of(self.folder / "usual.mbtiles"), [13, 14, 15, 16, 17])
        self.write(self.site, MVT, "--co=MINZOOM=15", "--co=MAXZOOM=16")
        self.assertEqual(zooms_of(self.site), [15, 16])


class EdgeTest(TilesTest):
    def assert_whole_at_edges(self, output, *options):
        self.write(self.folder / "labels.gpkg", "--zooms=15-16", roads=TOWN)
        self.write(output, "--zooms=15-16", *options, roads=TOWN)
        drawn = [(place, row, line) for place, rows in tiles_of(output).items() for row in rows
                 for line in getattr(row["line"], "geoms", [row["line"]])
                 if tile_box(*place).contains(line.interpolate(0.5, normalized=True))]
        labels = {(label["zoom"], label["label_id"]): label
                  for label in in_mercator(self.folder / "labels.gpkg")}
        self.assertCountEqual([(place[0], row["label_id"]) for place, row, _ in drawn], labels)
        for (zoom, _, _), row, line in drawn:
            label, pixel = labels[zoom, row["label_id"]], WORLD / 512 / 2 ** zoom
            self.assertEqual(row["text"], label["text"])
            self.assertLess(line.hausdorff_distance(label["line"]), pixel / 2)
            self.assertLess(math.dist(line.coords[0], label["line"].coords[0]), pixel)
        self.assertGreater(sum(not tile_box(*place).contains(line) for place, _, line in drawn), 10)

    def test_a_folder_has_each_label_once_and_whole_in_the_tile_of_its_middle(self):
        self.assert_whole_at_edges(self.site, MVT)
        for tile in self.site.glob("[0-9]*/*/*.pbf"):
            self.assertNotEqual(tile.read_bytes()[:2], b"\x1f\x8b", "it is compressed")

    def test_so_has_an_mbtiles_file(self):
        self.assert_whole_at_edges(self.folder / "labels.mbtiles")


class FormatTest(TilesTest):
    def test_a_file_of_tiles_has_its_style_and_fonts_beside_it(self):
        self.write(self.folder / "town.mbtiles", "--zooms=16")
        style = json.loads((self.folder / "town_style" / "style.json").read_text())
        self.assertEqual(list(style["sources"]), ["roadlabel"])
        self.assertEqual({layer["source"] for layer in style["layers"]}, {"roadlabel"})
        stack, = style["layers"][0]["layout"]["text-font"]
        ranges = {file.name for file in (self.folder / "town_style" / "fonts" / stack).iterdir()}
        self.assertEqual(ranges, {"0-255.pbf", "256-511.pbf", "1024-1279.pbf"})

    @unittest.skipUnless(ogr.GetDriverByName("PMTiles"), "GDAL writes PMTiles from 3.8 on")
    def test_pmtiles_hold_each_zoom(self):
        self.write(self.folder / "town.pmtiles", "--zooms=15-16")
        for zoom in 15, 16:
            dataset = gdal.OpenEx(str(self.folder / "town.pmtiles"),
                                  open_options=[f"ZOOM_LEVEL={zoom}"])
            self.assertEqual({label["zoom"] for label in features(dataset)}, {zoom})

    def test_a_folder_can_go_into_a_zip_file_and_is_the_same_each_time(self):
        self.write(self.site, MVT, "--zooms=15-16", "--threads=1")
        self.write(self.folder / "site.zip", MVT, "--zooms=15-16", "--threads=3")
        with zipfile.ZipFile(self.folder / "site.zip") as archive:
            archive.extractall(self.folder / "unpacked")
        self.assertEqual(snapshot(self.folder / "unpacked" / "site"), snapshot(self.site))

    def test_names_of_layers_and_fonts_stay_text_in_the_style(self):
        name = 'a"b\\{{kind}}</script>'
        self.write(self.site, MVT, "--zooms=16", "--output-layer", name, "--font", '../"x')
        style = json.loads((self.site / "style.json").read_text())
        self.assertEqual(style["layers"][-1]["source-layer"], name)
        self.assertEqual([file.name for file in (self.site / "fonts").iterdir()],
                         style["layers"][-1]["layout"]["text-font"])

    def test_the_style_finds_its_fields_beside_kept_ones_of_the_same_name(self):
        lines = [(line, dict(values, kind="shield", glyphs="x")) for line, values in grid()]
        roads = save(self.folder / "kinds.gpkg", lines)
        said = self.write(self.site, MVT, "--zooms=15-16", "--keep-fields=kind,glyphs",
                          roads=roads)
        self.assertEqual(said.count('"glyphs" is written as'), 1)
        _, (_, kind), _ = json.loads((self.site / "style.json").read_text())["layers"][-1]["filter"]
        found = {(row["kind"], row[kind], row.get("glyphs"), row["glyphs_2"])
                 for rows in tiles_of(self.site).values() for row in rows}
        self.assertEqual(found, {("shield", "street", None, "x")})

    def test_roads_without_names_give_a_page_without_labels(self):
        self.write(self.site, MVT, "--zooms=15", "--ignore-names=Ash Street,Улица Мира",
                   roads=save(self.folder / "one.gpkg", grid(1)))
        self.assertEqual(tiles_of(self.site), {})
        self.assertTrue(list(self.site.glob("roads/15/*/*.pbf")))
        west, south, east, north = json.loads(
            (self.site / "style.json").read_text())["sources"]["roadlabel"]["bounds"]
        self.assertTrue(8.99 < west < east < 9.01 and 45.15 < south < north < 45.16)

    def test_a_long_road_goes_into_the_tiles_along_it(self):
        far = f"LINESTRING ({WEST} {SOUTH}, {WEST + 100000} {SOUTH + 100000})", {}
        roads = save(self.folder / "far.gpkg", [*grid(), far])
        self.write(self.site, MVT, "--zooms=14", roads=roads)
        columns = sorted(int(folder.name) for folder in self.site.glob("roads/14/*"))
        self.assertGreater(len(columns), 55)
        self.assertEqual(columns, list(range(columns[0], columns[-1] + 1)))


class ReplacingTest(TilesTest):
    def test_overwrite_replaces_the_earlier_result_and_nothing_else(self):
        self.site.mkdir()
        (self.site / "notes.txt").write_text("mine")
        self.write(self.site, MVT, "--zooms=15-16")
        (self.site / "fonts" / "Base").mkdir()
        self.fail_with(1, "pass --overwrite", self.site, MVT, "--zooms=17")
        self.fail_with(1, "nowhere", self.site, MVT, "--overwrite", "--obstacles=nowhere", "-q")
        self.write(self.site, MVT, "--zooms=16-17", "--overwrite")
        self.write(self.folder / "new", MVT, "--zooms=16-17")
        now, new = snapshot(self.site), snapshot(self.folder / "new")
        self.assertEqual((now.pop("notes.txt"), now.pop("fonts/Base")), (b"mine", False))
        self.assertEqual(now.keys(), new.keys())
        self.assertEqual(now["style.json"], new["style.json"])

    def test_files_of_others_are_never_replaced(self):
        self.site.mkdir()
        (self.site / "index.html").write_text("mine")
        self.fail_with(1, "index.html is in the way", self.site, MVT, "--overwrite")
        (self.site / "index.html").unlink()
        self.write(self.site, MVT, "--zooms=16")
        (self.site / "roads" / "survey.gpkg").write_text("mine")
        self.fail_with(1, "survey.gpkg is in the way", self.site, MVT, "--overwrite")
        self.fail_with(1, "a folder is needed", self.roads, MVT, "--overwrite")

    def test_a_file_of_tiles_is_replaced_only_whole_and_with_leave(self):
        output = self.folder / "labels.mbtiles"
        self.write(output, "--zooms=15")
        self.fail_with(1, "pass --overwrite", output, "--zooms=16")
        self.fail_with(1, "only written whole", output, "--zooms=16", "--update", "--overwrite")
        self.write(output, "--zooms=16", "--overwrite")
        self.assertEqual(zooms_of(output), [16])
