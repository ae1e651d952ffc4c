"""Ground conductivity from readings along radials (ITU Handbook, section 18)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...formulas.ground_constants import surface_impedance, wavelength_km
from ...formulas.ground_wave import curve_table, ground_fit
from ...formulas.ground_wave.curve_table import CurveTable
from ...formulas.ground_wave.millington import Millington
from ...formulas.paths import Receivers, Sections
from ...geo.plane import Plane
from ...geo.sectors import group_radials, sector, sector_edges_deg
from ...inputs import MAX_DISTANCE_KM, Curves, Propagation, Readings, Station, Terrain, title_of
from ...propagation.antenna import Antenna
from ...propagation.ground_wave.curve_sets import atmosphere_of, permittivity_of
from ...propagation.model import FIELD, ONE_KW_DBUVM, TERRAIN_LOSS
from ...results.record import make_record, station_record
from ...support.aliases import Geometry, Record
from ...support.arrays import Bools, Floats, Ints
from ...support.errors import InputError, check_range
from ...support.feedback import Feedback, Journal
from ...support.parallel import map_blocks
from ..points import locate
from ..study import Study, band_of

FOUND, AT_LEAST, AT_MOST = "ok", "lower limit only", "upper limit only"
VAGUE, UNKNOWN = "poorly determined", "not determined"
_PERCENTILES = (50, 5, 95)
# The ratios of an interval's ends up to which its middle is a result, and is any use at all.
_SHARP_RATIO, _USEFUL_RATIO = 5.0, 150.0
_POOREST_MS_M = 0.13
_LEAST_PER_RADIAL, _MOST_PER_RADIAL = 8, 120
_NEAR_1_KM = (0.5, 2.0)
_OUTLIER_SIGMAS = 3.5
_NOISY_DB, _SLIGHT_DB = 4.5, 1.0


@dataclass(frozen=True, eq=False)
class FittedSection:
    """``low_ms_m`` to ``high_ms_m`` is the 90 % interval of the conductivity at its middle.

    Unless ``status`` is "ok", ``conductivity_ms_m`` is NaN. ``best_fit_ms_m`` still reproduces
    the readings, and is NaN only where they say nothing.
    """

    from_km: float
    to_km: float
    conductivity_ms_m: float
    low_ms_m: float
    high_ms_m: float
    best_fit_ms_m: float
    status: str
    readings: int
    geometry: Geometry


@dataclass(frozen=True, eq=False)
class FittedRadial:
    """``field_1km_mv_m`` is the value and its 90 % interval. The readings are less any terrain."""

    azimuth_deg: float
    sections: list[FittedSection]
    field_1km_mv_m: tuple[float, float, float]
    noise_db: float
    distance_km: Floats
    field_dbuvm: Floats
    is_outlier: Bools
    curve_km: Floats
    curve_dbuvm: Floats


@dataclass(frozen=True, eq=False)
class ConductivityFit:
    """``near_emrp_kw`` is from the median of the readings near 1 km, and NaN if there is none."""

    radials: list[FittedRadial]
    near_emrp_kw: float
    crs_wkt: str
    record: Record


def fit_conductivity(
    station: Station,
    readings: Readings,
    terrain: Terrain | None = None,
    curves: Curves = Curves.P368_10,
    fit_field: bool = False,
    most_sections: int = 4,
    tolerance_deg: float = 5.0,
    sector_deg: float = 20.0,
    feedback: Feedback | None = None,
) -> ConductivityFit:
    """With a DEM, the obstacle loss is first taken out of the readings."""
    journal, propagation = Journal(feedback), Propagation(curves)
    check_range("MAX_SECTIONS", most_sections, 1, 8)
    check_range("AZIMUTH_TOLERANCE", tolerance_deg, 0.5, 180, "°")
    check_range("SECTOR_WIDTH", sector_deg, 1, 360, "°")
    methods = {
        "curves": title_of(propagation.curves),
        "mixed_path": title_of(propagation.mixed_path),
    }
    journal.note(f"Methods: {'; '.join(methods.values())}.")
    antenna = Antenna(station)
    antenna.report(journal)
    azimuth_deg, distance_km, field_dbuvm = _usable(station, readings, journal)
    groups = group_radials(azimuth_deg, tolerance_deg, _LEAST_PER_RADIAL)
    _report_groups(groups, len(azimuth_deg), tolerance_deg, journal)
    if terrain:
        study = Study(band_of(station, None, terrain, propagation), distance_km.max(), journal)
        found = study.path_values(azimuth_deg, distance_km, [FIELD, TERRAIN_LOSS], (0, 0.1))
        field_dbuvm, methods["terrain"] = (
            field_dbuvm + found[TERRAIN_LOSS],
            title_of(terrain.method),
        )
        journal.note(
            "The terrain's loss is taken out of the readings: use the result with the DEM."
        )
    near_kw = _near_power_kw(distance_km, field_dbuvm, journal)

    table = family_table(
        station.frequency_khz, curves, ground_fit.conductivity_ms_m(ground_fit.GROUNDS)
    )
    attenuation_db = (
        field_dbuvm + 20 * np.log10(distance_km) - ONE_KW_DBUVM - antenna.power_dbkw(azimuth_deg)
    )
    edges_deg = sector_edges_deg(np.array([group[0] for group in groups]), sector_deg)

    def fit(number: int) -> tuple[FittedRadial, float]:
        middle_deg, own = groups[number]
        own = own[np.argsort(distance_km[own], kind="stable")]
        fewer = _condensed(distance_km[own], attenuation_db[own])
        samples = ground_fit.sample_posterior(table, *fewer, int(most_sections), fit_field)
        nominal_mv_m = float(antenna.ground_field_mv_m(np.array([middle_deg]))[0])
        radial = (
            middle_deg,
            edges_deg[number],
            nominal_mv_m,
            distance_km[own],
            attenuation_db[own],
        )
        wrong_db = 0.0 if fit_field else _power_error_db(table, *fewer, int(most_sections))
        return _summary(station.frequency_khz, curves, samples, *radial), wrong_db

    fitted = map_blocks(fit, range(len(groups)), journal, (0.1, 1))
    radials = [radial for radial, _ in fitted]
    _report_fits(radials, journal)
    if doubted := [(radial.azimuth_deg, wrong_db) for radial, wrong_db in fitted if wrong_db]:
        journal.warn(
            f"On {len(doubted):,} radial(s) the readings do not fit the station's power: at "
            f"{doubted[0][0]:g}° they ask for {doubted[0][1]:+.1f} dB. That error is in the "
            "conductivities. Check the power, the unit and the position, or choose FIT_FIELD."
        )
    described = station_record(station)
    described["methods"].update(methods)
    described["parameters"].update(
        fit_field=fit_field,
        most_sections=most_sections,
        tolerance_deg=tolerance_deg,
        sector_deg=sector_deg,
    )
    crs_wkt = Plane(station.longitude_deg, station.latitude_deg).crs.to_wkt()
    return ConductivityFit(
        radials, near_kw, crs_wkt, make_record("fitconductivity", journal, **described)
    )


def family_table(frequency_khz: float, curves: Curves, conductivity_ms_m: Floats) -> CurveTable:
    impedance = surface_impedance(
        frequency_khz, conductivity_ms_m, permittivity_of(curves, conductivity_ms_m)
    )
    atmosphere = atmosphere_of(curves, frequency_khz, Propagation.refractivity)
    return CurveTable.from_values(curve_table.on_ground(frequency_khz, impedance, atmosphere))


def _usable(
    station: Station, readings: Readings, journal: Journal
) -> tuple[Floats, Floats, Floats]:
    azimuth_deg, distance_km = locate(station, readings.x, readings.y, readings.crs)
    least_km = wavelength_km(station.frequency_khz)
    usable = (distance_km >= least_km) & (distance_km <= MAX_DISTANCE_KM)
    if not usable.all():
        journal.warn(
            f"{(~usable).sum():,} reading(s) are left out: within a wavelength ({least_km:.3g} km) "
            f"of the antenna, or beyond {MAX_DISTANCE_KM:,.0f} km."
        )
    return azimuth_deg[usable], distance_km[usable], np.array(readings.field_dbuvm, float)[usable]


def _report_groups(
    groups: list[tuple[float, Ints]], count: int, tolerance_deg: float, journal: Journal
) -> None:
    need = f"A radial needs {_LEAST_PER_RADIAL} readings within {tolerance_deg:g}° of it."
    if not groups:
        raise InputError("MEASUREMENTS", f"they form no radial. {need} Check AZIMUTH_TOLERANCE.")
    journal.note(f"The readings form {len(groups):,} radial(s).")
    if spare := count - sum(len(own) for _, own in groups):
        journal.warn(f"{spare:,} reading(s) lie on no radial, and are left out. {need}")


def _near_power_kw(distance_km: Floats, field_dbuvm: Floats, journal: Journal) -> float:
    near = (distance_km >= _NEAR_1_KM[0]) & (distance_km <= _NEAR_1_KM[1])
    if not near.any():
        return math.nan
    at_1_km_dbuvm = np.median(field_dbuvm[near] + 20 * np.log10(distance_km[near]))
    power_kw = float(10 ** ((at_1_km_dbuvm - ONE_KW_DBUVM) / 10))
    journal.note(
        f"The median of {near.sum():,} reading(s) near 1 km, corrected by 1/d alone, gives "
        f"{power_kw:.3g} kW e.m.r.p. That is low by what the first kilometre of ground takes."
    )
    return power_kw


def _condensed(distance_km: Floats, attenuation_db: Floats) -> tuple[Floats, Floats]:
    """Dense readings are not independent, so neighbours are replaced by their medians."""
    if len(distance_km) <= _MOST_PER_RADIAL:
        return distance_km, attenuation_db
    near_km, near_db = (
        np.array([np.median(part) for part in np.array_split(values, _MOST_PER_RADIAL)])
        for values in (distance_km, attenuation_db)
    )
    return near_km, near_db


def _power_error_db(
    table: CurveTable, distance_km: Floats, attenuation_db: Floats, most_sections: int
) -> float:
    """What a free fit would add to the field, or 0 unless the readings insist on it."""
    samples = ground_fit.sample_posterior(table, distance_km, attenuation_db, most_sections, True)
    low_db, middle_db, high_db = np.percentile(samples.offset_db, (0.5, 50, 99.5))
    return float(middle_db) if low_db * high_db > 0 and abs(middle_db) > _SLIGHT_DB else 0.0


def _summary(
    frequency_khz: float,
    curves: Curves,
    samples: ground_fit.Samples,
    azimuth_deg: float,
    edges_deg: Floats,
    nominal_mv_m: float,
    distance_km: Floats,
    attenuation_db: Floats,
) -> FittedRadial:
    """The likeliest number of sections. Their intervals also allow for other numbers."""
    count = int(np.bincount(samples.count).argmax())
    boundary_km = np.median(samples.boundary_km[samples.count == count, : count - 1], axis=0)
    ends_km = [0.0, *boundary_km.tolist(), float(distance_km[-1])]
    sections, middles_ms_m = [], []
    for from_km, to_km in zip(ends_km, ends_km[1:]):
        found_ms_m = np.percentile(samples.conductivity_at((from_km + to_km) / 2), _PERCENTILES)
        best, low, high = (float(f"{value:.3g}") for value in found_ms_m)
        status, inside = _status(low, high), (distance_km > from_km) & (distance_km <= to_km)
        middles_ms_m.append(best)
        values = (
            best if status == FOUND else math.nan,
            low,
            high,
            math.nan if status == UNKNOWN else best,
        )
        shape = sector(edges_deg, from_km, to_km)
        sections.append(FittedSection(from_km, to_km, *values, status, int(inside.sum()), shape))

    offset_db = np.percentile(samples.offset_db, _PERCENTILES)
    curve_km = np.union1d(np.geomspace(distance_km[0], distance_km[-1], 300), boundary_km).astype(
        "f4"
    )
    path = Sections(
        np.array([0, count]), np.array(ends_km[:-1], "f4"), np.arange(count, dtype=np.int32)
    )
    zeros = np.zeros(len(curve_km), np.int32)
    model = Millington(family_table(frequency_khz, curves, np.array(middles_ms_m)), ends_km[-1])
    curve_db = (
        model.attenuation_db(path, Receivers(zeros, zeros.astype("f4"), curve_km, True))
        + offset_db[0]
    )
    residual_db = attenuation_db - np.interp(distance_km, curve_km, curve_db)
    noise_db = float(1.4826 * np.median(np.abs(residual_db)))
    at_1_km_dbuvm = 20 * math.log10(nominal_mv_m) + 60
    middle, low, high = (nominal_mv_m * 10 ** (offset_db / 20)).tolist()
    return FittedRadial(
        azimuth_deg,
        sections,
        (middle, low, high),
        noise_db,
        distance_km,
        attenuation_db + at_1_km_dbuvm - 20 * np.log10(distance_km),
        np.abs(residual_db) > _OUTLIER_SIGMAS * max(noise_db, 0.5),
        curve_km,
        curve_db + at_1_km_dbuvm - 20 * np.log10(curve_km),
    )


def _status(low_ms_m: float, high_ms_m: float) -> str:
    open_above, open_below = high_ms_m > ground_fit.LAND_RANGE_MS_M[1], low_ms_m < _POOREST_MS_M
    if min(high_ms_m, ground_fit.LAND_RANGE_MS_M[1]) / low_ms_m > _USEFUL_RATIO:
        return UNKNOWN
    if open_above or open_below:
        return AT_LEAST if open_above else AT_MOST
    return FOUND if high_ms_m / low_ms_m <= _SHARP_RATIO else VAGUE


def _report_fits(radials: list[FittedRadial], journal: Journal) -> None:
    sections = [(r.azimuth_deg, s) for r in radials for s in r.sections]
    outliers = sum(int(radial.is_outlier.sum()) for radial in radials)
    journal.note(f"There are {len(sections):,} section(s). {outliers:,} reading(s) are outliers.")
    if vague := [(deg, s) for deg, s in sections if s.status != FOUND]:
        deg, first = vague[0]
        journal.warn(
            f"The readings cannot tell the conductivity of {len(vague):,} section(s), which have "
            f"an interval but no value. The first is at {deg:g}°, from {first.from_km:.3g} km: "
            f"{first.status}. Good ground shows only at longer range or higher frequency."
        )
    if noisy := [radial.azimuth_deg for radial in radials if radial.noise_db > _NOISY_DB]:
        journal.warn(
            f"On {len(noisy):,} radial(s), the first at {noisy[0]:g}°, the readings scatter by "
            f"over {_NOISY_DB:g} dB about the fit. Check the unit and the power, or try FIT_FIELD."
        )
