"""Sheets, layouts and atlases, the index, pins, and the walk-through of docs/print.md."""
import csv
import os
from xml.etree import ElementTree

from qgis.core import (QgsGeometry, QgsLayoutExporter, QgsLayoutItemMap, QgsPrintLayout, QgsProject,
                       QgsRectangle, QgsVectorLayer)
from qgis.PyQt.QtCore import QRectF

from tests.plugin.qgis.host import (ORIGIN, TOWN, UTM, PluginTest, as_crs, column, drawn_labels,
                                    line, memory_layer, moved, rows_of, texts)
from tests.support.docs import DocTest, blocks

# Long roads, whose labels would by themselves lie far from their western ends.
ROADS = [(line((0, 100 * i), (3000, 100 * i)), name)
         for i, name in enumerate(("Mill Lane", "Bell Road", "Elm Row"))]


def box(west, south, east, north):
    x, y = ORIGIN
    return QgsGeometry.fromRect(QgsRectangle(x + west, y + south, x + east, y + north))


class SheetTest(PluginTest):
    def assert_inside(self, labels, frames):
        for label in labels.getFeatures():
            page = label["page"] if len(frames) > 1 else 1
            self.assertTrue(frames[page - 1].contains(label.geometry()), label["text"])


class Extent(SheetTest):
    def test_an_extent_in_any_crs(self):
        sheet = box(-50, -50, 300, 150)
        for crs in (UTM, "EPSG:4326"):
            bounds = moved(sheet, UTM, crs).boundingBox()
            labels = self.place(memory_layer(ROADS), EXTENT=(
                f"{bounds.xMinimum()},{bounds.xMaximum()},{bounds.yMinimum()},{bounds.yMaximum()} "
                f"[{crs}]"))
            self.assertEqual(texts(labels), ["Bell Road", "Mill Lane"])
            self.assert_inside(labels, [sheet])
            self.assertNotIn("page", labels.fields().names())

    def test_an_extent_without_roads_says_so(self):
        self.assertEqual(texts(self.place(memory_layer(ROADS), EXTENT=f"0,900,0,900 [{UTM}]")), [])
        self.assertIn("no features to label", self.log.text)

    def test_polygons_are_pages(self):
        frames = [box(-50, -50, 300, 150), box(2000, 50, 2400, 250)]
        pages = memory_layer([(frame.asWkt(), "") for frame in frames], kind="Polygon")
        labels = self.place(memory_layer(ROADS), FRAME=pages)
        self.assertEqual(set(rows_of(labels, "page", "name")),
                         {(1, "Mill Lane"), (1, "Bell Road"), (2, "Bell Road"), (2, "Elm Row")})
        self.assert_inside(labels, frames)


class Layout(SheetTest):
    def setUp(self):
        super().setUp()
        self.layout = QgsPrintLayout(self.project)
        self.layout.initializeDefaults()
        self.layout.setName("Plan")
        self.project.layoutManager().addLayout(self.layout)
        self.inset, self.map = self.add_map(30, 40000), self.add_map(100, 4000)

    def add_map(self, side, scale):
        item = QgsLayoutItemMap(self.layout)
        item.attemptSetSceneRect(QRectF(0, 0, side, side))
        item.setCrs(as_crs(UTM))
        item.zoomToExtent(box(0, -100, 400, 300).boundingBox())
        item.setScale(scale)
        self.layout.addLayoutItem(item)
        return item

    def label(self, rows=ROADS, **parameters):
        return self.place(memory_layer(rows), "labellayout", **{"LAYOUT": "Plan", **parameters})

    def frame(self):
        return QgsGeometry.fromQPolygonF(self.map.visibleExtentPolygon()).convexHull()

    def printed(self, labels):
        """The ids of the features that the map draws."""
        self.map.setLayers([labels])
        exporter = QgsLayoutExporter(self.layout)
        exporter.exportToPdf(str(self.folder / "page.pdf"), exporter.PdfExportSettings())
        return set(drawn_labels(exporter.labelingResults()[self.map.uuid()]))

    def test_the_largest_map_gives_scale_and_frame(self):
        labels = self.label()
        self.assertEqual(column(labels, "scale"), {name: 4000 for _, name in ROADS})
        self.assert_inside(labels, [self.frame()])
        self.assertEqual(set(column(self.label(MAP=self.inset.uuid()), "scale").values()), {40000})

    def test_horizontal_text_is_horizontal_on_a_rotated_page(self):
        self.map.setMapRotation(30)
        labels = self.label([(line((190, 100), (210, 100)), "Bell Foundry Road")], OUTSIDE="leader")
        self.assertEqual(len(self.printed(labels)), labels.featureCount())
        first, *_, last = next(labels.getFeatures()).geometry().asPolyline()
        self.assertAlmostEqual(first.azimuth(last), 90 - 30, delta=0.01)

    def test_an_atlas_whose_pages_differ_in_scale(self):
        covers = [box(0, -50, 400, 150), box(1000, -50, 1800, 250), box(2500, 150, 2900, 250)]
        coverage = memory_layer([(cover.asWkt(), "") for cover in covers], kind="Polygon")
        atlas = self.layout.atlas()
        atlas.setCoverageLayer(self.project.addMapLayer(coverage))
        atlas.setEnabled(True)
        self.map.setAtlasDriven(True)
        self.map.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
        self.map.setAtlasMargin(0)
        before = self.map.extent()
        labels = self.label(INDEX="TEMPORARY_OUTPUT")
        self.assertEqual(self.map.extent(), before)
        self.assertEqual(set(rows_of(labels, "page", "scale")), {(1, 4000), (2, 8000), (3, 4000)})
        self.assertEqual(len(set(rows_of(labels, "label_id"))), labels.featureCount())
        self.assertEqual([page for name, page in rows_of(self.output("INDEX"), "name", "page")
                          if name == "Elm Row"], [1, 2, 3])
        frames = []
        atlas.beginRender()
        for page in range(3):
            atlas.seekTo(page)
            frames.append(self.frame())
            self.assertEqual(self.printed(labels),
                             {row.id() for row in labels.getFeatures(f"page = {page + 1}")})
        atlas.endRender()
        self.assert_inside(labels, frames)

    def test_what_cannot_be_labelled_says_why(self):
        with self.refuses('no layout "Other"'):
            self.label(LAYOUT="Other")
        with self.refuses('has no map "overview"'):
            self.label(MAP="overview")
        self.map.setCrs(as_crs("EPSG:4326"))
        with self.refuses("not in a projected CRS.*choose one"):
            self.label()


