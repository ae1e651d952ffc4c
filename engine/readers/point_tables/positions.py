"""The place of each row of a table, in WGS 84."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field

from ...inputs.units import split_heading
from ...support.feedback import Journal
from ..table import Row, Table, listed
from . import doubtful_places
from .angle_formats import format_stated, sides_stated
from .columns import names_unit
from .coordinates import SIDES, Candidate, Pair, Place, candidates, cells_of, holds_sides

NO_POSITION = (
    "no row names a latitude and a longitude. Add a header that does. For a grid such as UTM, "
    "load the table in QGIS as a layer of points with its CRS."
)

# Whole seconds of arc are within this of the decimal degrees beside them.
_SAME_WITHIN_DEG = 3e-4
_OTHER_DATUM = re.compile(r"(?i)nad[ _]?(19)?27|ed[ _]?(19)?50|osgb|psad|sad[ _]?69|agd[ _]?\d\d")
_ROWS_PER_CHECK = 4096


@dataclass(frozen=True)
class Positions:
    """x and y for each row, or None. ``problems`` says, by a row's index, why it is unreadable."""

    places: list[Place | None]
    columns: tuple[int, ...] = ()
    problems: dict[int, str] = field(default_factory=dict)

    def refuse_problems(self, table: Table) -> None:
        for index, problem in self.problems.items():
            raise table.error(table.rows[index], problem)


def read_positions(table: Table, journal: Journal) -> Positions:
    options = candidates(table)
    if not options:
        raise table.error(None, NO_POSITION)
    if not table.rows:
        raise table.error(None, "it has no rows under its header. Check it.")
    read = [(option, _read(table, option, journal)) for option in options]
    # The fullest comes first, and then the one with decimal degrees, which has the most digits.
    read.sort(
        key=lambda each: (-_count(each[1]), len(each[0].columns), _is_sexagesimal(table, each[0]))
    )
    chosen, found = read[0]
    used = set(chosen.columns)
    for option, other in read[1:]:
        if _count(other) and not _agree(found, other):
            names = f"{_title(table, chosen)}; and {_title(table, option)}"
            if 2 * _count(other) > _count(found) or not _is_plain(chosen):
                raise table.error(None, f"it has two positions: {names}. Remove or rename one.")
            journal.warn(
                f"{table.parameter}: {table.name} has two positions: {names}. The second is mostly "
                "empty, so the first is used."
            )
        used.update(option.columns)
    journal.note(f"{table.parameter}: the position is read from {_title(table, chosen)}.")
    _check_sides(table, chosen, found, used, journal)
    _check_datum(table, chosen, journal)
    doubts = list(doubtful_places.of_strays(table, found.places))
    if isinstance(chosen, Pair):
        doubts += doubtful_places.of_words(table, chosen)
        doubts += doubtful_places.of_other_columns(table, chosen, found.places, used)
        _name_statements(table, chosen, journal)
    for doubt in doubts:
        journal.warn(f"{table.parameter}: {doubt}")
    return Positions(found.places, tuple(sorted(used)), found.problems)


def has_place(option: Candidate, row: Row) -> bool:
    with suppress(ValueError):
        return option.read(row) is not None
    return False


def with_hemispheres(table: Table, places: list[Place | None], journal: Journal) -> None:
    """Corrects points that QGIS made from a table's degrees without its hemispheres."""
    for option in candidates(table):
        if not isinstance(option, Pair):
            continue
        changed = 0
        for index, (row, place) in enumerate(zip(table.rows, places)):
            own = option.read(row) if place and has_place(option, row) else None
            both = list(zip(own, place)) if own and place else []
            if any(a < 0 < b for a, b in both) and all(
                abs(abs(a) - abs(b)) < 1e-6 for a, b in both
            ):
                places[index], changed = own, changed + 1
        if changed:
            journal.warn(
                f"{table.parameter}: {changed:,} point(s) of the layer lack the hemisphere that "
                f"{_title(table, option)} give, and are moved there."
            )


