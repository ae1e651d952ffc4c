"""Makes polygons from the FCC's files of conductivity boundaries (m3.seq, m3hw.seq)."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..geo.faces import close_gaps, faces_of
from ..geo.isobands import GEOS_LOCK
from ..geo.overlay import contains
from ..inputs import CONDUCTIVITY_RANGE_MS_M
from ..support.aliases import Geometry
from ..support.arrays import Floats, Ints, ranges
from ..support.errors import InputError
from ..support.feedback import Journal
from .table import LOOKS_NUMERIC, Row, Table
from .text_table import lines_of, read_text

_MOST_BYTES = 20_000_000
_BLOCK, _END = 9999, 9998
_BESIDE_DEG = 1e-7
_VOTE_EVERY_DEG = 0.05
_KM_PER_DEG = 111.2


@dataclass(frozen=True)
class Face:
    """An area between boundaries, and the share of its edges that voted for its conductivity."""

    wkb: bytes
    conductivity_ms_m: float
    agreement_percent: float


@dataclass(frozen=True)
class Conflict:
    """A segment that does not fit the map. ``ends`` is longitude and latitude, twice."""

    line: int
    ends: list[float]
    problem: str


def read_m3(
    path: str | os.PathLike[str], gap_km: float, journal: Journal
) -> tuple[list[Face], list[Conflict]]:
    """The faces in WGS 84, and the segments that disagree with them."""
    lines, ends, sides_ms_m = _segments(path, journal)
    # The first value is to the east, or to the north of a segment that runs due east or west.
    dx, dy = (ends[:, 1] - ends[:, 0]).T
    first_is_left = np.where(dy == 0, dx > 0, dy < 0)
    left_right_ms_m = np.where(first_is_left[:, None], sides_ms_m, sides_ms_m[:, ::-1])
    closed, joins, loose = close_gaps(ends, gap_km, journal)
    polygons = faces_of(np.concatenate([closed, joins]))
    if not polygons:
        raise InputError(
            "INPUT", "its segments enclose no area. Check the file, or give a larger GAP."
        )
    segment, side, weight_km, face = _votes(closed, polygons, journal)
    voted_ms_m = left_right_ms_m[segment, side]

    faces, settled_ms_m = [], np.full(len(polygons) + 1, np.nan)
    order = np.argsort(face, kind="stable")
    first = np.searchsorted(face[order], np.arange(len(polygons) + 1))
    for index, polygon in enumerate(polygons):
        own = order[first[index] : first[index + 1]]
        if len(own):
            values_ms_m, choice = np.unique(voted_ms_m[own], return_inverse=True)
            votes = np.bincount(choice, weight_km[own])
            settled_ms_m[index] = values_ms_m[votes.argmax()]
            with GEOS_LOCK:
                faces.append(
                    Face(
                        polygon.wkb,
                        float(settled_ms_m[index]),
                        float(100 * votes.max() / votes.sum()),
                    )
                )

    problems = dict.fromkeys(loose.tolist(), "an end meets no other segment")
    for vote in np.flatnonzero((face >= 0) & (voted_ms_m != settled_ms_m[face])):
        settled, other = settled_ms_m[face[vote]], left_right_ms_m[segment[vote], 1 - side[vote]]
        problem = f"it gives {voted_ms_m[vote]:g} mS/m for a face of {settled:g} mS/m"
        problems.setdefault(
            int(segment[vote]), problem + (": its sides may be swapped" if other == settled else "")
        )
    conflicts = [
        Conflict(int(lines[i]), ends[i].ravel().tolist(), problems[i]) for i in sorted(problems)
    ]
    journal.note(f"{len(lines):,} segments enclose {len(faces):,} areas. The rest has no polygon.")
    if conflicts:
        journal.warn(
            f"{len(conflicts):,} segment(s) conflict with the map; {len(loose):,} have a "
            f"loose end. The first is on line {conflicts[0].line}: {conflicts[0].problem}."
        )
    return faces, conflicts


def _segments(path: str | os.PathLike[str], journal: Journal) -> tuple[Ints, Floats, Floats]:
    """Each segment's line, its two ends as east longitude and latitude, and its two values."""
    rows: list[tuple[float, ...]] = []
    unread = Table(Path(path).name, "INPUT", [], [])
    finished, name = False, unread.name
    for number, line in enumerate(lines_of(read_text(path, "INPUT", _MOST_BYTES)), 1):
        text = line.replace('"', "").strip(" \t\n,;")
        # Commas are decimal unless they are all that separates the values, or points are used.
        decimal_commas = "." not in text and re.search(r"[\s;]", text.replace(", ", ","))
        cells = re.split(r"[\s;,]+", text.replace(",", ".") if decimal_commas else text)
        # A segment with a slip in it is refused, wherever it stands.
        is_segment = cells[0].isdigit() or sum(bool(LOOKS_NUMERIC.fullmatch(c)) for c in cells) > 4
        is_comment = re.match(r"#(?!\S+[!?]|N/?A|##+[\s;,]+\d)|```", text)
        if cells[0] in ("", str(_BLOCK), str(_END)):
            finished = finished or cells[0] == str(_END)
            continue
        if finished or is_comment or not (rows or is_segment):
            unread.comments.append(Row(number, [" ".join(text.split())]))
            continue
        try:
            _, lat_a, west_a, lat_b, west_b, first, second = map(float, cells)
        except ValueError:
            problem = "is not a number, two latitudes and longitudes, and two conductivities."
            raise InputError("INPUT", f"{name}, line {number} {problem} Correct it.") from None
        low, high = CONDUCTIVITY_RANGE_MS_M
        placed = abs(lat_a) <= 90 and abs(lat_b) <= 90 and abs(west_a) <= 360 and abs(west_b) <= 360
        if not (placed and low <= first <= high and low <= second <= high):
            problem = "has a latitude, longitude or conductivity out of range. Correct it."
            raise InputError("INPUT", f"{name}, line {number} {problem}")
        if (lat_a, west_a) != (lat_b, west_b):
            rows.append((number, -west_a, lat_a, -west_b, lat_b, first, second))
    if not rows:
        raise InputError("INPUT", f"{name} has no segments. Choose a file in the format of m3.seq.")
    unread.name_unread_lines(journal)
    if not finished:
        journal.warn(f"{name} has no closing line {_END}. It may have been cut short.")
    table = np.array(rows)
    if (table[:, [1, 3]] > 0).any():
        journal.warn(
            "Some longitudes are negative. The format counts west as positive, so they are east."
        )
    return table[:, 0].astype(int), table[:, 1:5].reshape(-1, 2, 2), table[:, 5:]


