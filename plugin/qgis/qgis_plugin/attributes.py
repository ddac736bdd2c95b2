"""Takes a road's attributes from a feature. The library chooses the fields and reads their values;
an expression is shown to it as one more field."""
from __future__ import annotations

import ctypes
import json
from collections.abc import Callable
from typing import Any, Optional

from qgis.core import (QgsExpression, QgsExpressionContext, QgsFeature, QgsFeatureRequest, QgsField,
                       QgsFields, QgsProcessingException)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

import roadlabel
from roadlabel import _abi, _fields
from roadlabel._map import attribute_text
from roadlabel._session import Session

from . import native

Row = tuple[Optional[bytes], ...]  # the values that the library needs
_Described = list[tuple[str, int]]
_NUMERIC = ("font_size_field", "priority_field", "level_field")  # where A+B adds, and joins nothing


def _kind(field: QgsField) -> int:
    if field.isNumeric() or field.type() == QVariant.Bool:
        return _fields.NUMBER
    is_text = field.type() in (QVariant.String, QVariant.StringList, QVariant.List, QVariant.Map)
    return _fields.TEXT if is_text else _fields.OTHER


def text_of(value: object) -> str | None:
    if value is None or isinstance(value, QVariant):  # how QGIS 3 says NULL
        return None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate))
    if isinstance(value, (list, dict)):
        return json.dumps(value, ensure_ascii=False, default=text_of)
    return attribute_text(value)


def _described(fields: QgsFields) -> _Described:
    return [(field.name(), _kind(field)) for field in fields]


def _create_schema(session: Session, described: _Described) -> ctypes.c_void_p:
    fields = (_abi.Field * len(described))(
        *(_abi.Field(name.encode(), kind) for name, kind in described))
    return session.create(session.library.rl_schema_create, session.library.rl_schema_free,
                          session.options, fields, len(fields))


def _check_fields(option: str, text: str, described: _Described) -> None:
    """Raises the library's message, which lists the fields, unless the text names some."""
    with native.session({"name_field": described[0][0] if described else None,
                         option: text}) as session:
        _create_schema(session, described)


def _as_expression(option: str, text: str, fields: QgsFields) -> QgsExpression | None:
    described = _described(fields)
    try:
        _check_fields(option, text, described)
        is_sum = option in _NUMERIC and "+" in text and fields.lookupField(text) < 0
        if not is_sum:
            return None
        expression = QgsExpression(text)
    except roadlabel.InputError as error:
        expression = QgsExpression(text)
        if expression.hasParserError():
            raise QgsProcessingException(
                f"{error}. Nor is it an expression: {expression.parserErrorString().strip()}")
    for name in expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}:
        if fields.lookupField(name) < 0:
            _check_fields(option, name, described)
    return expression


def for_other_layer(options: dict[str, Any], fields: QgsFields) -> dict[str, Any]:
    """The roads' options, without those that name fields which this layer lacks."""
    result = {**options, "keep_fields": None}
    for option in filter(options.get, _fields.ATTRIBUTES):
        try:
            _as_expression(option, options[option], fields)
        except (roadlabel.InputError, QgsProcessingException):
            result[option] = None
    return result


class Attributes:
    """Show it every line's row with `survey`, then `settle` it, and then `read` the rows. It lives
    as long as the session, which has the options."""

    def __init__(self, session: Session, fields: QgsFields, options: dict[str, Any],
                 context: QgsExpressionContext, notice: Callable[[str], object]) -> None:
        self._session = session
        self._library = session.library
        self._context = context
        self._context.setFields(fields)
        described = _described(fields)
        self.kept = _fields.choose_fields("keep_fields", described,
                                          {"keep_fields": options.get("keep_fields")}, notice)
        self._expressions: dict[str, QgsExpression] = {}
        for option in filter(options.get, _fields.ATTRIBUTES):
            expression = _as_expression(option, options[option], fields)
            if expression is not None:
                expression.prepare(self._context)
                self._expressions[options[option]] = expression
        described += [(text, _fields.TEXT) for text in self._expressions]
        self._schema = _create_schema(session, described)
        self._needed = [place for place in range(len(fields))
                        if self._library.rl_schema_needs(self._schema, place)]
        self._places = [*self._needed, *range(len(fields), len(described))]
        self._row = (ctypes.c_char_p * len(described))()

    def row_of(self, feature: QgsFeature) -> Row:
        stored = feature.attributes()
        values = [stored[place] for place in self._needed]
        if self._expressions:
            self._context.setFeature(feature)
        for text, expression in self._expressions.items():
            values.append(expression.evaluate(self._context))
            if expression.hasEvalError():
                raise QgsProcessingException(f"{text} fails on feature {feature.id()}: "
                                             f"{expression.evalErrorString()}")
        return tuple(None if text is None else text.replace("\0", " ").encode(errors="replace")
                     for text in map(text_of, values))

    def _spread(self, row: Row) -> ctypes.Array[ctypes.c_char_p]:
        for place, value in zip(self._places, row):
            self._row[place] = value
        return self._row

    def survey(self, row: Row, lines: int) -> None:
        self._session.call(self._library.rl_schema_survey, self._schema, self._spread(row), lines)

    def settle(self) -> str:
        """Gives where the names come from."""
        self._session.call(self._library.rl_schema_settle, self._schema)
        return str(self._library.rl_schema_source(self._schema, 0).decode())

    def is_square(self, row: Row) -> bool:
        answer = ctypes.c_int()
        self._session.call(self._library.rl_schema_is_square, self._schema, self._spread(row),
                           answer)
        return bool(answer)

    def read(self, row: Row) -> dict[str, Any]:
        """Members of a Road."""
        values = (ctypes.c_char_p * len(_fields.ATTRIBUTES))()
        self._session.call(self._library.rl_schema_read, self._schema, self._spread(row), values)
        return dict(zip(_fields.ATTRIBUTES.values(), values))
