"""Reads the people of a table of places."""

from __future__ import annotations

import re

from ...inputs.population import PopulationPoints
from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Table, decimal_mark, is_blank
from .columns import has_numbers, name_unread, named_column, only_column, words_in
from .files import Limit
from .positions import Positions

MAX_ROWS = 2_000_000
USUAL_NAMES = ("population", "pop", "people", "inhabitants", "poblacion", "habitantes")

_SCALES = (
    (re.compile(r"(?i)thousands?|\bmiles\b|\b1[., ]?000s?\b|['’(]000|\b000s"), 1e3),
    (re.compile(r"(?i)million|millones"), 1e6),
)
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
    scale = next(
        (scale for words, scale in _SCALES if words.search(heading.replace("_", " "))), 1.0
    )
    if scale != 1:
        journal.note(f"POPULATION: {heading!r} is multiplied by {scale:,.0f}.")
    return scale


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
    scale = people_per_unit(table.header[column], journal)
    name_unread(table, [*positions.columns, column], (), journal)
    # People are whole, so 12.345 has a point for thousands unless the column shows otherwise.
    whole = scale == 1 and not any(map(decimal_mark, table.filled(column)))
    found: list[float | None] = []
    for row in table.rows:
        text = row.cell(column)
        if whole and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
            text = text.replace(",", "")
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
