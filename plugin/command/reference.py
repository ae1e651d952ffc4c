"""Writes the manual's parameter reference from the algorithms: ``make reference``."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from qgis.core import QgsApplication

from ...processing_algorithms.framework import qgis_compat as compat
from ...processing_algorithms.framework.base import Algorithm
from ...processing_algorithms.framework.definitions import Definition
from .headless import running_qgis

_OPENING = """\
# Parameters

Generated from the algorithms by `make reference`. An id is used as `groundwave:coverage`.
Names and the numbers of choices never change. A dagger (†) marks an advanced parameter."""
_HEADER = ("| Name | Meaning | Default |", "| --- | --- | --- |")
_SHARED_FROM = 3


def page() -> str:
    """The reference in Markdown. Parameters that several algorithms share are listed once."""
    provider = QgsApplication.processingRegistry().providerById("groundwave")
    own = [each for each in provider.algorithms() if isinstance(each, Algorithm)]
    own.sort(key=lambda each: (each.name() != "coverage", each.name()))
    rows = {each.name(): [_row(d) for d in each.parameterDefinitions()] for each in own}
    uses = Counter(row for each in rows.values() for row in each)
    shared: dict[str, tuple[str, str]] = {}
    for row, count in uses.most_common():
        if count >= _SHARED_FROM and not row[0].startswith("`OUTPUT"):
            shared.setdefault(row[0], row)
    listed = [row for row in uses if row in shared.values()]
    parts = [_OPENING, "## Shared parameters", _table(listed)]
    for algorithm in own:
        parts += _section(algorithm, rows[algorithm.name()], listed)
    return "\n\n".join(parts) + "\n"


def _section(
    algorithm: Algorithm, rows: Sequence[tuple[str, str]], shared: Sequence[tuple[str, str]]
) -> Iterator[str]:
    yield f"## `{algorithm.name()}`: {algorithm.displayName()}"
    yield from algorithm.shortHelpString().split("\n")
    if common := [row[0] for row in rows if row in shared]:
        yield f"Shared: {', '.join(common)}."
    yield _table([row for row in rows if row not in shared])
    if others := [f"`{each.name()}` ({each.description()})" for each in algorithm.other_outputs()]:
        yield f"It also returns {', '.join(others)}."


def _table(rows: Sequence[tuple[str, str]]) -> str:
    return "\n".join([*_HEADER, *(f"| {name}{rest}" for name, rest in rows)])


def _row(definition: Definition) -> tuple[str, str]:
    text = f"{definition.description()}. {definition.help()}"
    if definition.type() == "enum":
        text += "".join(f"<br>{i}: {option}" for i, option in enumerate(definition.options()))
    default = definition.defaultValue()
    if compat.is_null(default):
        default = "empty" if definition.flags() & compat.OPTIONAL else "required"
    elif isinstance(default, list):
        default = "a table"
    elif isinstance(default, float):
        default = f"{default:g}"
    mark = " †" if definition.flags() & compat.ADVANCED else ""
    return f"`{definition.name()}`", f"{mark} | {text} | {default} |"


if __name__ == "__main__":
    with running_qgis():
        Path(sys.argv[1]).write_text(page(), encoding="utf-8")
