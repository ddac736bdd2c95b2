"""Several layers as one input, closed ways in OpenStreetMap, and squares."""
import unittest

from osgeo import ogr

from tests.ogr_adapter.read.town import (DEGREES, METRES, NAMES, Road, TownTest, coordinates, save,
                                         save_shapefile, town)

BOTH = ["--input-layer", "main", "--input-layer", "side"]


def block(x, y):
    return [(x, y), (x + 300, y), (x + 300, y + 200), (x, y + 200), (x, y)]


def kinds(result):
    return {label.name: label.fields["kind"] for label in result.labels}


class SeveralLayers(TownTest):
    def test_folders_of_a_kml_file_are_classes(self):
        path = self.folder / "roads.kml"
        folders = "".join(
            f"<Folder><name>{folder}</name>" + "".join(
                f"<Placemark><name>{road.fields['name']}</name><LineString><coordinates>"
                + " ".join(f"{x!r},{y!r}" for x, y in DEGREES.to_file(road.points))
                + "</coordinates></LineString></Placemark>" for road in roads) + "</Folder>"
            for folder, roads in (("main", town()[:4]), ("side", town()[4:])))
        path.write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}'
                        "</Document></kml>")
        self.assert_town(path, *BOTH, "--input-layer", "MAIN")
        result = self.label(path, *BOTH, "--class-font-sizes", "main=9")
        self.assertEqual({label.name for label in result.labels if label.fields["font_size"] == 9},
                         {NAMES[0]})
        self.assert_refused(path, "--input-layer", "main", "--input-layer", "back",
                            saying=['"back"', "side"])

    def test_each_has_its_own_crs_encoding_and_fields(self):
        names = ["улица Мира", "Садовая улица", "Речной проезд", "Große Straße", *NAMES[4:]]
        source = self.folder / "roads"
        source.mkdir()
        roads = [Road({"name": fields["name"], "copy": fields["name"]}, points)
                 for fields, points in town(names)]
        save_shapefile(source / "main.shp", roads[:12], "CP1251")
        save_shapefile(source / "side.shp",
                       [Road({"copy": fields["copy"], "street": fields["name"]}, points)
                        for fields, points in roads[12:]], "CP1252", place=METRES)
        result = self.assert_town(source, *BOTH, "--keep-fields", "copy,input_layer", names=names)
        for name, _, fields in result.labels:
            self.assertEqual((fields["copy"], fields["input_layer"]),
                             (name, "main" if name in names[:3] else "side"))
        box = DEGREES.to_file([(-700, 650), (200, 1000)])
        result = self.label(source, *BOTH, "--bbox=" + ",".join(map(str, box[0] + box[1])))
        self.assertIn(names[6], kinds(result))
        self.assertNotIn(names[0], kinds(result))
        self.assert_refused(source, *BOTH, "--name-field", "name", saying=['layer "side"'])

    def test_leaders_of_an_earlier_run_are_no_roads(self):
        source = save(self.folder / "roads.gpkg", town())
        save(source, [Road({"label_id": 1, "name": "A", "scale": 1.0}, [(0, 0), (9, 9)])],
             layer="leaders")
        self.assert_town(source)


class Squares(TownTest):
    AREAS = {"Corn Market": {"highway": "pedestrian"}, "Old Cross": {"place": "square"},
             "Elm Square": {"leisure": "park"}, "Guild Plaza": {"building": "yes"}}

    def test_polygons_in_a_layer_of_their_own(self):
        source = save(self.folder / "roads.gpkg", town(), layer="main")
        areas = [Road({"name": name, **tags},
                      f"MULTIPOLYGON (({coordinates(DEGREES.to_file(block(400 * i, -1500)))}))")
                 for i, (name, tags) in enumerate(self.AREAS.items())]
        save(source, areas, layer="side", kind=ogr.wkbMultiPolygon)
        result = self.label(source, *BOTH, "--squares")
        self.assertEqual(kinds(result), {**dict.fromkeys(NAMES, "street"), "Corn Market": "square",
                                         "Old Cross": "square"})
        self.assertEqual(result.report["skipped"]["not_line"], 2)
        for x, y in (point for label in result.labels if label.name == "Old Cross"
                     for point in label.points):
            self.assertTrue(400 < x < 700 and -1500 < y < -1300)
        self.assertEqual(self.assert_town(source, *BOTH).report["skipped"]["not_line"], 4)
        self.assertIn("no polygon", self.assert_town(source, "--squares").messages)

    def osm(self):
        ways = [{"name": "Ring Road", "highway": "residential", "place": "neighbourhood"},
                {"name": "Corn Market", "highway": "pedestrian", "area": "yes"},
                {"name": "Old Cross", "place": "square"},
                {"name": "Elm Square", "leisure": "park"}, {"building": "yes"}, {}]
        nodes = body = ""
        for way, tags in enumerate(ways):
            corners = DEGREES.to_file(block(400 * way, 0)[:4])
            nodes += "".join(f'<node id="{4 * way + i + 1}" lon="{x:.7f}" lat="{y:.7f}"/>'
                             for i, (x, y) in enumerate(corners))
            body += (f'<way id="{way + 1}">'
                     + "".join(f'<nd ref="{4 * way + i % 4 + 1}"/>' for i in range(5))
                     + "".join(f'<tag k="{k}" v="{v}"/>' for k, v in tags.items()) + "</way>")
        body += (f'<relation id="1"><member type="way" ref="{len(ways)}" role="outer"/>'
                 '<tag k="type" v="multipolygon"/><tag k="highway" v="pedestrian"/>'
                 '<tag k="name" v="The Parade"/></relation>')
        path = self.folder / "town.osm"
        path.write_text(f'<osm version="0.6">{nodes}{body}</osm>')
        return path

    def test_closed_roads_are_read_and_areas_are_counted(self):
        result = self.label(self.osm())
        self.assertEqual(kinds(result), {"Ring Road": "street"})
        self.assertEqual(result.report["skipped"]["not_line"], 2)

    def test_areas_of_openstreetmap(self):
        result = self.label(self.osm(), "--squares", "--keep-fields", "highway")
        self.assertEqual(kinds(result), {"Ring Road": "street", "Corn Market": "square",
                                         "Old Cross": "square", "The Parade": "square"})
        self.assertEqual(result.report["skipped"]["not_line"], 0)
        result = self.label(self.osm(), "--squares", "--where", "z_order >= 0")
        self.assertIn("no areas are read", result.messages)


if __name__ == "__main__":
    unittest.main()
