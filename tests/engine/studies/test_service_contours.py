"""Distances solved on radials."""

import numpy as np
import pytest
from groundwave.engine import AzimuthPattern, Radials, Station, Terrain, predict_service_contours
from groundwave.engine.geo.terrain import about_station as relief_module
from qgis_support import INLAND, column, run
from scipy.optimize import brentq
from support import LAND, SEA, SITE, Log, hills, lfmf, predict_at, ridge, strips, uniform, write_dem

COAST = strips(SITE, [(LAND, 30), (SEA, 500)])


def test_the_default_levels_agree_with_the_reference_code(provider):
    results = run("servicecontours", **INLAND, OUTPUT="memory:", OUTPUT_TABLE="memory:")
    levels_mv_m = column(results["OUTPUT"], "level_mv_m")
    assert levels_mv_m == [0.025, 0.1, 0.5, 2, 5, 25]
    expected_km = np.array(
        [
            brentq(lambda d, v=v: lfmf(1000, LAND, d) - 20 * np.log10(v) - 60, 1, 500)
            for v in levels_mv_m
        ]
    )
    table = results["OUTPUT_TABLE"]
    assert column(table, "distance_km") == pytest.approx(np.repeat(expected_km, 360), rel=0.001)
    assert column(table, "azimuth_deg") == list(range(360)) * 6
    assert set(column(table, "field_1km_mv_m")) == {300}
    assert column(results["OUTPUT"], "area_km2") == pytest.approx(np.pi * expected_km**2, rel=0.002)


def test_the_first_and_the_last_crossing_beyond_a_coast():
    first, last = (
        predict_service_contours(SITE, [61.9], COAST, radials=Radials(4, last_crossing=last))
        for last in (False, True)
    )
    distance_km = [first.distance_km[0, 1], last.distance_km[0, 1]]
    assert distance_km[0] < 30 < 35 < distance_km[1]
    assert predict_at(SITE, 90, distance_km, COAST).field_dbuvm == pytest.approx(61.9, abs=0.001)
    assert first.recovers.tolist() == [[False, True, False, False]]
    east = [(s.conductivity_ms_m, s.to_km) for s in last.sections if s.azimuth_deg == 90]
    assert np.ravel(east) == pytest.approx([3, 30, 5000, distance_km[1]])


def test_the_shadow_of_a_narrow_ridge_is_not_stepped_over(tmp_path):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", ridge(10)))
    first, last = (
        predict_service_contours(
            SITE, [60], None, terrain, radials=Radials(4, None, last)
        ).distance_km[0]
        for last in (False, True)
    )
    assert 10 < first[1] < 10.5 < 20 < last[1] < last[3] == first[3]


@pytest.mark.parametrize("most_cells", [10**8, 300_000], ids=["whole", "by quadrant"])
def test_over_hills_the_field_at_each_distance_is_its_level(tmp_path, monkeypatch, most_cells):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", hills))
    with monkeypatch.context() as patch:
        patch.setattr(relief_module, "MAX_CELLS", most_cells)
        found = predict_service_contours(SITE, [56, 70], None, terrain, radials=Radials(72))
    for level, distance_km in zip(found.levels, found.distance_km):
        there = predict_at(SITE, found.azimuth_deg, distance_km, None, terrain)
        assert there.field_dbuvm == pytest.approx(level.dbuvm, abs=0.05)


def test_over_hills_no_nearer_point_is_under_the_level(tmp_path):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", hills))
    station = Station(10, 45, pattern=AzimuthPattern([0, 120, 240], [1, 0.3, 0.6]))
    found = predict_service_contours(station, [50, 58, 70], None, terrain, radials=Radials(24))
    for level, distance_km in zip(found.levels, found.distance_km):
        nearer_km = np.outer(distance_km, np.linspace(0.05, 0.99, 100)).ravel()
        there = predict_at(station, np.repeat(found.azimuth_deg, 100), nearer_km, None, terrain)
        assert there.field_dbuvm.min() > level.dbuvm - 0.3
        assert there.terrain_loss_db.max() > 3


def test_levels_out_of_reach_are_flagged_and_have_no_distance():
    log = Log()
    found = predict_service_contours(SITE, [20, 70, 190], radials=Radials(8, 50), feedback=log)
    assert found.status[:, 0].tolist() == ["beyond radius", "ok", "not reached"]
    assert np.isnan(found.distance_km[:, 0]).tolist() == [True, False, True]
    assert [area.truncated for area in found.contours.areas] == [True, False, False]
    assert found.contours.areas[2].geometry.is_empty
    assert len(log.warnings) == 2


@pytest.mark.parametrize("frequency_khz", [100, 1700, 30_000])
def test_the_automatic_radius_reaches_over_the_sea(frequency_khz):
    found = predict_service_contours(
        Station(10, 45, frequency_khz, 50), [25], uniform(SEA), radials=Radials(3)
    )
    assert lfmf(frequency_khz, SEA, found.distance_km[0, 0]) + 17 == pytest.approx(25, abs=0.05)
