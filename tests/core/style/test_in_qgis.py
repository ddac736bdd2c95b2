"""What QGIS does with the styles, on rows that are made here and not by placing."""
import math
import subprocess

from qgis.core import (Qgis, QgsExpressionContextUtils, QgsGeometry, QgsLayoutExporter,
                       QgsLayoutItemMap, QgsPalLayerSettings, QgsPointXY, QgsPrintLayout,
                       QgsRectangle, QgsTextFormat, QgsVectorLayerSimpleLabeling,
                       QgsVectorLayerUtils)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QColor, QFont, QFontDatabase, QFontInfo, QFontMetricsF
from qgis.PyQt.QtXml import QDomDocument

from tests.plugin.qgis.host import (EM, ORIGIN, UTM, PluginTest, as_crs, draw, drawn_labels, line,
                                    map_settings, memory_layer, render)
from tests.plugin.qgis.test_drawing import DrawingTest, ink

from roadlabel.qgis_plugin import style  # from the ZIP, which `host` unpacks

FIELDS = ("text:string,font_size:double,scale:double,label_id:integer,kind:string,pinned:integer,"
          "font_family:string,font_style:string,letter_spacing:double,page:integer")
CENTRE = QgsPointXY(*ORIGIN)
PLACEMENT = getattr(Qgis, "LabelPlacement", QgsPalLayerSettings)  # moved in QGIS 3.26


def row(text, x=0, y=0, bend=0, kind="street", face=("DejaVu Sans", "Book"), spacing=0, page=1):
    """A line as long as its text about (x, y), which turns by `bend` radians."""
    font = QFontDatabase().font(*face, 10)
    font.setPixelSize(1000)
    length = EM * (QFontMetricsF(font).horizontalAdvance(text) / 1000 + spacing * len(text))
    points = [(x - length / 2, y), (x + length / 2, y)]
    if bend:
        radius, angles = length / bend, [bend * step / 20 for step in range(-10, 11)]
        points = [(x + radius * math.sin(a), y + radius * (math.cos(a) - 1)) for a in angles]
    return line(*points), text, 8, 5000, 1, kind, 0, *face, spacing, page


def styled(layer, kind="labels", **facts):
    document = QDomDocument()
    assert document.setContent(style.qml(kind, {}, fields=layer.fields().names(), **facts))[0]
    assert layer.importNamedStyle(document)[0]
    return layer


def labels_of(*rows, **facts):
    return styled(memory_layer(rows, fields=FIELDS), **facts)


def picture(*layers, **options):
    return render(map_settings(list(layers), dpi=300, centre=CENTRE, **options)).renderedImage()


def ink_size(layer):
    """The width and height in em of what is drawn about the centre."""
    ys, xs = zip(*ink(picture(layer).copy(800, 1100, 800, 200)))
    return [(max(axis) - min(axis) + 1) / (8 / 72 * 300) for axis in (xs, ys)]


def plain_labels(layer, placement, halo=0):
    """With QGIS's own labelling. `halo` is in millimetres."""
    settings, text = QgsPalLayerSettings(), QgsTextFormat()
    text.setFont(QFont("DejaVu Sans"))
    text.setSize(8)
    text.buffer().setEnabled(halo > 0)
    text.buffer().setSize(halo)
    settings.setFormat(text)
    settings.fieldName, settings.placement = "text", placement
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
    return layer


