"""Opens the page that --zooms writes in Chromium, and looks at what MapLibre draws and where."""
import base64
import hashlib
import json
import math
import shutil
from collections import Counter, namedtuple

import numpy as np
from shapely.affinity import rotate, translate
from shapely.geometry import LineString, MultiLineString
from shapely.ops import substring

from tests.ogr_adapter.write.towns import SOUTH, WEST, save
from tests.recipes.ink import faults, features, ink, rows_of, undrawn
from tests.support import BUILD, ROOT
from tests.support.docs import DocTest

BROWSER = BUILD / "tests" / "recipes" / "browser"
RADIUS = 6378137
PIXELS_PER_POINT = 96 / 72

Seen = namedtuple("Seen", "drawn rows leaders dark red")


def middle(line):
    return np.array(line.interpolate(0.5, normalized=True).coords[0])


def centre_of(rows):
    """The middle of the box round the rows of one label."""
    return np.array(MultiLineString([row.curve for row in rows]).minimum_rotated_rectangle.centroid
                    .coords[0]) if len(rows) > 1 else middle(rows[0].curve)


def hold_together(rows, growth):
    """Where the text belongs once the map has grown and turned. It keeps its size, and the rows of
    a label keep their distance and their order from the top."""
    for row in rows:
        own, length = middle(row.curve), row.curve.length
        centre = centre_of([other for other in rows if other.label_id == row.label_id])
        curve = substring(row.curve, (length - length / growth) / 2, (length + length / growth) / 2)
        away, chord = (own - centre) / growth, np.subtract(curve.coords[-1], curve.coords[0])
        if chord[0] < 0:  # it would be upside down
            away = 2 * chord * (away @ chord) / (chord @ chord) - away
        yield row._replace(curve=translate(curve, *(centre + away - own)))


class BrowserTest(DocTest):
    def look(self, views, size):
        """What the page in site/ shows in each (zoom, bearing), beside what labels.gpkg holds."""
        style = json.loads((self.folder / "site" / "style.json").read_text())
        centre, last = style["center"], style["sources"]["roadlabel"]["maxzoom"]
        wanted = [dict(center=centre, zoom=zoom, bearing=bearing, width=size[0], height=size[1],
                       bare=True, picture=f"{number}.png")
                  for number, (zoom, bearing) in enumerate(views)]
        wanted.append(dict(wanted[0], bare=False, picture="page.png"))
        answer = json.loads(self.call("node", BROWSER / "look.mjs",
                                      shutil.which("chromium") or "chromium", "site",
                                      json.dumps(wanted)))
        self.assertEqual(answer["complaints"], [])
        self.assertIn("roads", {feature["layer"] for feature in answer["drawn"][-1]})
        return [self.seen(view, min(int(view["zoom"]), last), drawn)
                for view, drawn in zip(wanted[:-1], answer["drawn"])]

    def seen(self, view, level, drawn):
        longitude, latitude = map(math.radians, view["center"])
        east, north = RADIUS * longitude, RADIUS * math.asinh(math.tan(latitude))
        pixel = 2 * math.pi * RADIUS / 512 / 2 ** view["zoom"]
        origin = view["width"] / 2, view["height"] / 2

        def on_screen(layer):
            found = features(self.folder / "labels.gpkg", layer,
                             lambda x, y: (origin[0] + (x - east) / pixel,
                                           origin[1] - (y - north) / pixel),
                             f"zoom = {level}", dstSRS="EPSG:3857")
            return [(fields, rotate(line, -view["bearing"], origin)) for fields, line in found]

        rows = rows_of(on_screen("labels"), PIXELS_PER_POINT)
        rows = hold_together(rows, 2 ** (view["zoom"] - level))
        return Seen(drawn, list(rows), on_screen("leaders"), *ink(self.folder / view["picture"]))

    def label(self, *options):
        self.call("roadlabel", "roads.gpkg", "site", "--format=MVT", *options)
        self.call("roadlabel", "roads.gpkg", "labels.gpkg", *options)

    def assert_drawn_once_and_in_place(self, seen):
        drawn = Counter((row["label_id"], row["text"]) for row in seen.drawn if "text" in row)
        self.assertEqual(drawn, Counter((row.label_id, row.text) for row in seen.rows))
        self.assertEqual(faults(seen.rows, seen.dark), [])


class TownTest(BrowserTest):
    def test_every_label_holds_at_whole_zooms_between_them_and_on_a_turned_map(self):
        shutil.copy(ROOT / "sample_data" / "borough.gpkg", self.folder)
        self.run_blocks("docs/web.md", "sh", "From roads to a page")
        self.call("roadlabel", "borough.gpkg", "labels.gpkg", "--zooms=14-16", "--every-street")
        views = [(14, 0), (15, 0), (14.7, 0), (14, 160)]  # the third comes by zooming out
        for view, seen in zip(views, self.look(views, (1100, 720))):
            with self.subTest(view):
                self.assertGreater(len(seen.rows), 50)
                self.assert_drawn_once_and_in_place(seen)
                # The check does notice text that is one em out of place.
                self.assertGreater(len(faults(seen.rows, seen.dark + 11)), 0.7 * len(seen.rows))
                self.assertFalse([row for row in seen.rows if "key" in row.fit])
                if view[0] < 15:
                    self.assertTrue([row for row in seen.rows if "stack" in row.fit])
                    self.assert_leaders_reach_their_text(seen, 2 ** (view[0] % 1))

    def assert_leaders_reach_their_text(self, seen, growth):
        self.assertTrue(seen.leaders)
        lines = []
        for fields, line in seen.leaders:
            centre = centre_of([row for row in seen.rows if row.label_id == fields["label_id"]])
            at_text = centre + (line.coords[0] - centre) / growth
            lines.append((fields["name"], LineString([at_text, *line.coords])))
        self.assertEqual(undrawn(lines, seen.red, 5), [])


