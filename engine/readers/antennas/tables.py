"""What the tables of azimuths and of towers share."""

from __future__ import annotations

import os
import re

from ...inputs.units import split_heading, split_unit
from ...support.errors import InputError
from ...support.feedback import Journal
from ..text_table import Row, TextTable, words_of
from .remarks import is_telling, names_other_angles, states_other_azimuths

AZIMUTH = {"azimuth", "azimut", "acimut", "azimute", "az", "bearing", "angle", "angulo", "rumbo"}
POWER = {"power", "erp", "emrp", "eirp", "potencia", "pra", "pire", "puissance", "leistung"}
LOSS = {
    *("attenuation", "atten", "att", "loss", "suppression", "reduction", "discrimination"),
    *("below", "down", "atenuacion", "aten", "perdida", "perdidas", "reduccion", "supresion"),
    *("debajo", "atenuacao", "attenuazione", "affaiblissement", "dampfung"),
}
VERTICAL = {"elevation", "elevacion", "elev", "depression", "depresion"}


def open_table(path: str | os.PathLike[str]) -> TextTable:
    try:
        return TextTable(path, "PATTERN")
    except InputError:
        # With a unit beside each number, only the headings show where the table starts.
        table = TextTable(path, "PATTERN", is_header=_is_header)
        if not table.rows:
            raise
        return table


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and bool({*AZIMUTH, "phase", "fase"} & {*words_of(" ".join(cells))})


def headings_of(table: TextTable) -> list[set[str]]:
    return [set(words_of(heading)) for heading in table.header]


def number_and_unit(
    table: TextTable, row: Row, column: int, otherwise: float | None = None
) -> tuple[float, str | None]:
    """A cell's number, and the symbol of any unit beside it."""
    digits, rest = split_unit(row.cells[column] if column < len(row.cells) else "")
    others, units = split_heading(rest) if rest else ([], [])
    if digits and rest in ("'", "′", "º"):
        units = ["degrees" if rest == "º" else "ft"]
    elif not digits or others or len(units) != 1 or re.search(r"[^\w\s()/%]", rest):
        return table.number(row, column, otherwise), None
    bare = Row(row.line, [*row.cells[:column], digits, *row.cells[column + 1 :]])
    return table.number(bare, column), units[0]


def check_true_azimuths(table: TextTable, column: int) -> None:
    if column < len(table.header) and names_other_angles(table.header[column]):
        problem = f"{table.title(column)} is not in degrees clockwise from true north. Give those."
        raise table.error(None, problem)
    for row in (*table.above, *table.comments):
        if states_other_azimuths(row.text):
            problem = f"by {row.text[:80]!r}, the angles are not degrees clockwise from true north."
            raise table.error(row, f"{problem} Give those, and remove the line.")


def name_unread_lines(table: TextTable, journal: Journal) -> None:
    """A title can say what the headings do not."""
    telling = [
        row
        for row in (*table.above, *table.comments)
        if is_telling(row.text) or {*words_of(row.text)} & (VERTICAL | LOSS | POWER | {"vertical"})
    ]
    for row in telling[:10]:
        journal.warn(
            f"PATTERN: line {row.line} of {table.name}, {row.text[:80]!r}, is not read. Only the "
            "headings say what the columns hold."
        )
    table.name_unread_lines(journal, telling[:10])