class Lettering(DrawingTest):
    def test_each_row_has_its_own_face_and_spacing(self):
        faces = [("DejaVu Sans", "Book"), ("DejaVu Sans", "Bold"), ("DejaVu Serif", "Bold")]
        rows = [row("Wide Avenue Way", 300 * spacing, 40 * i + 150 * bend, bend, "street", face,
                    spacing) for i, face in enumerate(faces) for bend in (0, 1)
                for spacing in (0, 0.3)]
        for main in faces[:2]:
            labels = labels_of(*rows, face=main)
            results = render(map_settings([labels], dpi=300)).takeLabelingResults()
            self.assert_in_place(labels, drawn_labels(results), within=0.3)
            for box in results.allLabels():
                feature, font = labels.getFeature(box.featureId), QFontInfo(box.labelFont)
                self.assertEqual((font.family(), font.styleName()),
                                 (feature["font_family"], feature["font_style"]))

    def test_the_ink_is_spaced_too(self):
        for bend in (0, 0.3):
            close, wide = (ink_size(labels_of(row("HHHHH", bend=bend, spacing=spacing)))[0]
                           for spacing in (0, 0.5))
            self.assertAlmostEqual(wide - close, 4 * 0.5, delta=0.15)

    def test_the_measured_face_serves_a_layer_without_face_fields(self):
        for face in ("Book", "Bold"):
            layer = memory_layer([row("Mill Lane")[:4]], fields=",".join(FIELDS.split(",")[:3]))
            styled(layer, face=("DejaVu Sans", face))
            box, = render(map_settings([layer])).takeLabelingResults().allLabels()
            self.assertEqual(QFontInfo(box.labelFont).styleName(), face)

    def test_rows_that_touch_are_all_drawn(self):
        labels = labels_of(row("Long Mill"), row("Lane", y=-EM), row("7", y=-2 * EM),
                           *(row(letter, 100, -EM * i) for i, letter in enumerate("中山路")))
        self.assert_in_place(labels, draw(labels, dpi=300), within=0.2)

    def test_a_shield_has_a_box_within_its_room(self):
        shield = row("A 66", kind="shield")
        width, height = ink_size(labels_of(shield))
        self.assertAlmostEqual(width - QgsGeometry.fromWkt(shield[0]).length() / EM, 0.5, delta=0.1)
        self.assertAlmostEqual(height, 1.2, delta=0.1)
        self.assertLess(ink_size(labels_of(row("A 66")))[1], 0.9)

    def test_other_labels_give_way(self):
        """Also to rows that QGIS takes to be in each other's way."""
        labels = labels_of(row("Long Mill Lane"), row("Long Mill Lane", 80, -EM),
                           row("Lone Lane", 0, 100))
        for x, y, count in ((-40, 0, 0), (120, -EM, 0), (0, 100 + 0.8 * EM, 0), (0, 60, 1)):
            point = f"Point({ORIGIN[0] + x} {ORIGIN[1] + y})"
            places = plain_labels(memory_layer([(point, "Inn")], fields="text:string",
                                               kind="Point"), PLACEMENT.OverPoint)
            for layers in ([labels, places], [places, labels]):
                boxes = render(map_settings(layers)).takeLabelingResults().allLabels()
                self.assertEqual(len({(box.layerID, box.featureId) for box in boxes}), 3 + count)
                self.assertEqual(sum(box.labelText == "Inn" for box in boxes), count, (x, y))


class Print(PluginTest):
    def sheet(self, *layers):
        """A frame of 500 m square about the centre."""
        layout = QgsPrintLayout(self.project)
        layout.initializeDefaults()
        item = QgsLayoutItemMap(layout)
        item.attemptSetSceneRect(QRectF(0, 0, 100, 100))
        item.setCrs(as_crs(UTM))
        item.setLayers(list(layers))
        item.zoomToExtent(QgsRectangle.fromCenterAndSize(CENTRE, 500, 500))
        layout.addLayoutItem(item)
        return layout

    def printed(self, layout):
        """The texts, once the layout is in sheet.pdf."""
        exporter = QgsLayoutExporter(layout)
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.appendGeoreference = settings.exportMetadata = False
        exporter.exportToPdf(str(self.folder / "sheet.pdf"), settings)
        results, = exporter.labelingResults().values()
        return {box.labelText for box in results.allLabels() if not box.isUnplaced}

    def test_a_label_across_the_frame_is_left_out(self):
        labels = labels_of(row("Inner Lane"), row("Straight Edge Road", 240),
                           row("Curved Edge Road", -240, bend=1))
        self.assertEqual(self.printed(self.sheet(labels)), {"Inner Lane"})

    def test_the_pdf_is_small_and_sound(self):
        rows = [row(f"{name} Street {i}", 250 * (i % 2) - 125, 20 * i - 200, bend=i % 2 / 2)
                for i, name in enumerate(["Mill", "Harbour", "Queen", "Bishop"] * 5)]
        own = plain_labels(labels_of(*((line((-240, 22 * i - 220), (240, 22 * i - 220)), *rest)
                                       for i, (_, *rest) in enumerate(rows))),
                           PLACEMENT.Curved, halo=0.4)
        sizes = []
        for layer in own, labels_of(*rows):
            self.assertEqual(len(self.printed(self.sheet(layer))), len(rows))
            sizes.append((self.folder / "sheet.pdf").stat().st_size)
        self.assertLess(sizes[1], 1.15 * sizes[0])
        poppler = subprocess.run(["pdftoppm", "-r", "10", self.folder / "sheet.pdf"],
                                 capture_output=True, check=True)
        self.assertEqual(poppler.stderr, b"")

    def test_a_cell_is_named_at_the_frame_and_beside_a_street_name(self):
        cell = QgsGeometry.fromRect(QgsRectangle(ORIGIN[0] - 250, ORIGIN[1], ORIGIN[0],
                                                 ORIGIN[1] + 250))
        grid = styled(memory_layer([(cell.asWkt(), "A1")], fields="cell:string", kind="Polygon"),
                      "grid")
        labels = labels_of(row("Mill Lane", -210, 235))
        self.assertEqual(self.printed(self.sheet(labels, grid)), {"Mill Lane", "A1"})

    def test_each_page_of_an_atlas_has_its_own_labels(self):
        labels = labels_of(row("First"), row("Second", y=50, page=2))
        layout = self.sheet(labels)
        self.assertEqual(self.printed(layout), {"First", "Second"})
        QgsExpressionContextUtils.setLayoutVariable(layout, "roadlabel_page", "2")
        self.assertEqual(self.printed(layout), {"Second"})
        atlas = layout.atlas()
        atlas.setCoverageLayer(labels)
        atlas.setEnabled(True)
        atlas.beginRender()
        for index, text in enumerate(["First", "Second"]):
            atlas.seekTo(index)
            self.assertEqual(self.printed(layout), {text})
        atlas.endRender()


