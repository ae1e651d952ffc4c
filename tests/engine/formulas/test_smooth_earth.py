"""ITU-R P.368-10 over one ground."""

import numpy as np
import pytest
from groundwave.engine import Propagation, Station
from groundwave.engine.formulas.ground_constants import (
    surface_impedance,
    usual_permittivity,
    wavelength_km,
)
from groundwave.engine.formulas.ground_wave.linear_atmosphere import (
    LinearAtmosphere,
    effective_radius_km,
)
from groundwave.engine.formulas.ground_wave.smooth_earth import attenuation
from scipy.special import wofz
from support import LAND, SEA, SITE, lfmf, predict_at, reference_table, uniform

AIR = LinearAtmosphere(effective_radius_km(315))


def field(frequency_khz, ground, distance_km, **options):
    station = Station(10, 45, frequency_khz)
    found = predict_at(station, 90, distance_km, uniform(ground), None, Propagation(**options))
    return found.field_dbuvm


def random_cases(seed, count):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        yield rng, 10 ** rng.uniform(1, 4.477), (10 ** rng.uniform(-2, 3.7), rng.uniform(3, 80))


def test_check_values():
    assert field(1000, LAND, [10, 100, 500]) == pytest.approx([80.46, 37.88, -8.09], abs=0.01)


def test_every_validation_case_of_the_itu():
    table = reference_table("p368-10_validation.csv")
    table = table[table[:, 10] > -40]
    assert len(table) > 2700
    assert (table[:, [0, 1, 3, 4, 8]] == [0, 0, 1000, 315, 1]).all()
    for f_mhz, permittivity, sigma in np.unique(table[:, [2, 6, 7]], axis=0):
        rows = table[(table[:, [2, 6, 7]] == [f_mhz, permittivity, sigma]).all(axis=1)]
        # The limit of 10,000 km must not be passed by rounding.
        found = predict_at(
            Station(10, 45, f_mhz * 1e3),
            90,
            rows[:, 5] - 1e-7,
            uniform((sigma * 1e3, permittivity)),
        )
        assert found.field_dbuvm == pytest.approx(rows[:, 10], abs=0.05)
        assert found.basic_loss_db == pytest.approx(rows[:, 9], abs=0.05)


def test_random_grounds_agree_with_the_reference_code():
    for rng, frequency_khz, ground in random_cases(1, 40):
        refractivity, distance_km = rng.uniform(250, 400), 10 ** rng.uniform(-1, 3.5, 25)
        expected = [lfmf(frequency_khz, ground, d, (0, 0), refractivity) for d in distance_km]
        found = field(frequency_khz, ground, distance_km, refractivity=refractivity)
        assert found == pytest.approx(expected, abs=0.1)


def test_raised_terminals_agree_where_the_reference_sums_its_modes():
    for rng, frequency_khz, ground in random_cases(2, 15):
        tx_m, rx_m = rng.uniform(0, 50, 2)
        distance_km = 80 / (frequency_khz / 1e3) ** (1 / 3) * rng.uniform(1.01, 8, 10)
        expected = [lfmf(frequency_khz, ground, d, (tx_m, rx_m)) for d in distance_km]
        found = field(frequency_khz, ground, distance_km, tx_height_m=tx_m, rx_height_m=rx_m)
        assert found == pytest.approx(expected, abs=0.1)


def test_nearer_the_reference_has_a_step_and_ours_has_none():
    """Its near method keeps only the first term of the height gain."""
    ground, join_km = SEA, 80 / 30 ** (1 / 3)
    sides_km = [join_km - 1e-3, join_km + 1e-3]
    before, after = (lfmf(30_000, ground, d, (50, 50)) for d in sides_km)
    ours = field(30_000, ground, sides_km, tx_height_m=50, rx_height_m=50)
    assert abs(before - after) > 0.4
    assert ours == pytest.approx([after, after], abs=0.02)


@pytest.mark.parametrize(
    ("frequency_khz", "ground"), [(30_000, (1.0, 15.0)), (10_000, SEA), (3000, LAND), (500, LAND)]
)
def test_raised_terminals_nearby_agree_with_nortons_flat_earth(frequency_khz, ground):
    tx_km, rx_km, d_km = 0.05, 0.03, 1.5
    k = 2 * np.pi / wavelength_km(frequency_khz)
    delta = complex(surface_impedance(frequency_khz, *ground))
    direct_km, reflected_km = np.hypot(d_km, tx_km - rx_km), np.hypot(d_km, tx_km + rx_km)
    sine = (tx_km + rx_km) / reflected_km
    reflection = (sine - delta) / (sine + delta)
    root = np.exp(-0.25j * np.pi) * np.sqrt(k * reflected_km / 2) * (sine + delta)
    surface = 1 - 1j * np.sqrt(np.pi) * root * wofz(-root)
    ground_wave = (reflection + (1 - reflection) * surface) * np.exp(
        -1j * k * (reflected_km - direct_km)
    )
    expected = 20 * np.log10(3e5 / d_km * abs(1 + ground_wave) / 2)
    found = field(frequency_khz, ground, d_km, tx_height_m=50, rx_height_m=30)
    assert found == pytest.approx([expected], abs=0.1)


def test_the_complex_function_has_no_step():
    distance_km = np.geomspace(5, 900, 3000)
    for _, frequency_khz, ground in random_cases(3, 6):
        impedance = surface_impedance(frequency_khz, [ground[0]], [ground[1]])
        w = attenuation(frequency_khz, impedance, distance_km, AIR)[0]
        assert np.abs(np.diff(np.log(w[1:] / w[:-1]), 2)).max() < 1e-5


@pytest.mark.parametrize(
    ("ground", "delays_us"),
    [((5000, 80), (0.089, 0.679)), ((5, 15), (1.020, 2.839)), ((1, 15), (2.126, 4.967))],
)
def test_phase_check_values(ground, delays_us):
    impedance = surface_impedance(100, [ground[0]], [ground[1]])
    phase = np.unwrap(np.angle(attenuation(100, impedance, np.arange(10.0, 501, 10), AIR)[0]))
    assert -phase[[9, 49]] / (2 * np.pi * 0.1) == pytest.approx(delays_us, abs=0.002)


def test_a_perfect_ground_nearby_gives_the_inverse_distance():
    assert field(100, (100_000, 80), 1.0) == pytest.approx([20 * np.log10(3e5)], abs=0.002)


def test_near_field_term():
    distance_km = np.array([0.5, 1, 10]) * wavelength_km(100) / (2 * np.pi)
    added = field(100, SEA, distance_km, near_field=True) - field(100, SEA, distance_km)
    assert added == pytest.approx(10 * np.log10([13, 1, 0.9901]), abs=0.001)


def test_power_scales_the_field_and_not_the_loss():
    one, hundred, by_field = (
        predict_at(station, 0, 50)
        for station in (SITE, Station(10, 45, power_kw=100), Station(10, 45, 1000, 7, 3000))
    )
    assert hundred.field_dbuvm == pytest.approx(one.field_dbuvm + 20)
    assert by_field.field_mv_m == pytest.approx(one.field_mv_m * 10)
    assert hundred.basic_loss_db == pytest.approx(one.basic_loss_db)


def test_permittivity_follows_the_grounds_of_p368():
    found = usual_permittivity([0.01, 0.1, 1, np.sqrt(3), 30, 5000, 9000])
    assert found == pytest.approx([3, 3, 15, 18.5, 40, 70, 70])
