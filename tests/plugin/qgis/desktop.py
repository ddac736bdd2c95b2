"""Runs inside the QGIS desktop (qgis --code): installs the ZIP, uses the algorithm's dialog and its
batch dialog, and writes what came of it to outcome.json. With SCREENSHOT set, it saves the screen.
"""
import json
import os
import traceback

import processing
import pyplugin_installer
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import QgsApplication, QgsLineSymbol, QgsProject, QgsSingleSymbolRenderer
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTabWidget, QToolBar
from qgis.utils import iface


def wait(signal=None, seconds=120):
    loop = QEventLoop()
    if signal is not None:
        signal.connect(loop.quit)
    QTimer.singleShot(1000 * seconds, loop.quit)
    loop.exec()


def add_roads():
    roads = iface.addVectorLayer("roads.gpkg", "", "ogr")
    roads.setName("Roads")
    symbol = QgsLineSymbol.createSimple({"color": "#f3dfb4", "width": "17", "capstyle": "round",
                                         "joinstyle": "round", "width_unit": "MapUnit"})
    roads.setRenderer(QgsSingleSymbolRenderer(symbol))
    iface.layerTreeView().refreshLayerSymbology(roads.id())
    wait(seconds=1)
    return roads


def run_dialog(roads, output):
    """Presses Run, and gives the dialog and the layer that it added."""
    before = set(QgsProject.instance().mapLayers())
    dialog = processing.createAlgorithmDialog(
        "roadlabel:placelabels", {"INPUT": roads, "FIT": "abbreviate,shrink", "OUTPUT": output})
    dialog.show()
    QTimer.singleShot(0, dialog.runButton().click)
    wait(QgsProject.instance().layersAdded)
    added, = set(QgsProject.instance().mapLayers()) - before
    return dialog, QgsProject.instance().mapLayer(added)


def drawn(layer):
    canvas = iface.mapCanvas()
    canvas.setCenter(layer.extent().center())
    canvas.zoomScale(4200)
    canvas.refreshAllLayers()
    wait(canvas.mapCanvasRefreshed)
    return len({box.featureId for box in canvas.labelingResults().allLabels()
                if box.layerID == layer.id()})


def screenshot(dialog, path):
    dialog.findChild(QTabWidget).setCurrentIndex(0)
    dialog.setGeometry(10, 70, 690, 740)
    iface.messageBar().clearWidgets()
    canvas = iface.mapCanvas()
    centre = canvas.center()
    centre.setX(centre.x() - 330 * canvas.mapUnitsPerPixel())
    canvas.setCenter(centre)
    canvas.refresh()
    wait(seconds=6)
    QgsApplication.primaryScreen().grabWindow(0).save(path)


def run_batch(roads):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("roadlabel:placelabels")
    dialog = BatchAlgorithmDialog(algorithm, iface.mainWindow())
    panel = dialog.mainWidget()
    panel.addRow()
    context = processing.tools.dataobjects.createContext()
    for row, scale in enumerate(("3000", "6000")):
        column = panel.parameter_to_column
        panel.wrappers[row][column["INPUT"]].setParameterValue(roads.id(), context)
        panel.wrappers[row][column["SCALE"]].setParameterValue(scale, context)
        output = panel.tblParameters.cellWidget(row + 1, column["OUTPUT"])
        output.setValue(os.path.abspath(f"batch{scale}.gpkg"))
    dialog.runAlgorithm()
    for _ in range(120):  # newer QGIS runs the rows in the background
        if os.path.exists("batch6000.gpkg"):
            break
        wait(seconds=1)


def main():
    outcome = {}
    try:
        window = iface.mainWindow()
        window.setGeometry(0, 0, 1500, 850)
        for part in window.findChildren(QDockWidget) + window.findChildren(QToolBar):
            if part.parent() is window and part.objectName() not in ("mFileToolBar",
                                                                     "mMapNavToolBar"):
                part.hide()
        pyplugin_installer.instance().installFromZipFile(os.environ["PLUGIN_ZIP"])
        roads = add_roads()
        for name, output in (("temporary", "TEMPORARY_OUTPUT"),
                             ("file", os.path.abspath("labels.gpkg"))):
            dialog, labels = run_dialog(roads, output)
            outcome[name] = {"name": labels.name(), "drawn": drawn(labels),
                             "fits": sorted({row["fit"] or "" for row in labels.getFeatures()})}
            values = dialog.createProcessingParameters()
            outcome["set"] = [key for key, value in values.items() if value]
            if name == "temporary" and os.environ["SCREENSHOT"]:
                screenshot(dialog, os.environ["SCREENSHOT"])
            dialog.close()
        run_batch(roads)
    except Exception:
        outcome["failure"] = traceback.format_exc()
    with open("outcome.json", "w") as file:
        json.dump(outcome, file)
    os._exit(0)


QTimer.singleShot(0, main)
