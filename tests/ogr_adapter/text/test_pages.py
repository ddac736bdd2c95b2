"""The pages of the command's preview, as a PDF reader sees them."""
import json
import re
import subprocess

from tests.support import FolderTest, roadlabel

WEST, SOUTH = 480_000, 6_200_000
CRS = {"type": "name", "properties": {"name": "EPSG:32631"}}
MM = 72 / 25.4


def moved(points):
    return [[WEST + x, SOUTH + y] for x, y in points]


class Pages(FolderTest):
    def save(self, name, features):
        (self.folder / name).write_text(json.dumps({
            "type": "FeatureCollection", "crs": CRS,
            "features": [{"type": "Feature", "properties": {"name": name}, "geometry": shape}
                         for name, shape in features]}))

    def label(self, roads, *options, preview="map.pdf"):
        self.save("roads.geojson", [(name, {"type": "LineString", "coordinates": moved(points)})
                                    for name, points in roads.items()])
        done = roadlabel("roads.geojson", "labels.gpkg", "--overwrite", "--preview", preview,
                         *options, cwd=self.folder)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def poppler(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def pages(self):
        return self.poppler("pdftotext", "-layout", "map.pdf", "-").split("\f")[:-1]

    def sizes(self):
        """Of each page, in whole millimetres."""
        found = re.findall(r"size: +([\d.]+) x ([\d.]+)",
                           self.poppler("pdfinfo", "-l", "99", "map.pdf"))
        return [(round(float(width) / MM), round(float(height) / MM)) for width, height in found]

    def test_a_sheet_is_at_true_scale_with_its_grid_and_its_index(self):
        self.label({"Rua da Prata": [(100, 1300), (400, 1300)],
                    "Rua do Ouro": [(100, 200), (400, 200)],
                    "Rua Longe": [(3000, 200), (3400, 200)]},
                   "--frame", f"{WEST},{SOUTH},{WEST + 2000},{SOUTH + 1385}",
                   "--index", "index.csv", "--language", "pt")
        self.assertEqual(self.sizes(), [(420, 297)] * 2)
        sheet, index = self.pages()
        self.assertRegex(sheet, r"A +B +C +D +E +F +G +H\n")
        self.assertRegex(sheet, r"\n *6 +6\n")
        self.assertRegex(index, r"Ouro, Rua do +A5-B5\s+Prata, Rua da +A1-B1\s*$")

    def test_each_frame_is_a_page_and_is_turned_level(self):
        rings = [[(0, 0), (600, 0), (600, 400), (0, 400), (0, 0)],
                 [(1000, 0), (1400, 300), (1280, 460), (880, 160), (1000, 0)]]
        self.save("frames.geojson", [("", {"type": "Polygon", "coordinates": [moved(ring)]})
                                     for ring in rings])
        roads = {"First Street": [(100, 200), (500, 200)],
                 "Second Street": [(980, 110), (1300, 350)]}
        self.label(roads, "--frame", "frames.geojson")
        self.assertEqual(self.sizes(), [(140, 100), (120, 60)])
        self.assertEqual([re.findall(r"\w+ Street", page) for page in self.pages()],
                         [["First Street"], ["Second Street"]])
        self.assertIn("first of 2 pages",
                      self.label(roads, "--frame", "frames.geojson", preview="map.png"))

    def test_a_long_index_goes_on_over_pages(self):
        names = [f"Street Number {number}" for number in range(600)]
        self.label({name: [(0, 30 * i), (150, 30 * i)] for i, name in enumerate(names)},
                   "--index", "index.csv")
        _, *index = self.pages()
        self.assertGreater(len(index), 1)
        self.assertCountEqual(re.findall(r"Street Number \d+", "".join(index)), names)

    def test_keys_are_listed_and_sections_are_marked_only_on_request(self):
        roads = {"Far Too Long For Its Road": [(0, 0), (30, 0)], "Long Road": [(0, 90), (400, 90)]}
        self.label(roads, "--every-street", "--outside", "key")
        self.assertRegex(self.pages()[0], r"2 of 2 streets named\s+1 +Far Too Long For Its Road")
        self.label(roads, "--every-street", "--outside", "none", "--sections")
        self.assertIn("1 road too short", self.pages()[0])
