"""What QGIS draws with the style."""
import subprocess

from qgis.core import (QgsCoordinateReferenceSystem, QgsLayoutExporter, QgsLayoutItemMap,
                       QgsPrintLayout, QgsVectorLayer)
from qgis.PyQt.QtCore import QRectF

from tests.plugin.qgis.host import (EM, TOWN, UTM, PluginTest, arc, as_crs, draw, drawn_labels,
                                    line, map_settings, memory_layer, moved, render)
from tests.support import COMMAND

ROADS = [(arc(), "Southwest Harbour Avenue"), (line((-90, -300), (90, -100)), "Mill Lane"),
         (line((200, -300), (200, 0)), "Улица Мира")]
FEET = "+proj=tmerc +lon_0=27 +datum=WGS84 +units=us-ft"


class DrawingTest(PluginTest):
    def assert_in_place(self, layer, drawn, crs=UTM, em=EM, within=0.5):
        """Every text covers its curve from end to end and no more. `em` is at 8 pt, in UTM."""
        self.assertEqual(len(drawn), layer.featureCount())
        self.assertTrue(drawn)
        for feature in layer.getFeatures():
            label, size = drawn[feature.id()], em * feature["font_size"] / 8
            curve, text = moved(feature.geometry(), layer.crs(), UTM), moved(label.line, crs, UTM)
            self.assertLess(curve.hausdorffDistance(text) / size, within, feature["text"])

    def by_command(self, roads, name, *flags):
        subprocess.run([COMMAND, roads, self.folder / name, "--quiet", *flags], check=True,
                       stderr=subprocess.PIPE)
        return QgsVectorLayer(str(self.folder / name))


class Placement(DrawingTest):
    def test_the_text_keeps_to_its_curve_on_zooming(self):
        labels = self.place(memory_layer(ROADS))
        for scale in (2700, 3333, 5000, 7000):
            self.assert_in_place(labels, draw(labels, scale=scale))
        self.assertEqual(draw(labels, scale=50000), {})

    def test_a_curve_that_leaves_the_view_keeps_its_text_in_place(self):
        labels = self.place(memory_layer(ROADS[:1]))
        centre = labels.extent().center()
        centre.setX(centre.x() + 180)
        self.assert_in_place(labels, draw(labels, scale=1500, centre=centre))

    def test_in_a_print_layout_at_300_dpi(self):
        labels = self.place(memory_layer(ROADS))
        layout = QgsPrintLayout(self.project)
        layout.initializeDefaults()
        item = QgsLayoutItemMap(layout)
        item.attemptSetSceneRect(QRectF(0, 0, 200, 200))
        item.setCrs(as_crs(UTM))
        item.setLayers([labels])
        item.zoomToExtent(labels.extent())
        item.setScale(5000)
        layout.addLayoutItem(item)
        exporter, settings = QgsLayoutExporter(layout), QgsLayoutExporter.ImageExportSettings()
        settings.dpi = 300
        exporter.exportToImage(str(self.folder / "page.png"), settings)
        results, = exporter.labelingResults().values()
        self.assert_in_place(labels, drawn_labels(results), within=0.2)

    def test_any_layer_crs_on_any_map_crs(self):
        for layer_crs in (UTM, "EPSG:4326", "EPSG:3857", FEET):
            labels = self.place(memory_layer(ROADS, layer_crs))
            for crs, scale in ((UTM, 5000), ("EPSG:3857", 10000), (FEET, 5000)):
                with self.subTest(layer_crs=layer_crs, crs=crs):
                    self.assert_in_place(labels, draw(labels, crs=crs, scale=scale), crs)

    def test_a_script_need_not_set_the_map_variables(self):
        labels = self.place(memory_layer(ROADS, "EPSG:4326"))
        for crs in (UTM, FEET):
            self.assert_in_place(labels, draw(labels, crs=crs, variables=False), crs)

    def test_a_map_in_degrees_has_each_text_in_the_middle_of_its_stretched_curve(self):
        labels = self.place(memory_layer(ROADS, "EPSG:4326"))
        drawn = draw(labels, crs="EPSG:4326", dpi=300)
        for feature in labels.getFeatures():
            curve, text = feature.geometry(), drawn[feature.id()].line
            self.assertLess(curve.interpolate(curve.length() / 2).distance(text) * 111400, EM / 4)
            on_the_ground = moved(curve, "EPSG:4326", UTM).length()
            self.assertAlmostEqual(text.length() * 111400 / on_the_ground, 1, delta=0.08)

    def test_labels_in_the_nominal_units_of_web_mercator(self):
        labels = self.place(memory_layer(ROADS), MAP_CRS="EPSG:3857")
        for crs, scale in (("EPSG:3857", 5000), (UTM, 2500)):
            self.assert_in_place(labels, draw(labels, crs=crs, scale=scale), crs, em=EM * 0.498)

    def test_without_a_crs(self):
        for given_in in (UTM, "EPSG:4326"):
            roads = memory_layer(ROADS[2:], given_in)
            roads.setCrs(QgsCoordinateReferenceSystem())
            labels = self.place(roads)
            settings = map_settings([labels], crs="")
            settings.setExtent(labels.extent().buffered(labels.extent().height()))
            label, = drawn_labels(render(settings).takeLabelingResults()).values()
            curve = next(labels.getFeatures()).geometry()
            self.assertAlmostEqual(label.line.length() / curve.length(), 1, delta=0.08)

    def test_text_stays_upright_on_a_rotated_map(self):
        labels = self.place(memory_layer([(line((0, 0), (300, 0)), "Mill Lane")]))
        north_up, south_up = (render(map_settings([labels], rotation=rotation)).renderedImage()
                              for rotation in (0, 180))
        self.assertLess(differing(north_up, south_up), 0.02)

    def test_each_scale_has_its_range(self):
        labels = self.place(memory_layer(ROADS), SCALE="10000,2500,5000")
        for variables in (True, False):
            for scale, shown in ((2500, 2500), (3500, 2500), (3600, 5000), (7000, 5000),
                                 (7100, 10000), (20000, 10000)):
                drawn = draw(labels, scale=scale, variables=variables)
                self.assertEqual({labels.getFeature(fid)["scale"] for fid in drawn}, {shown})

    def test_fitted_labels_follow_their_text_and_size(self):
        roads = [(line((0, 60 * i), (45 + 12 * i, 60 * i)), f"{name} Street")
                 for i, name in enumerate(["Mill", "Hill", "Bell", "Well", "Tell"])]
        for fit in ("abbreviate", "shrink", "overrun"):
            labels = self.place(memory_layer(roads), FIT=fit)
            self.assertIn(fit, labels.uniqueValues(labels.fields().indexOf("fit")))
            drawn = draw(labels, dpi=200)
            self.assert_in_place(labels, drawn)
            self.assertEqual({fid: label.text for fid, label in drawn.items()},
                             {feature.id(): feature["text"] for feature in labels.getFeatures()})


