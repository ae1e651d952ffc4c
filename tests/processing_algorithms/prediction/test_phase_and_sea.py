"""Delays, and the sea's conductivity and waves."""

from dataclasses import replace

import numpy as np
import pytest
import rasterio
from groundwave.engine import (
    Grid,
    Ground,
    Propagation,
    Station,
    Terrain,
    predict_phase,
    predict_points,
    sea_conductivity_ms_m,
)
from qgis.core import QgsProcessingException
from qgis_support import EAST, INLAND, QgisLog, column, fields_at, layer_of, record_in, run
from support import LAND, SEA, SITE, Log, hills, predict_at, strips, travel, uniform, write_dem

LORAN = replace(SITE, frequency_khz=100)
OCEAN = Ground(land=[], sea_conductivity_ms_m=4000)


@pytest.mark.parametrize("terrain", [None, Terrain(None, 1)])
@pytest.mark.parametrize(
    ("ground", "delays_us"),
    [((5000, 80), (0.089, 0.679)), ((5, 15), (1.020, 2.839)), ((1, 15), (2.126, 4.967))],
)
def test_the_check_values_of_delay(ground, delays_us, terrain):
    found = predict_at(LORAN, 0, np.array([100, 500]), uniform(ground), terrain)
    assert found.secondary_delay_us == pytest.approx(delays_us, abs=0.005)
    assert found.asf_us == pytest.approx(np.subtract(delays_us, (0.089, 0.679)), abs=0.005)


def test_a_mixed_path_is_pressey_s_sum_and_reciprocal():
    def delay_us(ground, distance_km):
        return predict_at(LORAN, 0, distance_km, uniform(ground)).secondary_delay_us[0]

    forward = delay_us(LAND, 120) - delay_us(SEA, 120) + delay_us(SEA, 300)
    backward = delay_us(SEA, 180) - delay_us(LAND, 180) + delay_us(LAND, 300)
    for sections in ([(LAND, 120), (SEA, 180)], [(SEA, 180), (LAND, 120)]):
        found = predict_at(LORAN, 90, 300, strips(LORAN, sections))
        assert found.secondary_delay_us == pytest.approx((forward + backward) / 2, abs=0.001)


@pytest.mark.parametrize("frequency_khz", [100, 3000, 30_000])
def test_the_delay_is_unwrapped_over_many_turns(frequency_khz):
    distance_km = np.arange(1000, 10_000, 500.0)
    found = predict_at(replace(SITE, frequency_khz=frequency_khz), 0, distance_km)
    per_step_us = np.diff(found.secondary_delay_us)
    assert per_step_us == pytest.approx(per_step_us[0], rel=0.01)
    assert found.secondary_delay_us[-1] * frequency_khz / 1e3 > 2


def test_the_near_field_delays_land_and_sea_alike():
    plain, near = (
        predict_at(LORAN, 0, 0.477135, propagation=Propagation(near_field=on)) for on in (0, 1)
    )
    assert near.secondary_delay_us - plain.secondary_delay_us == pytest.approx(
        2.5, abs=1e-3
    )  # kr = 1
    assert near.asf_us == plain.asf_us


@pytest.mark.parametrize("method", [0, 1])
def test_the_maps_agree_with_points(tmp_path, method):
    log, ground = Log(), strips(LORAN, [(LAND, 10), (SEA, 8), ((1, 15), 20)])
    terrain = Terrain(write_dem(tmp_path / "dem.tif", hills), method)
    found = predict_phase(LORAN, ground, terrain, grid=Grid(30, 500), feedback=log)
    assert log.warned("has no phase") == (method == 0)
    rows, columns = np.mgrid[25:95:7, 25:95:7].reshape(2, -1)
    x, y = found.asf.transform * (columns + 0.5, rows + 0.5)
    points = predict_points(LORAN, x, y, ground, terrain, crs=found.asf.crs_wkt)
    assert found.asf.values[rows, columns] == pytest.approx(points.asf_us, abs=0.005)
    delay_us = found.secondary_delay.values[rows, columns]
    assert delay_us == pytest.approx(points.secondary_delay_us, abs=0.005)


def test_phase_in_qgis(project, tmp_path):
    outputs = {"OUTPUT": str(tmp_path / "delay.tif"), "OUTPUT_ASF": str(tmp_path / "asf.tif")}
    ground = {"LAND_CONDUCTIVITY": 5, "LAND_PERMITTIVITY": 15}
    run("phase", **INLAND, **ground, RADIUS=110, RESOLUTION=1000, **outputs)
    with rasterio.open(outputs["OUTPUT_ASF"]) as dataset:
        assert dataset.read(1)[109, 209:211].mean() == pytest.approx(1.020 - 0.089, abs=0.005)
        assert dataset.units == ("µs",)
    assert record_in(outputs["OUTPUT"])["methods"]["mixed_path"] == "Millington-Pressey"
    (x,), (y,) = travel(SITE, 0, 100)
    table = run("profile", **INLAND, **ground, FREQUENCY=100, RECEIVER=f"{x},{y}", OUTPUT="memory:")
    assert column(table["OUTPUT"], "secondary_delay_us")[-1] == pytest.approx(1.020, abs=0.005)
    with pytest.raises(QgsProcessingException, match="it holds asf_us"):
        run("contours", INPUT=outputs["OUTPUT_ASF"], OUTPUT="memory:")