def _votes(
    ends: Floats, polygons: list[Geometry], journal: Journal
) -> tuple[Ints, Ints, Floats, Ints]:
    """Points just beside the segments: each one's segment, side (0 left), weight and face or −1."""
    along = ends[:, 1] - ends[:, 0]
    length_deg = np.maximum(np.hypot(*along.T), 1e-12)
    counts = np.ceil(length_deg / _VOTE_EVERY_DEG).astype(int)
    segment = np.repeat(np.arange(len(ends)), counts)
    share = (ranges(np.zeros_like(counts), counts) + 0.499) / counts[segment]
    on = ends[segment, 0] + share[:, None] * along[segment]
    left = (along[:, ::-1] * (-1, 1) * _BESIDE_DEG / length_deg[:, None])[segment]
    x, y = np.concatenate([on + left, on - left]).T
    face, by_x = np.full(len(x), -1), np.argsort(x)
    for index, polygon in enumerate(polygons):
        journal.stop_if_cancelled()
        with GEOS_LOCK:
            west, south, east, north = polygon.bounds
        near = by_x[slice(*np.searchsorted(x, (west, east), sorter=by_x))]
        near = near[(south <= y[near]) & (y[near] <= north)]
        face[near[contains(polygon, x[near], y[near])]] = index
    weight_km = np.tile((length_deg / counts)[segment] * _KM_PER_DEG, 2)
    return np.tile(segment, 2), np.repeat([0, 1], len(segment)), weight_km, face
