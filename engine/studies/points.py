"""The field at given places, in either band."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..geo.plane import WGS84, Plane, Projection
from ..inputs import (
    MAX_DISTANCE_KM,
    MIN_DISTANCE_KM,
    Ground,
    Propagation,
    Station,
    Terrain,
    check_receiver_count,
)
from ..inputs.vhf import AnyStation, VhfPropagation, VhfStation
from ..propagation.band import Band
from ..propagation.model import BEAM, DELAY, FIELD, Values
from ..support.aliases import CrsLike, Record
from ..support.arrays import Floats
from ..support.errors import InputError
from ..support.feedback import Feedback, Journal
from .study import Study, band_of


@dataclass(frozen=True, eq=False)
class _AnyPointFields:
    distance_km: Floats
    azimuth_deg: Floats
    field_dbuvm: Floats
    field_mv_m: Floats
    basic_loss_db: Floats
    terrain_loss_db: Floats


@dataclass(frozen=True, eq=False)
class PointFields(_AnyPointFields):
    """One value for each receiver, in order; NaN where there is none.

    The field and the basic loss include the terrain's loss.
    """

    secondary_delay_us: Floats
    asf_us: Floats
    record: Record


@dataclass(frozen=True, eq=False)
class VhfPointFields(_AnyPointFields):
    """One value for each receiver, in order; NaN where there is none or it does not apply."""

    effective_height_m: Floats
    clearance_deg: Floats
    delta_h_m: Floats
    sea_percent: Floats
    record: Record


def predict_points(
    station: Station,
    x: ArrayLike,
    y: ArrayLike,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    crs: CrsLike = WGS84,
    feedback: Feedback | None = None,
) -> PointFields:
    """The field at receivers. In the default ``crs``, x is longitude and y is latitude."""
    band = band_of(station, ground, terrain, propagation)
    found, record = values_at_points(band, x, y, crs, band.point_values, Journal(feedback))
    return PointFields(**found, record=record)


def predict_vhf_points(
    station: VhfStation,
    x: ArrayLike,
    y: ArrayLike,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: VhfPropagation | None = None,
    crs: CrsLike = WGS84,
    feedback: Feedback | None = None,
) -> VhfPointFields:
    """As ``predict_points``. Of the ground, only land and sea matter."""
    band = band_of(station, ground, terrain, propagation)
    found, record = values_at_points(band, x, y, crs, band.point_values, Journal(feedback))
    return VhfPointFields(**found, record=record)


def values_at_points(
    band: Band, x: ArrayLike, y: ArrayLike, crs: CrsLike, more: Sequence[str], journal: Journal
) -> tuple[Values, Record]:
    """Each receiver's place, field and basic loss, with ``more`` values; and the record."""
    azimuth_deg, distance_km = locate(band.station, x, y, crs)
    wanted, most_km = (FIELD, BEAM, *more), band.most_km
    for unusable, reason in (
        (np.isnan(distance_km), "no position on the earth"),
        (distance_km < MIN_DISTANCE_KM, "less than 1 m from the transmitter"),
        (distance_km > most_km, f"more than {most_km:,.0f} km away"),
    ):
        if unusable.any():
            journal.warn(
                f"No field is given for {unusable.sum():,} receiver(s): {reason}. "
                f"The first is number {unusable.argmax() + 1}."
            )
    usable = (distance_km >= MIN_DISTANCE_KM) & (distance_km <= most_km)
    found = {name: np.full(len(usable), np.nan) for name in (*wanted, "field_dbuvm")}
    if not usable.any():
        band = replace(band, terrain=None)
    study = Study(band, reach_km(distance_km[usable]), journal, DELAY in wanted)
    if usable.any():
        values = study.path_values(azimuth_deg[usable], distance_km[usable], wanted, (0.1, 1.0))
        values["field_dbuvm"] = values[FIELD] + study.antenna.power_dbkw(azimuth_deg[usable])
        for name, own in values.items():
            found[name][usable] = own
    found["field_mv_m"] = 10 ** (found["field_dbuvm"] / 20 - 3)
    found["basic_loss_db"] = band.basic_loss_db(found.pop(FIELD) - np.nan_to_num(found.pop(BEAM)))
    return {**found, "distance_km": distance_km, "azimuth_deg": azimuth_deg}, study.record("points")


def locate(station: AnyStation, x: ArrayLike, y: ArrayLike, crs: CrsLike) -> tuple[Floats, Floats]:
    """Each receiver's azimuth and distance."""
    x, y = np.array(x, float, ndmin=1), np.array(y, float, ndmin=1)
    if x.shape != y.shape or x.ndim != 1:
        raise InputError("RECEIVERS", "x and y differ in length. Give two lists of one length.")
    check_receiver_count(len(x))
    plane = Plane(station.longitude_deg, station.latitude_deg)
    return Projection(plane, crs, "RECEIVERS").polar(x, y)


def reach_km(distance_km: Floats) -> float:
    """The radius that holds the receivers which are in range."""
    return float(distance_km[distance_km <= MAX_DISTANCE_KM].max(initial=1.0))
