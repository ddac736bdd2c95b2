"""Processing parameters made from the library's option table, and their values as options."""
from __future__ import annotations

import re
from typing import Any

from qgis.core import (QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingParameterBoolean, QgsProcessingParameterCrs,
                       QgsProcessingParameterDefinition, QgsProcessingParameterEnum,
                       QgsProcessingParameterExpression, QgsProcessingParameterFeatureSink,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
                       QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
                       QgsProcessingParameterString)

from roadlabel import Option
from roadlabel._options import table

from . import fonts

# Of the options that say how a dataset is read, QGIS itself takes care of all others.
_INPUT_OPTIONS = ("obstacles", "map_crs", "input_crs")
_EVERYDAY = ("name_field", "scale", "font", "font_size", "fit", "obstacles")

# Where the option's name alone would not do as a title.
_TITLES = {"name_field": "Name field or expression", "scale": "Scale, 1:N",
           "font_size": "Font size in points", "fit": "Where a name does not fit",
           "min_font_size": "Smallest font size in points", "max_angle": "Sharpest turn in degrees",
           "repeat": "Repeat distance in mm", "time_limit": "Time limit in seconds",
           "dictionary": "Dictionaries", "map_crs": "Map CRS", "input_crs": "Input CRS"}
_HELP = {"map_crs": "The CRS that the map is drawn in; by default the project's if projected, else "
                    "the layer's if projected, else a local one"}


def _options() -> dict[str, Option]:
    options = {**table("placement"), **table("fields"),
               **{name: table("input")[name] for name in _INPUT_OPTIONS}}
    del options["sections"]  # follows from the SECTIONS output
    return {**{name: options[name] for name in _EVERYDAY}, **options}


def definitions() -> list[QgsProcessingParameterDefinition]:
    lines = QgsProcessing.SourceType.TypeVectorLine
    result = [QgsProcessingParameterFeatureSource("INPUT", "Roads", [lines])]
    for option in _options().values():
        parameter = _definition(option)
        parameter.setHelp(_HELP.get(option.name, option.help) + ".")
        if option.name not in _EVERYDAY:
            advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
            parameter.setFlags(parameter.flags() | advanced)
        result.append(parameter)
    sections = QgsProcessingParameterFeatureSink("SECTIONS", "Sections", lines, optional=True,
                                                 createByDefault=False)
    sections.setHelp(table("placement")["sections"].help + ".")
    return [*result, QgsProcessingParameterFeatureSink("OUTPUT", "Labels", lines), sections]


def _definition(option: Option) -> QgsProcessingParameterDefinition:
    name = option.name.upper()
    title = _TITLES.get(option.name, option.name.replace("_", " ").capitalize())
    default = option.default or None
    optional = default is None
    if option.name == "keep_fields":
        return QgsProcessingParameterField(name, title, None, "INPUT", allowMultiple=True,
                                           optional=True)
    if option.name in table("fields"):
        return QgsProcessingParameterExpression(name, title, None, "INPUT", optional=True)
    if option.name.endswith("_crs"):
        return QgsProcessingParameterCrs(name, title, optional=True)
    if option.kind == "repeated":
        kinds = QgsProcessing.SourceType
        kind = kinds.TypeVectorAnyGeometry if option.name == "obstacles" else kinds.TypeFile
        return QgsProcessingParameterMultipleLayers(name, title, kind, optional=True)
    if option.kind == "flag":
        return QgsProcessingParameterBoolean(name, title, option.default == "yes")
    if option.kind in ("integer", "number"):
        types = QgsProcessingParameterNumber.Type
        whole = option.kind == "integer"
        number = None if optional else (int if whole else float)(option.default)
        parameter = QgsProcessingParameterNumber(
            name, title, types.Integer if whole else types.Double, number, optional,
            option.minimum, option.maximum)
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
        return parameter
    if option.kind == "choice":
        return QgsProcessingParameterEnum(name, title, list(option.choices), defaultValue=default,
                                          usesStaticStrings=True)
    parameter = QgsProcessingParameterString(name, title, default, optional=optional)
    hints = _combinations(option.choices)
    if option.name == "font":
        hints = sorted({option.default, *fonts.families()}, key=str.casefold)
    if hints:
        parameter.setMetadata({"widget_wrapper": {"value_hints": hints}})
    return parameter


def _combinations(choices: tuple[str, ...]) -> list[str]:
    """Every value of an option that takes any of `choices`, as the command spells it."""
    lists = [",".join(choice for place, choice in enumerate(choices) if chosen >> place & 1)
             for chosen in range(1, 2 ** len(choices) - 1)]
    return ["none", *sorted(lists, key=lambda text: text.count(",")), "all"] if choices else []


def values(algorithm: QgsProcessingAlgorithm, given: dict[str, Any],
           context: QgsProcessingContext) -> dict[str, Any]:
    """The values of the placement and field options, None where there is none."""
    result: dict[str, Any] = {}
    for option in _options().values():
        if option.name in _INPUT_OPTIONS:
            continue
        name = option.name.upper()
        raw = given.get(name)
        value: Any
        if option.name == "keep_fields":
            as_list = getattr(algorithm, "parameterAsStrings", algorithm.parameterAsFields)  # 3.32
            value = as_list(given, name, context)
        elif option.kind == "repeated":
            value = algorithm.parameterAsFileList(given, name, context)
        elif isinstance(raw, (list, tuple)):  # from Python: SCALE=[2500, 5000]
            value = ",".join(map(str, raw))
        else:
            value = algorithm.parameterAsString(given, name, context).strip()
        result[option.name] = value or option.default or None
    return result


def respell(message: str) -> str:
    """Names options as the plugin does: `font_size` becomes FONT_SIZE."""
    return re.sub(r"`(\w+)`", lambda word: word[1].upper() if word[1] in _options() else word[0],
                  message)
