"""The parameters of contour levels and thresholds."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterString

from ...engine import InputError, Level
from ...engine.inputs import doubts
from ...engine.inputs.levels import LevelUnit, settled, typed_levels
from ..framework.definitions import Definition, choice, described, number, tr
from ..framework.run import Run


def level_definitions(if_empty: str) -> Iterator[Definition]:
    yield levels_definition(if_empty)
    yield _unit_definition()


def levels_definition(if_empty: str) -> Definition:
    return described(
        QgsProcessingParameterString("LEVELS", tr("Contour levels"), optional=True),
        tr("A list such as 54, 60, 74 or 0.5, 2 mV/m. With decimal commas, write 0,5; 2.")
        + " "
        + if_empty,
    )


def threshold_definitions() -> Iterator[Definition]:
    yield number("THRESHOLD", tr("Threshold"), tr("The least field that gives a service."), 54.0)
    yield _unit_definition()


def read_threshold(run: Run) -> Level:
    levels = _read(run, "THRESHOLD", f"{run.text('THRESHOLD')};")
    if len(levels) != 1:
        raise InputError("THRESHOLD", "it must be one level. Give one, such as 54 or 0.5 mV/m.")
    return levels[0]


def _unit_definition() -> Definition:
    return choice(
        "LEVEL_UNIT",
        tr("Unit of the levels"),
        tr("For levels that have no unit after them. 1 mV/m is 60 dB(µV/m)."),
        ["dB(µV/m)", "mV/m"],
    )


def read_levels(run: Run) -> list[Level]:
    return settled(_read(run, "LEVELS", run.text("LEVELS")))


def _read(run: Run, name: str, text: str) -> list[Level]:
    unit = LevelUnit(run.choice("LEVEL_UNIT"))
    typed = typed_levels(text, unit, name)
    bare = [level.mv_m if unit else level.dbuvm for level, stated in typed if not stated]
    for doubt in doubts.of_levels(name, bare, unit):
        run.journal.warn(doubt)
    return [level for level, _ in typed]
