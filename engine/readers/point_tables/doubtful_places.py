"""Warnings of positions that are read, but perhaps not as they were meant."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from ...inputs.units import split_words
from ..table import Table, listed
from .angle_formats import format_named, side_described
from .coordinates import Pair, Place, cells_of, sides_in

_EARTH_RADIUS_KM = 6371
_FAR_KM, _FAR_TIMES = 3000, 10
_HARMLESS = re.compile(
    r"(wgs|nad|etrs|ed|gda|osgb|sirgas|itrf|epsg|gps|gnss)?\d*|(posi|nega)tiv[eoa]|neg|pos|is|es"
    r"|to|the|of|de|del|la|al|and|for|signed|geo\w*|coord\w*|grados?|d+|ve|[rt]x|site"
)


def of_words(table: Table, pair: Pair) -> Iterator[str]:
    """Words in brackets, or in one of the two headings alone, may say how to read the numbers."""
    named = []
    for own, other in ((pair.latitude, pair.longitude), (pair.longitude, pair.latitude)):
        heading = table.header[own.parts[0]]
        bracketed = split_words(" ".join(re.findall(r"[(\[](.*?)[)\]]", heading)))
        words = own.heading.others - (other.heading.others - set(bracketed))
        unknown = sorted(word for word in words if not _HARMLESS.fullmatch(word))
        if unknown and not format_named(heading):
            named.append(f"{' '.join(unknown)!r} in {heading!r}")
    if named:
        yield f"{listed(named)} is not understood, and does not change the degrees. Check them."


def of_other_columns(
    table: Table, pair: Pair, places: Sequence[Place | None], used: Collection[int]
) -> Iterator[str]:
    """Columns that may give the side of coordinates that have none."""
    sides = {
        letter
        for own, letter in ((pair.longitude, "W"), (pair.latitude, "S"))
        if not (own.side or own.side_column is not None)
        and not any(place and place[own.axis] < 0 for place in places)
    }
    for column, heading in enumerate(table.header):
        words = split_words(heading)
        if column in used:
            if {"quadrant", "cuadrante"} & set(words):
                yield f"{heading!r} is read as the hemispheres. If it is not, rename it."
            continue
        cells = {row.cell(column) for row in table.rows[:1000]} - {""}
        first = sides_in(next(cells_of(table, column), ""))
        signs = "-" in cells and (cells == {"+", "-"} or words in (["sign"], ["signo"]))
        flags = len(words) < 3 and any(len(w) > 1 and side_described(w) in sides for w in words)
        quadrant = len(cells) == 1 and len(first) == 2 and sides & set(first)
        if sides and (signs or quadrant or (flags and 0 < len(cells) < 3)):
            yield (
                f"{table.title(column)} may give the hemisphere, but is not read. If it does, "
                "write west and south as negative degrees."
            )


def of_strays(table: Table, places: Sequence[Place | None]) -> Iterator[str]:
    """Rows far from the rest, as swapped or shifted cells and a receiver with no fix leave them."""
    rows = [row for row, place in zip(table.rows, places) if place]
    if len(rows) < 2:
        return
    x, y = np.radians([place for place in places if place]).T
    points = np.column_stack((np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)))
    off_centre = np.linalg.norm(points - np.median(points, axis=0), axis=1).round(9)
    middle = int(np.argmin(off_centre + 2 * ((x == 0) & (y == 0))))
    km = _EARTH_RADIUS_KM * np.arccos(np.clip(points @ points[middle], -1, 1))
    usual_km = np.sort(km)[(len(km) - 1) * 3 // 4]
    far = np.flatnonzero(
        (km > max(_FAR_KM, _FAR_TIMES * usual_km)) | ((x == 0) & (y == 0) & (km > _FAR_KM))
    )
    if far.size:
        yield (
            f"{far.size:,} position(s) of {table.name} lie far from the rest. The first, on "
            f"{table.place(rows[far[0]])}, is {km[far[0]]:,.0f} km from "
            f"{table.place(rows[middle])}. Check for swapped or shifted cells, or for 0, 0."
        )
