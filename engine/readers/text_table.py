"""Reads tables of text as spreadsheets save them and as people type them."""

from __future__ import annotations

import codecs
import csv
import os
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from pathlib import Path

from ..inputs.degrees import hemisphere_named
from ..inputs.units import split_heading
from ..support.errors import InputError
from .table import LOOKS_NUMERIC, Row, Table

MAX_TABLE_BYTES = 4_000_000
OPENING_ROWS = 500

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What a row of units holds beside the units of quantities.
_UNIT_WORD = re.compile(
    r"true|units?|utc|text|decimal|h|hh|mm|ss|d|dd|dms|min(ut[eo]s)?|se[cg](onds|undos)?|"
    r"yyyy|wgs|wgs84|84|in|en|thousands?|millions?|millones|millares|lakhs?|000s|x1000"
)
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = (";", "\t", "|", ",", " ")
# What a spreadsheet shows for a formula that failed, in any language, or for a narrow column.
_ERROR_VALUE = re.compile(r"#[¡¿]?[\w/]+[!?]|#N/?[ADV]|#{3,}|Err:\d+", re.IGNORECASE)


def read_text(
    path: str | os.PathLike[str], parameter: str, most_bytes: int, tidy: bool = True
) -> str:
    """A text file in UTF-8, UTF-16 or a Western code page. ``tidy`` plains its signs and spaces."""
    text = decode_file(path, parameter, most_bytes)[0]
    return re.sub("[−–]", "-", visible(text)) if tidy else text


