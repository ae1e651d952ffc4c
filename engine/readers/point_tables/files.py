"""Finds the table of points among the lines of a text file or the rows of a sheet."""

from __future__ import annotations

import csv
import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import LOOKS_NUMERIC, Row, Table, listed
from ..text_table import (
    OPENING_ROWS,
    arrange,
    check_quotes,
    decode_file,
    is_units,
    lines_of,
    separators_of,
    split_rows,
    visible,
)
from .angle_formats import format_named
from .coordinates import candidates, may_be_header
from .positions import has_place

_TRIAL_ROWS = 50
_MOST_TRIALS = 20
_MOST_COLUMNS = 2000
_SUMMARY = re.compile(
    r"(grand |sub)?total(s|es| general)?|suma?|average|mean|promedio", re.IGNORECASE
)
_AM_QUERY_LINE = re.compile(r"\|[^|]*\| *\d+ +kHz *\|AM *\|")
# The FCC's AM Query has no header. These are its columns, counted from 0.
_AM_QUERY = {
    1: "call_sign",
    2: "frequency",
    5: "hours",
    7: "class",
    9: "status",
    14: "transmitter power",
    15: "directional",
    18: "facility",
    **dict(enumerate(("N/S", "lat_deg", "lat_min", "lat_sec"), 19)),
    **dict(enumerate(("E/W", "lon_deg", "lon_min", "lon_sec"), 23)),
    31: "application",
}


@dataclass(frozen=True)
class Limit:
    """``check_count`` refuses too many rows."""

    most_bytes: int
    check_count: Callable[[int], None]

    def check_lines(self, count: int) -> None:
        """Before the rows are read, when some of the lines may still be titles or comments."""
        try:
            self.check_count(count - OPENING_ROWS)
        except InputError:
            self.check_count(count - 1)


@dataclass(frozen=True)
class _Header:
    """``rank`` is lower for the likelier one."""

    rank: tuple[int, ...]
    rows: list[Row]
    end: int


def read_text_table(
    path: str | os.PathLike[str], parameter: str, limit: Limit, journal: Journal
) -> Table | None:
    """None if no row names a position."""
    text, guessed = decode_file(path, parameter, limit.most_bytes)
    lines, name = lines_of(unicodedata.normalize("NFC", visible(text))), Path(path).name
    try:
        table = _am_query(name, parameter, lines, journal) or _split(name, parameter, lines, limit)
    except csv.Error as error:
        problem = f"{name}: it is not a text table ({error}). Save it as CSV."
        raise InputError(parameter, problem) from error
    if table is None:
        return None
    if guessed:
        # Western text has few accents in a row; other scripts have nothing else.
        foreign = re.search(r"[^\0-\x7f]{4}|\ufffd", text)
        (journal.warn if foreign else journal.note)(
            f"{parameter}: the encoding of {name} is not UTF-8, and is taken as Windows-1252. "
            "If names are garbled, save it as CSV in UTF-8."
        )
    return _finished(table, limit, journal)


def has_header(rows: Sequence[Row]) -> bool:
    return _header(rows[:OPENING_ROWS], "") is not None


def table_in_rows(
    name: str, parameter: str, rows: Sequence[Row], limit: Limit, journal: Journal
) -> Table | None:
    """As ``read_text_table``, for the rows of a sheet."""
    header = _header(rows[:OPENING_ROWS], "")
    if header is None:
        return None
    table = Table(name, parameter, [], [], row_word="row")
    arrange(table, rows, header.rows, header.end)
    return _finished(table, limit, journal)


