"""Takes a road's attributes from a feature: from the fields that the library chooses, or from an
expression."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (QgsExpression, QgsExpressionContext, QgsFeature, QgsFeatureRequest, QgsField,
                       QgsFields, QgsProcessingException)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

import roadlabel
from roadlabel import _fields
from roadlabel._place import attribute_text


def _kind(field: QgsField) -> int:
    if field.isNumeric() or field.type() == QVariant.Bool:
        return _fields.NUMBER
    return _fields.TEXT if field.type() == QVariant.String else _fields.OTHER


def _text(value: object) -> str:
    if isinstance(value, QVariant):  # how QGIS 3 says NULL
        return ""
    if isinstance(value, (QDate, QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate))
    return attribute_text(value)


class Attributes:
    def __init__(self, fields: QgsFields, options: dict[str, Any], context: QgsExpressionContext,
                 notice: Callable[[str], object]) -> None:
        self._fields = fields
        self._context = context
        self._context.setFields(fields)
        self._ignored = {name.strip().casefold()
                         for name in (options["ignore_names"] or "").split(",")} | {""}
        self._places: dict[str, list[int]] = {}
        self._expressions: dict[str, QgsExpression] = {}
        described = [(field.name(), _kind(field)) for field in fields]
        options = dict(options)
        for option, member in _fields.ATTRIBUTES.items():
            expression = self._as_expression(option, described, options)
            if expression is not None:
                self._expressions[member] = expression
                options[option] = None
        for option, member in _fields.ATTRIBUTES.items():
            if member not in self._expressions:
                self._places[member] = _fields.choose_fields(option, described, options, notice)
        self.kept = _fields.choose_fields("keep_fields", described, options, notice)

    def _as_expression(self, option: str, described: list[tuple[str, int]],
                       options: dict[str, Any]) -> QgsExpression | None:
        """The option's value if it is not a list of fields. What is neither gets the library's
        message, which lists the fields."""
        text = options[option]
        if not text:
            return None
        try:
            _fields.choose_fields(option, described, {option: text}, lambda message: None)
            return None
        except roadlabel.InputError as error:
            expression = QgsExpression(text)
            if expression.hasParserError():
                raise QgsProcessingException(
                    f"{error}. Nor is it an expression: {expression.parserErrorString().strip()}")
            for name in expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}:
                if self._fields.lookupField(name) < 0:
                    _fields.choose_fields(option, described, {option: name}, lambda message: None)
        expression.prepare(self._context)
        return expression

    def name_source(self) -> str:
        if "name" in self._expressions:
            return str(self._expressions["name"].expression())
        return ",".join(self._fields.at(place).name() for place in self._places["name"])

    def of(self, feature: QgsFeature) -> dict[str, Any]:
        """Members of a Road."""
        row = feature.attributes()
        result = {}
        for member, places in self._places.items():
            for place in places:
                result[member] = _text(row[place])
                if result[member].replace("\u200b", "").strip().casefold() not in self._ignored:
                    break
        if self._expressions:
            self._context.setFeature(feature)
        for member, expression in self._expressions.items():
            result[member] = _text(expression.evaluate(self._context))
            if expression.hasEvalError():
                raise QgsProcessingException(f"{expression.expression()} fails on feature "
                                             f"{feature.id()}: {expression.evalErrorString()}")
        return result