def decode_file(path: str | os.PathLike[str], parameter: str, most_bytes: int) -> tuple[str, bool]:
    """The text, and whether its encoding is only a guess."""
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
    if data.startswith(WORKBOOK_MARKS):
        raise InputError(parameter, f"{name} is a workbook or an archive. Save it as CSV.")
    encoding = next((kind for mark, kind in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding).lstrip("\ufeff"), False
    except UnicodeDecodeError:
        if encoding != "utf-8":
            problem = f"{name} is damaged, or is not text. Save it as CSV in UTF-8."
            raise InputError(parameter, problem) from None
    # A file that was edited on two systems is UTF-8 but for some letters.
    mixed = data.decode("utf-8", "surrogateescape").lstrip("\ufeff")
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return mixed.translate(strays), True


def visible(text: str) -> str:
    """Without the signs that show as nothing, and with plain spaces."""
    return re.sub("[\xa0\u202f\u2009]", " ", re.sub("[\ufeff\u200b\x1a\0]", "", text))


def words_of(heading: str) -> list[str]:
    """A column's name as plain lower-case words: "Azimut (°)" is ["azimut"]."""
    text = unicodedata.normalize("NFKD", re.sub("[µμ]", "u", heading.replace("º", " "))).lower()
    plain = "".join(letter for letter in text if not unicodedata.combining(letter))
    return re.findall(r"[a-zα-ω0-9]+|%", plain)


class TextTable(Table):
    """``header`` is the first row that ``is_header`` accepts or, with no such test, the row above
    the first that has two numbers. It is empty if there is none."""

    def __init__(
        self,
        path: str | os.PathLike[str],
        parameter: str,
        most_bytes: int = MAX_TABLE_BYTES,
        is_header: Callable[[list[str]], bool] | None = None,
    ) -> None:
        super().__init__(Path(path).name, parameter, [], [])
        lines = lines_of(read_text(path, parameter, most_bytes))
        try:
            split = {each: list(split_rows(lines, each)) for each in separators_of(lines)}
        except csv.Error as error:
            raise self.error(None, f"it is not a text table ({error}). Save it as CSV.") from error
        if is_header:
            self._under_header(split, is_header)
        else:
            self._from_numbers(split)
        check_quotes(self)

    def _from_numbers(self, split: dict[str, list[Row]]) -> None:
        self.separator = max(split, key=lambda each: sum(map(_is_data, split[each])))
        rows = split[self.separator]
        first = next((i for i, row in enumerate(rows) if _is_data(row)), None)
        if first is None:
            raise self.error(
                None, "no row has two numbers. Save it as CSV, with plain numbers under a header."
            )
        arrange(self, rows, *_header(rows, first))

    def _under_header(
        self, split: dict[str, list[Row]], is_header: Callable[[list[str]], bool]
    ) -> None:
        for separator, rows in split.items():
            for index, row in enumerate(rows[:OPENING_ROWS]):
                if is_header(row.cells) and not any(map(LOOKS_NUMERIC.fullmatch, row.cells)):
                    heads = [row, *(r for r in rows[index + 1 : index + 2] if is_units(r.cells))]
                    self.separator = separator
                    arrange(self, rows, heads, index + len(heads))
                    return


def arrange(table: Table, rows: Sequence[Row], heads: Sequence[Row], start: int) -> None:
    """Fills a table from its rows, those of its header, and the index of the first below them."""
    columns = zip_longest(*(row.cells for row in heads), fillvalue="")
    table.header = [" ".join(cell for cell in cells if cell.strip("-")) for cells in columns]
    table.above = [row for row in rows[:start] if row not in heads]
    repeated = [row.cells for row in heads]
    for row in rows[start:]:
        if row.cells not in repeated:
            (table.comments if _is_comment(row) else table.rows).append(row)
    # A spreadsheet ends the header in an empty cell for each column that has no heading.
    if heads and all(row.width <= heads[0].width for row in table.rows):
        widest = max((len(row.cells) for row in table.rows), default=0)
        table.header += [""] * (widest - len(table.header))
    if table.separator == " " and table.header[:1] == ["#"] and table.rows:
        table.header = table.header[len(table.rows[0].cells) < len(table.header) :]


def check_quotes(table: Table) -> None:
    """A quotation mark that is not closed would hide the rows after it."""
    for row in (*table.above, *table.comments, *table.rows):
        if any(_holds_rows(cell, table) for cell in row.cells if "\n" in cell):
            raise table.error(row, "a quotation mark opens a cell and takes in rows. Remove it.")


def lines_of(text: str) -> list[str]:
    """With their ends, which a cell in quotes may hold."""
    return re.findall(r"[^\n]*\n|[^\n]+", re.sub(r"\r\n?", "\n", text))


def separators_of(lines: Sequence[str]) -> tuple[str, ...]:
    named = re.fullmatch(r'"?sep=([^"\n])"?\n?', lines[0], re.IGNORECASE) if lines else None
    return (named[1],) if named else _SEPARATORS


def split_rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    """The rows that hold something. Raises csv.Error."""
    names_separator = separators_of(lines) != _SEPARATORS
    if separator == " ":
        # "Field (mV/m)" stays one heading.
        lines = _single_spaced([re.sub(r"(?<=\S) (?=[(\[])", "", line) for line in lines])
    reader, line = csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
    for cells in reader:
        if (row := row_of(line, cells)).cells and not (line == 1 and names_separator):
            yield row
        line = reader.line_num + 1


def _single_spaced(lines: Sequence[str]) -> list[str]:
    """With the names of a fixed-width table in quotes, and a heading for R's row names."""
    plain = [" ".join(line.split()) + "\n" for line in lines]
    filled = [line for line in lines if line.strip()]
    if not any('"' in line for line in filled):
        widths = {len(re.split(r"\s{2,}", line.strip())) for line in filled}
        if len(widths) == 1 and widths != {1} and len({len(x.split()) for x in filled}) > 1:
            return ['"' + re.sub(r"\s{2,}", '" "', line.strip()) + '"\n' for line in lines]
    elif re.fullmatch(r'("[^"]*"\s)+', plain[0]) and all(x.startswith('"') for x in filled):
        counts = [len(cells) for cells in csv.reader(plain, delimiter=" ") if cells]
        if set(counts[1:]) == {counts[0] + 1}:
            plain[0] = f'"row" {plain[0]}'
    return plain


def row_of(line: int, cells: Sequence[str]) -> Row:
    """Without spaces round the cells, or empty cells at the end."""
    kept = [cell.strip() for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return Row(line, kept, len(cells))


def is_units(cells: Sequence[str]) -> bool:
    """Whether a row holds only the units, or the hemispheres, of the headings above it."""
    plain = (cell for cell in cells if not re.match(r"[(\[](?![\d+-])", cell))
    words = (word for cell in plain for word in split_heading(cell)[0])
    known = all(_UNIT_WORD.fullmatch(word) or hemisphere_named(word) for word in words)
    return known and not any(map(_ERROR_VALUE.fullmatch, cells))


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
    has_units = is_units(rows[wide[-1]].cells) and wide[-1] - 1 in wide
    return rows[wide[-1] - has_units : wide[-1] + 1], start


def _holds_error(row: Row) -> bool:
    # A line of nothing but # is a rule.
    return any(map(_ERROR_VALUE.fullmatch, row.cells)) and not (
        row.cells[0].startswith("###") and not any(map(LOOKS_NUMERIC.fullmatch, row.cells))
    )


def _holds_value(row: Row) -> bool:
    return _holds_error(row) or any(map(LOOKS_NUMERIC.fullmatch, row.cells))


def _holds_rows(cell: str, table: Table) -> bool:
    pieces = re.split(f"[\n{re.escape(table.separator)}]", cell)
    numbers = sum(bool(re.match(r"\s*[+-]?\d", piece)) for piece in pieces)
    return numbers >= 2 and len(pieces) > len(table.header)


def _is_comment(row: Row) -> bool:
    first = row.cells[0]
    if len(row.cells) == 1 and re.match(r"[*†‡]+ *[^\W\d]", first):
        return True
    if not first.startswith(("#", "//", "```")) or _is_data(row) or _holds_error(row):
        return False
    if first != "#" and sum(bool(re.match(r"[+-]?\d", cell)) for cell in row.cells) >= 2:
        return False
    return not (re.fullmatch(r"#[^\W\d]\S*", first) and _holds_value(row))


def _is_data(row: Row) -> bool:
    numbers = sum(bool(LOOKS_NUMERIC.fullmatch(cell)) for cell in row.cells)
    return numbers >= 2 and numbers * 2 >= sum(map(bool, row.cells)) and row.cells[0] != "#"
