"""The boxes, in a layer's CRS, that hold the features which a study needs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Optional

from ...engine.inputs.vhf import AnyStation
from ..framework.run import Run

if TYPE_CHECKING:
    from ...engine.geo.plane import Box

# The boxes of a CRS that hold a study.
Surround = Callable[[Optional[str]], list["Box"]]


def boxes_round(run: Run, station: AnyStation, radius_km: float, crs: str | None) -> list[Box]:
    return boxes_round_all(run, [(station, radius_km)], crs)


def boxes_round_all(
    run: Run, circles: Sequence[tuple[AnyStation, float]], crs: str | None
) -> list[Box]:
    """Boxes that hold the circles about some stations."""

    def work(_: object) -> list[Box]:
        from ...engine.geo.search_boxes import boxes_round_circles

        places = [(each.longitude_deg, each.latitude_deg, km) for each, km in circles]
        return boxes_round_circles(places, crs)

    return run.engine(work)


def boxes_round_areas(
    run: Run, wkb: Sequence[bytes], own_crs: str | None, crs: str | None
) -> list[Box]:
    def work(_: object) -> list[Box]:
        from ...engine.geo.search_boxes import boxes_round_polygons

        return boxes_round_polygons(wkb, own_crs, crs)

    return run.engine(work)
