"""The integral equation against the residue series, its check values and its physics."""

from dataclasses import replace

import numpy as np
import pytest
from groundwave.engine import (
    Curves,
    Grid,
    InputError,
    MixedPath,
    Propagation,
    Radials,
    Station,
    Terrain,
    predict_coverage,
    predict_points,
    predict_profile,
    predict_service_contours,
)
from qgis_support import fields_at
from support import (
    LAND,
    SEA,
    SITE,
    Log,
    hills,
    pixel_places,
    predict_at,
    ridge,
    shared,
    strips,
    travel,
    uniform,
    write_dem,
)

SMOOTH = Terrain(None, 1)


def bell(east, north):
    return 1000 * np.exp(-9 * ((east - 10) / 5) ** 2)


@pytest.mark.parametrize(
    ("frequency_khz", "ground", "length_km", "propagation"),
    [
        (20, (1, 15), 2000, Propagation()),
        (100, (5, 15), 3000, Propagation()),
        (1000, LAND, 1000, Propagation()),
        (1000, (0.1, 3), 400, Propagation(Curves.FCC)),
        (1600, (1, 15), 300, Propagation(tx_height_m=10, rx_height_m=30, near_field=True)),
        (5000, SEA, 1500, Propagation()),
        (30_000, SEA, 300, Propagation(refractivity=380)),
        (30_000, LAND, 60, Propagation()),
    ],
)
def test_a_smooth_sphere_gives_the_residue_series(frequency_khz, ground, length_km, propagation):
    station = replace(SITE, frequency_khz=frequency_khz)
    (x,), (y,) = travel(station, 90, length_km)
    solved, series = (
        predict_profile(station, x, y, uniform(ground), terrain, propagation)
        for terrain in (SMOOTH, None)
    )
    assert solved.field_dbuvm == pytest.approx(series.field_dbuvm, abs=0.1)
    half_a_degree_us = 0.5 / 0.36 / frequency_khz
    assert solved.secondary_delay_us == pytest.approx(
        series.secondary_delay_us, abs=half_a_degree_us
    )
    assert not solved.terrain_loss_db.any()


def test_the_check_values_over_a_ridge(tmp_path):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", bell), 1)
    found = predict_at(SITE, 90, np.array([9, 10, 12, 15, 30]), uniform((10, 10)), terrain)
    assert -found.terrain_loss_db == pytest.approx([5.6, -1.4, -10.9, -7.7, -9.3], abs=0.2)


def test_the_check_values_over_land_and_sea():
    ground = strips(SITE, [(LAND, 30), (SEA, 50), (LAND, 50)])
    found = predict_at(SITE, 90, np.array([35, 50, 79, 85, 120]), ground, SMOOTH)
    assert found.field_dbuvm == pytest.approx([63.0, 61.6, 58.2, 53.6, 40.4], abs=0.2)


@pytest.mark.parametrize("relief", [bell, hills, ridge(20)])
def test_it_is_reciprocal(tmp_path, relief):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", relief), 1)
    ground = strips(SITE, [(LAND, 17), ((30, 40), 6), ((1, 15), 10)])
    (x,), (y,) = travel(SITE, 90, 30)
    there = predict_points(SITE, x, y, ground, terrain)
    back = predict_points(Station(x, y), SITE.longitude_deg, SITE.latitude_deg, ground, terrain)
    assert there.field_dbuvm == pytest.approx(back.field_dbuvm, abs=0.5)
    assert there.asf_us == pytest.approx(back.asf_us, abs=0.02)


def test_halving_the_step_in_the_alps():
    tile, station, log = shared("terrain/N43E007.hgt.zip"), Station(7.32, 43.79, 702), Log()
    own, halved = (
        predict_coverage(
            station, terrain=Terrain(tile, 1, step_m=step_m), grid=Grid(23, 200, 180), feedback=log
        ).field_dbuvm
        for step_m in (None, 71)
    )
    assert "The integral equation takes steps of 142 m." in log.notes
    assert log.warned("They were eased")
    assert np.nanpercentile(abs(own - halved), 95) < 1
    smooth = predict_coverage(station, grid=Grid(23, 200, 180)).field_dbuvm
    assert np.array_equal(np.isnan(own), np.isnan(smooth))
    assert -30 < np.nanmin(own - smooth) < np.nanmax(own - smooth) < 12


def test_maps_points_and_contours_agree(tmp_path):
    inputs = (None, Terrain(write_dem(tmp_path / "dem.tif", hills), 1))
    raster = predict_coverage(SITE, *inputs, grid=Grid(15, 150, 720))
    values, x, y = pixel_places(raster, 300, seed=1)
    at_points = predict_points(SITE, x, y, *inputs, crs=raster.crs_wkt)
    assert np.percentile(abs(values - at_points.field_dbuvm), 99) < 0.1
    found = predict_service_contours(SITE, [75], *inputs, radials=Radials(12))
    on_contour = predict_at(SITE, found.azimuth_deg, found.distance_km[0], *inputs)
    assert on_contour.field_dbuvm == pytest.approx(75, abs=0.02)


def test_it_says_where_it_stops(tmp_path):
    log, terrain = Log(), Terrain(write_dem(tmp_path / "dem.tif", hills), 1)
    found = predict_at(replace(SITE, frequency_khz=20_000), 90, 70, None, terrain, feedback=log)
    assert np.isfinite(found.field_dbuvm).all()
    assert log.warned("Above 3000 kHz")
    assert log.warned("follows Millington's method from where the equation ends")


@pytest.mark.parametrize(
    ("propagation", "parameter"),
    [
        (Propagation(Curves.GRWAVE), "CURVES"),
        (Propagation(mixed_path=MixedPath.EQUIVALENT_DISTANCE), "MIXED_PATH"),
    ],
)
def test_a_pair_that_does_not_go_together_is_refused(propagation, parameter):
    with pytest.raises(InputError, match=f"{parameter}: the integral equation"):
        predict_at(SITE, 0, 10, None, SMOOTH, propagation)


def test_it_is_a_choice_in_qgis(project, tmp_path):
    ground = {"LAND_CONDUCTIVITY": 10, "LAND_PERMITTIVITY": 10}
    behind = fields_at(
        90, 12, DEM=write_dem(tmp_path / "dem.tif", bell), TERRAIN_METHOD=1, **ground
    )
    assert behind[0] - fields_at(90, 12, **ground)[0] == pytest.approx(-10.9, abs=0.2)
