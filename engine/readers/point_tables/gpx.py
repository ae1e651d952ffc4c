"""Reads the points of a GPX file. GDAL drops their units, and 3.10 a track point's extensions."""

from __future__ import annotations

from pathlib import Path
from xml.parsers import expat

from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Table
from ..text_table import row_of, visible
from .files import Limit

_KINDS = {"wpt": "waypoints", "rtept": "route points", "trkpt": "track points"}
_OF_A_PART = {"routes": ["rtept"], "tracks": ["trkpt"], "track_points": ["trkpt"]}
_UNIT_KEYS = ("unit", "units", "uom")
_PIECE_BYTES = 1 << 16


class _Points:
    """Each point's values by the names of their innermost elements, as QGIS spells those."""

    def __init__(self) -> None:
        self.found: dict[str, list[dict[str, str]]] = {tag: [] for tag in _KINDS}
        self._point: dict[str, str] | None = None
        self._place: dict[str, str] = {}
        self._text: list[str] = []
        self._unit = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._text = []
        self._unit = next((attributes[key] for key in _UNIT_KEYS if key in attributes), "")
        if (kind := tag.rpartition(":")[2]) in _KINDS:
            self._point = {}
            self._place = {
                "latitude": attributes.get("lat", ""),
                "longitude": attributes.get("lon", ""),
            }
            self.found[kind].append(self._point)

    def text(self, text: str) -> None:
        self._text.append(text)

    def end(self, tag: str) -> None:
        if self._point is not None and tag.rpartition(":")[2] in _KINDS:
            self._point.update(self._place)
            self._point = None
        elif self._point is not None and (value := visible("".join(self._text)).strip()):
            name = tag.removeprefix("ogr:").replace(":", "_")
            self._point[name] = f"{value} {self._unit}".strip()
        self._text = []


def read_gpx(path: Path, part: str, parameter: str, limit: Limit, journal: Journal) -> Table:
    """Its waypoints, then the points of its routes and tracks; or those of one ``part``."""
    found, parser = _Points(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = found.start, found.end
    parser.CharacterDataHandler = found.text
    parser.EntityDeclHandler = _refuse_entities
    try:
        with path.open("rb") as file:
            while piece := file.read(_PIECE_BYTES):
                journal.stop_if_cancelled()
                parser.Parse(piece)
                limit.check_count(sum(map(len, found.found.values())))
        parser.Parse(b"", True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, LookupError) as error:
        problem = f"{path.name} is damaged ({error}). Save it again, or as CSV."
        raise InputError(parameter, problem) from None
    points = []
    for tag in _OF_A_PART.get(part, _KINDS):
        points += found.found[tag]
        if count := len(found.found[tag]):
            journal.note(f"{parameter}: {count:,} {_KINDS[tag]} of {path.name} are read.")
    if not points:
        raise InputError(parameter, f"{path.name} has no waypoint, route or track. Check it.")
    header = list(dict.fromkeys(key for point in points for key in point))
    rows = [row_of(n, [point.get(key, "") for key in header]) for n, point in enumerate(points, 1)]
    return Table(path.name, parameter, header, rows, row_word="point")


def _refuse_entities(*_: object) -> None:
    raise ValueError("it declares entities, which could grow without end")
