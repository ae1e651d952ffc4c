"""From a predicted field to what listeners get: losses, seasons and shares of locations."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace

import numpy as np
from scipy import special

from ..geo.maps.pixel_places import PixelPlaces, pixels_inside
from ..geo.plane import Plane
from ..inputs.levels import Level, both_units, settled
from ..inputs.reception import Reception, check_locations
from ..propagation.vhf.variability_sigma import with_time_db
from ..results.field_raster import FieldRaster
from ..results.raster import Raster
from ..results.record import make_record
from ..support.aliases import Record
from ..support.arrays import Bools, Floats
from ..support.feedback import Feedback, Journal
from ..support.parallel import map_blocks, slices
from .reception_terms import Terms, history_of

_PIXELS_PER_BAND = 500_000


def apply_reception(
    raster: FieldRaster,
    reception: Reception | None = None,
    location_percent: float = 50.0,
    feedback: Feedback | None = None,
) -> FieldRaster:
    """The field that is exceeded at a percentage of locations, after the reception's losses."""
    check_locations(location_percent)
    journal, deviate = Journal(feedback), float(special.ndtri(location_percent / 100))
    journal.note(f"The result is the field exceeded at {location_percent:g} % of locations.")
    values, record = _each_pixel(
        raster,
        reception or Reception(),
        lambda median_dbuvm, sigma_db: median_dbuvm - deviate * sigma_db,
        journal,
        "reception",
        location_percent=location_percent,
    )
    return replace(raster, field_dbuvm=values, record=record)


def service_probability(
    raster: FieldRaster,
    threshold: Level | float,
    reception: Reception | None = None,
    feedback: Feedback | None = None,
) -> Raster:
    """The percentage of locations above a threshold. A plain number is in dB(µV/m)."""
    journal, (level,) = Journal(feedback), settled([threshold])
    journal.note(f"The threshold is {both_units(level)}.")
    values, record = _each_pixel(
        raster,
        reception or Reception(),
        lambda median_dbuvm, sigma_db: 100 * special.ndtr((median_dbuvm - level.dbuvm) / sigma_db),
        journal,
        "serviceprobability",
        threshold_dbuvm=level.dbuvm,
    )
    return Raster(values, "locations_percent", "%", raster.transform, raster.crs_wkt, record)


def _each_pixel(
    raster: FieldRaster,
    reception: Reception,
    formula: Callable[[Floats, Floats], Floats],
    journal: Journal,
    result: str,
    **details: float,
) -> tuple[Floats, Record]:
    history, shape = history_of(raster.record), raster.field_dbuvm.shape
    uses_spread = details.get("location_percent") != 50
    terms = Terms(reception, history, uses_spread, journal)
    in_town, places = _town(raster, reception, journal), None
    if reception.variability.time:
        places = PixelPlaces(Plane(*history.site_deg()), shape, raster.transform, raster.crs_wkt)
    values = np.empty(shape, np.float32)

    def fill(rows: slice) -> None:
        loss_db, sigma_db = np.asarray(terms.inside)
        if in_town is not None:
            loss_db, sigma_db = (
                np.where(in_town[rows], *pair) for pair in zip(terms.inside, terms.outside)
            )
        if places:
            frequency_mhz = terms.frequency_khz / 1e3
            distance_km = places.distance_km(rows)
            sigma_db = with_time_db(sigma_db, reception.variability, frequency_mhz, distance_km)
        values[rows] = formula(raster.field_dbuvm[rows] - loss_db, sigma_db)

    map_blocks(fill, slices(shape[0], _PIXELS_PER_BAND // shape[1]), journal, (0, 1))
    parameters = {
        **asdict(replace(reception, built_up=None)),
        **details,
        "built_up": in_town is not None,
        "location_sigma_db": terms.inside[1] if in_town is None else None,
    }
    return values, make_record(result, journal, parameters=parameters, raster=raster.record)


def _town(raster: FieldRaster, reception: Reception, journal: Journal) -> Bools | None:
    if reception.built_up is None:
        return None
    grid = (raster.field_dbuvm.shape, raster.transform, raster.crs_wkt)
    inside = pixels_inside(reception.built_up.geometries, reception.built_up.crs, "BUILT_UP", *grid)
    if not inside.any():
        journal.warn("BUILT_UP covers no pixel, so all is open country. Check its CRS.")
    return inside
