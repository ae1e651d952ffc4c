"""Short ways to define parameters, each with its help text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from qgis.core import QgsProcessingParameterDefinition as Definition
from qgis.core import (
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
)
from qgis.PyQt.QtCore import QCoreApplication

from ...engine.inputs.units import parse_number, read_quantity, split_unit
from . import qgis_compat as compat

_ALSO_SPELT = {"°": ("º", "deg", "degrees", "grados")}


def tr(text: str) -> str:
    """Text of the interface, in the user's language."""
    return QCoreApplication.translate("@default", text)


def described(definition: Definition, help_text: str, advanced: bool = False) -> Definition:
    """The definition, with the help that its tooltip shows."""
    definition.setHelp(help_text)
    if advanced:
        # The model designer calls a saved model invalid if it lacks a parameter that is not
        # optional, default or no default. So parameters that are added later must be advanced.
        definition.setFlags(definition.flags() | compat.ADVANCED | compat.OPTIONAL)
    return definition


def number(
    name: str,
    label: str,
    help_text: str,
    default: float | None = None,
    advanced: bool = False,
    whole: bool = False,
) -> Definition:
    """A number; optional if it has no default. The engine checks its range, and says the cure."""
    kind = compat.INTEGER if whole else compat.DOUBLE
    definition = QgsProcessingParameterNumber(name, label, kind, default, default is None)
    if default is None:
        definition.setMinimum(0)  # else the dialog would step up from "Not set" to −1e308
    definition.setMetadata({"widget_wrapper": {"decimals": 4}})
    return described(definition, help_text, advanced)


def unit_in_label(label: str) -> str:
    """The unit that a number's label names, if others can be turned into it."""
    named = re.search(r"\((kHz|MHz|kW|mV/m|mS/m|km|m)[ )]", label)
    return named[1] if named else ""


def typed_number(text: str, label: str) -> float:
    """A number in the unit of its label. Raises ValueError with the cure."""
    digits, rest = split_unit(text)
    if rest and re.fullmatch(r"[1-9]\d{0,2}\.\d00", digits):  # as Spanish writes 1500
        plain = digits.replace(".", "")
        raise ValueError(f"{text!r} could mean {float(digits):g} or {plain}. Write one of those.")
    if unit := unit_in_label(label):
        return read_quantity(text, unit)
    own = re.search(r"\(([^()]+)\)", label)
    spellings = {own[1].lower(), *_ALSO_SPELT.get(own[1], ())} if own else set()
    return parse_number(digits if digits and rest.lower() in spellings else text)


def choice(
    name: str,
    label: str,
    help_text: str,
    options: Sequence[str],
    advanced: bool = False,
    **more: object,
) -> Definition:
    """One of some options, by default the first. Their order is public and never changes."""
    definition = QgsProcessingParameterEnum(
        name, label, list(options), **{"defaultValue": 0, **more}
    )
    return described(definition, help_text, advanced)


def chart_destination() -> Definition:
    formats = "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
    definition = QgsProcessingParameterFileDestination(
        "OUTPUT_CHART", tr("Chart"), formats, optional=True
    )
    return described(definition, tr("A PNG, SVG or PDF file."))


def polygons(name: str, label: str, help_text: str, advanced: bool = False) -> Definition:
    """An optional layer of polygons."""
    source = QgsProcessingParameterFeatureSource(name, label, [compat.POLYGON_LAYER], optional=True)
    return described(source, help_text, advanced)


def tile_folder(raster: str, label: str) -> Definition:
    """A raster's own box takes a folder from a script, but its button cannot choose one."""
    folder = QgsProcessingParameterFile(f"{raster}_FOLDER", label, compat.FOLDER, optional=True)
    return described(
        folder, tr("In place of one raster: tiles such as .tif, .hgt or .hgt.zip."), advanced=True
    )


def raster_destination(
    name: str, label: str, help_text: str, optional: bool = False, by_default: bool = True
) -> Definition:
    raster = QgsProcessingParameterRasterDestination(name, label, None, optional, by_default)
    return described(raster, help_text)


def vector_destination(
    name: str,
    label: str,
    help_text: str,
    kind: compat.LayerKind = compat.POLYGON_LAYER,
    optional: bool = True,
    by_default: bool = True,
) -> Definition:
    sink = QgsProcessingParameterFeatureSink(name, label, kind, None, optional, by_default)
    return described(sink, help_text)


def field_of(name: str, label: str, layer: str) -> Definition:
    """An optional field of a layer."""
    return QgsProcessingParameterField(name, label, parentLayerParameterName=layer, optional=True)


def with_defaults(definitions: Iterable[Definition], **defaults: float) -> Iterator[Definition]:
    for definition in definitions:
        if definition.name() in defaults:
            definition.setDefaultValue(defaults[definition.name()])
        yield definition


def only(definitions: Iterable[Definition], *names: str) -> Iterator[Definition]:
    return (definition for definition in definitions if definition.name() in names)


def report_destination() -> Definition:
    definition = QgsProcessingParameterFileDestination(
        "OUTPUT_REPORT", tr("Report"), "HTML (*.html)", optional=True
    )
    return described(definition, tr("One HTML file, with its charts."))
