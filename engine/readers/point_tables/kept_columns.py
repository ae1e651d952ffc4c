"""A table's columns as the fields of a result."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..table import Table

_LARGEST_INT = 2**31 - 1
# A code such as 007 or +4420, or one too long for a float to hold, is not a number.
_NUMBER = re.compile(r"[-−]?(?!0\d)(?!\d{16})\d[\d.,]*([eE][+-]\d\d?)?")


@dataclass(frozen=True)
class KeptColumn:
    name: str
    kind: type
    values: Sequence[object]


def kept_columns(table: Table) -> list[KeptColumn]:
    """Each has a name of its own, and is text unless all of its cells are numbers."""
    found, taken = [], set()
    for column in range(max(len(table.header), *(len(row.cells) for row in table.rows), 0)):
        heading = " ".join("".join(table.header[column : column + 1]).split())
        name = stem = heading or f"field_{column + 1}"
        number = 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem}_{number}"
        taken.add(name.casefold())
        found.append(KeptColumn(name, *_typed(table, column)))
    return found


def _typed(table: Table, column: int) -> tuple[type, Sequence[object]]:
    cells = [row.cell(column) or None for row in table.rows]
    if not (any(cells) and all(map(_NUMBER.fullmatch, filter(None, cells)))):
        return str, cells
    try:
        numbers = [table.number_of(cell, column) if cell else None for cell in cells]
    except ValueError:
        return str, cells
    whole = all(re.fullmatch(r"-?\d+", cell) for cell in filter(None, cells))
    if whole and max(map(abs, filter(None, numbers)), default=0) <= _LARGEST_INT:
        return int, [None if number is None else int(number) for number in numbers]
    return float, numbers
