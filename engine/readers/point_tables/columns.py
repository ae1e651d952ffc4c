"""Which column serves for what, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ...inputs.units import (
    UNITS,
    Quantity,
    split_heading,
    split_unit,
    split_words,
    unit_in,
    unit_named,
)
from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Row, Table, is_blank, listed
from ..text_table import words_of
from .coordinates import cells_of

_UNIT_WORDS = {"unit", "units", "unidad", "unidades", "uom"}
_SAYS_UNIT = re.compile(
    r"(?i)\b(?:in|en|units?|unidad(?:es)?)\b\W+(?=(\S+(?: \S+){0,2}))|[(\[]([^()\[\]]+|\S+)[)\]]"
)
_ALL_VALUES = {"values", "figures", "valores", "cifras", "datos"}
_REMARKS = re.compile(r"(?i)remark|\bnot[ea]s?\b|comm?ent|observa")
_HEMISPHERES = re.compile(r"(?i)hemis|\b(e\W?[wo]|w\W?e|dir|lon\w*)\b")
_MULTIPLIER = re.compile(
    r"(?i)(?<![a-z])[x×*÷] ?(10+|0[.,]0*1)(?!\d)|/ ?10+ *([)\]]|$)|\b10+ ?[x×](?![a-z])|"
    r"10(\^|[⁻²³])|tenths|hundred|thousand|d[eé]cimas|cientos"
)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
_HARMLESS = re.compile(
    r"\d+|day|night|dia|noche|total|all|est|estimated?|census|censo|persons|people|personas|hab|"
    r"habitantes|rms|emrp|prav|avg|average|mean|agl|at|a|measured"
)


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


def doubt_brackets(parameter: str, heading: str, taken_as: str, journal: Journal) -> None:
    """Where a heading has no known unit, what it has in brackets may be an unknown one."""
    for inside in _BRACKETED.findall(heading):
        if not all(map(_HARMLESS.fullmatch, split_heading(inside)[0])):
            journal.warn(
                f"{parameter}: {inside!r} in {heading!r} is not understood, and the numbers are "
                f"read as {taken_as}. If it is a unit or a scale, convert them."
            )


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
    words: Collection[str] = ()

    @classmethod
    def of(cls, table: Table, column: int, usual: str, words: Collection[str]) -> Measure:
        """``words`` name the quantity. Raises ValueError for a unit of something else."""
        quantity = UNITS[usual].quantity
        heading = table.header[column]
        _refuse_multiplier(heading, quantity)
        unit, line = unit_in(heading, quantity), None
        if unit is None:
            unit, line = _unit_above(table, heading, quantity, words)
        unit_column = _unit_column(table, column, quantity, words)
        if unit is None and unit_column is None and _holds_units(table, column + 1, quantity):
            unit_column = column + 1
        return cls(table, column, unit or usual, bool(unit), unit_column, line, words)

    @property
    def columns(self) -> list[int]:
        own = [self.column] if self.unit_column is None else [self.column, self.unit_column]
        return own + self._remarks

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
        if self._remarks:
            return f"{title(self.column)}, in the unit of a row's remarks, or else in {self.unit}"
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
        elif not self.stated and (self._remarks or self._others) and not split_unit(text)[1]:
            unit = self._unit_of_bare(row, text)
        return self.table.quantity_of(text, self.column, wanted, unit)

    def _unit_of_bare(self, row: Row, text: str) -> str:
        """For a number with no unit beside it or above it."""
        quantity = UNITS[self.unit].quantity
        remarks = ", ".join(row.cell(column) for column in self._remarks)
        said = _units_said(remarks, quantity, self.words)
        if len(said) == 1:
            return min(said)
        if others := said or self._others:
            raise ValueError(
                f"{text!r} has no unit, and the table names {' and '.join(sorted(others))}. "
                "Write the unit beside it, or in the heading."
            )
        return self.unit

    @cached_property
    def _remarks(self) -> list[int]:
        """The columns of remarks that give some row's unit."""
        quantity, found = UNITS[self.unit].quantity, []
        for column, heading in enumerate(self.table.header):
            if not self.stated and _REMARKS.search(heading):
                with suppress(ValueError):
                    cells = set(self.table.filled(column))
                    found += [column] * any(_units_said(c, quantity, self.words) for c in cells)
        return found

    @cached_property
    def _others(self) -> set[str]:
        """The other units beside the column's numbers. A frequency's size shows its own."""
        quantity, found = UNITS[self.unit].quantity, set()
        cells = () if quantity == Quantity.FREQUENCY else self.table.filled(self.column)
        for rest in {split_unit(cell)[1] for cell in cells if not cell[-1].isdigit()}:
            with suppress(ValueError):
                found.add(unit_named(rest, quantity))
        return found - {self.unit}


