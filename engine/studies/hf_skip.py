"""The skip zone and one-hop reach of an HF station, beside its ground wave."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from shapely.geometry import MultiPolygon, Point

from ..formulas import hf_hop
from ..geo.isobands import GEOS_LOCK, area_km2, polygons_of
from ..inputs import Ground, Propagation, Station, Terrain
from ..inputs.levels import Level
from ..inputs.networks import IonosphericLayer
from ..support.aliases import Geometry, Record
from ..support.arrays import Floats
from ..support.errors import check_range
from ..support.feedback import Feedback, Journal
from .service_contours import predict_service_contours

_TABLE_STEP_KM = 50.0
_FLAT_UP_TO_KM = 1000.0


@dataclass(frozen=True, eq=False)
class HfSkip:
    """``skip_km`` is ∞ if no wave returns. ``zones`` has each name's area in km² and polygons.

    The arrays give the maximum usable frequency by distance.
    """

    skip_km: float
    reach_km: float
    ground_wave_km: float
    zones: dict[str, tuple[float, Geometry]]
    distance_km: Floats
    elevation_deg: Floats
    muf_mhz: Floats
    working_mhz: Floats
    crs_wkt: str
    record: Record


def predict_hf_skip(
    station: Station,
    layer: IonosphericLayer,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    threshold: Level | float = 40.0,
    least_elevation_deg: float = 0.0,
    distance_km: float | None = None,
    flat_earth: bool = False,
    feedback: Feedback | None = None,
) -> HfSkip:
    """The table ends at ``distance_km``, or else at the longest hop."""
    check_range("MIN_ELEVATION", least_elevation_deg, 0, 89, "°")
    journal, frequency_mhz = Journal(feedback), station.frequency_khz / 1e3
    mirror = (layer.critical_mhz, layer.height_km, flat_earth)
    reach_km = hf_hop.reach_km(layer.height_km, least_elevation_deg)
    if distance_km is not None:
        check_range("DISTANCE", distance_km, 0, math.floor(reach_km), "km", "That is one hop.")
    skip_km = hf_hop.skip_km(frequency_mhz, *mirror)
    skip_km = skip_km if skip_km <= reach_km else math.inf
    journal.warn(
        "This is the geometry of the layer that you gave, not a forecast of the ionosphere. It has "
        "no absorption, and no field strength for the sky wave."
    )
    if flat_earth:
        journal.warn(
            f"The earth is flat, as asked. That fails beyond about {_FLAT_UP_TO_KM:,g} km."
        )
    if skip_km == math.inf:
        journal.warn(f"At {frequency_mhz:g} MHz no wave returns from this layer.")
    else:
        journal.note(f"One hop serves from {skip_km:,.0f} to {reach_km:,.0f} km.")
    end_km = reach_km if distance_km is None else distance_km
    table_km = np.append(np.arange(0, end_km, _TABLE_STEP_KM), end_km)
    muf_mhz = hf_hop.muf_mhz(table_km, *mirror)
    journal.note(f"The maximum usable frequency at {end_km:,.0f} km is {muf_mhz[-1]:.2f} MHz.")

    found = predict_service_contours(
        station, [threshold], ground, terrain, propagation, feedback=journal.recorder()
    )
    crs_wkt, served = found.contours.crs_wkt, found.contours.areas[0].geometry
    with GEOS_LOCK:
        inner, outer = (
            Point(0, 0).buffer(min(km, reach_km) * 1e3, 180) for km in (skip_km, reach_km)
        )
        shapes = {"ground wave": served, "skip zone": inner - served, "one hop": outer - inner}
        shapes = {name: MultiPolygon(polygons_of(shape)) for name, shape in shapes.items()}
    record = {
        **found.record,
        "result": "hfskip",
        "notes": journal.notes,
        "warnings": journal.warnings,
    }
    record["parameters"].update(
        vars(layer), least_elevation_deg=least_elevation_deg, flat_earth=flat_earth
    )
    return HfSkip(
        skip_km,
        reach_km,
        float(np.nan_to_num(found.distance_km).max()),
        {name: (area_km2(shape, crs_wkt), shape) for name, shape in shapes.items()},
        table_km,
        hf_hop.elevation_deg(table_km, layer.height_km, flat_earth),
        muf_mhz,
        muf_mhz * hf_hop.WORKING_SHARE,
        crs_wkt,
        record,
    )
