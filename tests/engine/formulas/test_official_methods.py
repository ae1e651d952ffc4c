"""The other sets of curves, and the other ways to join them."""

import numpy as np
import pytest
from groundwave.engine import (
    Curves,
    Grid,
    Level,
    MixedPath,
    Propagation,
    Radials,
    Station,
    predict_coverage,
    predict_points,
    predict_service_contours,
)
from groundwave.engine.formulas.ground_constants import surface_impedance, usual_permittivity
from groundwave.engine.formulas.ground_wave.exponential_atmosphere import ExponentialAtmosphere
from groundwave.engine.formulas.ground_wave.linear_atmosphere import LinearAtmosphere
from groundwave.engine.formulas.ground_wave.smooth_earth import attenuation
from support import (
    LAND,
    SEA,
    SITE,
    Log,
    lfmf,
    millington,
    predict_at,
    reference_table,
    strips,
    uniform,
)

FCC = Propagation(Curves.FCC, MixedPath.EQUIVALENT_DISTANCE)
WEIGHTED = Propagation(mixed_path=MixedPath.WEIGHTED_CONDUCTIVITY)


def curves_in(name):
    table = reference_table(name)
    for key in np.unique(table[:, :3], axis=0):
        yield *key, *table[(table[:, :3] == key).all(axis=1), 3:].T


def test_every_value_of_grwave():
    for frequency_khz, *ground, distance_km, expected in curves_in("p368-7_grwave.csv"):
        station, options = Station(10, 45, frequency_khz), Propagation(Curves.GRWAVE)
        found = predict_at(station, 90, distance_km, uniform(ground), None, options)
        assert found.field_dbuvm == pytest.approx(expected, abs=0.3)


def test_every_value_of_the_fcc():
    for frequency_khz, sigma, _, distance_km, expected in curves_in("fcc_73184_curves.csv"):
        station = Station(10, 45, frequency_khz, field_1km_mv_m=100)
        found = predict_at(station, 90, distance_km, uniform((sigma, None)), None, FCC)
        assert 20 * np.log10(found.field_mv_m / expected) == pytest.approx(0, abs=0.15)


@pytest.mark.parametrize("frequency_khz", [10, 400, 30_000])
def test_the_exponential_atmosphere_without_air_is_a_plain_sphere(frequency_khz):
    impedance = surface_impedance(frequency_khz, [0.001, 0.1, 3, 5000], [1.5, 3, 22, 70])
    ours, airy = (
        attenuation(frequency_khz, impedance, np.geomspace(0.6, 3000, 60), air, (20, 40))
        for air in (ExponentialAtmosphere(frequency_khz, 0), LinearAtmosphere(6370))
    )
    np.testing.assert_allclose(ours, airy, rtol=2e-4)


def test_grwave_has_no_step_and_loses_no_mode_on_any_ground():
    """The rays enclose every mode, so a root that is lost or doubled would show at the join."""
    rng = np.random.default_rng(12)
    for frequency_khz in 10 ** rng.uniform(1, 4.477, 6):
        air = ExponentialAtmosphere(frequency_khz, rng.uniform(250, 400))
        impedance = surface_impedance(
            frequency_khz, 10 ** rng.uniform(-3, 5, 30), rng.uniform(1, 100, 30)
        )
        join_km = 2 * 6370 / (np.pi * frequency_khz / 299.792458 * 6370) ** (1 / 3)
        w = attenuation(frequency_khz, impedance, join_km * np.array([1 - 1e-7, 1 + 1e-7]), air)
        np.testing.assert_allclose(w[:, 0], w[:, 1], rtol=1e-3)


def test_the_mixed_path_example_of_the_fcc():
    station = Station(10, 45, 1000, field_1km_mv_m=100)
    ground = strips(station, [((10, None), 20), ((5, None), 30), ((15, None), 300)])
    found = predict_at(station, 90, [20, 50], ground, None, FCC)
    assert found.field_mv_m == pytest.approx([2.84, 0.304], rel=0.005)
    levels = map(Level.from_mv_m, (0.025, 0.5))
    contours = predict_service_contours(station, levels, ground, None, FCC, Radials(4))
    assert contours.distance_km[:, 1] == pytest.approx([183.9, 41.19], rel=0.005)


def test_the_one_ground_example_of_the_fcc():
    station, level = Station(10, 45, 1000, field_1km_mv_m=282), Level.from_mv_m(0.5)
    found = predict_service_contours(station, [level], uniform((6, None)), None, FCC)
    assert found.distance_km == pytest.approx(62.5, rel=0.005)


def test_the_equivalent_distance_is_continuous_and_never_recovers():
    ground = strips(SITE, [((0.5, 15), 30), (SEA, 50), (LAND, 50)])
    distance_km = np.union1d(np.arange(1.0, 130), [29.9995, 30.0015, 79.9995, 80.0015])
    steps_db = np.diff(predict_at(SITE, 90, distance_km, ground, None, FCC).field_dbuvm)
    assert steps_db.max() < 1e-4
    assert np.abs(steps_db[np.diff(distance_km) < 0.01]).max() < 0.01


def test_a_study_that_departs_from_the_fccs_is_warned_of():
    log, options = Log(), Propagation(Curves.FCC, refractivity=301)
    predict_at(Station(10, 45, 198), 0, 9, uniform((3, 22)), None, options, feedback=log)
    assert len(log.warnings) == 3


def mean_ground(*sections):
    mean = np.average([g[0] for g, _ in sections], weights=[km for _, km in sections])
    return (mean, float(usual_permittivity(mean))), sum(km for _, km in sections)


@pytest.mark.parametrize("frequency_khz", [100, 1000, 10_000])
def test_weighted_conductivity_agrees_with_sums_over_the_reference_code(frequency_khz):
    near, far = (
        [((1, None), 12), ((30, None), 7), ((4, None), 20)],
        [((0.3, None), 9), ((10, None), 21)],
    )
    station = Station(10, 45, frequency_khz)
    ground = strips(station, [*near, (SEA, 25), *far])
    expected = [
        lfmf(frequency_khz, (1, 15), 8),
        millington(frequency_khz, [mean_ground(*near[:2], ((4, None), 11))]),
        millington(frequency_khz, [mean_ground(*near), (SEA, 25), mean_ground(*far)]),
    ]
    found = predict_at(station, 90, [8, 30, 94], ground, None, WEIGHTED)
    assert found.field_dbuvm == pytest.approx(expected, abs=0.05)


def test_weighted_conductivity_takes_the_mean_of_given_permittivities():
    found = predict_at(SITE, 90, 40, strips(SITE, [((1, 4), 10), ((2, 40), 30)]), None, WEIGHTED)
    assert found.field_dbuvm == pytest.approx([lfmf(1000, (1.75, 31), 40)], abs=0.05)


@pytest.mark.parametrize("options", [FCC, WEIGHTED, Propagation(Curves.GRWAVE, rx_height_m=10)])
def test_rasters_take_the_same_methods(options):
    ground = strips(SITE, [(LAND, 8), ((0.5, None), 9.1), (SEA, 10), ((10, None), 20)])
    raster = predict_coverage(SITE, ground, None, options, Grid(40, 400))
    x, y = raster.transform * (np.arange(110, 195) + 0.5, np.full(85, 90.5))
    found = predict_points(SITE, x, y, ground, None, options, raster.crs_wkt)
    assert raster.field_dbuvm[90, 110:195] == pytest.approx(found.field_dbuvm, abs=0.05)