def _read(table: Table, option: Candidate, journal: Journal) -> Positions:
    found = Positions([], option.columns)
    for index, row in enumerate(table.rows):
        if index % _ROWS_PER_CHECK == 0:
            journal.stop_if_cancelled()
        try:
            table.check_width(row)
            found.places.append(option.read(row))
        except ValueError as error:
            found.places.append(None)
            found.problems[index] = str(error)
    return found


def _count(found: Positions) -> int:
    return len(found.places) - found.places.count(None)


def _agree(first: Positions, second: Positions) -> bool:
    return all(
        b is None or (a and abs(a[0] - b[0]) < _SAME_WITHIN_DEG > abs(a[1] - b[1]))
        for a, b in zip(first.places, second.places)
    )


def _is_sexagesimal(table: Table, option: Candidate) -> bool:
    return bool(re.search(r"\d[^\d.,]+\d", next(cells_of(table, option.columns[0]), "")))


def _is_plain(option: Candidate) -> bool:
    """Whether its headings name nothing, such as a sender, that the position could belong to."""
    return not (isinstance(option, Pair) and option.latitude.heading.others)


def _title(table: Table, option: Candidate) -> str:
    *first, last = map(table.title, option.columns)
    return f"{', '.join(first)} and {last}" if first else last


def _check_sides(
    table: Table, chosen: Candidate, found: Positions, used: set[int], journal: Journal
) -> None:
    """A column of S or W that is not known to be the hemisphere must not pass unseen."""
    if not isinstance(chosen, Pair):
        return
    if not chosen.latitude.heading.axes:
        journal.warn(f"{table.parameter}: x and y have no CRS. They are taken as WGS 84 degrees.")
    # W is also the watt.
    others = [i for i, heading in enumerate(table.header) if not (i in used or names_unit(heading))]
    held = {column: holds_sides(table, column) for column in others}
    for own, letter in ((chosen.longitude, "W"), (chosen.latitude, "S")):
        signed = any(place and place[own.axis] < 0 for place in found.places)
        if signed or own.side or own.side_column is not None:
            continue
        for column, letters in held.items():
            if letter in letters and set(letters) <= set(SIDES[own.axis]):
                doubt = (
                    f"{table.title(column)} may be the hemisphere of the {own.axis.name.lower()}"
                )
                cure = f"If it is, name it {'/'.join(SIDES[own.axis])}"
                if column in (own.parts[0] - 1, own.parts[-1] + 1):
                    raise table.error(None, f"{doubt}. {cure}; if not, move it.")
                journal.warn(f"{table.parameter}: {doubt}, but is not read. {cure}.")


def _name_statements(table: Table, chosen: Pair, journal: Journal) -> None:
    """Lines above the header that were obeyed. Those that say no more are no longer unread."""
    for row in list(table.above):
        sides = sides_stated(row.text) & {chosen.longitude.side, chosen.latitude.side}
        if sides or format_stated(row.text) == (chosen.latitude.layout or None):
            journal.note(f"{table.parameter}: positions are read as {row.text[:80]!r} says.")
            if not (re.search(r"\d|[,;.] ", row.text) or split_heading(row.text)[1]):
                table.above.remove(row)


def _check_datum(table: Table, chosen: Candidate, journal: Journal) -> None:
    texts = [table.title(column) for column in chosen.columns] + [row.text for row in table.above]
    named = [match[0] for text in texts if (match := _OTHER_DATUM.search(text))]
    for column, heading in enumerate(table.header):
        if re.search(r"(?i)datum|\b(crs|srs|srid|epsg)\b", heading):
            named += sorted(
                cell
                for cell in set(table.filled(column))
                if _OTHER_DATUM.search(cell) or re.fullmatch(r"(?i)(epsg:)?(?!4326)\d{4,5}", cell)
            )
    if named := list(dict.fromkeys(named)):
        journal.warn(
            f"{table.parameter}: {table.name} names {listed(named)}, but is read as WGS 84. To "
            "shift it, load it in QGIS as a layer of points with that CRS."
        )
