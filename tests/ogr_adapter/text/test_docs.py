"""The examples of docs/lettering.md do what the page says."""
import json
import shutil

from osgeo import ogr

from tests.support import ROOT
from tests.support.docs import DocTest

PAGE = "docs/lettering.md"


class Lettering(DocTest):
    def labels(self, heading, output):
        shutil.copy(ROOT / "sample_data" / "borough.gpkg", self.folder)
        self.run_blocks(PAGE, "sh", heading)
        dataset = ogr.Open(str(self.folder / output))
        return [dict(row.items(), line=row.geometry().Clone())
                for row in dataset.GetLayerByName("labels")]

    def values(self, rows, name, *fields):
        """The fields of a street's labels, which must all agree."""
        values, = {tuple(row[field] for field in fields) for row in rows
                   if row["name"] == name and row["kind"] == "street"}
        return values

    def shapes(self, name):
        dataset = ogr.Open(str(self.folder / "borough.gpkg"))
        return [road.geometry().Clone() for road in dataset.GetLayer() if road["name"] == name]

    def test_the_town_plan_names_everything(self):
        rows = self.labels("Lettering", "plan.gpkg")
        dataset = ogr.Open(str(self.folder / "borough.gpkg"))
        self.assertLessEqual({road["name"] for road in dataset.GetLayer()} - {None},
                             {row["name"] for row in rows})
        self.assertEqual({row["kind"] for row in rows}, {"street", "shield", "square"})
        self.assertEqual(self.values(rows, "London Road", "font_style"), ("Bold",))

    def test_faces(self):
        rows = self.labels("Faces", "faces.gpkg")
        for name, face in [("London Road", ("DejaVu Serif", "Bold")),
                           ("The Shambles", ("DejaVu Sans", "Oblique")),
                           ("Park Road", ("DejaVu Serif", "Book"))]:
            self.assertEqual(self.values(rows, name, "font_family", "font_style"), face)

    def test_capitals_and_letter_spacing(self):
        rows = self.labels("Capitals and letter spacing", "capitals.gpkg")
        for name, text, spacing in [("London Road", "LONDON ROAD", 0.15),
                                    ("Station Road", "STATION ROAD", 0),
                                    ("Park Road", "Park Road", 0)]:
            self.assertEqual(self.values(rows, name, "text", "letter_spacing"), (text, spacing))

    def test_thin_roads(self):
        rows = self.labels("Thin roads", "thin.gpkg")
        line, = self.values(rows, "Lovers' Walk", "line")
        path, = self.shapes("Lovers' Walk")
        half_em, half_width = 4 * 0.0254 / 72 * 5000, 0.15 * 5
        self.assertGreater(line.Distance(path), half_em + half_width)
        self.assertGreater(line.GetEnvelope()[2], path.GetEnvelope()[2])

    def test_route_numbers(self):
        rows = self.labels("Route numbers", "routes.gpkg")
        self.assertEqual({row["text"] for row in rows if row["kind"] == "shield"},
                         {"A 12", "E 32", "B 340"})
        self.assertEqual(self.values(rows, "Coast Road", "text"), ("Coast Road",))

    def test_squares(self):
        rows = [row for row in self.labels("Squares", "squares.gpkg") if row["kind"] == "square"]
        self.assertEqual({row["name"] for row in rows}, {"Market Place", "Minster Yard"})
        for row in rows:
            self.assertTrue(self.shapes(row["name"])[0].Contains(row["line"]), row["text"])

    def test_upright_characters(self):
        (self.folder / "taipei.geojson").write_text(json.dumps({
            "type": "Feature", "properties": {"name": "中山北路"},
            "geometry": {"type": "LineString",
                         "coordinates": [[121.52, 25.05], [121.52, 25.053]]}}))
        rows = self.labels("Upright characters", "upright.gpkg")
        rows.sort(key=lambda row: -row["line"].GetY(0))
        self.assertEqual([(row["text"], row["fit"]) for row in rows],
                         [(character, "upright") for character in "中山北路"])

    def test_a_class_table(self):
        self.save_block(PAGE, "csv", "Class tables", "classes.csv")
        rows = self.labels("Class tables", "classes.gpkg")
        fields = "text", "font_size", "font_style", "letter_spacing"
        self.assertEqual(self.values(rows, "London Road", *fields),
                         ("LONDON ROAD", 10, "Bold", 0.1))
        self.assertEqual(self.values(rows, "The Shambles", *fields),
                         ("The Shambles", 7, "Oblique", 0))
