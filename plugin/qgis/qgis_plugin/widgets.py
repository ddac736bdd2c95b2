"""Lists that show people's words, for parameters whose values stay the command's."""
from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingParameterDefinition
from qgis.gui import (QgsAbstractProcessingParameterWidgetWrapper, QgsCheckableComboBox, QgsGui,
                      QgsProcessingGui)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QStandardItem
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QHBoxLayout, QWidget

from . import fonts, parameters, wording
from .attributes import text_of


class _List(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    """One of the choices. A face or a table's path can also be typed."""

    def createWidget(self) -> QWidget:
        self._option = parameters.options()[self.parameterDefinition().name().lower()]
        self._words = {**{choice: choice for choice in self._option.choices},
                       **wording.CHOICES.get(self._option.name, {})}
        self._box = self._create_box()
        self._box.setToolTip(self.parameterDefinition().toolTip())
        self._box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._box.currentTextChanged.connect(lambda _text: self.widgetValueHasChanged.emit(self))
        # Python loses its hold on the widget that is returned, but not on one inside it.
        holder = QWidget()
        layout = QHBoxLayout(holder)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._box)
        return holder

    def _create_box(self) -> QComboBox:
        if self._option.name == "font":
            self._words = {name: name for family in fonts.families() for name in
                           (family, *(f"{family} {style}" for style in fonts.styles(family)))}
        box = QComboBox()
        box.setEditable(not self._option.choices)
        box.addItems(self._words.values())
        return box

    def setWidgetValue(self, value: object, _context: QgsProcessingContext) -> None:
        text = text_of(value) or ""
        self._box.setCurrentText(self._words.get(text, text))

    def widgetValue(self) -> str | None:
        text = str(self._box.currentText())
        return next((value for value, words in self._words.items() if words == text), text) or None

    def compatibleParameterTypes(self) -> list[str]:
        return []

    def compatibleOutputTypes(self) -> list[str]:
        return []


class _CheckList(_List):
    """Any of the choices, or "none". With nothing ticked, the parameter is unset."""

    def _create_box(self) -> QComboBox:
        box = QgsCheckableComboBox()
        box.setDefaultText(self._words[""])
        self._values = [*self._option.choices, "none"]
        box.addItems([self._words[value] for value in self._values])
        box.model().itemChanged.connect(self._keep_none_alone)
        return box

    def _keep_none_alone(self, item: QStandardItem) -> None:
        if item.checkState() == Qt.CheckState.Checked:
            last = len(self._values) - 1
            for place in range(last) if item.row() == last else [last]:
                self._box.setItemCheckState(place, Qt.CheckState.Unchecked)

    def _read(self) -> list[str]:
        return [value for value in self._values if self._words[value] in self._box.checkedItems()]

    def _show(self, values: list[str]) -> None:
        for place, value in enumerate(self._values):
            self._box.setItemCheckState(
                place, Qt.CheckState.Checked if value in values else Qt.CheckState.Unchecked)

    def setWidgetValue(self, value: object, _context: QgsProcessingContext) -> None:
        text = ",".join(value) if isinstance(value, list) else text_of(value) or ""
        values = text.replace(" ", "").lower().split(",")
        self._show(list(self._option.choices) if values == ["all"] else values)

    def widgetValue(self) -> str | None:
        return ",".join(self._read()) or None


class Wrapper:
    """Processing calls this class for a parameter's widget. The model designer gets QGIS's own,
    since only that can take its value from elsewhere in the model."""

    def __new__(cls, parameter: QgsProcessingParameterDefinition, dialog: QDialog,
                *_cell: int) -> Any:
        kind = type(dialog).__name__
        if kind == "ModelerParametersDialog":
            return QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context)
        types = QgsProcessingGui.WidgetType
        takes_several = parameters.options()[parameter.name().lower()].kind == "choices"
        return (_CheckList if takes_several else _List)(
            parameter, types.Batch if kind == "BatchAlgorithmDialog" else types.Standard)
