"""Starts the real QGIS with the plugin from the ZIP, runs the algorithm and draws its result."""
import atexit
import importlib
import math
import os
import shutil
import sys
import tempfile
import zipfile
from collections import namedtuple
from pathlib import Path

from qgis.core import (NULL, QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsExpressionContext, QgsExpressionContextUtils, QgsFeature, QgsGeometry,
                       QgsMapRendererSequentialJob, QgsMapSettings, QgsPointXY,
                       QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingUtils, QgsProject, QgsRectangle, QgsVectorLayer)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QSize

from tests.plugin.qgis.profile import ZIP
from tests.support import ROOT, FolderTest

TOWN = ROOT / "sample_data" / "town.gpkg"
EM = 8 * 0.0254 / 72 * 5000  # in metres, at the default size and scale
UTM = "EPSG:32635"
ORIGIN = (500000, 6670000)  # at 60 degrees north, where Mercator's scale is 2

HOME = Path(tempfile.mkdtemp())
atexit.register(shutil.rmtree, HOME, ignore_errors=True)
with zipfile.ZipFile(ZIP) as archive:
    archive.extractall(HOME / "plugins")
sys.path.insert(0, str(HOME / "plugins"))
os.environ.pop("ROADLABEL_LIBRARY", None)
os.environ.update(QGIS_CUSTOM_CONFIG_PATH=str(HOME), XDG_RUNTIME_DIR=str(HOME))

APPLICATION = QgsApplication([], True)
sip.transferto(APPLICATION, None)  # QGIS 3.22 can crash in its own teardown
APPLICATION.initQgis()
# Otherwise QGIS empties these caches after it has freed the PROJ context that their entries use.
atexit.register(QgsCoordinateReferenceSystem.invalidateCache)
atexit.register(QgsCoordinateTransform.invalidateCache)
sys.path.append(QgsApplication.pkgDataPath() + "/python/plugins")  # for `processing`
PLUGIN = importlib.import_module("roadlabel").classFactory(None)
PLUGIN.initGui()
roadlabel = importlib.import_module("roadlabel")


def line(*points):
    """WKT in UTM, from metres east and north of ORIGIN."""
    return "LineString(%s)" % ",".join(f"{ORIGIN[0] + x} {ORIGIN[1] + y}" for x, y in points)


def arc(y=0, radius=300):
    """A bow of 70 degrees."""
    return line(*((radius * math.sin(angle / 50), y + radius * (math.cos(angle / 50) - 1))
                  for angle in range(-30, 31)))


def as_crs(crs):
    return QgsCoordinateReferenceSystem("PROJ:" + crs if str(crs).startswith("+") else crs)


def moved(geometry, source, target):
    geometry = QgsGeometry(geometry)
    geometry.transform(QgsCoordinateTransform(as_crs(source), as_crs(target),
                                              QgsProject.instance()))
    return geometry


def memory_layer(rows, crs=UTM, fields="name:string", kind="LineString", given_in=UTM):
    """Each row is a geometry as WKT in `given_in`, then the attributes."""
    layer = QgsVectorLayer(f"{kind}?field=" + fields.replace(",", "&field="), "roads", "memory")
    layer.setCrs(as_crs(crs))
    for wkt, *attributes in rows:
        feature = QgsFeature(layer.fields())
        geometry = QgsGeometry.fromWkt(wkt)
        feature.setGeometry(geometry if crs == given_in else moved(geometry, given_in, crs))
        feature.setAttributes(attributes)
        assert layer.dataProvider().addFeature(feature), wkt
    layer.updateExtents()
    return layer


def texts(layer):
    return sorted(feature["text"] for feature in layer.getFeatures())


def column(layer, field):
    return {feature["name"]: feature[field] for feature in layer.getFeatures()}


def rows_of(layer, *fields):
    """NULL becomes None."""
    return [tuple(None if feature[field] == NULL else feature[field] for field in fields)
            for feature in layer.getFeatures()]


class Log(QgsProcessingFeedback):
    text = ""

    def pushInfo(self, message):
        self.text += message + "\n"

    pushWarning = pushInfo


class PluginTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.project = QgsProject()
        self.context = QgsProcessingContext()
        self.context.setProject(self.project)
        self.log = Log()

    def place(self, roads, algorithm="placelabels", **parameters):
        """The label layer. The other outputs are in `results`."""
        registry = QgsApplication.processingRegistry()
        algorithm = registry.createAlgorithmById(f"roadlabel:{algorithm}")
        parameters = {name: str(value) if isinstance(value, Path) else value for name, value
                      in {"INPUT": roads, "OUTPUT": "TEMPORARY_OUTPUT", **parameters}.items()}
        accepted, problem = algorithm.checkParameterValues(parameters, self.context)
        self.assertTrue(accepted, problem)
        self.results, succeeded = algorithm.run(parameters, self.context, self.log)
        if not succeeded:
            raise QgsProcessingException(self.log.textLog())
        return self.output("OUTPUT") if self.results else None

    def output(self, name):
        uri = self.results[name]
        if os.path.exists(uri.partition("|")[0]):
            return QgsVectorLayer(uri)
        return QgsProcessingUtils.mapLayerFromString(uri, self.context)

    def refuses(self, pattern):
        self.log = Log()
        return self.assertRaisesRegex(QgsProcessingException, pattern)


# A label as QGIS drew it: the centre line through its letters, in the map's CRS.
Drawn = namedtuple("Drawn", "text line pieces")


def map_settings(layers, crs=UTM, scale=5000, dpi=96, rotation=0, variables=True, centre=None):
    """A map of 20 cm square, by default about the first layer's middle."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(as_crs(crs))
    settings.setOutputDpi(dpi)
    settings.setOutputSize(QSize(8 * dpi, 8 * dpi))
    settings.setRotation(rotation)
    centre = centre or settings.layerToMapCoordinates(layers[0], layers[0].extent().center())
    settings.setExtent(QgsRectangle.fromCenterAndSize(centre, 0.01, 0.01))
    side = 0.01 * scale / settings.scale()
    settings.setExtent(QgsRectangle.fromCenterAndSize(centre, side, side))
    if variables:
        context = QgsExpressionContext()
        context.appendScope(QgsExpressionContextUtils.globalScope())
        context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
        settings.setExpressionContext(context)
    return settings


def render(settings):
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job


def drawn_labels(results):
    """By feature id. QGIS reports a box for each letter of a curved label, in no order."""
    boxes = {}
    for box in results.allLabels():
        boxes.setdefault(box.featureId, []).append(box)
    drawn = {}
    for feature, pieces in boxes.items():
        corners = [[complex(point.x(), point.y()) for point in box.cornerPoints] for box in pieces]
        sides = [[QgsPointXY(middle.real, middle.imag) for middle in ((a + d) / 2, (b + c) / 2)]
                 for a, b, c, d in corners]
        drawn[feature] = Drawn(pieces[0].labelText, QgsGeometry.fromMultiPolylineXY(sides),
                               len(pieces))
    return drawn


def draw(layer, **options):
    return drawn_labels(render(map_settings([layer], **options)).takeLabelingResults())
