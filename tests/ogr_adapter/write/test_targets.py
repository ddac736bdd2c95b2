"""What happens to things that exist already. Every refusal comes before the work starts."""
import contextlib
import os
import sqlite3
import subprocess
import sys
import unittest
import zipfile
from xml.etree import ElementTree

from tests.ogr_adapter.write.towns import TownTest, grid, layer_names, rows, save, snapshot, sql
from tests.support import COMMAND

ALL_LAYERS = ["--sections", "--every-street", "--index", "-"]
STYLES = "SELECT f_table_name, styleName, useAsDefault FROM layer_styles ORDER BY 1, 2"


def sizes(path, layer=0):
    return {row["font_size"] for row in rows(path, layer)}


@contextlib.contextmanager
def locked(path, kind):
    """Lock it from another process: this one would lose its locks by reading the file."""
    script = (f"import sqlite3, sys; database = sqlite3.connect(sys.argv[1]); "
              f"database.execute('BEGIN {kind}'); print(flush=True); sys.stdin.read()")
    with subprocess.Popen([sys.executable, "-c", script, path], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        yield


class Replacing(TownTest):
    def test_nothing_is_replaced_without_overwrite(self):
        for name in ("out.gpkg", "out.shp", "out.geojson", "out.csv"):
            with self.subTest(name):
                self.label("roads.gpkg", name, "--font-size", 7)
                self.refuse("already exists.*--overwrite", "roads.gpkg", name)
                self.refuse("already exists.*--overwrite", "roads.gpkg", name, "--update")
                self.label("roads.gpkg", name, "--overwrite", "--font-size", 6)
                self.assertEqual({float(size) for size in sizes(self.folder / name)}, {6})

    def test_nor_is_a_companion_a_report_or_a_preview(self):
        for name in ("a.dbf", "b.qml", "c_sections.shp", "report.json", "preview.png"):
            (self.folder / name).write_text("mine")
        self.refuse("a.dbf already exists", "roads.gpkg", "a.shp")
        self.refuse("b.qml already exists", "roads.gpkg", "b.shp")
        self.refuse("c_sections.shp already exists", "roads.gpkg", "c.shp", "--sections")
        self.refuse("report.json already", "roads.gpkg", "d.gpkg", "--report", "report.json")
        self.refuse("preview.png already", "roads.gpkg", "d.gpkg", "--preview", "preview.png")

    def test_a_folder_is_never_replaced(self):
        (self.folder / "out.gpkg").mkdir()
        self.refuse("folder", "roads.gpkg", "out.gpkg", "--overwrite")

    def test_a_file_that_is_no_geopackage_is_replaced_but_not_updated(self):
        (self.folder / "out.gpkg").write_text("junk")
        self.refuse("cannot update out.gpkg", "roads.gpkg", "out.gpkg", "--update")
        self.label("roads.gpkg", "out.gpkg", "--overwrite")
        self.assertEqual(sizes(self.folder / "out.gpkg"), {8})

    def test_a_shapefile_loses_its_stale_index(self):
        self.label("roads.gpkg", "out.shp", "--lco", "SPATIAL_INDEX=YES")
        self.assertTrue((self.folder / "out.qix").exists())
        self.label("roads.gpkg", "out.shp", "--overwrite")
        self.assertEqual(set(snapshot(self.folder)), {"roads.gpkg"} | {
            f"out.{extension}" for extension in ("shp", "shx", "dbf", "prj", "cpg", "qml")})

    def test_the_log_of_a_deleted_geopackage_does_not_spoil_the_new_one(self):
        path, log = self.folder / "out.gpkg", self.folder / "out.gpkg-wal"
        self.label("roads.gpkg", path)
        with contextlib.closing(sqlite3.connect(path)) as other:
            other.executescript("PRAGMA journal_mode = WAL; DROP TABLE labels")
            left = log.read_bytes()
        path.unlink()
        log.write_bytes(left)
        self.label("roads.gpkg", path)
        self.assertEqual(sql(path, "SELECT DISTINCT font_size FROM labels"), [(8,)])

    def test_a_link_and_permissions_are_kept(self):
        self.label("roads.gpkg", "real.gpkg")
        (self.folder / "real.gpkg").chmod(0o640)
        (self.folder / "link.gpkg").symlink_to("real.gpkg")
        self.label("roads.gpkg", "link.gpkg", "--overwrite", "--font-size", 6)
        self.assertTrue((self.folder / "link.gpkg").is_symlink())
        self.assertEqual(sizes(self.folder / "real.gpkg"), {6})
        self.assertEqual((self.folder / "real.gpkg").stat().st_mode & 0o777, 0o640)

    def test_a_format_without_transactions_is_not_updated(self):
        self.label("roads.gpkg", "out.xlsx")
        self.refuse("no transactions", "roads.gpkg", "out.xlsx", "--update", "--overwrite")


class Updating(TownTest):
    def add_style(self, path, layer, name):
        sql(path, "INSERT INTO layer_styles (f_table_name, styleName, styleQML, useAsDefault) "
                  "VALUES (?, ?, '<qgis/>', 1)", layer, name)

    def test_the_input_geopackage_keeps_all_else(self):
        save(self.roads, [("POINT (1 2)", {"name": "Well"})], "wells")
        sql(self.roads, "CREATE TABLE notes AS SELECT 'mine' AS note")
        tables = ("roads", "wells", "notes", "rtree_roads_shape")
        before = [sql(self.roads, f"SELECT * FROM {table}") for table in tables]
        self.refuse("--update", "roads.gpkg", "roads.gpkg")
        self.label("roads.gpkg", "roads.gpkg", "--update", "--sections")
        self.add_style(self.roads, "roads", "mine")
        self.add_style(self.roads, "labels", "mine")
        for flags in (["--overwrite"], ["--overwrite", "--update"]):
            self.label("roads.gpkg", "roads.gpkg", *flags, "--sections", "--font-size", 6)
            self.assertEqual([sql(self.roads, f"SELECT * FROM {t}") for t in tables], before)
            self.assertEqual(sizes(self.roads, "labels"), {6})
            self.assertEqual(sql(self.roads, "SELECT count(*) FROM rtree_labels_geom"),
                             [(len(rows(self.roads, "labels")),)])
            self.assertEqual(sql(self.roads, STYLES),
                             [("labels", "mine", 0), ("labels", "roadlabel", 1),
                              ("roads", "mine", 1), ("sections", "roadlabel", 1)])
        self.assertEqual(list(snapshot(self.folder)), ["roads.gpkg"])

    def test_another_geopackage_keeps_its_layers_and_styles(self):
        path = self.folder / "out.gpkg"
        self.label("roads.gpkg", path)
        self.add_style(path, "labels", "mine")
        self.label("roads.gpkg", path, "--overwrite")
        self.assertIn(("labels", "mine", 0), sql(path, STYLES))
        self.label("roads.gpkg", path, "--overwrite", "--output-layer", "small", "--sections")
        self.assertEqual(layer_names(path), ["labels", "layer_styles", "small", "small_sections"])

    def test_stale_layers_go(self):
        for name in ("out.gpkg", "roads.gpkg"):
            self.label("roads.gpkg", name, *ALL_LAYERS, "--update")
            self.label("roads.gpkg", name, "--overwrite")
            self.assertEqual(set(layer_names(self.folder / name)) - {"roads"},
                             {"labels", "layer_styles"})
            self.assertEqual(sql(self.folder / name, STYLES), [("labels", "roadlabel", 1)])

    def test_stale_files_go_but_not_the_users_own(self):
        for extension in ("shp", "csv", "zip"):
            self.label("roads.gpkg", f"out.{extension}", *ALL_LAYERS)
        self.assertTrue((self.folder / "out_leaders.qml").exists())
        (self.folder / "out_grid.csv").write_text("cell,page,surveyor\nA1,1,me\n")
        for extension in ("shp", "csv", "zip"):
            self.label("roads.gpkg", f"out.{extension}", "--overwrite")
        self.assertEqual([path.name for path in self.folder.glob("out_*")], ["out_grid.csv"])
        with zipfile.ZipFile(self.folder / "out.zip") as archive:
            self.assertEqual({name.split(".")[0] for name in archive.namelist()}, {"out"})

    def test_a_saved_colour_survives_every_later_run(self):
        def recoloured(qml):
            document = ElementTree.fromstring(qml)
            for style in document.iter("text-style"):
                style.set("textColor", "1,2,3,255")
            return ElementTree.tostring(document, encoding="unicode")

        def colours(qml):
            return {style.get("textColor")
                    for style in ElementTree.fromstring(qml).iter("text-style")}

        path, beside = self.folder / "out.gpkg", self.folder / "out.qml"
        self.label("roads.gpkg", path)
        self.label("roads.gpkg", "out.shp")
        beside.write_text(recoloured(beside.read_text()))
        sql(path, "UPDATE layer_styles SET styleName = 'mine', styleQML = ?", beside.read_text())
        for _ in range(2):
            for name in ("out.gpkg", "out.shp"):
                self.label("roads.gpkg", name, "--overwrite")
        (stored,), = sql(path, "SELECT styleQML FROM layer_styles WHERE useAsDefault")
        for qml in (stored, beside.read_text()):
            self.assertIn("1,2,3,255", colours(qml))

    def test_a_laundered_name_is_found_again(self):
        flags = ["--overwrite", "--lco", "OVERWRITE=YES", "--output-layer"]
        source = save(self.folder / "a.sqlite", grid(), "my_roads", "SQLite")
        for size in (7, 6):
            self.label("roads.gpkg", source, *flags, "My-Labels", "--font-size", size)
        self.assertEqual(sizes(source, "my_labels"), {6})
        self.refuse("source layer", source, source, "--input-layer", "my_roads", *flags, "My-Roads")

    def test_runs_at_once_keep_all_their_layers(self):
        for name, flag in (("a.gpkg", "--overwrite"), ("b.gpkg", "--update"),
                           ("roads.gpkg", "--update")):
            runs = [subprocess.Popen([COMMAND, "-q", "roads.gpkg", name, flag, "--input-layer",
                                      "roads", "--output-layer", layer], cwd=self.folder)
                    for layer in "abcd"]
            self.assertEqual([run.wait() for run in runs], [0] * 4)
            self.assertEqual(sql(self.folder / name, STYLES),
                             [(layer, "roadlabel", 1) for layer in "abcd"])
            self.assertEqual([sizes(self.folder / name, layer) for layer in "abcd"], [{8}] * 4)

    def test_sections_of_the_users_own_stay(self):
        save(self.roads, [("POINT (1 2)", {"name": "Plot"})], "sections")
        for _ in range(2):
            self.label("roads.gpkg", "roads.gpkg", "--overwrite")
        self.refuse("did not write", "roads.gpkg", "roads.gpkg", "--overwrite", "--sections")
        self.assertEqual([row["name"] for row in rows(self.roads, "sections")], ["Plot"])

    def test_a_program_that_has_it_open_sees_the_new_labels(self):
        self.label("roads.gpkg", "out.gpkg")
        with contextlib.closing(sqlite3.connect(self.folder / "out.gpkg")) as other:
            other.execute("PRAGMA journal_mode = WAL")
            other.execute("SELECT * FROM labels").fetchall()
            self.label("roads.gpkg", "out.gpkg", "--overwrite", "--font-size", 6)
            self.assertEqual(other.execute("SELECT DISTINCT font_size FROM labels").fetchall(),
                             [(6,)])


class Source(TownTest):
    def test_the_source_layer_is_refused_under_any_name(self):
        (self.folder / "link.gpkg").symlink_to("roads.gpkg")
        os.link(self.roads, self.folder / "hard.gpkg")
        for output in ("roads.gpkg", self.roads, "link.gpkg", "hard.gpkg"):
            self.refuse("source layer", "roads.gpkg", output, "--overwrite", "--output-layer",
                        "ROADS")
        save(self.folder / "named.gpkg", grid(), "labels")
        self.refuse("source layer", "named.gpkg", "named.gpkg", "--overwrite")

    def test_a_source_file_is_refused(self):
        save(self.folder / "a.shp", grid(), driver="ESRI Shapefile")
        save(self.folder / "a.geojson", grid(), driver="GeoJSON")
        for part in save(self.folder / "B.shp", grid(), driver="ESRI Shapefile").parent.glob("B.*"):
            part.rename(part.with_suffix(part.suffix.upper()))
        with zipfile.ZipFile(self.folder / "a.zip", "w") as archive:
            archive.write(self.folder / "a.geojson", "a.geojson")
        for arguments in (["a.shp", "./a.shp"], ["B.SHP", "B.shp"], ["a.geojson", "a.geojson"],
                          ["a.shp", "a.dbf", "-f", "CSV"], ["/vsizip/a.zip", "a.zip"],
                          ["roads.gpkg", "roads.gpkg", "-f", "GeoJSON"],
                          ["roads.gpkg", "out.gpkg", "--report", "roads.gpkg"],
                          ["roads.gpkg", "a.shp", "--obstacles", "a.shp"]):
            with self.subTest(arguments):
                self.refuse("source is never written over", *arguments, "--overwrite")

    def test_the_source_behind_a_vrt_is_refused(self):
        (self.folder / "view.vrt").write_text(
            '<OGRVRTDataSource><OGRVRTLayer name="view"><SrcDataSource>roads.gpkg</SrcDataSource>'
            "<SrcLayer>roads</SrcLayer></OGRVRTLayer></OGRVRTDataSource>")
        self.refuse("did not write", "view.vrt", "roads.gpkg", "--overwrite", "--output-layer",
                    "roads")


class Unwritable(TownTest):
    def test_a_locked_geopackage(self):
        self.label("roads.gpkg", "out.gpkg")
        for name, lock in (("out.gpkg", "EXCLUSIVE"), ("roads.gpkg", "IMMEDIATE")):
            with self.subTest(name), locked(self.folder / name, lock):
                self.refuse("locked by another program", "roads.gpkg", name, "--overwrite",
                            env=dict(os.environ, SQLITE_BUSY_TIMEOUT="100"))

    def test_a_lock_that_ends_is_waited_for(self):
        self.label("roads.gpkg", "out.gpkg")
        with locked(self.folder / "out.gpkg", "IMMEDIATE"):
            run = subprocess.Popen([COMMAND, "-q", "roads.gpkg", "out.gpkg", "--overwrite",
                                    "--font-size", "6"], cwd=self.folder)
            self.assertRaises(subprocess.TimeoutExpired, run.wait, 2.5)
        self.assertEqual(run.wait(), 0)
        self.assertEqual(sizes(self.folder / "out.gpkg"), {6})

    def test_a_read_only_file(self):
        for name in ("out.gpkg", "out.geojson", "out.shp"):
            self.label("roads.gpkg", name)
        for name, protected in (("out.gpkg", "out.gpkg"), ("out.geojson", "out.geojson"),
                                ("out.shp", "out.dbf"), ("roads.gpkg", "roads.gpkg")):
            (self.folder / protected).chmod(0o444)
            self.refuse(f"{protected}: it is read-only", "roads.gpkg", name, "--overwrite")

    def test_a_missing_folder(self):
        for arguments in (["no/out.gpkg"], ["out.gpkg", "--report", "no/report.json"],
                          ["out.gpkg", "--preview", "no/preview.png"]):
            self.refuse("folder does not exist", "roads.gpkg", *arguments)


if __name__ == "__main__":
    unittest.main()
