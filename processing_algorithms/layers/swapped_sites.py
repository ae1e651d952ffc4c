"""Notices a station that was given with its latitude first."""

from __future__ import annotations

import math
from collections.abc import Iterable

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsRectangle

from ...engine.inputs.vhf import AnyStation
from ..framework.crs import wgs84
from ..framework.run import Run

# Receivers and readings lie about a station, and need not surround it.
_NEAR_KM, _FAR_KM = 150, 500
_KM_PER_DEG = 111.2


def warn_if_swapped(run: Run, stations: Iterable[AnyStation]) -> None:
    """Call it once the inputs have been read."""
    boxes = _boxes(run)
    doubted = [
        (station, names)
        for station in stations
        if (names := _holding_only_the_swapped(station.longitude_deg, station.latitude_deg, boxes))
    ]
    if doubted:
        (station, names), more = doubted[0], len(doubted) - 1
        run.journal.warn(
            f"The station at longitude {station.longitude_deg:g}, latitude "
            f"{station.latitude_deg:g} is away from {', '.join(names)}, and would not be with "
            "those swapped. The longitude comes first."
            + f" So it is with {more:,} more."
            * bool(more)
        )


def _holding_only_the_swapped(x: float, y: float, boxes: dict[str, QgsRectangle]) -> list[str]:
    if abs(x) > 90:
        return []
    apart_km = {name: (_km_from(box, x, y), _km_from(box, y, x)) for name, box in boxes.items()}
    if any(given == 0 < swapped for given, swapped in apart_km.values()):
        return []
    return [
        name
        for name, (given, swapped) in apart_km.items()
        if swapped == 0 < given or (swapped < _NEAR_KM and given > _FAR_KM)
    ]


def _boxes(run: Run) -> dict[str, QgsRectangle]:
    boxes = {}
    for name, (crs, extent) in run.input_extents().items():
        if name == "STATIONS" and not run.parameters.get("TRANSMITTER"):
            continue
        if crs.isValid() and extent.xMinimum() <= extent.xMaximum():
            try:
                transform = QgsCoordinateTransform(crs, wgs84(), run.context.transformContext())
                boxes[name] = transform.transformBoundingBox(extent)
            except QgsCsException:
                continue
    return boxes


def _km_from(box: QgsRectangle, x: float, y: float) -> float:
    east_deg = max(abs((x - box.center().x() + 180) % 360 - 180) - box.width() / 2, 0)
    north_deg = max(abs(y - box.center().y()) - box.height() / 2, 0)
    return _KM_PER_DEG * math.hypot(east_deg * math.cos(math.radians(y)), north_deg)