class Content(DrawingTest):
    def test_the_curve_is_not_drawn(self):
        labels = self.place(memory_layer(ROADS))
        self.assertTrue(ink(render(map_settings([labels])).renderedImage()))
        labels.setLabelsEnabled(False)
        self.assertFalse(ink(render(map_settings([labels])).renderedImage()))

    def test_the_font(self):
        labels = self.place(memory_layer(ROADS), FONT="DejaVu Sans Mono", FONT_SIZE=10)
        self.assert_in_place(labels, draw(labels, dpi=200))
        results = render(map_settings([labels])).takeLabelingResults()
        self.assertEqual({box.labelFont.family() for box in results.allLabels()},
                         {"DejaVu Sans Mono"})

    def test_names_stay_text(self):
        name = "<b>O'Neil</b> & \"[%1+1%]\""
        label, = draw(self.place(memory_layer([(arc(), name)]))).values()
        self.assertEqual((label.text, label.pieces), (name, len(name)))

    def test_sections_are_coloured_by_reason_at_the_nearest_scale(self):
        self.place(memory_layer([(line((0, 0), (60, 0)), "Long Mill Lane")]), SCALE="1000,5000",
                   SECTIONS="memory:")
        for scale, colour, other in ((1000, 0x969696, 0xD55E00), (5000, 0xD55E00, 0x969696)):
            settings = map_settings([self.output("SECTIONS")], scale=scale, dpi=300)
            image = render(settings).renderedImage()
            column = {image.pixel(image.width() // 2, y) & 0xFFFFFF for y in range(image.height())}
            self.assertIn(colour, column)
            self.assertNotIn(other, column)


class Scripts(DrawingTest):
    def drawn(self, name, road):
        labels = self.place(memory_layer([(road, name)]))
        return labels, draw(labels, dpi=200)

    def test_straight_arabic_is_left_to_the_font(self):
        labels, drawn = self.drawn("شارع الطيران", line((0, 0), (300, 100)))
        self.assert_in_place(labels, drawn)
        self.assertEqual([(label.text, label.pieces) for label in drawn.values()],
                         [("شارع الطيران", 1)])

    def test_bent_right_to_left_text_is_joined_and_in_drawing_order(self):
        for name, expected in (
                ("شارع السلام 15",
                 "15 \ufee1\ufefc\ufeb4\ufedf\ufe8d \ufec9\ufead\ufe8e\ufeb7"),
                ("کوچه پیچک", "\ufb8f\ufb7d\ufbff\ufb58 \ufeea\ufb7c\ufeee\ufb90"),
                ("דרך (Route 66) הים", "םיה (Route 66) ךרד")):
            labels, drawn = self.drawn(name, arc(radius=130))
            self.assertEqual([label.text for label in drawn.values()], [expected])
            self.assert_in_place(labels, drawn)

    def test_letter_by_letter_looks_as_the_font_would_set_it(self):
        for name in ("شارع السلام 15", "רחוב הרצל 12"):
            labels = self.place(memory_layer([(line((0, 0), (300, 0)), name)]))
            whole = render(map_settings([labels], scale=2000)).renderedImage()
            labels.labeling().rootRule().children()[0].setFilterExpression("false")
            self.assertGreater(next(iter(draw(labels).values())).pieces, 10)
            letters = render(map_settings([labels], scale=2000)).renderedImage()
            self.assertLess(differing(whole, letters), 0.15, name)

    def test_other_joined_scripts_stay_in_one_piece(self):
        for name in ("महात्मा गांधी मार्ग", "شَارِع الطَّيَرَان"):
            labels, drawn = self.drawn(name, arc())
            (label,), (feature,) = drawn.values(), labels.getFeatures()
            self.assertEqual((label.text, label.pieces), (name, 1))
            self.assertLess(feature.geometry().hausdorffDistance(label.line), 0.4 * EM)

    def test_thai_follows_the_curve(self):
        labels, drawn = self.drawn("ถนนนิมมานเหมินทร์", arc(radius=130))
        (label,), (feature,) = drawn.values(), labels.getFeatures()
        self.assertLess(feature.geometry().hausdorffDistance(label.line), 0.4 * EM)
        self.assertGreater(label.pieces, 10)


class FromTheCommand(DrawingTest):
    def test_its_files_draw_themselves(self):
        for name in ("labels.gpkg", "labels.shp"):
            labels = self.by_command(TOWN, name, "--fit", "all", "--where", "name LIKE 'S%'")
            drawn = draw(labels, crs=labels.crs(), scale=14000, dpi=300)
            self.assertEqual(len(drawn), labels.featureCount())
            for feature in labels.getFeatures():
                self.assertLess(feature.geometry().hausdorffDistance(drawn[feature.id()].line),
                                0.5 * EM)

    def test_web_mercator_on_the_ground_and_nominal(self):
        roads = self.folder / "roads.geojson"
        geometry = next(memory_layer(ROADS, "EPSG:3857").getFeatures()).geometry().asJson()
        roads.write_text('{"type": "FeatureCollection", "features": [{"type": "Feature", '
                         '"properties": {"name": "Harbour Avenue"}, "geometry": %s}]}' % geometry)
        for name, flags, em in (("a.gpkg", [], EM), ("b.gpkg", ["--map-crs=EPSG:3857"], EM / 2)):
            labels = self.by_command(roads, name, "--input-crs=EPSG:3857", *flags)
            self.assert_in_place(labels, draw(labels, crs="EPSG:3857"), "EPSG:3857", em)


def ink(image):
    """The places of the dark pixels."""
    bits = image.constBits().asstring(image.sizeInBytes())[1::4]
    return {divmod(index, image.width()) for index, green in enumerate(bits) if green < 160}


def differing(one, other):
    """The share of dark pixels of one picture with none near them in the other."""
    first, second = ink(one), ink(other)
    return sum(not any((y + dy, x + dx) in second for dy in (-1, 0, 1) for dx in (-1, 0, 1))
               for y, x in first) / len(first)
