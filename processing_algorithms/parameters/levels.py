"""The parameters of contour levels and thresholds."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterString

from ...engine import InputError, Level
from ...engine.inputs.levels import LevelUnit, parse_levels
from ..framework.definitions import Definition, choice, described, number, tr
from ..framework.run import Run


def level_definitions(if_empty: str, label: str = "") -> Iterator[Definition]:
    yield levels_definition(if_empty, label)
    yield _unit_definition()


def levels_definition(if_empty: str, label: str = "") -> Definition:
    return described(
        QgsProcessingParameterString("LEVELS", label or tr("Contour levels"), optional=True),
        tr("A list such as 54, 60, 74. With decimal commas, write 0,5; 2.") + " " + if_empty,
    )


def threshold_definitions() -> Iterator[Definition]:
    yield number("THRESHOLD", tr("Threshold"), tr("The least field that gives a service."), 54.0)
    yield _unit_definition()


def read_threshold(run: Run) -> Level:
    value = run.number("THRESHOLD")
    try:
        level = (Level.from_mv_m if run.choice("LEVEL_UNIT") else Level.from_dbuvm)(value)
    except InputError as error:
        raise InputError("THRESHOLD", error.problem) from error
    if level.dbuvm == value and 0 < value <= 5:
        run.journal.warn("THRESHOLD looks like mV/m, but is read as dB(µV/m). Check LEVEL_UNIT.")
    return level


def _unit_definition() -> Definition:
    return choice(
        "LEVEL_UNIT",
        tr("Unit of the levels"),
        tr("1 mV/m is 60 dB(µV/m)."),
        ["dB(µV/m)", "mV/m"],
    )


def read_levels(run: Run) -> list[Level]:
    unit = LevelUnit(run.choice("LEVEL_UNIT"))
    levels = parse_levels(run.text("LEVELS"), unit)
    if unit == LevelUnit.DBUVM and any(0 < level.dbuvm < 1 for level in levels):
        run.journal.warn("The levels look like mV/m, but are read as dB(µV/m). Check LEVEL_UNIT.")
    return levels
