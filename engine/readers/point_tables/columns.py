"""Which column serves for what, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from ...inputs.units import UNITS, Quantity, split_heading, split_words, unit_in, unit_named
from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Row, Table, is_blank, listed
from ..text_table import words_of
from .coordinates import cells_of

_UNIT_WORDS = {"unit", "units", "unidad", "unidades", "uom"}
_SAYS_UNIT = re.compile(r"(?i)\b(?:in|en|units?|unidad(?:es)?)\b\W+(\S+)|[(\[](\S+)[)\]]")


def named_column(table: Table, parameter: str, given: str) -> int:
    """The column that a user chose, by its heading or by a part of it."""
    wanted, header = words_of(given), table.header
    # QGIS numbers the columns of a file that has a title, and those that share a heading.
    numbered = re.fullmatch(r"(?i)field_?(\d{1,4})", given)
    for found in (
        [i for i, heading in enumerate(header) if heading == given],
        [i for i, heading in enumerate(header) if heading.casefold() == given.strip().casefold()],
        [i for i, heading in enumerate(header) if wanted and words_of(heading) == wanted],
        [i for i, heading in enumerate(header) if wanted and set(wanted) <= set(words_of(heading))],
        [i for i in range(len(header)) if numbered and i + 1 == int(numbered[1])],
    ):
        if found:
            return only_column(table, parameter, found)
    raise InputError(parameter, f"{table.name} has no field {given!r}. {choices(table)}")


def only_column(table: Table, parameter: str, found: list[int]) -> int:
    if len(found) != 1:
        names = f"Choose one of: {listed([table.header[i] for i in found])}."
        raise InputError(
            parameter, f"{len(found)} columns fit. {names if found else choices(table)}"
        )
    return found[0]


def choices(table: Table) -> str:
    names = [name for name in dict.fromkeys(table.header) if name and not name.isdigit()]
    return f"Choose one of: {', '.join(names[:40])}."


def words_in(heading: str) -> set[str]:
    """A heading's words, parted at capitals and not."""
    return {*words_of(heading), *split_heading(heading)[0]}


def names_unit(heading: str) -> bool:
    return bool(_UNIT_WORDS & set(split_words(heading)))


def has_numbers(table: Table, column: int) -> bool:
    return any(re.search(r"\d", cell) for cell in cells_of(table, column))


@dataclass(frozen=True)
class Measure:
    """A column of a quantity. A unit beside a number comes first, then that of ``unit_column``.

    ``stated`` is whether the table itself names ``unit``: in the heading, or else in ``line``.
    """

    table: Table
    column: int
    unit: str
    stated: bool
    unit_column: int | None = None
    line: Row | None = None

    @classmethod
    def of(cls, table: Table, column: int, usual: str, words: Collection[str]) -> Measure:
        """``words`` name the quantity. Raises ValueError for a unit of something else."""
        quantity = UNITS[usual].quantity
        unit, line = unit_in(table.header[column], quantity), None
        if unit is None:
            unit, line = _unit_above(table, quantity, words)
        unit_column = _unit_column(table, column, quantity, words)
        return cls(table, column, unit or usual, bool(unit), unit_column, line)

    @property
    def columns(self) -> list[int]:
        return [self.column] if self.unit_column is None else [self.column, self.unit_column]

    @property
    def is_assumed(self) -> bool:
        """Whether nothing in the table gives the unit."""
        if self.stated or self.unit_column is not None:
            return False
        return not any(
            re.search(r"(?i)\d *[a-df-zµ]", c) for c in cells_of(self.table, self.column)
        )

    def describe(self) -> str:
        title = self.table.title
        if self.unit_column is not None:
            return f"{title(self.column)}, in the unit of {title(self.unit_column)}"
        if self.line:
            return f"{title(self.column)}, in {self.unit}, as {self.line.text[:80]!r} says"
        if self.stated or self.is_assumed:
            return f"{title(self.column)}, {'in' if self.stated else 'taken to be in'} {self.unit}"
        return f"{title(self.column)}, in the unit beside each number, or else in {self.unit}"

    def read(self, row: Row, wanted: str) -> float | None:
        """None if it is empty. Raises ValueError."""
        text, unit = row.cell(self.column), self.unit
        if is_blank(text):
            return None
        if self.unit_column is not None and not is_blank(own := row.cell(self.unit_column)):
            unit = unit_named(own, UNITS[unit].quantity)
            if self.stated and unit != self.unit:
                raise ValueError(f"the row says {unit}, and the heading {self.unit}. Correct one.")
        return self.table.quantity_of(text, self.column, wanted, unit)


def name_unread(
    table: Table,
    used: Collection[int],
    weighty: Collection[int],
    journal: Journal,
    measures: Collection[Measure] = (),
) -> None:
    """Names the other lines and columns. ``weighty`` columns could change the meaning."""
    # A line that gave a unit may say more.
    lines = [each.line for each in measures if each.line]
    table.name_unread_lines(journal, [row for row in lines if not re.search(r"\d|[,;] ", row.text)])
    unread = [i for i in range(len(table.header)) if i not in used and next(cells_of(table, i), "")]
    if names := [table.title(i) for i in unread if i in weighty]:
        journal.warn(
            f"{table.parameter}: these columns are not used, though they may change the result: "
            f"{listed(names)}."
        )
    if names := [table.title(i) for i in unread if i not in weighty]:
        journal.note(f"{table.parameter}: these columns are not used: {listed(names)}.")


def _unit_above(
    table: Table, quantity: Quantity, words: Collection[str]
) -> tuple[str | None, Row | None]:
    """From a line such as "Power in watts" or "Units: mV/m", and that line."""
    found: dict[str, Row] = {}
    for row in (*table.above, *table.comments[:100]):
        for clause in re.split(r"[,;.] | and | y ", row.text[:1000]):
            own = set(split_words(clause))
            if not (own & set(words) or (own & _UNIT_WORDS and quantity != Quantity.LENGTH)):
                continue
            for said in _SAYS_UNIT.finditer(clause):
                text = (said[1] or said[2]).strip(".,;:")
                # MW is also the medium wave.
                with suppress(ValueError):
                    found |= dict.fromkeys({unit_named(text, quantity)} - {"MW"}, row)
                if quantity == Quantity.FIELD and re.match(r"(?i)db(m|\W?[uµμ]a)\b", text):
                    unit_named(text, quantity)
    if len(found) > 1:
        raise ValueError(f"the lines above name {' and '.join(sorted(found))}. Keep one unit.")
    return next(iter(found.items()), (None, None))


def _unit_column(
    table: Table, column: int, quantity: Quantity, words: Collection[str]
) -> int | None:
    """A column such as "Power unit", or one of nothing but units next to the numbers."""
    found = []
    for other, heading in enumerate(table.header):
        own, first = set(split_words(heading)), next(cells_of(table, other), "")
        if other == column or not first or re.match(r"[-+.,]?\d", first):
            continue
        if own & _UNIT_WORDS and own & set(words):
            return other
        if own <= _UNIT_WORDS or (own & _UNIT_WORDS and other == column + 1):
            kinds = {UNITS[unit].quantity for unit in split_heading(first)[1]}
            # Of a reading, dBm is the wrong unit and not another column's.
            wrong = quantity == Quantity.FIELD and first.lower().startswith("db")
            if (own or other == column + 1) and (quantity in kinds or wrong):
                found.append(other)
    return min(found, key=lambda other: abs(other - column - 0.5), default=None)