def wave_loss_db(frequency_khz, wind_knots, distance_km=100, terrain=None):
    station = replace(SITE, frequency_khz=frequency_khz)
    calm, rough = (
        predict_at(station, 0, distance_km, replace(OCEAN, wind_knots=wind), terrain).field_dbuvm
        for wind in (0, wind_knots)
    )
    return calm - rough


def test_barrick_s_loss():
    assert wave_loss_db(5000, 30) == pytest.approx(1.0, abs=0.3)
    assert wave_loss_db(10_000, 30) == pytest.approx(5.8, abs=0.3)
    assert wave_loss_db(10_000, 0.1) == pytest.approx(0, abs=0.01)
    assert -1.5 < wave_loss_db(10_000, 7, 50) < 0, "a light sea gives a small gain"
    assert (np.diff([wave_loss_db(10_000, knots)[0] for knots in (10, 15, 20, 30)]) > 0).all()


@pytest.mark.parametrize(("frequency_khz", "wind_knots"), [(500, 50), (1000, 35), (10_000, 8)])
def test_an_inductive_sea_loses_no_mode(frequency_khz, wind_knots):
    """The integral equation has no roots to track."""
    inputs = (frequency_khz, wind_knots, np.array([20, 150, 450, 550]))
    assert wave_loss_db(*inputs) == pytest.approx(wave_loss_db(*inputs, Terrain(None, 1)), abs=0.05)


def test_wind_touches_only_the_sea():
    station, ground = Station(10, 45, 10_000), strips(SITE, [(LAND, 5), (SEA, 100)])
    calm, rough = (
        predict_at(station, 90, np.array([4, 100]), replace(ground, wind_knots=wind)).field_dbuvm
        for wind in (0, 30)
    )
    assert calm[0] == rough[0]
    assert calm[1] - rough[1] > 4


def test_the_sea_s_parameters(project):
    assert sea_conductivity_ms_m(35, 20) == pytest.approx(4912, abs=1)
    assert sea_conductivity_ms_m(35, 10) == pytest.approx(0.8 * 4912, abs=1)
    at_sea = {"TRANSMITTER": "-30,45", "BACKGROUND": 0, "FREQUENCY": 10_000}

    def field(**parameters):
        places = layer_of("Point", [], [("POINT(-30 46)",)])
        return fields_at(0, 1, **at_sea, RECEIVERS=places, **parameters)

    assert field(SEA_STATE=0) == field()
    assert field(SEA_STATE=6) == field(WIND_SPEED=30) < field()
    brackish = field(SEA_CONDUCTIVITY=sea_conductivity_ms_m(10, 5))
    assert field(SEA_SALINITY=10, SEA_TEMPERATURE=5) == brackish < field()
    with pytest.raises(QgsProcessingException, match="WIND_SPEED is given too"):
        field(SEA_STATE=2, WIND_SPEED=5)


def test_towns_lie_over_smaller_polygons_and_under_measurements(project, tmp_path):
    def polygon(wkt, *sigma):
        return layer_of("Polygon", ["conductivity_ms_m:double"] * len(sigma), [(wkt, *sigma)])

    atlas = {
        "CONDUCTIVITY": polygon("POLYGON((10.1 44.9,10.5 44.9,10.5 45.1,10.1 45.1,10.1 44.9))", 30)
    }
    log, town = QgisLog(), {"BUILT_UP": polygon(EAST)}
    assert fields_at(90, 30, **atlas, **town) == fields_at(90, 30, CONDUCTIVITY=polygon(EAST, 1))
    measured = {"MEASURED_CONDUCTIVITY": polygon(EAST, 8)}
    found = fields_at(90, 30, log, **atlas, **town, **measured, FREQUENCY=200)
    assert found == fields_at(90, 30, CONDUCTIVITY=polygon(EAST, 8), FREQUENCY=200)
    assert log.warned("measured in the MF broadcast band")

    settings = {"LEVELS": "70", "RADIALS": 8, "TERRAIN_METHOD": 1, "OUTPUT": str(tmp_path)}
    filed = run("exportfiling", **INLAND, **town, **measured, **settings)
    assert run("reproduce", MANIFEST=filed["MANIFEST"])["IDENTICAL"]
    assert (tmp_path / "built_up_used.gpkg").exists()
