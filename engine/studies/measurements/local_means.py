"""Local means along a route, by the generalised Lee method (ITU Handbook, Annex 1)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...formulas.ground_constants import wavelength_km
from ...geo.plane import WGS84, read_crs, transformer
from ...inputs import Readings, Route, mhz_hint
from ...results.record import make_record
from ...support.aliases import Record
from ...support.arrays import Bools, Floats, Ints
from ...support.errors import InputError, check_range
from ...support.feedback import Feedback, Journal, percent_of
from ...support.parallel import map_blocks, slices

# The window and the spacing in wavelengths, and the samples needed: Table A1, and P.1406 3.2.
_LEE = ((2.0, 0.17, 8), (2.0, 0.15, 11), (1.0, 0.05, 20))
_P1406 = (40.0, 0.8, 36)
_MEASURED_KHZ = (500.0, 1700.0)
_VHF_FROM_KHZ = 30_000.0
_READINGS_PER_BLOCK = 5000


@dataclass(frozen=True, eq=False)
class LocalMeans:
    """One value for each reading. ``samples`` counts the independent ones in its window."""

    route_km: Floats
    local_mean_dbuvm: Floats
    short_term_db: Floats
    samples: Ints
    enough_samples: Bools
    short_term_sigma_db: float
    record: Record


def local_means(
    readings: Readings,
    frequency_khz: float,
    route: int = Route.RURAL,
    window_wavelengths: float | None = None,
    feedback: Feedback | None = None,
) -> LocalMeans:
    """The mean of the field itself about each reading or, above 30 MHz, its median."""
    journal, is_vhf = Journal(feedback), frequency_khz > _VHF_FROM_KHZ
    check_range("FREQUENCY", frequency_khz, 10, 6e6, "kHz", mhz_hint(frequency_khz))
    check_range("ROUTE", route, 0, len(_LEE) - 1)
    window, spacing, needed = _P1406 if is_vhf else _LEE[route]
    window = window_wavelengths or window
    check_range("WINDOW", window, spacing, 200, "wavelengths")
    wave_m = wavelength_km(frequency_khz) * 1e3
    method = "Local medians (ITU-R P.1406)" if is_vhf else "Generalised Lee method (ITU Handbook)"
    journal.note(
        f"{method}: a window of {window * wave_m:.4g} m needs {needed} samples that are "
        f"{spacing * wave_m:.3g} m apart. The readings are taken in the order of their rows."
    )
    if not (is_vhf or _MEASURED_KHZ[0] <= frequency_khz <= _MEASURED_KHZ[1]):
        journal.warn(
            f"Those figures are for MF. At {frequency_khz:g} kHz they are an extrapolation."
        )

    route_m = _route_m(readings, spacing * wave_m)
    field_dbuvm, count = np.array(readings.field_dbuvm, float), len(route_m)
    following = np.append(np.searchsorted(route_m, route_m + spacing * wave_m * 0.999), count)
    first = np.searchsorted(route_m, route_m - window * wave_m / 2)
    end = np.searchsorted(route_m, route_m + window * wave_m / 2, "right")

    def average(part: slice) -> Floats:
        """Only independent samples count, so that a wait at a crossing weighs no more."""
        index, picked = first[part], []
        while (inside := index < end[part]).any():
            picked.append(np.where(inside, field_dbuvm[np.minimum(index, count - 1)], np.nan))
            index = following[index]
        values = np.array(picked)
        linear_db = 20 * np.log10(np.nanmean(10 ** (values / 20), axis=0))
        return np.array(
            [np.nanmedian(values, axis=0) if is_vhf else linear_db, (values == values).sum(axis=0)]
        )

    mean_dbuvm, samples = np.hstack(
        map_blocks(average, slices(count, _READINGS_PER_BLOCK), journal, (0, 1))
    )
    enough, short_term_db = samples >= needed, field_dbuvm - mean_dbuvm
    sigma_db = float(short_term_db[enough].std()) if enough.any() else math.nan
    if not enough.all():
        journal.warn(
            f"{percent_of((~enough).sum(), count)} of the windows have too few independent "
            "samples for a mean within 1 dB, and are flagged. The ends of a route always do."
        )
    if enough.any():
        journal.note(f"The short-term variation has a standard deviation of {sigma_db:.2f} dB.")
    parameters = {"frequency_khz": frequency_khz, "route": route, "window_wavelengths": window}
    record = make_record("localmeans", journal, methods={"means": method}, parameters=parameters)
    return LocalMeans(
        route_m / 1e3, mean_dbuvm, short_term_db, samples.astype(int), enough, sigma_db, record
    )


def _route_m(readings: Readings, spacing_m: float) -> Floats:
    """Measured from the last place that was a spacing away, so that a wandering fix adds none."""
    to_wgs84 = transformer(read_crs(readings.crs, "MEASUREMENTS"), WGS84, "MEASUREMENTS")
    x, y = to_wgs84.transform(np.array(readings.x, float), np.array(readings.y, float))
    places_m = np.column_stack(
        transformer("EPSG:4979", "EPSG:4978", "MEASUREMENTS").transform(x, y, 0 * x)
    )
    if not np.isfinite(places_m).all():
        raise InputError("MEASUREMENTS", "some positions are not on the earth. Check the CRS.")
    anchor, anchor_m, route_m = places_m[0].tolist(), 0.0, []
    for place in places_m.tolist():
        moved_m = math.dist(anchor, place)
        route_m.append(anchor_m + moved_m)
        if moved_m >= spacing_m:
            anchor, anchor_m = place, route_m[-1]
    return np.maximum.accumulate(route_m)