class Index(PluginTest):
    def index_of(self, names, target="TEMPORARY_OUTPUT", **parameters):
        rows = [(line((0, 99 * i), (400, 99 * i)), name) for i, name in enumerate(sorted(names))]
        self.place(memory_layer(rows), INDEX=target, **parameters)
        return self.output("INDEX")

    def test_it_is_sorted_as_the_language_does(self):
        for language, names in (("en", ["2nd Street", "10th Street", "de Witt Row", "Elm Row"]),
                                ("de", ["Ackerweg", "Ährenweg", "Zeisigweg"]),
                                ("sv", ["Almvägen", "Zornvägen", "Ängsvägen"]),
                                ("pt", ["Rua Augusta", "Travessa do Carmo", "Rua da Prata"])):
            index = self.index_of(names, LANGUAGE=language)
            self.assertEqual([name for name, in rows_of(index, "name")], names)

    def test_the_cells_are_those_of_the_grid(self):
        index = self.index_of(["Elm Row", "Mill Lane"], GRID_SIZE=100)
        self.assertEqual(rows_of(index, "key", "grid"), [(None, "A1")] * 2)
        cell, = self.output("GRID").getFeatures()
        self.assertEqual(cell["cell"], "A1")
        self.assertTrue(cell.geometry().intersects(box(199, 49, 201, 51)))

    def test_near_pieces_of_a_street_are_listed_once(self):
        pieces = [(line((x, 0), (x + 300, 0)), "Elm Row") for x in (0, 600, 9000)]
        self.place(memory_layer(pieces), INDEX="TEMPORARY_OUTPUT", GRID_SIZE=200)
        self.assertEqual(self.results["STREET_COUNT"], 3)
        self.assertEqual(self.output("INDEX").featureCount(), 2)

    def test_as_files(self):
        self.index_of(["=Elm Row", "Zürich Row"], self.folder / "index.csv")
        self.assertTrue((self.folder / "index.csv").read_bytes().startswith(b"\xef\xbb\xbf"))
        with open(self.folder / "index.csv", encoding="utf-8-sig") as table:
            self.assertEqual([row["name"] for row in csv.DictReader(table)],
                             ["'=Elm Row", "Zürich Row"])
        for name in ("index.dbf", "index.gpkg", "index.xlsx"):
            *_, last = self.index_of(["Elm Row"], self.folder / name).getFeatures()
            self.assertIn("Elm Row", last.attributes(), name)


