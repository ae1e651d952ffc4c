"""ITU-R P.370-7, equation by equation. Expected values are worked by hand from P.1546's table."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from groundwave.engine import (
    Ground,
    InputError,
    Terrain,
    Variability,
    VhfPropagation,
    VhfStation,
    predict_vhf_points,
)
from groundwave.engine.formulas.vhf import p370, variability
from groundwave.engine.readers.vhf_curves import family_of, own_fit
from support import LAND, SEA, SITE, Log, shared, strips, travel, write_dem

FM, TV = VhfStation(10, 45, 100), VhfStation(10, 45, 600)
OCEAN = Ground(land=[])


def predict(distance_km, station=FM, ground=None, terrain=None, log=None, **options):
    places = travel(station, 90, np.array(distance_km, float))
    return predict_vhf_points(
        station, *places, ground, terrain, VhfPropagation(**options), feedback=log
    )


@pytest.fixture
def table():
    with shared("reference/p1546_curves.csv").open() as file:
        rows = list(csv.DictReader(file))
    return {
        (int(r["frequency_mhz"]), int(r["time_pct"]), r["path"], int(r["distance_km"])): r
        for r in rows
    }


@pytest.fixture
def curve(table):
    def value(distance_km, height_m, mhz=100, percent=50, path="land"):
        return float(table[mhz, percent, path, distance_km][f"h1_{height_m:g}"])

    return value


def exact(*inputs, **options):
    """With the ITU's own values."""
    return predict(
        *inputs, curve_table=shared("reference/p1546_curves.csv"), **options
    ).field_dbuvm[0]


def test_the_fit_follows_the_itu_s_table(table):
    for (mhz, percent, path, distance_km), row in table.items():
        if mhz != 2000:
            distances_km, rows = own_fit()[mhz, percent, "cold_sea" if path == "sea" else path]
            fitted = [np.interp(np.log(distance_km), np.log(distances_km), each) for each in rows]
            expected = [float(row[f"h1_{h}"]) for h in (37.5, 75, 150, 300, 600, 1200)]
            assert fitted == pytest.approx(expected, abs=0.5 if path == "land" else 1)


def test_the_fit_falls_with_distance_and_meets_published_values():
    for mhz, _, path in own_fit():
        for percent in (1, 5, 10, 50):
            assert (np.diff(family_of(own_fit(), mhz, percent, path).field_dbuvm) < 0).all()
    assert predict([1, 2], tx_height_m=37.5).field_dbuvm == pytest.approx([94.64, 86.00], abs=0.5)
    assert predict([1, 2], tx_height_m=1200).field_dbuvm == pytest.approx([106.36, 100.28], abs=0.5)


def test_a_user_s_table_gives_its_exact_values(curve):
    assert exact(50, tx_height_m=150) == pytest.approx(curve(50, 150), abs=1e-3)
    at_sea = exact(200, TV, OCEAN, tx_height_m=300, time_percent=10, warm_sea=True)
    assert at_sea == pytest.approx(curve(200, 300, 600, 10, "warm_sea"), abs=1e-3)
    record = predict(50, curve_table=shared("reference/p1546_curves.csv")).record
    assert "from the table p1546_curves.csv" in record["methods"]["curves"]
    assert "Groundwave's fit" in predict(50).record["methods"]["curves"]


def test_between_heights_and_between_times(curve):
    assert exact(40, tx_height_m=225) == pytest.approx(
        (curve(40, 150) + curve(40, 300)) / 2, abs=1e-3
    )
    at_1, at_10 = curve(200, 150, percent=1), curve(200, 150, percent=10)
    expected = at_1 + (at_10 - at_1) * (2.3263 - 1.6449) / (2.3263 - 1.2816)
    assert exact(200, tx_height_m=150, time_percent=5) == pytest.approx(expected, abs=1e-3)


def test_equation_1_for_a_low_antenna(curve):
    height_m = (15 / 4.1) ** 2  # the horizon is at 15 km
    assert exact(40, tx_height_m=height_m) == pytest.approx(curve(50, 37.5), abs=1e-3)
    within = curve(5, 37.5) - curve(15, 37.5) + curve(25, 37.5)
    assert exact(5, tx_height_m=height_m) == pytest.approx(within, abs=1e-3)