def _split(name: str, parameter: str, lines: list[str], limit: Limit) -> Table | None:
    found = []
    for separator in separators_of(lines):
        opening = list(islice(split_rows(lines[: 4 * OPENING_ROWS], separator), OPENING_ROWS))
        if header := _header(opening, separator):
            found.append((header, separator))
    if not found:
        return None
    # Spaces part the words of any heading, so they are the separator only if nothing else is.
    header, separator = min(found, key=lambda f: (f[0].rank[0], f[1] == " ", f[0].rank))
    limit.check_lines(sum(bool(line.strip(f"{separator} \n")) for line in lines))
    table = Table(name, parameter, [], [], separator=separator)
    arrange(table, list(split_rows(lines, separator)), header.rows, header.end)
    check_quotes(table)
    for row in table.rows if separator == " " else ():
        if len(row.cells) < len(table.header) and any(map(LOOKS_NUMERIC.fullmatch, row.cells)):
            problem = "it has fewer cells than the header, and spaces do not show which is empty."
            raise table.error(row, f"{problem} Save it as CSV.")
    return table


def _header(rows: Sequence[Row], separator: str) -> _Header | None:
    """The last row that names a position above the first row that has one.

    A title, or a meter's preamble, can name a latitude and a longitude too.
    """
    found = []
    named = (i for i, row in enumerate(rows) if may_be_header(row.cells[:_MOST_COLUMNS]))
    for index in islice(named, _MOST_TRIALS):
        heads = [rows[index], *(r for r in rows[index + 1 : index + 2] if _goes_on(rows[index], r))]
        trial, end = Table("", "", [], [], separator=separator), index + len(heads)
        arrange(trial, rows[: end + _TRIAL_ROWS], heads, end)
        if len(trial.header) <= _MOST_COLUMNS and (options := candidates(trial)):
            first = next((r.line for r in trial.rows if any(has_place(o, r) for o in options)), 0)
            numbers = any(map(LOOKS_NUMERIC.fullmatch, heads[0].cells))
            rank = (not first, first, -heads[0].line if first else numbers, -len(trial.header))
            found.append(_Header(rank, heads, end))
    return min(found, key=lambda header: header.rank, default=None)


def _goes_on(header: Row, below: Row) -> bool:
    """Whether a row holds the units, or the parts of headings that span several columns."""
    others = [cell for cell in below.cells if re.search(r"\d", cell) or not format_named(cell)]
    if is_units(others):
        return True
    spans = "" in header.cells and len(below.cells) >= len(header.cells)
    return (
        spans
        and not any(re.match(r"\W?\d", cell) for cell in below.cells)
        and not (may_be_header(below.cells))
    )


def _am_query(name: str, parameter: str, lines: list[str], journal: Journal) -> Table | None:
    first = next(
        (i for i, line in enumerate(lines[:OPENING_ROWS]) if _AM_QUERY_LINE.match(line)), -1
    )
    if first < 0 or any(may_be_header(line.split("|")) for line in lines[:first]):
        return None
    table = Table(name, parameter, list(_AM_QUERY.values()), [])
    for row in split_rows([line.replace('"', "'") for line in lines], "|"):
        if len(row.cells) > 1:
            table.rows.append(Row(row.line, [row.cell(column) for column in _AM_QUERY]))
        else:
            table.comments.append(row)
    journal.note(f"{parameter}: {name} is read as a list from the FCC's AM Query.")
    return table


def _finished(table: Table, limit: Limit, journal: Journal) -> Table:
    """Without the totals and notes at its foot."""
    foot: list[str] = []
    while len(table.rows) > 1 and _is_foot(table, table.rows[-1]):
        row = table.rows.pop()
        foot.insert(0, f"{table.place(row)}, {row.text[:80]!r}")
    limit.check_count(len(table.rows))
    if foot:
        journal.warn(
            f"{table.parameter}: not read from the foot of {table.name}: {listed(foot, '; ')}."
        )
    if marked := [table.place(row) for row in table.rows if row.cells[0].startswith(("#", "//"))]:
        journal.warn(f"{table.parameter}: read as data, and not as a comment: {listed(marked)}.")
    return table


def _is_foot(table: Table, row: Row) -> bool:
    first = next(filter(None, row.cells))
    if _SUMMARY.fullmatch(first.rstrip(":")):
        return True
    alone = len(row.cells) == 1 and len(table.header) > 1
    return alone and bool(re.match(r"[^\W\d]+:? +[^\W\d]", first)) and not re.search(r"\d°", first)