class Pins(PluginTest):
    def move(self, labels, name):
        """As the Move Feature tool does. Gives where the label is now."""
        label = next(row for row in labels.getFeatures() if row["name"] == name)
        labels.startEditing()
        labels.translateFeature(label.id(), 33, 20)
        self.assertTrue(labels.commitChanges())
        return labels.getFeature(label.id()).geometry()

    def test_a_moved_label_stays_while_the_others_follow_the_new_options(self):
        for name in ("a.gpkg", "b.shp"):
            path = self.folder / name
            where = self.move(self.place(memory_layer(ROADS), OUTPUT=path, REPEAT=0), "Elm Row")
            for _ in range(2):
                labels = self.place(memory_layer(ROADS), OUTPUT=path, REPEAT=0, FONT_SIZE=10)
                self.assertEqual(set(rows_of(labels, "name", "font_size", "pinned")),
                                 {("Elm Row", 8, 1), ("Mill Lane", 10, 0), ("Bell Road", 10, 0)})
                pin = next(row for row in labels.getFeatures() if row["pinned"])
                self.assertLess(pin.geometry().hausdorffDistance(where), 1e-6)

    def test_a_pin_keeps_its_leader_and_its_face(self):
        stub = memory_layer([(line((0, 0), (30, 0)), "Bell Road")])
        for target in ("TEMPORARY_OUTPUT", self.folder / "a.gpkg", self.folder / "b.shp"):
            labels = self.place(stub, OUTPUT=target, OUTSIDE="leader", FONT_FIELD="'Bold'")
            self.move(labels, "Bell Road")
            labels = self.place(stub, OUTPUT=target, FONT_FIELD="'Italic'",
                                PREVIOUS=labels if target == "TEMPORARY_OUTPUT" else None)
            self.assertEqual(set(rows_of(labels, "font_style")), {("Bold",)})
            self.assertEqual(self.output("LEADERS").featureCount(), 1)

    def test_a_pin_whose_street_is_gone_is_told(self):
        path = self.folder / "a.gpkg"
        self.move(self.place(memory_layer(ROADS), OUTPUT=path), "Elm Row")
        self.log.text = ""
        self.place(memory_layer(ROADS[:2]), OUTPUT=path, KEEP_FIELDS=["name"])
        self.assertRegex(self.log.text, "pin.*Elm Row|Elm Row.*pin")

    def test_previous_keeps_labels_that_are_not_pinned(self):
        short = memory_layer([(line((0, 0), (400, 0)), "Mill Lane")])
        former = self.place(short)
        labels = self.place(memory_layer([(line((0, 0), (600, 0)), "Mill Lane")]), PREVIOUS=former)
        self.assertAlmostEqual(labels.extent().center().x(), former.extent().center().x(), places=3)
        with self.refuses("PREVIOUS is not a layer of labels"):
            self.place(short, PREVIOUS=short)


class WalkThrough(DocTest):
    def write_extract(self):
        """The sample town, moved to the middle of Milan. GDAL knows XML by its content."""
        town = QgsVectorLayer(str(TOWN))
        centre, nodes, ways = town.extent().center(), {}, []
        for road in town.getFeatures():
            shape = road.geometry()
            shape.translate(514850 - centre.x(), 5034540 - centre.y())
            way = ElementTree.Element("way", id=str(len(ways) + 1))
            for point in moved(shape, "EPSG:32632", "EPSG:4326").asPolyline():
                node = nodes.setdefault((f"{point.x():.7f}", f"{point.y():.7f}"), len(nodes) + 1)
                ElementTree.SubElement(way, "nd", ref=str(node))
            for key in filter(road.attribute, ("name", "highway")):
                ElementTree.SubElement(way, "tag", k=key, v=road[key])
            ways.append(way)
        root = ElementTree.Element("osm", version="0.6")
        root.extend([ElementTree.Element("node", id=str(node), lon=x, lat=y)
                     for (x, y), node in nodes.items()] + ways)
        ElementTree.ElementTree(root).write(self.folder / "town.osm.pbf", "utf-8", True)

    def text_of(self, pdf, *pages):
        return self.call("pdftotext", "-layout", *pages, pdf, "-")

    def test_in_qgis(self):
        self.write_extract()
        self.run_blocks("docs/print.md", "sh", "1. Take the roads")
        self.addCleanup(os.chdir, os.getcwd())
        self.addCleanup(QgsProject.instance().clear)
        os.chdir(self.folder)
        scope = {}
        exec(*blocks("docs/print.md", "python"), scope)
        self.assertEqual(scope["result"]["STREETS_NAMED"], scope["result"]["STREET_COUNT"])
        self.assertRegex(self.call("pdfinfo", "plan.pdf"), r"Pages: +2\n(.|\n)*\(A3\)")
        index = rows_of(scope["index"], "name", "grid")
        self.assertGreater(len(index), 30)
        printed = self.text_of("plan.pdf", "-f", "2")
        for name, cells in index:
            self.assertRegex(printed, rf"{name} +{cells}")
        letters = sum(map(str.isalpha, self.text_of("plan.pdf", "-l", "1")))
        self.assertGreater(letters, 0.9 * sum(map(str.isalpha, "".join(texts(scope["labels"])))))

    def test_without_qgis(self):
        self.write_extract()
        self.run_blocks("docs/print.md", "sh", "Without QGIS")
        with open(self.folder / "index.csv", encoding="utf-8-sig") as table:
            names = [row["name"] for row in csv.DictReader(table)]
        self.assertGreater(len(names), 30)
        self.assertIn(names[0], self.text_of("sheet.pdf", "-f", "2"))