def test_equation_2_for_a_high_antenna(curve):
    height_m = (160 / 4.1) ** 2
    assert exact(218, tx_height_m=height_m) == pytest.approx(curve(200, 1200), abs=1e-3)
    at_142 = curve(140, 1200) + (curve(150, 1200) - curve(140, 1200)) * np.log(142 / 140) / np.log(
        150 / 140
    )
    within = curve(100, 1200) - curve(160, 1200) + at_142
    assert exact(100, tx_height_m=height_m) == pytest.approx(within, abs=1e-3)
    assert exact(10, tx_height_m=height_m) == pytest.approx(86.9, abs=1e-3), (
        "free space is the ceiling"
    )


def test_a_negative_height(curve):
    """atan(−300/9000) = −1.909°, v = 1.186, and 8.1 − 6.9 − 8.173 dB."""
    assert exact(25, tx_height_m=-300) == pytest.approx(curve(50, 37.5) - 6.97, abs=0.01)
    assert exact(25, tx_height_m=-10) == pytest.approx(curve(50, 37.5), abs=1e-3)


def test_equations_3_and_4_and_their_limits():
    def by_hand(constant_db, v):
        return constant_db - (6.9 + 20 * np.log10(np.sqrt((v - 0.1) ** 2 + 1) + v - 0.1))

    angles_deg = np.array([0, -5, 0.8, 1.5, 9, -40, -60])
    vhf = [2.067, by_hand(8.1, 3.1058), by_hand(8.1, -0.49693), 30, 30, -32, -32]
    uhf = [8.867, by_hand(14.9, 8.1241), by_hand(14.9, -1.29985), 40, 40, -34, -34]
    assert p370.clearance_db(angles_deg, False) == pytest.approx(vhf, abs=1e-3)
    assert p370.clearance_db(angles_deg, True) == pytest.approx(uhf, abs=1e-3)
    assert p370.clearance_db(np.array([1.15]), False) == pytest.approx((vhf[2] + 30) / 2, abs=1e-3)


def test_effective_height_and_clearance_on_terrain(tmp_path):
    def relief(east, north):
        plateau = np.interp(east, (1, 2, 16, 17), (500, 200, 200, 0))
        return plateau + 360 * np.maximum(1 - abs(east - 26) / 0.5, 0)

    terrain = Terrain(write_dem(tmp_path / "dem.tif", relief, half_km=60))
    found = predict([30, 50], FM, None, terrain, tx_height_m=50)
    assert found.effective_height_m == pytest.approx(350, abs=0.5)
    assert found.clearance_deg == pytest.approx(
        [-np.degrees(np.arctan(350 / 4000)), 0.036], abs=0.01
    )
    plain = predict([30, 50], tx_height_m=350).field_dbuvm
    assert found.field_dbuvm - plain == pytest.approx([-14.61, 2.26], abs=0.03)
    assert found.terrain_loss_db == pytest.approx([14.61, -2.26], abs=0.03)


def test_a_transmitter_in_a_valley(tmp_path):
    log, terrain = (
        Log(),
        Terrain(write_dem(tmp_path / "dem.tif", lambda e, n: np.clip(e * 200, 0, 400))),
    )
    found = predict(30, FM, None, terrain, log, tx_height_m=50, correction=2)
    correction_db = p370.clearance_db(np.array([-np.degrees(np.arctan(350 / 2000))]), False)
    assert found.effective_height_m == pytest.approx(-350, abs=0.5)
    assert found.field_dbuvm == pytest.approx(
        predict(30, tx_height_m=0).field_dbuvm + correction_db, abs=0.05
    )
    assert log.warned("negative effective height")


@pytest.mark.parametrize(
    ("station", "losses_db"), [(FM, [0, 4, 8, 6.25, 4.5]), (TV, [0, 5, 10, 7.5, 5])]
)
def test_terrain_irregularity(tmp_path, station, losses_db):
    """An even slope of 187.5 m from 10 to 50 km has 150 m between its deciles."""
    terrain = Terrain(
        write_dem(
            tmp_path / "dem.tif", lambda e, n: 187.5 * np.clip((e - 10) / 40, 0, 1), half_km=60
        )
    )
    found = predict([8, 30, 75, 150, 300], station, None, terrain, correction=1)
    assert found.delta_h_m == pytest.approx(150, abs=0.7)
    assert found.terrain_loss_db == pytest.approx(losses_db, abs=0.05)


