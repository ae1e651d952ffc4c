"""The parameter of the receivers at which a field is predicted."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...engine import Feedback
from ...engine.inputs import check_receiver_count
from ...engine.inputs.vhf import AnyStation
from ...engine.readers.point_tables.files import Limit
from ...engine.support.aliases import CrsLike
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, tr
from ..framework.run import Run
from ..layers.points import Points, points_definition, read_points

_LIMIT = Limit(200_000_000, check_receiver_count)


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
    places = [place or (math.nan, math.nan) for place in points.positions.places]
    if not places:
        run.journal.warn(f"RECEIVERS: {points.table.name} has no points.")
    return Receivers(points, wkt_of(points.crs), [p[0] for p in places], [p[1] for p in places])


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
