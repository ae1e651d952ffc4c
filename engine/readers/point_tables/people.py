"""Reads the people of a table of places."""

from __future__ import annotations

import re

from ...inputs.population import PopulationPoints
from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Row, Table, decimal_mark, is_blank
from ..text_table import words_of
from .columns import (
    doubt_brackets,
    has_numbers,
    name_unread,
    named_column,
    names_unit,
    only_column,
    words_in,
)
from .files import Limit
from .positions import Positions

MAX_ROWS = 2_000_000
USUAL_NAMES = ("population", "pop", "people", "inhabitants", "poblacion", "habitantes")

_SCALES = {
    1e2: r"hundreds|cientos|centenas|[x×*] ?100(?![.,]?\d)",
    1e3: r"thousands?|\b(miles|mil(?![.)])|millares|milliers|thous|ths|tsd|k)\b|"
    r"(\b|x)1[., ]?000s?\b(?![., ]000)|['’(]000(?![., ]?000)|(?<![\d][., ])\b000s|10(\^3|³)",
    1e5: r"\bla(kh|c)s?\b",
    1e6: r"million|millones|\b(mn|mln|mio|mill)\b|1[., ]?000[., ]?000|10(\^6|⁶)",
    1e7: r"\bcrores?\b",
}
# "Towns of over 1000 people" and "within 50 miles" give no scale.
_SAYS_SCALE = re.compile(
    r"(?i)(?:\b(?:in|en|units?|unidad(?:es)?)\b[ :]+|[(\[]|(?=\bx ?1|×))"
    r"((?:[x×] ?)?(?:\d[\d,.^]*s?|['’]000s?|[a-z]+))(?: (?:of|de) \w+)? *(?:[)\].,;]|$)"
)
_ANY_COLUMN = {"all", "values", "figures", "numbers", "are", "valores", "cifras", "datos"}
_NOT_A_COUNT = re.compile(r"(?i)densi|km2|km²|%|percent|porcent")


def _check_count(count: int) -> None:
    if count > MAX_ROWS:
        problem = f"it has over {MAX_ROWS:,} rows, the limit of a table. Make it a layer of points."
        raise InputError("POPULATION", problem)


LIMIT = Limit(200_000_000, _check_count)


def people_per_unit(heading: str, journal: Journal) -> float:
    """1000 for "Population (thousands)"."""
    if _NOT_A_COUNT.search(heading):
        problem = f"{heading!r} is a density or a share. Choose a field that counts people."
        raise InputError("POPULATION_FIELD", problem)
    scales = _scales_in(heading)
    if not scales:
        doubt_brackets("POPULATION", heading, "single people", journal)
    return _only_scale(scales, heading, journal)


def _scales_in(text: str) -> set[float]:
    text = text.replace("_", " ")
    return {scale for scale, words in _SCALES.items() if re.search(words, text, re.IGNORECASE)}


def _only_scale(scales: set[float], source: str, journal: Journal) -> float:
    if len(scales) > 1:
        raise InputError("POPULATION_FIELD", f"{source!r} names two scales. Keep one.")
    for scale in scales:
        journal.note(f"POPULATION: {source!r} is multiplied by {scale:,.0f}.")
    return min(scales, default=1.0)


def _scale(table: Table, column: int, journal: Journal) -> tuple[float, list[Row]]:
    """From the heading or from lines such as "Population in thousands", and those lines."""
    heading, scales, lines = table.header[column], set(), []
    for row in (*table.above, *table.comments[:100]):
        for clause in re.split(r"[,;] | and | y ", row.text[:1000]):
            said = {s for text in _SAYS_SCALE.findall(clause) for s in _scales_in(text)}
            subject = words_in(_SAYS_SCALE.sub(" ", clause))
            # "Area in thousands" is about another column, and miles are also a length.
            general = subject <= _ANY_COLUMN and not re.search(r"(?i)\bin miles", clause)
            if said and (general or subject & {*USUAL_NAMES, *words_in(heading)}):
                scales |= said
                lines.append(row)
    # M is also for males, who are whole.
    if "m" in words_of(heading) and any(map(decimal_mark, table.filled(column))):
        if re.search(r"(?i)[(\[]m[)\]]", heading):
            scales.add(1e6)
        else:
            journal.warn(
                f"POPULATION: {heading!r} is not read as millions. If it is, say so in it."
            )
    if not scales or _NOT_A_COUNT.search(heading):
        return people_per_unit(heading, journal), []
    source = ", ".join([heading, *(row.text[:80] for row in lines)])
    return _only_scale(scales | _scales_in(heading), source, journal), lines


def population_in(
    table: Table, positions: Positions, given: str | None, journal: Journal
) -> PopulationPoints:
    positions.refuse_problems(table)
    rows = list(zip(table.rows, positions.places, _people(table, positions, given, journal)))
    # A place that was never found is often left at 0, 0.
    counted = [(*at, people) for _, at, people in rows if at and any(at) and people is not None]
    if left := [row for row, at, people in rows if not (at and any(at)) or people is None]:
        journal.warn(
            f"POPULATION: {len(left):,} row(s) have no people or no position, and are left out. "
            f"The first is {table.place(left[0])}."
        )
    if not counted:
        raise table.error(None, "it has no row with people and a position. Check it.")
    x, y, people = zip(*counted)
    return PopulationPoints(x, y, people, "EPSG:4326")


def _people(
    table: Table, positions: Positions, given: str | None, journal: Journal
) -> list[float | None]:
    """For each row; None where it is empty."""
    column = named_column(table, "POPULATION_FIELD", given) if given else _usual(table)
    journal.note(f"POPULATION: the people are read from {table.title(column)}.")
    scale, lines = _scale(table, column, journal)
    weighty = [i for i, heading in enumerate(table.header) if names_unit(heading)]
    name_unread(table, [*positions.columns, column], weighty, journal, read_lines=lines)
    # People are whole, so 12.345 has a point for thousands unless the column shows otherwise.
    whole = scale == 1 and not any(map(decimal_mark, table.filled(column)))
    # Semicolons go with points for thousands.
    grouped = re.compile(
        r"[1-9]\d{0,2}[.,]\d{3}" if table.separator == ";" else r"[1-9]\d{0,2},\d{3}"
    )
    if whole and (
        first := next((c for c in table.filled(column) if "." in c and grouped.fullmatch(c)), "")
    ):
        journal.warn(f"POPULATION: {first!r} is read as {first.replace('.', '')} people. Check it.")
    found: list[float | None] = []
    for row in table.rows:
        text = row.cell(column)
        if whole and grouped.fullmatch(text):
            text = re.sub("[.,]", "", text)
        try:
            people = None if is_blank(text) else table.number_of(text, column) * scale
        except ValueError as error:
            raise table.error(row, str(error)) from None
        if people and whole and people % 1 and "." in text:
            problem = f"{text!r} could have a decimal or a thousands separator."
            raise table.error(row, f"{problem} Write it with no separator.")
        if people is not None and not 0 <= people < 1e11:
            raise table.error(row, f"it has {people:g} people. Correct it, or remove the row.")
        found.append(people)
    return found


def _usual(table: Table) -> int:
    exact, loose = [], []
    for column, heading in enumerate(table.header):
        words = {re.sub(r"\d+$", "", word) for word in words_in(heading)}
        if words & set(USUAL_NAMES) and has_numbers(table, column):
            exact += [column] * (words_in(heading) <= set(USUAL_NAMES))
            loose += [column] * (not _NOT_A_COUNT.search(heading))
    return only_column(table, "POPULATION_FIELD", exact or loose)
