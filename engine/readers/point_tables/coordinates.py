"""Finds the columns that could hold a position, by their headings and their cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Union

from ...inputs.degrees import Axis, hemisphere_named, read_degrees, read_pair
from ...inputs.units import split_words
from ..table import Row, Table, is_blank
from .angle_formats import (
    DEGREES_PER,
    as_sexagesimal,
    format_named,
    format_stated,
    from_parts,
    side_described,
    sides_stated,
)

Place = tuple[float, float]

SIDES = ("EW", "NS")

_NAMES = ("lon(?:g(?:itud(?:e|ine)?)?)?|lng|langengrad", "lat(?:itud(?:e|ine)?)?|breitengrad")
_AXIS_WORD = re.compile(
    rf"(gps|tx|rx|site|intpt|dec|geo)?(?:({_NAMES[0]})|({_NAMES[1]}))"
    r"(lat|lon|long|lng|dd|deg|dec|dms|min|sec|dir|[dms]|\d+)?"
)
_DEGREES = {"d", "dd", "deg", "degree", "degrees", "g", "grad", "grados", "dms", "gms"}
_MINUTES = {"m", "mm", "min", "mins", "minute", "minutes", "minutos", "'"}
_SECONDS = {"s", "ss", "sec", "secs", "second", "seconds", "seg", "segundos", '"'}
_SIDE_WORDS = {"ns", "sn", "ew", "we", "eo", "oe", "hem", "hemi", "hemisphere", "hemisferio"}
_VAGUE_WORDS = {"h", "dir", "direction", "direccion", "ref", "sign", "signo", "side", "cardinal"}
_FORM_WORDS = {*_DEGREES, *_MINUTES, *_SECONDS, "dec", "decimal", "decimales", "x", "y", "in", "en"}
_MINUS, _PLUS = {"-", "−", "–", "-1"}, {"", "+", "1", "+1"}
_MOST_SLIPS = 20
_POSITIVE, _NEGATIVE = "e|n|east|north|este|norte", "w|o|s|west|south|oeste|sur"
# A heading such as "Longitude (+W)" or "east negative", against the usual signs.
_FLIPPED = re.compile(
    rf"\b({_NEGATIVE})(\+| (is |es )?positiv)"
    rf"|(\+|positiv[eoa] (to the |al )?)({_NEGATIVE})\b(?!-| neg)"
    rf"|\b({_POSITIVE})(-(?! ?\w)| (is |es )?negativ)|(?<!\w)-({_POSITIVE})\b"
    rf"|negativ[eoa] ({_POSITIVE})\b(?! pos)",
    re.IGNORECASE,
)
_JOINED = re.compile(r"pos(ition|icion)?|location|ubicacion|coord\w*|gps|point|punto|wkt|geom\w*")
_WKT_POINT = re.compile(r"(?:SRID=4326;)?POINT ?Z?M? ?\( ?(\S+) (\S+?)(?: \S+){0,2} ?\)", re.I)
_PLAIN_AXES = tuple(re.compile(rf"(point |coord\w* )?{x}( coord\w*)?") for x in "xy")


@dataclass(frozen=True)
class _Heading:
    """``others`` tell one position from another, as "rx" does."""

    words: frozenset[str]
    axes: tuple[Axis, ...]
    others: frozenset[str]
    flipped: bool
    layout: str

    def is_only(self, part: set[str]) -> bool:
        return bool(self.words & part) and not self.words & ({*_DEGREES, *_MINUTES} - part)

    @property
    def names_sides(self) -> bool:
        letters = self.words in ({"n", "s"}, {"e", "w"}, {"e", "o"})
        return not self.axes and (letters or bool(self.words & _SIDE_WORDS))


@dataclass(frozen=True)
class Coordinate:
    """A latitude or longitude: ``parts`` are the columns of its degrees, minutes and seconds."""

    axis: Axis
    parts: tuple[int, ...]
    heading: _Heading
    side_column: int | None = None
    side: str | None = None
    layout: str = ""
    # Whether other cells say W or S, which a bare number may or may not repeat.
    lettered: bool = False
    # Whether ``side_column`` holds + and -.
    signs: bool = False

    @property
    def columns(self) -> tuple[int, ...]:
        return self.parts if self.side_column is None else (*self.parts, self.side_column)

    def read(self, row: Row) -> float | None:
        text = row.cell(self.parts[0])
        if is_blank(text):
            return None
        if len(self.parts) > 1:
            text = from_parts([row.cell(part) for part in self.parts])
        elif self.layout:
            text = _in_degrees(text, self.layout)
        if self.side_column is not None:
            return read_degrees(text, self.axis, self._side_in(row, self.side_column, text))
        value = read_degrees(text, self.axis)
        if self.lettered and value > 0 and not (self.side or _has_side(text) or text[0] == "+"):
            sides = " or ".join(SIDES[self.axis])
            raise ValueError(f"{text!r} has no hemisphere, as other rows have. Add {sides}.")
        if self.side not in ("S", "W") or _has_side(text):
            return value
        if value < 0 and not self.heading.flipped:
            raise ValueError(
                f"{text!r} is negative under a heading that says {self.side}, so its side is not "
                "clear. Remove the signs, or the hemisphere from the heading."
            )
        return -value

    def _side_in(self, row: Row, column: int, text: str) -> str | None:
        if self.signs:
            return SIDES[self.axis][1] if row.cell(column) in _MINUS else None
        own = [side for side in sides_in(row.cell(column)) if side in SIDES[self.axis]]
        if len(own) != 1 and (row.cell(column) or not (_has_side(text) or text[0] in "+-−")):
            sides = " or ".join(SIDES[self.axis])
            raise ValueError(f"{row.cell(column)!r} is not the hemisphere of {text}. Give {sides}.")
        return own[0] if own else None


@dataclass(frozen=True)
class Pair:
    longitude: Coordinate
    latitude: Coordinate

    @property
    def columns(self) -> tuple[int, ...]:
        return (*self.latitude.columns, *self.longitude.columns)

    def read(self, row: Row) -> Place | None:
        x, y = self.longitude.read(row), self.latitude.read(row)
        return None if x is None or y is None else (x, y)


@dataclass(frozen=True)
class Joined:
    """Both coordinates in one cell. ``axes`` is their order, if the heading gives it."""

    column: int
    axes: tuple[Axis, ...]
    layout: str = ""

    @property
    def columns(self) -> tuple[int, ...]:
        return (self.column,)

    def read(self, row: Row) -> Place | None:
        text = " ".join(row.cell(self.column).split())
        if is_blank(text) or text.upper() == "POINT EMPTY":
            return None
        if point := _WKT_POINT.fullmatch(text[:200]):
            return read_degrees(point[1], Axis.LONGITUDE), read_degrees(point[2], Axis.LATITUDE)
        if (len(self.axes) != 2 or _has_side(text)) and (place := read_pair(text)):
            return place
        splits = (
            re.split(between, text.strip("()[] ")) for between in (" ?[;/] ?", ", ", " ", ",")
        )
        halves = next((each for each in splits if len(each) == 2), None)
        if not halves or len(self.axes) != 2:
            raise ValueError(
                f"{text[:80]!r} does not say which is the latitude. Write it as 43.79N 7.32E, or "
                "name the column “lat, lon”."
            )
        halves = [_in_degrees(half, self.layout) if self.layout else half for half in halves]
        found = {axis: read_degrees(half, axis) for axis, half in zip(self.axes, halves)}
        return found[Axis.LONGITUDE], found[Axis.LATITUDE]


Candidate = Union[Pair, Joined]


def may_be_header(cells: list[str]) -> bool:
    """A quick test, before ``candidates``."""
    headings = [_heading(cell) for cell in cells if len(cell) < 200]
    return (
        len({axis for heading in headings for axis in heading.axes}) == 2
        or any(_JOINED.fullmatch(word) for heading in headings for word in heading.words)
        or bool(_plain_axes(cells))
    )


def candidates(table: Table) -> list[Candidate]:
    """Every set of columns that gives a position."""
    headings = list(map(_heading, table.header))
    width = max(len(headings), *(len(row.cells) for row in table.rows[:100]), 0)
    headings += [_heading("")] * (width - len(headings))
    sides = _side_columns(table, headings)
    found = list(_coordinates(table, headings, sides))
    # Radians beside degrees are a rounded copy of them.
    found = [each for each in found if each.layout not in DEGREES_PER] or found
    east, north = ([each for each in found if each.axis == axis] for axis in Axis)
    pairs: list[Candidate] = []
    for latitude in list(north):
        for longitude in east:
            if longitude.heading.others == latitude.heading.others:
                pairs.append(Pair(longitude, latitude))
                east.remove(longitude)
                north.remove(latitude)
                break
    if not pairs:
        pairs = [Pair(longitude, latitude) for latitude in north[:4] for longitude in east[:4]]
    for column, heading in enumerate(headings):
        if _is_joined(next(cells_of(table, column), ""), heading):
            pairs.append(Joined(column, heading.axes, heading.layout or _layout_above(table)))
    return pairs or list(_plain_pair(table, headings, sides))


def cells_of(table: Table, column: int) -> Iterator[str]:
    return (cell for row in table.rows if not is_blank(cell := row.cell(column)))


def sides_in(cell: str) -> str:
    """The hemispheres in a cell such as "Oeste" or "N/W". Empty if it holds anything else."""
    if side := hemisphere_named(cell):
        return side
    both = re.fullmatch(r"([NS])\W{0,3}([EWO])", cell.upper())
    return both[1] + both[2].replace("O", "W") if both else ""


def holds_sides(table: Table, column: int) -> str:
    """The hemispheres in a column that holds little else."""
    found, lead = set[str](), 0
    for cell in cells_of(table, column):
        own = sides_in(cell)
        found.update(own)
        lead += 1 if own else -1
        if lead < -_MOST_SLIPS:
            break
    return "".join(sorted(found)) if lead >= 0 else ""


@lru_cache(maxsize=4096)
def _heading(text: str) -> _Heading:
    words, axes = [], []
    for word in split_words(text):
        if match := _AXIS_WORD.fullmatch(word):
            axes.append(Axis.LONGITUDE if match[2] else Axis.LATITUDE)
            if match[4] in ("lat", "lon", "long", "lng"):
                axes.append(Axis.LATITUDE if match[4] == "lat" else Axis.LONGITUDE)
            words += [part for part in (match[1], match[4]) if part]
        else:
            words.append(word)
    others = {w for w in words if w not in _FORM_WORDS and not side_described(w)}
    marks = text.replace("''", '"').translate(str.maketrans("′’″”º", "''\"\"°"))
    words += [{"°": "deg"}.get(mark, mark) for mark in "°'\"" if mark in marks]
    words += ["negative"] * bool(re.search(r"(?i)[(\[ ]-[swo]\b|\b[swo] ?-[)\]]", text))
    own_axes, flipped = tuple(dict.fromkeys(axes)), bool(_FLIPPED.search(text))
    layout = format_named(text) or ("ddmmss" if "dms" in words else "")
    return _Heading(frozenset(words), own_axes, frozenset(others - _SIDE_WORDS), flipped, layout)


def _side_columns(table: Table, headings: list[_Heading]) -> dict[int, str]:
    """The columns of hemispheres, and the letters that each may hold."""
    found, beside = {}, {}
    for column, heading in enumerate(headings):
        held = holds_sides(table, column)
        before = next(
            (each for each in headings[:column][::-1] if each.others or each.axes), heading
        )
        near = {axis for each in (before, *headings[column + 1 : column + 2]) for axis in each.axes}
        if heading.names_sides and next(cells_of(table, column), ""):
            found[column] = held or "".join(sides_in(cell) for cell in cells_of(table, column))
        elif held and (heading.axes or _is_quadrant(table, headings, column)):
            found[column] = held
        elif held and any(held[0] in SIDES[axis] for axis in near):
            if not heading.words:
                found[column] = held
            elif all(word in _VAGUE_WORDS or word.isdigit() for word in heading.words):
                beside[column] = held
    # Under a vague heading such as "Dir", it takes one beside each coordinate to be sure.
    letters = "".join((*beside.values(), *found.values()))
    return {**beside, **found} if all(set(each) & set(letters) for each in SIDES) else found


def _is_quadrant(table: Table, headings: list[_Heading], column: int) -> bool:
    """Of the globe, and not of the compass: it is the same in each row, and nothing has a side."""
    if not headings[column].words & {"quadrant", "cuadrante"}:
        return False
    cells = (cell for i, each in enumerate(headings) if each.axes for cell in cells_of(table, i))
    return (
        len(set(cells_of(table, column))) == 1
        and not any(each.names_sides for each in headings)
        and not any(cell[0] in "-−" or _has_side(cell) for cell in cells)
    )


def _coordinates(
    table: Table, headings: list[_Heading], sides: dict[int, str]
) -> Iterator[Coordinate]:
    signs = {
        heading.axes[0]: column
        for column, heading in enumerate(headings)
        if len(heading.axes) == 1
        and heading.words & {"sign", "signo", "sgn"}
        and all(row.cell(column) in _MINUS or row.cell(column) in _PLUS for row in table.rows)
    }
    taken = {*sides, *signs.values()}
    for column, heading in enumerate(headings):
        if column in taken or len(heading.axes) != 1:
            continue
        if heading.is_only(_MINUTES) and not (heading.words & _SECONDS or heading.layout):
            continue
        if heading.words & {"km", "ft"}:
            continue
        parts = _parts(table, headings, column, taken)
        taken.update(parts)
        own = Coordinate(heading.axes[0], parts, heading)
        if own.axis in signs:
            own = replace(own, side_column=signs[own.axis], signs=True)
        yield _as_stated(table, own if own.signs else _with_side(own, sides))


def _parts(table: Table, headings: list[_Heading], first: int, taken: set[int]) -> tuple[int, ...]:
    parts, own = [first], headings[first]
    for names in (_MINUTES, _SECONDS):
        if any(re.search(r"[.,]\d*[1-9]|\d\D+[1-9]", cell) for cell in cells_of(table, parts[-1])):
            break
        for column, heading in enumerate(headings):
            follows = column == parts[-1] + 1 and not (heading.axes or heading.others)
            named = (heading.axes, heading.others) == (own.axes, own.others)
            merged = follows and not heading.words and next(cells_of(table, column), "")
            free = column not in taken and column not in parts
            if free and (merged or ((follows or named) and heading.is_only(names))):
                parts.append(column)
                break
        else:
            break
    return tuple(parts)


def _with_side(coordinate: Coordinate, sides: dict[int, str]) -> Coordinate:
    letters, words = SIDES[coordinate.axis], coordinate.heading.words
    if own := [column for column, held in sides.items() if set(held) & set(letters)]:
        nearest = min(own, key=lambda column: min(abs(column - p) for p in coordinate.parts))
        return replace(coordinate, side_column=nearest)
    if coordinate.heading.flipped:
        return replace(coordinate, side=letters[1])
    named = {side_described(word) for word in words - ({"s"} if "m" in words else set())}
    named &= set(letters)
    if len(named) != 1 or any(word.startswith("neg") for word in words):
        return coordinate
    return replace(coordinate, side=named.pop())


def _as_stated(table: Table, own: Coordinate) -> Coordinate:
    """With what the lines above the header, and the other cells, say of it."""
    decimal = own.heading.words & {"dec", "decimal", "decimales", "dd"}
    own = replace(own, layout=own.heading.layout or ("" if decimal else _layout_above(table)))
    if own.side or own.side_column is not None:
        return own
    letters = SIDES[own.axis]
    stated = {side for row in table.above for side in sides_stated(row.text)} & set(letters)
    cells = list(cells_of(table, own.parts[0]))
    if any(cell[0] in "-−" for cell in cells):
        # Under "Western hemisphere" signs say the same, but under "west positive" they do not.
        flips = any(
            _FLIPPED.search(row.text) and letters[1] in sides_stated(row.text)
            for row in table.above
        )
        return (
            replace(own, side=letters[1], heading=replace(own.heading, flipped=True))
            if flips
            else own
        )
    if len(stated) == 1:
        return replace(own, side=stated.pop())
    worded = (cell for cell in cells if re.search("[WOSwos]", cell) and _has_side(cell))
    return replace(own, lettered=any(worded))


def _layout_above(table: Table) -> str:
    return next(filter(None, (format_stated(row.text) for row in table.above)), "")


def _in_degrees(text: str, layout: str) -> str:
    if layout not in DEGREES_PER:
        return as_sexagesimal(text, layout)
    match = re.fullmatch(r"([+-]?\d*[.,]?\d+(?:[eE][+-]\d+)?)( ?[NSEWO])?", text.replace("−", "-"))
    if not match:
        raise ValueError(f"{text[:80]!r} is not a number of {layout}. Write the number alone.")
    return f"{float(match[1].replace(',', '.')) * DEGREES_PER[layout]:.12f}{match[2] or ''}"


def _has_side(text: str) -> bool:
    plain = re.sub(r"(?i)\d[.\d]*e[+-]\d+|m ?[\d.,]+ ?s", "", text)
    return any(map(hemisphere_named, re.findall(r"[A-Za-z]+", plain)))


def _is_joined(first: str, heading: _Heading) -> bool:
    if _WKT_POINT.fullmatch(" ".join(first[:200].split())):
        return True
    named = len(heading.axes) == 2 or any(map(_JOINED.fullmatch, heading.words))
    if not named or len(heading.axes) == 1 or len(first) > 100:
        return False
    if len(heading.axes) == 2 or re.fullmatch(r"\(?(-?\d+\.\d+[,; ]*){2}\)?", first):
        return len(re.findall(r"\d+", first)) >= 2
    try:
        return read_pair(first) is not None
    except ValueError:
        return first.count("°") == 2


def _plain_axes(header: list[str]) -> list[int]:
    names = [" ".join(split_words(heading[:40])) for heading in header]
    found = [[i for i, name in enumerate(names) if axis.fullmatch(name)] for axis in _PLAIN_AXES]
    return [own[0] for own in found] if all(len(own) == 1 for own in found) else []


def _plain_pair(table: Table, headings: list[_Heading], sides: dict[int, str]) -> Iterator[Pair]:
    """Columns x and y, as GIS programs write them, if they are not whole numbers."""
    columns = _plain_axes(table.header)
    if columns and any(
        re.search(r"^\D?\d{1,3}[.,°]", cell) for cell in cells_of(table, columns[1])
    ):
        own = (Coordinate(axis, (i,), headings[i]) for axis, i in zip(Axis, columns))
        yield Pair(*(_as_stated(table, _with_side(each, sides)) for each in own))
