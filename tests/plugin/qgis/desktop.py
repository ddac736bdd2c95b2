"""Runs inside the QGIS desktop (qgis --code): installs the ZIP, uses the algorithms' dialogs, and
writes what came of it to outcome.json. With SCREENSHOT set, it saves the screen.
"""
import json
import os
import sys
import traceback

import processing
import pyplugin_installer
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
from qgis.core import (QgsApplication, QgsLayoutItemMap, QgsLineSymbol, QgsPrintLayout,
                       QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
                       QgsProcessingModelChildParameterSource, QgsProject, QgsSingleSymbolRenderer)
from qgis.PyQt.QtCore import QEventLoop, QRectF, Qt, QTimer
from qgis.PyQt.QtWidgets import QComboBox, QDockWidget, QTabWidget, QTextEdit, QToolBar
from qgis.utils import iface

import roadlabel  # the system's package, which has the plugin's name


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


def run_dialog(given, algorithm="placelabels"):
    """Presses Run, and gives the dialog and the layers that it added, by name."""
    before = set(QgsProject.instance().mapLayers())
    dialog = processing.createAlgorithmDialog(f"roadlabel:{algorithm}", given)
    dialog.show()
    QTimer.singleShot(0, dialog.runButton().click)
    wait(dialog.algorithmFinished)
    wait(seconds=1)
    return dialog, {layer.name().lower(): layer for key, layer
                    in QgsProject.instance().mapLayers().items() if key not in before}


def shown(dialog, name):
    return dialog.mainWidget().wrappers[name].wrappedWidget().findChild(QComboBox).currentText()


def log_of(dialog):
    return dialog.findChild(QTextEdit, "txtLog").toPlainText()


def use_dialogs(roads, outcome):
    iface.mapCanvas().zoomScale(90000)
    dialog, added = run_dialog({"INPUT": roads})
    outcome["temporary"] = {"added": sorted(added), "drawn": drawn(added["labels"]),
                            "log": log_of(dialog), "values": values_of(dialog)}
    if os.environ["SCREENSHOT"]:
        screenshot(dialog, os.environ["SCREENSHOT"])
    dialog.close()
    QgsProject.instance().removeMapLayers([layer.id() for layer in added.values()])
    given = {"INPUT": roads, "FIT": "abbreviate,shrink", "OUTSIDE": "none", "SOLVER": "tree",
             "CLASS_TABLE": "osm", "FONT": "DejaVu Sans:bold", "EVERY_STREET": False,
             "OUTPUT": os.path.abspath("labels.gpkg")}
    dialog, added = run_dialog(given)
    outcome["file"] = {"added": sorted(added), "drawn": drawn(added["labels"]),
                       "log": log_of(dialog), "values": values_of(dialog),
                       "shown": [shown(dialog, name) for name in ("FIT", "SOLVER", "CLASS_TABLE")]}
    outcome["ticked"] = [tick(dialog, "FIT", place) for place in (3, 2, 0)]
    dialog.close()
    added["labels"].setName("Street names")
    dialog, again = run_dialog({**given, "SCALE": "1:4000"})
    outcome["again"] = {"added": sorted(again), "name": added["labels"].name(),
                        "scales": sorted({row["scale"] for row in added["labels"].getFeatures()})}
    dialog.close()


def values_of(dialog):
    return {key: value for key, value in dialog.createProcessingParameters().items()
            if value and isinstance(value, (str, bool, float, int))}


def label_layout(roads):
    """Gives the layers that the dialog adds."""
    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    layout.setName("Plan")
    QgsProject.instance().layoutManager().addLayout(layout)
    item = QgsLayoutItemMap(layout)
    item.attemptSetSceneRect(QRectF(0, 0, 100, 100))
    item.zoomToExtent(roads.extent())
    item.setScale(5000)
    layout.addLayoutItem(item)
    dialog, added = run_dialog({"INPUT": roads, "LAYOUT": "Plan"}, "labellayout")
    dialog.close()
    return sorted(added)


def edit_saved_model():
    """Gives what the model designer makes of a step from before EVERY_STREET."""
    step = QgsProcessingModelChildAlgorithm("roadlabel:placelabels")
    step.addParameterSources("FIT", [QgsProcessingModelChildParameterSource.fromStaticValue("all")])
    model = QgsProcessingModelAlgorithm()
    dialog = ModelerParametersDialog(step.algorithm(), model, model.addChildAlgorithm(step))
    sources = dialog.createAlgorithm().parameterSources()
    return [sources[name][0].staticValue() for name in ("FIT", "EVERY_STREET")]


def tick(dialog, name, place):
    """Gives the parameter's value after a click on an item of its list."""
    box = dialog.mainWidget().wrappers[name].wrappedWidget().findChild(QComboBox)
    box.setItemCheckState(place, Qt.CheckState.Checked)
    return values_of(dialog)[name]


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
    dialog.setGeometry(10, 65, 690, 750)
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


def finish(outcome):
    with open("outcome.json", "w") as file:
        json.dump(outcome, file)
    os._exit(0)


def fail(*exception):
    """In place of QGIS's message box, which would wait for a click."""
    finish({"failure": "".join(traceback.format_exception(*exception))})


def main():
    sys.excepthook = fail
    outcome = {"first_import": roadlabel.__file__}
    window = iface.mainWindow()
    window.setGeometry(0, 0, 1500, 850)
    for part in window.findChildren(QDockWidget) + window.findChildren(QToolBar):
        if part.parent() is window and part.objectName() not in ("mFileToolBar", "mMapNavToolBar"):
            part.hide()
    pyplugin_installer.instance().installFromZipFile(os.environ["PLUGIN_ZIP"])
    roads = add_roads()
    use_dialogs(roads, outcome)
    outcome.update(layout=label_layout(roads), model=edit_saved_model())
    run_batch(roads)
    finish(outcome)


QTimer.singleShot(0, main)
