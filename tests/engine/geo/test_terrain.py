"""The Handbook's obstacle loss, and the DEM that it is given."""

import numpy as np
import pytest
import rasterio
from groundwave.engine import Grid, Ground, InputError, Station, Terrain, Zone, predict_coverage
from groundwave.engine.formulas.ground_wave.obstacle import Obstacles
from groundwave.engine.formulas.paths import Profiles, Receivers
from osgeo import gdal
from support import (
    SEA,
    SITE,
    Log,
    box_km,
    hills,
    plane_of,
    predict_at,
    ridge,
    travel,
    write_dem,
    write_raster,
)

AT_300_M = Station(10, 45, 299_792.458 / 300)


def loss(path, distance_km, azimuth_deg=90, station=AT_300_M, ground=None, log=None, **options):
    terrain = Terrain(path, **options)
    found = predict_at(station, azimuth_deg, distance_km, ground, terrain, feedback=log)
    return found.terrain_loss_db


@pytest.fixture
def dem(tmp_path):
    return lambda height_m, **options: write_dem(tmp_path / "dem.tif", height_m, **options)


def test_check_value(dem):
    assert loss(dem(ridge(20)), 25) == pytest.approx([12.77], abs=0.01)


def test_the_loss_lies_behind_the_ridge_and_ends_at_28_8_km(dem):
    found = loss(dem(ridge(5)), [4, 5, 5.5, 33.5, 34.2])
    assert found[[0, 1, 4]] == pytest.approx(0, abs=1e-6)
    assert found[2] == pytest.approx(25.1 * np.log10(2.84 * 1000 / 300), abs=0.01)
    assert 0 < found[3] < 0.2
    assert loss(dem(ridge(5)), 10, 270) == 0


@pytest.mark.parametrize(
    "height_m", [lambda e, n: 0, lambda e, n: 2500, lambda e, n: 3000 + 60 * e - 9 * n]
)
def test_a_smooth_earth_and_an_even_slope_lose_nothing(dem, height_m):
    """Also beyond the DEM, whose edge casts no shadow."""
    terrain, grid = Terrain(dem(height_m, half_km=20)), Grid(45, 500)
    with_dem = predict_coverage(SITE, terrain=terrain, grid=grid).field_dbuvm
    np.testing.assert_array_equal(with_dem, predict_coverage(SITE, grid=grid).field_dbuvm)


def test_the_pruned_kernel_equals_a_plain_search():
    rng = np.random.default_rng(6)
    height_m = (1500 + np.cumsum(rng.normal(0, 35, (20, 700)), axis=1)).astype(np.float32)
    radial, sample = rng.integers(20, size=2000), rng.integers(1, 700, 2000)
    profiles = Profiles(0.09, np.zeros(20, int), height_m, None, 1500.0)
    receivers = Receivers(
        radial.astype(np.int32), np.zeros(2000, np.float32), (sample * 0.09).astype(np.float32)
    )
    expected = []
    for r, i in zip(radial, sample):
        above_m = height_m[r, : i + 1] - np.linspace(1500, height_m[r, i], i + 1)
        weight = 25.1 - 17.2 * np.log10(np.maximum(np.arange(i, -1, -1) * 0.09, 1))
        size = np.log10(np.maximum(2.84 * above_m / 299.792458, 1))
        expected.append(max((weight * size).max(), 0))
    found = Obstacles(1000, profiles).loss_db(receivers, height_m[radial, sample])
    assert np.mean(np.array(expected) > 3) > 0.3
    assert found == pytest.approx(expected, abs=0.002)


def test_the_sea_bed_counts_as_0_and_land_below_sea_level_stays(dem):
    path = dem(lambda e, n: np.where(e > 20.5, -400, ridge(20)(e, n)))
    sea = Ground([Zone(box_km(20.4, -9, 40, 9), *SEA)], plane_of(SITE))
    assert loss(path, 25, ground=sea) == pytest.approx([12.77], abs=0.01)
    deeper_db = (25.1 - 17.2 * np.log10(5)) * np.log10(2.84 * 1320 / 300)
    assert loss(path, 25) == pytest.approx([deeper_db], abs=0.01)