class OtherLayers(PluginTest):
    def test_a_leader_shows_on_its_page_while_its_text_does(self):
        leaders = styled(memory_layer([(line((-50, 0), (50, 0)), 5000, 2)],
                                      fields="scale:double,page:integer"), "leaders")
        for page, scale, shown in ((2, 5000, True), (1, 5000, False), (2, 30000, False)):
            QgsExpressionContextUtils.setLayerVariable(leaders, "roadlabel_page", page)
            middle = picture(leaders, scale=scale).copy(1190, 1190, 20, 20)
            self.assertEqual(bool(ink(middle)), shown, (page, scale))

    def test_a_leader_has_a_dot_at_its_street(self):
        leaders = styled(memory_layer([(line((-50, 0), (50, 0)), 5000)], fields="scale:double"),
                         "leaders")
        image = picture(leaders)
        at_label, at_street = (len(ink(image.copy(x - 5, 1195, 10, 10))) for x in (1082, 1318))
        self.assertGreater(at_street, 1.5 * at_label)

    def test_other_labels_give_way_to_a_leader_but_ours_do_not(self):
        leaders = styled(memory_layer([(line((-150, 0), (150, 0)), 5000)], fields="scale:double"),
                         "leaders")
        points = [(f"Point({ORIGIN[0]} {ORIGIN[1] + y})", text)
                  for y, text in ((0, "Inn"), (60, "Mill"))]
        places = plain_labels(memory_layer(points, fields="text:string", kind="Point"),
                              PLACEMENT.OverPoint)
        labels = labels_of(row("Lane", 120))
        results = render(map_settings([leaders, places, labels])).takeLabelingResults()
        self.assertEqual({box.labelText for box in results.allLabels()}, {"Mill", "Lane"})

    def test_a_cell_is_named_in_its_upper_left_corner(self):
        square = QgsGeometry.fromRect(QgsRectangle.fromCenterAndSize(CENTRE, 250, 250)).asWkt()
        grid = styled(memory_layer([(square, "B3", 1)], fields="cell:string,page:integer",
                                   kind="Polygon"), "grid")
        label, = draw(grid).values()
        middle = label.line.centroid().asPoint()
        self.assertEqual(label.text, "B3")
        self.assertTrue(-125 < middle.x() - CENTRE.x() < -100 < 100 < middle.y() - CENTRE.y() < 125)
        self.assertTrue(ink(picture(grid).copy(1200, 800, 10, 200)))


class Edits(PluginTest):
    def test_an_edit_pins_and_emptying_the_field_releases(self):
        labels = labels_of(*(row("Mill Lane", y=30 * i) for i in range(4)))
        pinned = labels.fields().indexOf("pinned")
        labels.startEditing()
        labels.translateFeature(1, 5, 5)
        labels.moveVertex(*ORIGIN, 2, 0)
        labels.changeAttributeValue(3, labels.fields().indexOf("text"), "Mill Ln")
        new = QgsVectorLayerUtils.createFeature(labels, labels.getFeature(1).geometry())
        labels.addFeature(new)
        labels.commitChanges(False)
        self.assertEqual([feature["pinned"] for feature in labels.getFeatures()], [1, 1, 1, 0, 1])
        labels.changeAttributeValue(1, pinned, None)
        labels.commitChanges()
        self.assertEqual(labels.getFeature(1)["pinned"], 0)

    def test_a_look_that_qgis_saved_is_carried_into_both_rules(self):
        labels = labels_of(row("Mill Lane"))
        curved = labels.labeling().rootRule().children()[1].settings()
        text = curved.format()
        text.setColor(QColor("brown"))
        text.buffer().setColor(QColor("yellow"))
        text.buffer().setSize(0.7)
        curved.setFormat(text)
        saved = QDomDocument()
        labels.exportNamedStyle(saved)
        styled(labels, earlier=saved.toString())
        formats = [rule.settings().format() for rule in labels.labeling().rootRule().children()]
        self.assertEqual([(text.color().name(), text.buffer().color().name(), text.buffer().size())
                          for text in formats[:2]], [("#a52a2a", "#ffff00", 0.7)] * 2)
        self.assertFalse(formats[2].buffer().enabled())
