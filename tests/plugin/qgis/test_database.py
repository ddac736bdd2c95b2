"""The plugin with tables in PostGIS, on a server of the tests' own."""
from qgis.core import QgsProcessingException, QgsProcessingOutputLayerDefinition

from tests.ogr_adapter.write.postgis import PostGISTest
from tests.plugin.qgis.host import PluginTest, line, memory_layer

ROADS = [(line((0, 0), (400, 0)), "Mill Lane"), (line((0, 300), (30, 300)), "Bell Foundry Road")]


class Database(PluginTest, PostGISTest):
    def table(self, name, database=None):
        settings = self.server.settings(database or self.database)
        return f"postgres://{settings} password='open sesame' table=\"public\".\"{name}\" (geom)"

    def test_pins_stay_and_stale_layers_are_emptied(self):
        self.place(memory_layer(ROADS), OUTSIDE="leader", SECTIONS=self.table("sections"),
                   OUTPUT=QgsProcessingOutputLayerDefinition(self.table("labels"), self.project))
        self.assertEqual(self.select("SELECT name FROM leaders"), [("Bell Foundry Road",)])
        self.execute("UPDATE labels SET pinned = 1 WHERE name = 'Mill Lane'")
        self.place(memory_layer(ROADS), OUTPUT=self.table("labels"), FONT_SIZE=10)
        self.assertEqual(self.select("SELECT name, font_size FROM labels"), [("Mill Lane", 8)])
        self.assertEqual(self.select("SELECT 1 FROM leaders UNION SELECT 1 FROM sections"), [])
        self.assertNotIn("sesame", self.log.text)

    def test_the_users_own_table_is_kept(self):
        self.execute("CREATE TABLE leaders AS SELECT 'Ada' AS who")
        with self.refuses('"leaders".*roadlabel did not write'):
            self.place(memory_layer(ROADS), OUTSIDE="leader", OUTPUT=self.table("labels"))
        self.assertEqual(self.select("SELECT who FROM leaders"), [("Ada",)])

    def test_a_failure_does_not_show_the_password(self):
        with self.assertRaises(QgsProcessingException) as raised:
            self.place(memory_layer(ROADS), OUTPUT=self.table("labels", "absent"))
        self.assertIn("absent", str(raised.exception))
        self.assertNotIn("sesame", str(raised.exception))