@pytest.mark.parametrize(
    ("void", "options"),
    [(np.nan, {}), (-32768, {}), (-9999, {}), (-3.4e38, {}), (0, {"nodata": 0})],
)
def test_voids_are_bridged_and_counted(dem, void, options):
    log = Log()
    path = dem(lambda e, n: np.where(abs(e - 15) < 1.45, void, 900 + 20 * e), **options)
    assert loss(path, [14, 16, 18, 30], log=log) == pytest.approx(0, abs=1e-6)
    assert log.warned("% of the terrain samples lie in voids")


def test_voids_that_the_user_declares(dem):
    assert loss(dem(lambda e, n: 777 * (abs(e - 9) < 1)), 12, voids=[(777, 777)]) == 0


def test_a_real_ridge_still_shades_the_plain_beyond_the_edge(dem):
    assert loss(dem(ridge(20), half_km=23), 25) == pytest.approx([12.77], abs=0.01)


def test_a_gorge_at_the_edge_is_not_drawn_out_into_a_spoke(dem):
    path = dem(lambda e, n: 900 - ridge(20, 700, 1)(e, n), half_km=20)
    inside, beyond = loss(path, [19.9, 25])
    assert inside > 10
    assert beyond == 0


def test_scale_offset_and_feet(dem):
    path = dem(lambda e, n: ridge(20)(e, n) / 0.3048 * 2 + 100, dtype="int16")
    with rasterio.open(path, "r+") as dataset:
        dataset.scales, dataset.offsets, dataset.units = [0.5], [-50], ["ft"]
    assert loss(path, 25) == pytest.approx([12.77], abs=0.01)


@pytest.mark.parametrize("west_deg", [179.5, -180.5])
def test_a_dem_in_degrees_across_the_antimeridian(tmp_path, west_deg):
    station = Station(179.9, 0, AT_300_M.frequency_khz)
    heights = np.zeros((200, 1000), "float32")
    heights[:, 579:582] = 1000
    transform = rasterio.transform.from_origin(west_deg, 0.1, 0.001, 0.001)
    path = write_raster(tmp_path / "dem.tif", heights, transform, "EPSG:4326")
    assert travel(station, 90, 20.2)[0] == pytest.approx([-179.9185], abs=1e-4)
    assert loss(path, 25.2, station=station) == pytest.approx([12.77], abs=0.15)


def test_a_fine_dem_is_thinned_at_little_cost(dem):
    rng = np.random.default_rng(7)
    places = (rng.uniform(1, 9, 300), rng.uniform(0, 360, 300))
    log = Log()
    fine = loss(dem(hills, half_km=10, cell_m=10), *places, log=log)
    assert any("cells of 90 × 90 m" in note for note in log.notes)
    assert fine.max() > 5
    assert fine == pytest.approx(loss(dem(hills, half_km=10, cell_m=60), *places), abs=0.2)


def test_a_vrt_of_many_tiles_equals_one_file(dem, tmp_path):
    whole = dem(hills, half_km=15)
    tiles = [str(tmp_path / f"tile é {i}.tif") for i in range(25)]
    for i, tile in enumerate(tiles):
        gdal.Translate(tile, whole, srcWin=[i % 5 * 60, i // 5 * 60, 60, 60])
    gdal.BuildVRT(str(tmp_path / "all.vrt"), tiles).FlushCache()
    places = (np.linspace(1, 9, 50), np.arange(50) * 37.0)
    assert loss(whole, *places).max() > 3
    assert loss(tmp_path / "all.vrt", *places) == pytest.approx(loss(whole, *places), abs=0.001)


def test_a_frequency_outside_the_fit_is_warned_of(dem):
    log = Log()
    loss(dem(ridge(5), half_km=8), 7, station=Station(10, 45, 100), log=log)
    assert log.warned("fitted from 300 to 3000 kHz")


def test_a_dem_that_misses_the_study_is_refused(dem):
    with pytest.raises(InputError, match=r"DEM: it has no heights within .* Check"):
        loss(dem(hills, station=Station(30, 10), half_km=5), 20)