@pytest.mark.parametrize(
    ("station", "area", "c"),
    [(FM, 0, 4), (FM, 1, 5), (FM, 2, 6), (TV, 0, 4), (TV, 1, 6), (TV, 2, 8)],
)
def test_equation_5_for_the_receiver_s_height(station, area, c):
    low, usual = (
        predict(30, station, rx_height_m=h, receiver_area=area).field_dbuvm for h in (5, 10)
    )
    assert usual - low == pytest.approx(c * 1.00343, abs=1e-3)


def test_refractivity_counts_beyond_the_horizon():
    gain_db = predict([40, 42], delta_n=60).field_dbuvm - predict([40, 42]).field_dbuvm
    assert gain_db == pytest.approx([0, 10], abs=1e-4)


@pytest.mark.parametrize(
    ("station", "percent", "weight"),
    [(FM, 1, 0.75), (TV, 10, 0.75), (TV, 50, 0.75), (TV, 5, 0.60315), (TV, 1, 0.60315)],
)
def test_equations_6_and_7_for_mixed_paths(station, percent, weight):
    ground = strips(SITE, [(LAND, 20), (SEA, 90), (LAND, 10)])
    land, sea, mixed = (
        predict(120, station, each, time_percent=percent) for each in (None, OCEAN, ground)
    )
    assert mixed.sea_percent == pytest.approx(75, abs=0.01)
    assert mixed.field_dbuvm == pytest.approx(
        land.field_dbuvm + weight * (sea.field_dbuvm - land.field_dbuvm), abs=0.005
    )


def test_power_and_basic_loss():
    one, ten = predict(30), predict(30, replace(FM, erp_kw=10))
    assert ten.field_dbuvm - one.field_dbuvm == pytest.approx(10, abs=1e-4)
    free = predict(0.02)
    assert free.basic_loss_db == pytest.approx(32.4 + 40 + 20 * np.log10(0.02), abs=0.01)


@pytest.mark.parametrize(
    ("station", "spread", "sigma_db"),
    [
        (FM, Variability(), 8.3),
        (TV, Variability(), 9.5),
        (TV, Variability(1), 5.5),
        (TV, Variability(2, delta_h_m=50), 6 + 6.9 - 0.63),
        (TV, Variability(2, delta_h_m=2000), 25),
        (replace(TV, frequency_mhz=1000), Variability(3), 6.68),
        (replace(TV, frequency_mhz=1000), Variability(4), 4.13),
        (FM, Variability(0, 1), np.hypot(8.3, 7)),
        (TV, Variability(1, 2), np.hypot(5.5, 14)),
    ],
)
def test_percentages_of_locations(station, spread, sigma_db):
    median, most = (predict(100, station, location_percent=p, variability=spread) for p in (50, 90))
    assert median.field_dbuvm - most.field_dbuvm == pytest.approx(1.28155 * sigma_db, abs=0.005)


def test_table_3_of_p1406():
    distance_km = np.array([25, 50, 100, 150, 175, 400])
    assert variability.time_sigma_db(100, False, distance_km) == pytest.approx(
        [1.5, 3, 7, 9, 11, 11]
    )
    assert variability.time_sigma_db(600, False, distance_km) == pytest.approx([1, 2, 5, 7, 7, 7])


@pytest.mark.parametrize(
    ("station", "options", "message"),
    [
        (replace(FM, frequency_mhz=2000), {}, "FREQUENCY_MHZ: .* choose diffraction"),
        (FM, {"rx_height_m": 100}, "RX_HEIGHT"),
        (FM, {"time_percent": 90}, "TIME_PERCENT"),
        (FM, {"time_percent": 10, "model": 1}, "gives a median"),
        (FM, {"curve_table": __file__}, "CURVE_TABLE"),
    ],
)
def test_what_lies_outside_the_procedure_is_refused(station, options, message):
    with pytest.raises(InputError, match=message):
        predict(30, station, **options)


def test_the_transmitter_s_own_mountain_is_no_obstacle(tmp_path):
    peak = Terrain(write_dem(tmp_path / "dem.tif", lambda e, n: np.maximum(1000 - 400 * abs(e), 0)))
    found = predict([12, 15, 20], FM, OCEAN, peak, tx_height_m=50)
    assert found.clearance_deg[0] < -4
    assert found.terrain_loss_db == pytest.approx(0)
