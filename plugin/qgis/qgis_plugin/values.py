"""The values of an algorithm's parameters, as the library's options."""
from __future__ import annotations

import re
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException

from roadlabel import Option

from . import parameters, wording
from .attributes import text_of


def of_options(algorithm: QgsProcessingAlgorithm, given: dict[str, Any],
               context: QgsProcessingContext) -> dict[str, Any]:
    """The placement and field options. One that the user has left alone is None, so that others,
    such as every_street, can still set it."""
    result: dict[str, Any] = {}
    for option in parameters.options().values():
        name = option.name.upper()
        if option.name in parameters.INPUT_OPTIONS or algorithm.parameterDefinition(name) is None:
            continue
        raw = given.get(name)
        value: Any
        if option.name == "keep_fields":
            as_list = getattr(algorithm, "parameterAsStrings", algorithm.parameterAsFields)  # 3.32
            value = as_list(given, name, context)
        elif option.kind == "repeated":
            value = algorithm.parameterAsFileList(given, name, context)
        elif option.kind == "flag":
            value = "yes" if algorithm.parameterAsBoolean(given, name, context) else "no"
        elif isinstance(raw, (list, tuple)):  # from Python: SCALE=[2500, 5000]
            value = ",".join(map(str, raw))
        else:
            value = algorithm.parameterAsString(given, name, context).strip()
        if option.name == "scale":
            value = _scales(value)
        result[option.name] = None if _is_unset(option, value) else value
    _add_classes(result, algorithm.parameterAsMatrix(given, "CLASSES", context))
    return result


def _is_unset(option: Option, value: object) -> bool:
    return not value or (value == option.default and option.kind != "choices")


def _scales(text: str) -> str:
    """Takes scales as people write them: 1:5000, 10 000, 1:12,500 and 1:10.000."""
    def plain(number: re.Match[str]) -> str:
        return re.sub(r"\D", "", number["digits"])

    end = r"(?![\d.])"
    text = re.sub(rf"\b1\s*:\s*(?P<digits>\d{{1,3}}(?:[,.]\d{{3}})+){end}", plain, text)
    text = re.sub(r"(?<![\d.])1\s*:\s*", "", text)
    return re.sub(rf"(?<![\d.])(?P<digits>\d{{1,3}}(?:[\s'’]\d{{3}}|[,.]000)+){end}", plain, text)


def _add_classes(options: dict[str, Any], cells: list[Any]) -> None:
    """Adds the rows of the CLASSES table to the options that take them as text."""
    texts = [(text_of(cell) or "").strip() for cell in cells]
    width = 1 + len(wording.CLASS_COLUMNS)
    if any(texts) and len(texts) % width:
        raise QgsProcessingException(f"CLASSES takes {width} values for each class: its name, "
                                     + ", ".join(wording.CLASS_COLUMNS.values()))
    for name, *row in (texts[start:start + width] for start in range(0, len(texts), width)):
        if any(row) and (not name or re.search("[,=]", name)):
            raise QgsProcessingException(f'CLASSES: "{name}" cannot be a class. Each row needs '
                                         "one, without a comma or an equals sign")
        for option, cell in zip(wording.CLASS_COLUMNS, row):
            entry = _class_entry(option, name, cell)
            if entry:
                options[option] = ",".join(filter(None, [options[option], entry]))


def _class_entry(option: str, name: str, cell: str) -> str:
    if option == "class_capitals":
        if cell.lower() not in ("yes", "true", "1", "x", "no", "false", "0", ""):
            raise QgsProcessingException(f'CLASSES: capitals for {name} is "{cell}", and must be '
                                         "yes or no")
        return name if cell.lower() in ("yes", "true", "1", "x") else ""
    return cell and f"{name}={cell if option == 'class_fonts' else cell.replace(',', '.')}"
