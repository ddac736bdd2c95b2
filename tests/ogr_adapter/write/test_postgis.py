"""PostGIS as the output, against a real server."""
import subprocess
import unittest

from osgeo import gdal

from tests.ogr_adapter.write.postgis import PostGISTest
from tests.ogr_adapter.write.towns import LABEL_FIELDS, TownTest, curves, grid, save
from tests.support import COMMAND, roadlabel

TABLES = ("SELECT schemaname || '.' || tablename FROM pg_tables WHERE tablename != "
          "'spatial_ref_sys' AND schemaname NOT IN ('pg_catalog', 'information_schema') ORDER BY 1")


class Output(PostGISTest, TownTest):
    def write(self, *flags):
        return self.label("roads.gpkg", self.address, *flags)

    def tables(self):
        return [name for name, in self.select(TABLES)]

    def sizes(self, table):
        return [size for size, in self.select(f"SELECT DISTINCT font_size FROM {table}")]

    def test_every_form_of_address_gives_the_labels_of_a_file(self):
        self.label("roads.gpkg", "out.gpkg")
        for address in (self.address, self.url, self.url.replace("postgresql:", "postgres:")):
            self.label("roads.gpkg", address, "--overwrite")
            self.assertEqual(curves(self.address, "labels"), curves(self.folder / "out.gpkg"))
        self.assertEqual(self.select("SELECT srid, type FROM geometry_columns"),
                         [(32632, "LINESTRING")])
        self.assertEqual(self.tables(), ["public.labels"])
        self.refuse("already exists.*--overwrite", "roads.gpkg", self.address)

    def test_a_second_run_finds_its_table_and_no_other(self):
        self.execute("CREATE SCHEMA maps")
        self.write()
        odd = """o'"$$ ;%s"""
        for flags, table in ((["--lco", "SCHEMA=maps"], "maps.labels"),
                             (["--output-layer", "maps.Street-Names"], "maps.street_names"),
                             (["--output-layer", "Names", "--lco", "LAUNDER=NO"], '"Names"'),
                             (["--output-layer", odd], '"o_""$$ ;%s"')):
            with self.subTest(table):
                for size in (7, 6):
                    self.write(*flags, "--overwrite", "--font-size", size)
                    self.assertEqual(self.sizes(table), [size])
        self.label("roads.gpkg", self.address + " active_schema=maps", "--overwrite",
                   "--font-size", 5)
        self.assertEqual((self.sizes("maps.labels"), self.sizes("public.labels")), ([5], [8]))
        self.assertEqual(len(self.tables()), 5)
        self.refuse('no schema "none"', "roads.gpkg", self.address, "--lco", "SCHEMA=none")
        self.refuse("too long", "roads.gpkg", self.address, "--output-layer", "x" * 64, status=2)

    def test_views_grants_and_columns_stay(self):
        self.write("--lco", "GEOMETRY_NAME=curve")
        self.execute("CREATE VIEW shown AS SELECT text, font_size, curve FROM labels;"
                     "GRANT SELECT ON labels TO PUBLIC;"
                     "ALTER TABLE labels ADD note text DEFAULT 'new', DROP kind")
        count = self.select("SELECT count(curve) FROM shown")
        self.write("--overwrite", "--font-size", 7.5, "--keep-fields", "name")
        self.assertEqual(self.sizes("shown"), [7.5])
        self.assertEqual(self.select("SELECT count(curve) FROM shown"), count)
        self.assertEqual(self.select("SELECT DISTINCT note, kind, name = name_2 FROM labels"),
                         [("new", "street", True)])
        self.assertEqual(self.select("SELECT has_table_privilege('public', 'labels', 'SELECT')"),
                         [(True,)])

    def test_a_new_crs_changes_the_column_or_else_nothing(self):
        moved = ["--overwrite", "--input-crs", "EPSG:32633", "--font-size", 6, "--sections"]
        self.write("--sections")
        self.execute("CREATE VIEW shown AS SELECT * FROM sections")
        done = roadlabel(self.roads, self.address, *moved)
        self.assertEqual(done.returncode, 1)
        self.assertIn("view shown depends on", done.stderr)
        self.assertEqual(self.sizes("labels"), [8])
        self.assertEqual(self.tables(), ["public.labels", "public.sections"])
        self.execute("DROP VIEW shown")
        self.write(*moved)
        self.assertEqual(self.select("SELECT DISTINCT srid FROM geometry_columns"), [(32633,)])

    def test_stale_tables_go_or_are_emptied_for_their_views(self):
        self.write("--sections", "--every-street", "--index", "index.csv")
        self.assertEqual(len(self.tables()), 5)
        self.execute("CREATE VIEW shown AS SELECT * FROM sections")
        self.write("--overwrite")
        self.assertEqual(self.tables(), ["public.labels", "public.sections"])
        self.assertEqual(self.select("SELECT count(*) FROM shown"), [(0,)])

    def test_the_source_and_the_users_tables_stay(self):
        gdal.VectorTranslate(self.address, str(self.roads))
        self.write()
        self.execute("CREATE TABLE sections AS SELECT 'mine' AS name; CREATE TABLE parks (a int)")
        forced = ["--overwrite", "--lco", "OVERWRITE=YES", "--output-layer"]
        for source, name in (("roads", "Roads"), ("roads", "public.roads"), ("labels", "labels")):
            self.refuse("source layer", self.address, self.url, "--input-layer", source, *forced,
                        name)
        self.refuse("did not write", "roads.gpkg", self.address, *forced, "parks")
        self.refuse("did not write", "roads.gpkg", self.address, "--overwrite", "--sections")
        self.label(self.address, self.address, "--input-layer", "roads", "--overwrite")
        self.assertEqual(self.select("SELECT name FROM sections"), [("mine",)])
        self.assertEqual(curves(self.address, "roads"), curves(self.roads))

    def test_runs_at_once_leave_the_rows_of_one(self):
        save(self.folder / "large.gpkg", grid(8))
        runs = [subprocess.Popen([COMMAND, "-q", "large.gpkg", self.address, "--overwrite",
                                  "--font-size", str(size)], cwd=self.folder) for size in (6, 7, 8)]
        self.assertEqual([run.wait() for run in runs], [0, 0, 0])
        self.assertEqual(len(self.sizes("labels")), 1)
        self.select(f"SELECT {', '.join(LABEL_FIELDS)} FROM labels")

    def test_no_message_shows_the_password(self):
        self.execute("CREATE ROLE guest LOGIN PASSWORD 'open s3same'")
        self.addCleanup(self.server.sql, "postgres", "DROP ROLE guest")
        settings = "PG:" + self.server.settings(self.database, "guest")
        host = str(self.server.folder).replace("/", "%2F")
        self.write()
        for address, cause in (
                (settings + " password='open s3same'", "already exists"),
                (settings + " password='shut s3same'", "authentication failed"),
                (f"postgresql://guest:open%20s3same@{host}/{self.database}", "already exists"),
                (f"postgresql://guest:s3same@{host}/{self.database}", "authentication failed")):
            done = roadlabel(self.roads, address)
            self.assertIn(cause, done.stderr)
            done_reading = roadlabel(address, self.folder / "out.gpkg", "--input-layer", "none")
            self.assertEqual(done_reading.returncode, 1)
            self.assertNotIn("s3same", done.stderr + done_reading.stderr)
        self.refuse("needs .* on", "roads.gpkg", settings + " password='open s3same'",
                    "--overwrite")


if __name__ == "__main__":
    unittest.main()
