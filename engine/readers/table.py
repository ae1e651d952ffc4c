"""Rows of text under a header, from any kind of file, and the numbers in them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..inputs.degrees import hemisphere_named
from ..inputs.units import read_quantity, split_heading, split_unit
from ..support.errors import InputError
from ..support.feedback import Journal

LOOKS_NUMERIC = re.compile(r"[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)?°?", re.ASCII | re.IGNORECASE)

_PLAIN_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:[{0}' ]\d{{3}})+(?:[{1}]\d*)?"
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3}|\.\d{3}(,\d{3})?)")
# Ofcom groups the decimals too: 149.999,911 is nearly 150.
_GROUPED_DECIMALS = re.compile(r"[+-]?\d+\.\d{3},\d{3}")
_NO_VALUE = re.compile(r"[-–—]*|n/?a|nan|null|none|#n/[ad]|n/d|s/d", re.IGNORECASE)
_SCALE_WORD = re.compile(r"(?i)hundreds|thousand|[mb]illion|millones|millares|lakh|crore|tenths")
_MOST_NAMED = 10


def is_blank(text: str) -> bool:
    """What meters and people write where they have no value."""
    return len(text) < 9 and bool(_NO_VALUE.fullmatch(text))


def listed(names: Sequence[str], between: str = ", ") -> str:
    """The first few of some names, for a message."""
    more = [f"and {len(names) - _MOST_NAMED:,} more"] * (len(names) > _MOST_NAMED)
    return between.join([*names[:_MOST_NAMED], *more])


@dataclass(frozen=True)
class Row:
    """``line`` is its number in the file, or a feature's id. ``width`` counts empty cells too."""

    line: int
    cells: list[str]
    width: int = field(default=0, compare=False)

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(eq=False)
class Table:
    """Every line that is not empty is the ``header``, ``above`` it, a comment or a row.

    ``separator`` is empty unless the cells were split from text. ``row_word`` is what a message
    calls a row.
    """

    name: str
    parameter: str
    header: list[str]
    rows: list[Row]
    above: list[Row] = field(default_factory=list)
    comments: list[Row] = field(default_factory=list)
    separator: str = ""
    row_word: str = "line"

    def title(self, column: int) -> str:
        """A column's name, for a message."""
        heading = self.header[column] if column < len(self.header) else ""
        return repr(heading) if heading else f"column {column + 1}"

    def place(self, row: Row) -> str:
        return f"{self.row_word} {row.line}"

    def error(self, row: Row | None, problem: str) -> InputError:
        place = f"{self.name}, {self.place(row)}" if row else self.name
        return InputError(self.parameter, f"{place}: {problem}")

    def filled(self, column: int) -> list[str]:
        """A column's cells that hold something."""
        return [cell for row in self.rows if not is_blank(cell := row.cell(column))]

    def unused_columns(self, used: Collection[int]) -> list[str]:
        """The titles of the other columns that hold something."""
        filled = {i for row in self.rows for i, cell in enumerate(row.cells) if cell}
        return [self.title(i) for i in sorted(filled.difference(used))]

    def name_unread_lines(self, journal: Journal, used: Collection[Row] = ()) -> None:
        """Names the titles and comments: in a warning, those that could change the meaning."""
        weighty: list[str] = []
        plain: list[str] = []
        for row in (*self.above, *self.comments):
            if row not in used:
                named = f"{self.place(row)}, {row.text[:80]!r}"
                (weighty if _may_matter(row.text[:1000]) else plain).append(named)
        for names, say in ((weighty, journal.warn), (plain, journal.note)):
            if names:
                say(f"{self.parameter}: not read from {self.name}: {listed(names, '; ')}.")

    def check_width(self, row: Row) -> None:
        """Raises ValueError if the cells may not lie under their headings."""
        if self.separator and self.header and any(row.cells[len(self.header) :]):
            raise ValueError(
                "it has more cells than the header. With decimal commas, separate by semicolons."
            )

    def number(self, row: Row, column: int, otherwise: float | None = None) -> float:
        """A cell's number. An empty cell is an error unless there is an ``otherwise``."""
        try:
            self.check_width(row)
            if text := row.cell(column).rstrip("° "):
                return self.number_of(text, column)
        except ValueError as error:
            raise self.error(row, str(error)) from None
        if otherwise is None:
            problem = f"{self.title(column)} is empty. Give a number, or remove the row."
            raise self.error(row, problem)
        return otherwise

    def quantity_of(self, text: str, column: int, wanted: str, assumed: str) -> float:
        """A number of a column, with or without a unit beside it. Raises ValueError."""
        return read_quantity(_plain(text), wanted, assumed, self._reader(column))

    def number_of(self, text: str, column: int) -> float:
        """Raises ValueError."""
        plain = _plain(text)
        decimal = decimal_mark(plain) or self._decimal_mark_of(plain, column)
        if not decimal and LOOKS_NUMERIC.fullmatch(plain):
            raise ValueError(
                f"{text!r} in {self.title(column)} could have a decimal or a thousands "
                "separator. Write it with no separator, or four decimals."
            )
        group = "." if decimal == "," else ","
        if not _PLAIN_NUMBER.fullmatch(plain) or decimal == ",":
            if re.fullmatch(_GROUPED.format(group, decimal or "."), plain) or (
                decimal == "." and _GROUPED_DECIMALS.fullmatch(plain)
            ):
                plain = re.sub(f"[{group}' ]", "", plain)
            plain = plain.replace(decimal or ".", ".")
            if not _PLAIN_NUMBER.fullmatch(plain):
                problem = f"{text[:80]!r} in {self.title(column)} is not a number."
                raise ValueError(f"{problem} Write the number alone.")
        return float(plain)

    def _reader(self, column: int) -> Callable[[str], float]:
        return lambda text: self.number_of(text, column)

    @cached_property
    def _marks(self) -> dict[int | None, set[str]]:
        """The decimal marks that each column shows, and under None those of the whole table."""
        marks: dict[int | None, set[str]] = {None: set()}
        for row in self.rows:
            for column, cell in enumerate(row.cells):
                if "." in cell or "," in cell:
                    number, rest = split_unit(cell)
                    if (mark := decimal_mark(number)) and not re.search(r"\d|^\w{5}", rest):
                        marks.setdefault(column, set()).add(mark)
                        marks[None].add(mark)
        return marks

    def _decimal_mark_of(self, text: str, column: int) -> str:
        """For a number such as 1,250, which is 1.25 or 1250 unless other cells show the mark."""
        if "." not in text and "," not in text:
            return "."
        own, everywhere = self._marks.get(column, set()), self._marks[None]
        if "," not in text:
            if self.separator == ";" and not everywhere:
                return ""
            if "," not in (own or (everywhere if self.separator else own)):
                return "."
            # A workbook's own numbers always have points, whatever its texts have.
            return "," if everywhere == {","} and self.separator else ""
        if len(own) == 1 and (own == {","} or "." in text or everywhere == own):
            return min(own)
        # Semicolons go with decimal commas, so a point in another column proves nothing.
        if everywhere == {","} or (everywhere == {"."} and self.separator not in (";", "")):
            return min(everywhere)
        return ""


def decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, if it does."""
    marks = [letter for letter in text if letter in ".,"]
    if not marks or _EITHER_WAY.fullmatch(text):
        return ""
    if len(set(marks)) == 2:
        return "." if _GROUPED_DECIMALS.fullmatch(text) else marks[-1]
    if len(marks) == 1:
        return marks[0]
    other = "." if marks[0] == "," else ","
    return other if re.fullmatch(_GROUPED.format(marks[0], other), text) else ""


def _plain(text: str) -> str:
    if text.isascii():
        return text
    return re.sub("[−–]", "-", unicodedata.normalize("NFKC", text)).replace("’", "'")


def _may_matter(text: str) -> bool:
    words, units = split_heading(text)
    sides = any(hemisphere_named(word) for word in words if len(word) > 3 and word != "este")
    # An older year may be a datum's.
    undated = re.sub(r"\b(199\d|20[0-4]\d)\b", "", text)
    return bool(units or sides or re.search(r"\d", undated) or _SCALE_WORD.search(text))
