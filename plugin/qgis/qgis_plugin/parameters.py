"""Processing parameters made from the library's option table."""
from __future__ import annotations

from qgis.core import (QgsProcessing, QgsProcessingParameterBoolean, QgsProcessingParameterCrs,
                       QgsProcessingParameterDefinition, QgsProcessingParameterEnum,
                       QgsProcessingParameterExpression, QgsProcessingParameterFeatureSink,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
                       QgsProcessingParameterMatrix, QgsProcessingParameterMultipleLayers,
                       QgsProcessingParameterNumber, QgsProcessingParameterString,
                       QgsProcessingParameterVectorLayer)

from roadlabel import Option
from roadlabel._options import table

from . import wording

# Of the options that say how a dataset is read, QGIS itself takes care of all others.
INPUT_OPTIONS = ("obstacles", "map_crs", "input_crs")

# The parameters that the dialog shows at once, in their order. All others are advanced.
_EVERYDAY = ("INPUT", "NAME_FIELD", "LAYOUT", "MAP", "SCALE", "EXTENT", "FONT", "FONT_SIZE",
             "EVERY_STREET", "CLASS_TABLE", "OBSTACLES")
_FIRST_ADVANCED = ("FIT", "OUTSIDE", "SPACING", "REF_FIELD", "SQUARE_LAYER", "SQUARES",
                   "CLASS_FIELD", "CLASSES", "PREVIOUS", "FRAME", "GRID_SIZE")

_KINDS = QgsProcessing.SourceType


def options() -> dict[str, Option]:
    result = {**table("placement"), **table("fields"),
              **{name: table("input")[name] for name in INPUT_OPTIONS}}
    del result["sections"]  # follows from the SECTIONS output
    return result


def with_help(parameter: QgsProcessingParameterDefinition,
              text: str) -> QgsProcessingParameterDefinition:
    parameter.setHelp(text + ".")
    return parameter


def inputs(own: list[QgsProcessingParameterDefinition],
           left_out: tuple[str, ...]) -> list[QgsProcessingParameterDefinition]:
    """An algorithm's own parameters, and one for each option that is not left out."""
    classes = QgsProcessingParameterMatrix(
        "CLASSES", "Settings by class", 1, False, ["Class", *wording.CLASS_COLUMNS.values()],
        optional=True)
    previous = QgsProcessingParameterVectorLayer("PREVIOUS", "Earlier labels to keep",
                                                 [_KINDS.TypeVectorLine], optional=True)
    squares = QgsProcessingParameterFeatureSource("SQUARE_LAYER", "Layer with squares",
                                                  [_KINDS.TypeVectorPolygon], optional=True)
    result = [
        QgsProcessingParameterFeatureSource("INPUT", "Roads", [_KINDS.TypeVectorLine]), *own,
        with_help(classes, "A row for each value of the class field. Cells may stay empty"),
        with_help(squares, "Polygons, of which the named squares and pedestrian areas get labels"),
        with_help(previous, table("input")["previous"].help),
        *(with_help(_definition(option), wording.HELP.get(name, option.help))
          for name, option in options().items() if name not in left_out)]
    for parameter in result:
        if parameter.name() not in _EVERYDAY:
            advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
            parameter.setFlags(parameter.flags() | advanced)
    ranks = {name: rank for rank, name in enumerate(_EVERYDAY + _FIRST_ADVANCED)}
    last = {name.upper(): len(ranks) + 1 for name in wording.CLASS_COLUMNS}  # CLASSES has them
    return sorted(result, key=lambda one: {**ranks, **last}.get(one.name(), len(ranks)))


def destinations(index_at_first: bool) -> list[QgsProcessingParameterDefinition]:
    sections = QgsProcessingParameterFeatureSink("SECTIONS", "Sections", _KINDS.TypeVectorLine,
                                                 optional=True, createByDefault=False)
    index = QgsProcessingParameterFeatureSink("INDEX", "Street index", _KINDS.TypeVector,
                                              optional=True, createByDefault=index_at_first)
    return [QgsProcessingParameterFeatureSink("OUTPUT", "Labels", _KINDS.TypeVectorLine),
            with_help(index, table("output")["index"].help),
            with_help(sections, table("placement")["sections"].help)]


def _definition(option: Option) -> QgsProcessingParameterDefinition:
    name = option.name.upper()
    title = wording.TITLES.get(option.name, option.name.replace("_", " ").capitalize())
    # A list of choices starts unset, since even "none" would go before EVERY_STREET.
    default = None if option.kind == "choices" else option.default or None
    optional = default is None
    if option.name == "keep_fields":
        return QgsProcessingParameterField(name, title, None, "INPUT", allowMultiple=True,
                                           optional=True)
    if option.name in table("fields"):
        return QgsProcessingParameterExpression(name, title, None, "INPUT", optional=True)
    if option.name.endswith("_crs"):
        return QgsProcessingParameterCrs(name, title, optional=True)
    if option.kind == "repeated":
        kind = _KINDS.TypeVectorAnyGeometry if option.name == "obstacles" else _KINDS.TypeFile
        return QgsProcessingParameterMultipleLayers(name, title, kind, optional=True)
    if option.kind == "flag":
        parameter = QgsProcessingParameterBoolean(name, title, option.default == "yes")
        if option.name == "every_street":
            parameter.setGuiDefaultValueOverride(True)  # but not for scripts and saved models
    elif option.kind in ("integer", "number"):
        types = QgsProcessingParameterNumber.Type
        whole = option.kind == "integer"
        number = None if optional else (int if whole else float)(option.default)
        parameter = QgsProcessingParameterNumber(
            name, title, types.Integer if whole else types.Double, number, optional,
            option.minimum, option.maximum)
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
    elif option.kind == "choice":
        parameter = QgsProcessingParameterEnum(name, title, list(option.choices),
                                               defaultValue=default, usesStaticStrings=True)
    else:
        parameter = QgsProcessingParameterString(name, title, default, optional=optional)
    if option.name == "scale":
        parameter.setGuiDefaultValueOverride(f"1:{default}")
    if option.name in (*wording.CHOICES, "font"):
        parameter.setMetadata({"widget_wrapper": {"class": f"{__package__}.widgets.Wrapper"}})
    return parameter
