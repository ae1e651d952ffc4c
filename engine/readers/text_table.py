"""Reads small tables of numbers as spreadsheets save them and as people type them."""

from __future__ import annotations

import codecs
import csv
import os
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from ..inputs.units import split_heading
from ..support.errors import InputError
from ..support.feedback import Journal

MAX_TABLE_BYTES = 4_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNITS = {
    "deg",
    "degrees",
    "true",
    "db",
    "mv",
    "uv",
    "m",
    "ms",
    "s",
    "km",
    "ft",
    "%",
    "unit",
    "dbuv",
    "dbm",
    "utc",
    "khz",
    "mhz",
    "h",
}
_OPENING_LINES = 500
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = (";", "\t", "|", ",", " ")
_LOOKS_NUMERIC = re.compile(r"[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)? ?°?", re.ASCII | re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
# What a spreadsheet shows for a formula that failed, in any language, or for a narrow column.
_ERROR_VALUE = re.compile(r"#[¡¿]?[\w/]+[!?]|#N/?[ADV]|#{3,}|Err:\d+", re.IGNORECASE)
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:[{0}' ]\d{{3}})+(?:[{1}]\d*)?"


def read_text(
    path: str | os.PathLike[str], parameter: str, most_bytes: int, tidy: bool = True
) -> str:
    """A text file in UTF-8, UTF-16 or a Western code page. ``tidy`` plains its signs and spaces."""
    name = Path(path).name
    try:
        with open(path, "rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(
            parameter, f"{path} cannot be read ({error.strerror}). Check it."
        ) from error
    if len(data) > most_bytes:
        raise InputError(
            parameter, f"{name} is over the limit of {most_bytes / 1e6:g} MB. Check it."
        )
    if data.startswith(_WORKBOOKS):
        raise InputError(parameter, f"{name} is a workbook or an archive. Save it as CSV.")
    encoding = next((kind for mark, kind in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # Only digits and the column names matter, and those are the same in every code page.
        text = data.decode("cp1252", "replace")
    if not tidy:
        return text.lstrip("\ufeff")
    text = re.sub("[\ufeff\u200b\x1a]", "", text).replace("−", "-").replace("–", "-")
    return re.sub("[\xa0\u202f]", " ", text).rstrip("\0")


def words_of(heading: str) -> list[str]:
    """A column's name as plain lower-case words: "Azimut (°)" is ["azimut"]."""
    text = unicodedata.normalize("NFKD", re.sub("[µμ]", "u", heading.replace("º", " "))).lower()
    plain = "".join(letter for letter in text if not unicodedata.combining(letter))
    return re.findall(r"[a-zα-ω0-9]+|%", plain)


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


class TextTable:
    """``header`` is the first row that ``is_header`` accepts or, with no such test, the row above
    the first that has two numbers. It is empty if there is none.

    Every other line that is not empty is in ``above`` (before the data), ``comments`` or ``rows``.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        parameter: str,
        most_bytes: int = MAX_TABLE_BYTES,
        is_header: Callable[[list[str]], bool] | None = None,
    ) -> None:
        self.name, self._parameter = Path(path).name, parameter
        lines = read_text(path, parameter, most_bytes).splitlines()
        try:
            rows, heads, start = _named(lines, is_header) if is_header else self._numeric(lines)
        except csv.Error as error:
            raise self.error(None, f"it is not a text table ({error}). Save it as CSV.") from error
        self.header = _with_units(*(row.cells for row in heads)) if heads else []
        self.above = [row for row in rows[:start] if row not in heads]
        repeated = [row.cells for row in heads]
        body = [row for row in rows[start:] if row.cells not in repeated]
        self.comments = [row for row in body if _is_comment(row)]
        self.rows = [row for row in body if not _is_comment(row)]
        cells = [cell for row in self.rows for cell in row.cells if _LOOKS_NUMERIC.fullmatch(cell)]
        self._decimal_marks = {mark for cell in cells if (mark := _decimal_mark(cell))}

    def _numeric(self, lines: list[str]) -> tuple[list[Row], list[Row], int]:
        rows = max((list(_split(lines, each)) for each in _separators(lines)), key=_numeric_rows)
        start = next((i for i, row in enumerate(rows) if _is_data(row)), None)
        if start is None:
            raise self.error(
                None, "no row has two numbers. Save it as CSV, with plain numbers under a header."
            )
        return rows, *_header(rows, start)

    def unused_columns(self, used: Collection[int]) -> list[str]:
        """The titles of the other columns that hold something."""
        filled = {i for row in self.rows for i, cell in enumerate(row.cells) if cell}
        return [self.title(i) for i in sorted(filled.difference(used))]

    def title(self, column: int) -> str:
        """A column's name, for a message."""
        heading = self.header[column] if column < len(self.header) else ""
        return repr(heading) if heading else f"column {column + 1}"

    def name_unread_lines(self, journal: Journal, used: Collection[Row] = ()) -> None:
        """Names the titles and comments: in a warning, those that hold a number or a unit."""
        unread = [row for row in (*self.above, *self.comments) if row not in used]
        weighty = [row for row in unread if _may_matter(row)]
        plain = [row for row in unread if not _may_matter(row)]
        for rows, say in ((weighty, journal.warn), (plain, journal.note)):
            if rows:
                named = "; ".join(f"line {row.line}, {row.text[:80]!r}" for row in rows[:10])
                more = f"; and {len(rows) - 10:,} more" if len(rows) > 10 else ""
                say(f"{self._parameter}: not read from {self.name}: {named}{more}.")

    def error(self, row: Row | None, problem: str) -> InputError:
        place = f"{self.name}, line {row.line}" if row else self.name
        return InputError(self._parameter, f"{place}: {problem}")

    def number(self, row: Row, column: int, otherwise: float | None = None) -> float:
        """A cell's number. An empty cell is an error unless there is an ``otherwise``."""
        if self.header and any(row.cells[len(self.header) :]):
            problem = (
                "it has more cells than the header. With decimal commas, separate by semicolons."
            )
            raise self.error(row, problem)
        text = row.cells[column].rstrip("° ") if column < len(row.cells) else ""
        title = self.title(column)
        if not text:
            if otherwise is None:
                raise self.error(row, f"{title} is empty. Give a number, or remove the row.")
            return otherwise
        decimal = _decimal_mark(text) or self._decimal_mark_of(text)
        if not decimal:
            problem = f"{text!r} in {title} could have a decimal or a thousands separator."
            raise self.error(row, f"{problem} Write it with no separator, or four decimals.")
        group = "," if decimal == "." else "."
        plain = (
            re.sub(f"[{group}' ]", "", text)
            if re.fullmatch(_GROUPED.format(group, decimal), text)
            else text
        )
        if not _PLAIN_NUMBER.fullmatch(plain.replace(decimal, ".")):
            raise self.error(row, f"{text!r} in {title} is not a number. Write the number alone.")
        return float(plain.replace(decimal, "."))

    def _decimal_mark_of(self, text: str) -> str:
        """For a number such as 1,250, which is 1.25 or 1250 unless other cells show the mark."""
        used = set(re.findall("[.,]", text))
        if not used or (used == {"."} and "," not in self._decimal_marks):
            return "."
        if used == {","} and len(self._decimal_marks) == 1:
            return min(self._decimal_marks)
        return ""


def _named(
    lines: list[str], is_header: Callable[[list[str]], bool]
) -> tuple[list[Row], list[Row], int]:
    """The rows, those of the header, and the index of the row below it."""
    for separator in _separators(lines):
        opening = list(_split(lines[:_OPENING_LINES], separator))
        # A meter's preamble can name the latitude and longitude of its start.
        found = [
            i
            for i, row in enumerate(opening)
            if is_header(row.cells) and not any(map(_LOOKS_NUMERIC.fullmatch, row.cells))
        ]
        if found:
            heads, start = [opening[found[0]]], found[0] + 1
            if start < len(opening) and _is_units(opening[start].cells):
                heads, start = [*heads, opening[start]], start + 1
            return list(_split(lines, separator)), heads, start
    return [], [], 0


def _is_units(cells: list[str]) -> bool:
    return all(cell[:1] in "([" or set(words_of(cell)) <= _UNITS for cell in cells)


def _with_units(*rows: list[str]) -> list[str]:
    return [" ".join(cells).strip() for cells in zip_longest(*rows, fillvalue="")]


def _header(rows: list[Row], first_data: int) -> tuple[list[Row], int]:
    """The row of headings and any row of units, and the index of the first row of data."""
    wide = [i for i in range(first_data) if sum(map(bool, rows[i].cells)) > 1]
    # A row of data with a slip in it is still data, and must be refused and not dropped.
    start = first_data
    while wide and _holds_value(rows[wide[-1]]) and (wide[1:] or _holds_error(rows[wide[-1]])):
        start = wide.pop()
    if not wide:
        return [], next((i for i in range(start) if _holds_error(rows[i])), start)
    start = next((i for i in range(wide[-1] + 1, start) if _holds_value(rows[i])), start)
    has_units = _is_units(rows[wide[-1]].cells) and wide[-1] - 1 in wide
    return rows[wide[-1] - has_units : wide[-1] + 1], start


def _holds_error(row: Row) -> bool:
    # A line of nothing but # is a rule.
    return any(map(_ERROR_VALUE.fullmatch, row.cells)) and not (
        row.cells[0].startswith("###") and not any(map(_LOOKS_NUMERIC.fullmatch, row.cells))
    )


def _holds_value(row: Row) -> bool:
    return _holds_error(row) or any(map(_LOOKS_NUMERIC.fullmatch, row.cells))


def _may_matter(row: Row) -> bool:
    return bool(re.search(r"\d", row.text) or split_heading(row.text)[1])


def _decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, if it does."""
    marks = re.findall("[.,]", text)
    if len(set(marks)) == 2:
        return marks[-1]
    if len(marks) == 1 and not re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", text):
        return marks[0]
    return ""


def _separators(lines: list[str]) -> tuple[str, ...]:
    named = re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE) if lines else None
    return (named[1],) if named else _SEPARATORS


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    if separator == " ":
        # "Field (mV/m)" stays one heading.
        lines = [
            re.sub(r"\s+", " ", re.sub(r"(?<=\S) (?=[(\[])", "", line)).strip() for line in lines
        ]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    for cells in reader:
        if reader.line_num == 1 and _separators(lines) != _SEPARATORS:
            continue
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(reader.line_num, cells)


def _is_comment(row: Row) -> bool:
    first = row.cells[0]
    if not first.startswith(("#", "//", "```")) or _is_data(row) or _holds_error(row):
        return False
    return not (re.fullmatch(r"#[^\W\d]\S*", first) and _holds_value(row))


def _is_data(row: Row) -> bool:
    numbers = sum(bool(_LOOKS_NUMERIC.fullmatch(cell)) for cell in row.cells)
    return numbers >= 2 and numbers * 2 >= sum(map(bool, row.cells)) and row.cells[0] != "#"


def _numeric_rows(rows: list[Row]) -> int:
    return sum(map(_is_data, rows))
