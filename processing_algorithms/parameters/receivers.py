"""The parameter of the receivers at which a field is predicted."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...engine import Feedback
from ...engine.inputs import check_receiver_count
from ...engine.inputs.units import split_words
from ...engine.inputs.vhf import AnyStation
from ...engine.readers.point_tables.files import Limit
from ...engine.readers.table import listed
from ...engine.support.aliases import CrsLike
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, tr
from ..framework.run import Run
from ..layers.points import Points, points_definition, read_points

_LIMIT = Limit(200_000_000, check_receiver_count)
_HEIGHT = re.compile(
    r"\b((rx|ant|antenna)?(height|hgt|ht)s?|alturas?|hauteur|m?agl|h ?(rx|r|2|ant)|(rx|ant) ?h)\b"
    r"|^h( m| ft)?$"
)
_OTHER_HEIGHT = re.compile(r"\b(tx|transmitter|terrain|terreno|geoid|clutter|a?m?sl|m?snm)\b")


def receivers_definition() -> Definition:
    return points_definition(
        "RECEIVERS",
        tr("Receivers"),
        tr(
            "Points in any CRS, a GPX file, or a table with latitude and longitude. They must be "
            "at least 1 m from the transmitter."
        ),
    )


@dataclass(frozen=True)
class Receivers:
    points: Points
    crs_wkt: str | None
    x: list[float]
    y: list[float]

    def reach_km(self, run: Run, station: AnyStation) -> float:
        return reach_km(run, station, self.x, self.y, self.crs_wkt)


def read_receivers(run: Run) -> Receivers:
    points = read_points(run, "RECEIVERS", _LIMIT, with_cells=False)
    points.positions.refuse_problems(points.table)
    points.table.name_unread_lines(run.journal)
    if heights := [repr(name) for name in points.table.header if _is_height(name)]:
        run.journal.warn(
            f"RECEIVERS: {listed(heights)} is not used: every receiver is at RX_HEIGHT. For other "
            "heights, run once for each."
        )
    places = [place or (math.nan, math.nan) for place in points.positions.places]
    if not places:
        run.journal.warn(f"RECEIVERS: {points.table.name} has no points.")
    return Receivers(points, wkt_of(points.crs), [p[0] for p in places], [p[1] for p in places])


def _is_height(heading: str) -> bool:
    words = " ".join(split_words(heading))
    return bool(_HEIGHT.search(words)) and not _OTHER_HEIGHT.search(words)


def reach_km(
    run: Run, station: AnyStation, x: Sequence[float], y: Sequence[float], crs: CrsLike
) -> float:
    """The radius that holds some receivers."""

    def work(_: Feedback) -> float:
        from ...engine.studies import points

        return points.reach_km(points.locate(station, x, y, crs)[1])

    return run.engine(work)


def path_length_km(run: Run, station: AnyStation, receiver_deg: tuple[float, float]) -> float:
    def work(_: Feedback) -> float:
        from ...engine.studies.one_path import path_to

        return float(path_to(station, *receiver_deg)[1][0])

    return run.engine(work)