def name_unread(
    table: Table,
    used: Collection[int],
    weighty: Collection[int],
    journal: Journal,
    measures: Collection[Measure] = (),
    read_lines: Collection[Row] = (),
) -> None:
    """Names the other lines and columns. ``weighty`` columns could change the meaning."""
    # A line that gave a unit may say more.
    lines = [*read_lines, *(each.line for each in measures if each.line)]
    table.name_unread_lines(journal, [row for row in lines if not re.search(r"\d|[,;] ", row.text)])
    unread = [i for i in range(len(table.header)) if i not in used and next(cells_of(table, i), "")]
    weighty = set(weighty)
    for measure in (each for each in measures if each.is_assumed):
        doubt_brackets(table.parameter, table.header[measure.column], measure.unit, journal)
        quantity = UNITS[measure.unit].quantity
        weighty.update(i for i in unread if _mentions(table, i, quantity))
    for measure in measures:
        _doubt_thousands(table, measure.column, journal)
    if names := [table.title(i) for i in unread if i in weighty]:
        journal.warn(
            f"{table.parameter}: these columns are not used, though they may change the result: "
            f"{listed(names)}."
        )
    if names := [table.title(i) for i in unread if i not in weighty]:
        journal.note(f"{table.parameter}: these columns are not used: {listed(names)}.")


def _doubt_thousands(table: Table, column: int, journal: Journal) -> None:
    """Positions are often pasted with points into a sheet whose own numbers write 1500 as 1.500."""
    cells = [cell for cell in cells_of(table, column) if "." in cell]
    grouped = all(re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", cell) for cell in cells)
    if table.separator == ";" and cells and grouped:
        with suppress(ValueError):
            if (value := table.number_of(cells[0], column)) < 1000:
                journal.warn(
                    f"{table.parameter}: {cells[0]} in {table.title(column)} is read as {value:g}, "
                    "as other columns have decimal points. If the point marks thousands, remove it."
                )


def _refuse_multiplier(heading: str, quantity: Quantity) -> None:
    """Tables use "x 10" both for what was done to the numbers and for what is still to do."""
    steps = re.findall(r"[(\[] *(?:10+|0[.,]0*1) *([^\d)\]][^)\]]*)", heading)
    stepped = any(UNITS[u].quantity == quantity for step in steps for u in split_heading(step)[1])
    if stepped or _MULTIPLIER.search(heading):
        raise ValueError(f"{heading!r} has a multiplier. Apply it, and name the unit alone.")


def _mentions(table: Table, column: int, quantity: Quantity) -> bool:
    """Whether a column's first cells name a unit of a quantity. A lone letter may be anything."""
    cells = {cell[:200] for cell in cells_of(table, column) if len(cell) > 1}
    if quantity == Quantity.LENGTH or not (
        _REMARKS.search(table.header[column]) or all(len(cell) < 9 for cell in cells)
    ):
        return False
    return any(UNITS[u].quantity == quantity for cell in cells for u in split_heading(cell)[1])


def _holds_units(table: Table, column: int, quantity: Quantity) -> bool:
    """Whether a column holds nothing but units, whatever it is called."""
    if column >= len(table.header) or _HEMISPHERES.search(table.header[column].replace("_", " ")):
        return False
    cells = set(cells_of(table, column))
    return bool(cells) and all(
        not words and [UNITS[unit].quantity for unit in units] == [quantity]
        for words, units in map(split_heading, cells)
    )


def _units_said(text: str, quantity: Quantity, words: Collection[str]) -> set[str]:
    """In words such as "Power in watts" or "Units: mV/m"."""
    found = set()
    for clause in re.split(r"[,;.] | and | y ", text[:1000]):
        own = set(split_words(clause))
        general = own & (_UNIT_WORDS | _ALL_VALUES) and quantity != Quantity.LENGTH
        for said in _SAYS_UNIT.finditer(clause) if general or own & set(words) else ():
            parts = (said[1] or said[2]).strip(".,;:").split()
            if quantity == Quantity.FIELD and re.match(
                r"(?i)db(m|\W?[uµμ]a)\b", "".join(parts[:1])
            ):
                unit_named(parts[0].strip(".,;:"), quantity)
            for count in range(len(parts), 0, -1):
                with suppress(ValueError):
                    found.add(unit_named(" ".join(parts[:count]).strip(".,;:"), quantity))
                    break
    # MW is also the medium wave.
    return found - {"MW"}


def _unit_above(
    table: Table, heading: str, quantity: Quantity, words: Collection[str]
) -> tuple[str | None, Row | None]:
    """From a title, a comment or the heading's footnote, and that line."""
    found: dict[str, Row] = {}
    marks = re.findall("[*†‡]+", heading)
    for row in (*table.above, *table.comments[:100]):
        note = re.match("([*†‡]+) *(?:[Ii]n |[Ee]n )?(.*)", row.text)
        text = f"units: {note[2]}, {row.text}" if note and note[1] in marks else row.text
        found |= dict.fromkeys(_units_said(text, quantity, words), row)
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
