"""PostGIS as the input."""
import unittest

from tests.ogr_adapter.read.town import DEGREES, NAMES, Place, TownTest, line, town
from tests.ogr_adapter.write.postgis import PostGISTest
from tests.support import roadlabel

MERCATOR = Place("EPSG:3857")


class PostGISInput(PostGISTest, TownTest):
    def create(self, table, names=NAMES):
        rows = ",".join(f"('{fields['name']}', 'SRID=4326;{line(DEGREES.to_file(points))}')"
                        for fields, points in town(names))
        self.execute(f"CREATE TABLE {table} (id serial PRIMARY KEY, name text, "
                     f"geom geometry(LineString, 4326));"
                     f"INSERT INTO {table} (name, geom) VALUES {rows}")

    def test_a_table_with_or_without_its_schema(self):
        self.create("roads")
        self.assert_town(self.url)
        self.execute("CREATE SCHEMA old")
        self.create("old.roads", NAMES[::-1])
        self.assert_refused(self.address, saying=["several line layers", "old.roads"])
        self.assert_town(self.address, "--input-layer", "public.roads")
        self.assert_town(self.address, "--input-layer", "old.roads", names=NAMES[::-1])
        self.assert_refused(self.address, "--input-layer", "new.roads",
                            saying=['no layer "new.roads"', "old.roads"])

    def test_a_second_geometry_column(self):
        self.create("source")
        self.execute("CREATE TABLE roads AS SELECT name, "
                     "ST_Centroid(geom)::geometry(Point, 4326) AS middle, geom AS coarse, "
                     "ST_Transform(geom, 3857)::geometry(LineString, 3857) AS fine FROM source; "
                     "DROP TABLE source")
        self.assertIn("coarse is read", self.assert_town(self.address).messages)
        low, high = MERCATOR.to_file([(-700, 750), (200, 1000)])
        result = self.label(self.address, "--input-layer", "public.roads(fine)",
                            "--bbox=" + ",".join(map(str, low + high)), place=MERCATOR)
        self.assertEqual(result.crs.GetAuthorityCode(None), "3857")
        self.assertEqual({label.name for label in result.labels}, {NAMES[6]})
        self.assert_refused(self.address, "--input-layer", "roads(other)", saying=["roads(fine)"])

    def test_a_view_with_arrays_and_json(self):
        self.create("source")
        self.execute("CREATE VIEW roads AS SELECT ARRAY[name, 'Other'] AS names, "
                     "jsonb_build_object('en', name) AS tags, geom FROM source")
        self.assert_town(self.address, "--input-layer", "roads")
        self.assert_town(self.address, "--input-layer", "roads", "--name-field", "tags.en")

    def test_earlier_labels_in_the_output_database(self):
        self.create("roads")
        self.assertEqual(roadlabel(self.address, self.address, "--update").returncode, 0)
        self.execute("UPDATE labels SET pinned = 1, text = 'Moved' WHERE label_id = 2")
        done = roadlabel(self.address, self.address, "--overwrite", "--previous", self.address)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(self.select("SELECT label_id, text FROM labels WHERE pinned = 1"),
                         [(2, "Moved")])


if __name__ == "__main__":
    unittest.main()