def road(number, name, steep=False, **fields):
    """A straight road, below the one before it or to its right."""
    x, y = (WEST + 450 + 60 * number, SOUTH) if steep else (WEST, SOUTH - 50 * number)
    end = f"{x} {y - 400}" if steep else f"{x + 400} {y}"
    return f"LINESTRING ({x} {y}, {end})", dict(fields, name=name)


class LetteringTest(BrowserTest):
    def look_at(self, roads, *options):
        (self.folder / "roads.gpkg").unlink()
        save(self.folder / "roads.gpkg", roads)
        self.label("--zooms=16", "--outside=leader", "--font-size=12", *options)
        seen, past_the_last_zoom = self.look([(16, 0), (17, 0)], (1400, 1040))
        self.assert_drawn_once_and_in_place(seen)
        self.assert_drawn_once_and_in_place(past_the_last_zoom)
        return seen

    def ink_of(self, seen, text):
        """The dark pixels round a level row, from its middle, in em."""
        row, = (row for row in seen.rows if row.text == text)
        dots = (seen.dark - middle(row.curve)) / row.em
        return dots[(abs(dots) < [row.curve.length / row.em / 2 + 1, 1]).all(axis=1)]

    def test_scripts_are_shaped_and_ordered_without_a_plugin(self):
        joined, heavy_at_end = "ب" * 12, "י" * 9 + "ם" * 4
        level = [joined, heavy_at_end, "شارع 15 مايو", "ถนนนิมมานเหมินท์", "महात्मा गांधी मार्ग",
                 "<b>{name}</b> & 'Ö'", "中山北路"]
        steep = ["忠孝東路(四段)181巷", "세종대로사거리"]
        seen = self.look_at([road(*each) for each in enumerate(level)] +
                            [road(*each, steep=True) for each in enumerate(steep)])
        self.assertEqual({row.text for row in seen.rows}, {*level, *steep})
        columns = np.unique(self.ink_of(seen, joined)[:, 0].round(3))
        self.assertLess(np.diff(columns).max(), 0.1, "the letters do not join")
        dots = self.ink_of(seen, heavy_at_end)
        self.assertLess(dots[dots[:, 1] > 0.15, 0].mean(), -0.5, "it reads from the left")

    def test_faces_spacing_shields_and_squares(self):
        ring = [(450, 0), (650, 0), (650, -200), (450, -200), (450, 0)]
        square = "POLYGON ((%s))" % ", ".join(f"{WEST + x} {SOUTH + y}" for x, y in ring)
        seen = self.look_at(
            [road(0, "Illinois Hill", highway="path", ref=""),
             road(1, "Illinois Lane", highway="trunk"),
             road(2, "Illinois Drive", highway="service"),
             road(3, "", highway="path", ref="A 12"),
             (square, dict(name="Market Square", highway="pedestrian"))],
            "--class-field=highway", "--class-fonts=trunk=DejaVu Serif Bold", "--ref-field=ref",
            "--class-letter-spacings=service=0.25", "--squares")
        self.assertEqual({row.kind for row in seen.rows}, {"street", "shield", "square"})
        plain, bold, spaced = (self.ink_of(seen, f"Illinois {end}")
                               for end in ("Hill", "Lane", "Drive"))
        self.assertGreater(len(bold), 1.5 * len(plain))
        self.assertGreater(np.ptp(spaced[:, 0]), 1.7 * np.ptp(plain[:, 0]))
        box = self.ink_of(seen, "A 12")
        self.assertTrue(-0.75 < box[:, 1].min() < -0.45 and 0.45 < box[:, 1].max() < 0.75)


class PageTest(DocTest):
    def test_the_page_asks_for_the_very_files_of_maplibre_that_are_tested(self):
        self.call("roadlabel", "roads.gpkg", "site", "--format=MVT", "--zooms=14")
        page = (self.folder / "site" / "index.html").read_text()
        package = BROWSER / "node_modules" / "maplibre-gl"
        version = json.loads((package / "package.json").read_text())["version"]
        self.assertIn(f"/maplibre-gl@{version}/dist/", page)
        for name in "maplibre-gl.js", "maplibre-gl.css":
            digest = hashlib.sha384((package / "dist" / name).read_bytes()).digest()
            self.assertIn(f'"{name}": "sha384-{base64.b64encode(digest).decode()}"', page)
