"""The street index, the leaders, and what the report says of streets and pins."""
import csv
import json
import unittest

from osgeo import gdal, ogr

from tests.ogr_adapter.write.towns import NAMES, SOUTH, WEST, TownTest, grid, rows, save, sql


def street(name, x, y, length=300):
    return (f"LINESTRING ({WEST + x} {SOUTH + y}, {WEST + x + length} {SOUTH + y})", {"name": name})


class Index(TownTest):
    def index(self, streets, *flags):
        save(self.folder / "town.gpkg", streets)
        self.label("town.gpkg", "out.gpkg", "--index", "index.csv", "--overwrite", *flags)
        (self.folder / "town.gpkg").unlink()
        with open(self.folder / "index.csv", encoding="utf-8-sig", newline="") as table:
            return list(csv.DictReader(table))

    def assert_order(self, names, *flags):
        streets = [street(name, 0, 40 * i) for i, name in enumerate(sorted(names, reverse=True))]
        self.assertEqual([row["name"] for row in self.index(streets, *flags)], names)

    def test_names_are_sorted_as_their_language_does(self):
        self.assert_order(["2nd Street", "10th Street", "de Vere Road", "Elm Road", "Émile Road",
                           "Eton Road"])
        self.assert_order(["Ahornweg", "Ährenweg", "Zollweg"], "--language", "de")
        self.assert_order(["Algatan", "Zinkgatan", "Åsgatan", "Ängsgatan", "Östra gatan"])
        self.assert_order(["Adelgade", "Zinnsgade", "Æblevej", "Østergade", "Åboulevard"])
        self.assert_order(["Rua Augusta", "Avenida da Liberdade", "Rua do Ouro", "Rua da Prata"])

    def test_streets_of_one_name_are_told_apart_by_cells_that_hold_them(self):
        streets = [street("Mill Lane", 3000, 0, 100), street("Mill Lane", 0, 900, 100)]
        found = self.index(streets)
        self.assertEqual([(row["name"], row["key"]) for row in found], [("Mill Lane", "")] * 2)
        dataset = gdal.OpenEx(str(self.folder / "out.gpkg"))
        cells = {cell["cell"]: cell.geometry().Clone() for cell in dataset.GetLayer("grid")}
        for row, (line, _) in zip(found, reversed(streets)):
            for cell in row["grid"].split("-"):
                self.assertTrue(cells[cell].Intersects(ogr.CreateGeometryFromWkt(line)))
        self.assertEqual([(row["name"], row["grid"]) for row in found],
                         sql(self.folder / "out.gpkg", "SELECT name, grid FROM street_index"))

    def test_pieces_of_one_name_in_one_cell_are_one_row(self):
        found = self.index([street("Mill Lane", 0, 0, 100), street("Mill Lane", 0, 100, 100)])
        self.assertEqual([row["name"] for row in found], ["Mill Lane"])

    def test_a_spreadsheet_gets_text(self):
        found = self.index([street("=HYPERLINK(1)", 0, 0), street('Łąka "A", 2', 0, 50)])
        self.assertEqual([row["name"] for row in found], ["'=HYPERLINK(1)", 'Łąka "A", 2'])
        self.assertTrue((self.folder / "index.csv").read_bytes().startswith(b'\xef\xbb\xbf"name"'))
        self.label("roads.gpkg", "out.shp", "--index", "index.xlsx")
        self.assertLessEqual(set(NAMES), {value for row in rows(self.folder / "index.xlsx")
                                          for value in row.values()})
        self.assertTrue((self.folder / "out_grid.shp").exists())

    def test_each_page_lists_its_streets(self):
        pages = [(f"POLYGON (({WEST} {y}, {WEST + 400} {y}, {WEST + 400} {y + 300}, "
                  f"{WEST} {y + 300}, {WEST} {y}))", {}) for y in (SOUTH - 100, SOUTH + 100)]
        save(self.folder / "pages.gpkg", pages)
        found = self.index([street("Low Road", 50, 0), street("Mid Road", 50, 150)],
                           "--frame", "pages.gpkg")
        expected = [("Low Road", 1), ("Mid Road", 1), ("Mid Road", 2)]
        self.assertEqual([(row["name"], int(row["page"])) for row in found], expected)
        self.assertEqual(sql(self.folder / "out.gpkg",
                             "SELECT DISTINCT name, page FROM labels ORDER BY 1, 2"), expected)

    def test_it_replaces_no_file_that_matters(self):
        self.label("roads.gpkg", "old.csv")
        self.refuse("already exists", "roads.gpkg", "out.gpkg", "--index", "old.csv")
        self.refuse("never written over", "roads.gpkg", "out.gpkg", "--index", "old.csv",
                    "--previous", "old.csv", "--overwrite")
        self.refuse("both go to", "roads.gpkg", "a.csv", "--index", "a.csv", status=2)
        self.refuse("takes a .csv", "roads.gpkg", "out.gpkg", "--index", "a.pdf", status=2)


class Report(TownTest):
    def report(self, *flags):
        return json.loads(self.label("roads.gpkg", "out.gpkg", "--overwrite", "--report", "-",
                                     *flags).stdout)

    def add_stub(self):
        self.roads.unlink()
        save(self.roads, [*grid(), street("Longwindedness Close", 900, 0, 12)])

    def test_the_nameless_are_listed(self):
        self.add_stub()
        report = self.report()
        self.assertEqual(report["nameless"],
                         [{"name": "Longwindedness Close", "id": 5, "scale": 5000, "page": 0}])
        self.assertEqual([report[key] for key in ("streets", "streets_named", "streets_on_road",
                                                  "streets_named_bound")], [5, 4, 4, None])

    def test_a_key_is_listed(self):
        self.add_stub()
        report = self.report("--outside", "key")
        self.assertEqual([(key["key"], key["name"]) for key in report["keys"]],
                         [(1, "Longwindedness Close")])
        self.assertEqual((report["streets_by_key"], report["nameless"]), (1, []))

    def test_a_leader_belongs_to_its_label_and_ends_on_its_street(self):
        self.add_stub()
        self.assertEqual(self.report("--outside", "leader")["streets_by_leader"], 1)
        leader, = rows(self.folder / "out.gpkg", "leaders")
        self.assertEqual(sql(self.folder / "out.gpkg", "SELECT DISTINCT name FROM labels WHERE "
                             "label_id = ?", leader["label_id"]), [("Longwindedness Close",)])
        self.assertAlmostEqual(leader["points"][-1][1], SOUTH, delta=3)

    def test_the_output_may_be_its_own_previous(self):
        count = self.report()["labels"]
        dataset = gdal.OpenEx(str(self.folder / "out.gpkg"), gdal.OF_UPDATE)
        dataset.ExecuteSQL("UPDATE labels SET pinned = 1, text = 'Mine' WHERE label_id = 2")
        del dataset
        report = self.report("--previous", "out.gpkg")
        self.assertEqual([report[key] for key in ("labels_kept", "pins", "pins_adrift")],
                         [count, 1, 0])
        self.assertEqual(sql(self.folder / "out.gpkg", "SELECT label_id, text FROM labels WHERE "
                             "pinned"), [(2, "Mine")])


if __name__ == "__main__":
    unittest.main()
