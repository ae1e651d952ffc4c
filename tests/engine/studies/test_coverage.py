"""Rasters and contours."""

import numpy as np
import pyproj
import pytest
import rasterio
from groundwave.engine import (
    CancelledError,
    FieldRaster,
    Grid,
    Ground,
    InputError,
    Level,
    Station,
    Terrain,
    Zone,
    predict_coverage,
    predict_points,
    trace_contours,
)
from groundwave.engine.geo import isobands
from scipy.optimize import brentq
from shapely.geometry import Point, box
from support import (
    LAND,
    SEA,
    SITE,
    Log,
    hills,
    lfmf,
    pixel_places,
    plane_of,
    shared,
    write_dem,
)


def patchwork(station):
    rng = np.random.default_rng(8)
    zones = [
        Zone(Point(rng.uniform(-6e4, 6e4, 2)).buffer(rng.uniform(1e3, 2e4)), conductivity_ms_m)
        for conductivity_ms_m in rng.choice([0.5, 1, 10, 30, 5000], 40)
    ]
    return Ground(zones, plane_of(station))


def misfit_db(station, ground, terrain, grid):
    raster = predict_coverage(station, ground, terrain, grid=grid)
    values, x, y = pixel_places(raster, 3000, 9)
    found = predict_points(station, x, y, ground, terrain, crs=raster.crs_wkt)
    assert grid.radius_km * 0.98 < found.distance_km.max() <= grid.radius_km * 1.001
    return np.abs(values - found.field_dbuvm)[found.distance_km * 1e3 > 10 * grid.resolution_m]


@pytest.mark.parametrize(
    ("station", "crs"),
    [
        (SITE, None),
        (SITE, "EPSG:4326"),
        (SITE, "EPSG:32632"),
        (Station(20, 72), "EPSG:3857"),
        (Station(179.9, -17), "EPSG:4326"),
        (Station(-179.9, 60), "EPSG:3857"),
        (Station(30, 89.8), None),
        (Station(30, -89.8), "EPSG:3031"),
    ],
)
def test_the_raster_agrees_with_points(station, crs):
    assert (
        np.percentile(misfit_db(station, patchwork(station), None, Grid(60, 250, crs=crs)), 99)
        < 0.2
    )


def test_the_raster_agrees_with_points_over_hills(tmp_path):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", hills))
    assert np.percentile(misfit_db(SITE, patchwork(SITE), terrain, Grid(50, 200)), 95) < 1


@pytest.mark.parametrize(
    ("tile", "station"),
    [("N43E007", Station(7.31, 43.79, 702)), ("N48W125", Station(-124.3, 48.2, 702))],
)
def test_the_raster_agrees_with_points_over_real_terrain(tile, station):
    terrain = Terrain(shared(f"terrain/{tile}.hgt.zip"))
    assert np.percentile(misfit_db(station, None, terrain, Grid(50, 150)), 95) < 1


def test_one_ground_gives_circles_without_spokes_or_a_seam():
    values = predict_coverage(SITE, grid=Grid(50, 250, 360)).field_dbuvm
    for mirrored in (values[::-1], values[:, ::-1], values.T):
        np.testing.assert_allclose(values, mirrored, atol=0.002)
    assert np.isnan(values).mean() == pytest.approx(1 - np.pi / 4, abs=0.002)


def test_an_lf_study_of_2000_km():
    station = Station(0, 55, 100)
    ground = Ground([Zone(box(-40, 40, -5, 75), *SEA)])
    assert np.percentile(misfit_db(station, ground, None, Grid(2000, 8000)), 99) < 0.2


def test_the_number_of_threads_changes_nothing(tmp_path, monkeypatch):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", hills, half_km=20))
    maps = []
    for threads in ("1", "5"):
        monkeypatch.setenv("GROUNDWAVE_THREADS", threads)
        maps.append(
            predict_coverage(SITE, patchwork(SITE), terrain, grid=Grid(20, 200)).field_dbuvm
        )
    np.testing.assert_array_equal(*maps)


def test_too_many_pixels_are_refused_with_a_size_that_fits():
    with pytest.raises(InputError, match=r"RESOLUTION: .* Give 400 m or more"):
        predict_coverage(SITE, grid=Grid(2000, 10))


def test_progress_rises_and_cancelling_stops_it():
    log = Log()
    log.is_cancelled = lambda: len(log.fractions) > 5
    with pytest.raises(CancelledError):
        predict_coverage(SITE, feedback=log)
    assert log.fractions == sorted(log.fractions)
    assert log.fractions[-1] < 0.6


def test_a_geotiff_keeps_the_values_and_the_record(tmp_path):
    raster = predict_coverage(SITE, grid=Grid(20, 400))
    raster.write(tmp_path / "map.tif")
    again = FieldRaster.read(tmp_path / "map.tif")
    np.testing.assert_array_equal(again.field_dbuvm, raster.field_dbuvm)
    assert again.record == raster.record
    assert pyproj.CRS(again.crs_wkt).equals(plane_of(SITE))
    assert [path.name for path in tmp_path.iterdir()] == ["map.tif"]


@pytest.mark.parametrize("threads", ["1", "8"])
@pytest.mark.parametrize("shape", [(257, 3), (513, 700), (1500, 1100)])
def test_a_geotiff_of_many_tiles_keeps_every_value(tmp_path, monkeypatch, shape, threads):
    monkeypatch.setenv("GROUNDWAVE_THREADS", threads)
    values = np.random.default_rng(11).normal(60, 20, shape).astype("float32")
    values[values < 30] = np.nan
    raster_of(values).write(tmp_path / "map.tif")
    np.testing.assert_array_equal(FieldRaster.read(tmp_path / "map.tif").field_dbuvm, values)


@pytest.mark.parametrize("crs", [None, "EPSG:4326", "EPSG:3857"])
def test_contour_areas_are_true_and_a_cut_one_is_flagged(crs):
    log = Log()
    raster = predict_coverage(SITE, grid=Grid(60, 200, crs=crs))
    cut, whole, empty = trace_contours(raster, [190, Level.from_mv_m(1), 20], log).areas
    reach_km = brentq(lambda d: lfmf(1000, LAND, d) - 60, 1, 100)
    assert whole.area_km2 == pytest.approx(np.pi * reach_km**2, rel=0.002)
    assert (cut.truncated, whole.truncated, empty.truncated) == (True, False, False)
    assert cut.area_km2 == pytest.approx(np.pi * 60**2, rel=0.01)
    assert empty.geometry.is_empty
    assert log.warned("cut off")
    assert log.warned("No area reaches 190")


def raster_of(values):
    transform = rasterio.transform.from_origin(0, 0, 1000, 1000)
    return FieldRaster(np.array(values, "float32"), transform, pyproj.CRS(plane_of(SITE)).to_wkt())


def test_contours_keep_holes_and_islands():
    radius = np.hypot(*np.mgrid[-50:51, -50:51])
    rings = raster_of(np.where(radius < 45, 60 + 10 * np.cos(radius * np.pi / 20), 0))
    parts = trace_contours(rings, [60]).areas[0].geometry.geoms
    assert sorted(len(part.interiors) for part in parts) == [0, 1]


@pytest.mark.parametrize("band_pixels", [10**7, 500])
def test_contours_of_noise_with_ties_and_voids_are_valid_and_nested(monkeypatch, band_pixels):
    monkeypatch.setattr(isobands, "_PIXELS_PER_BAND", band_pixels)
    rng = np.random.default_rng(10)
    values = np.where(rng.random((40, 50)) < 0.05, np.nan, rng.integers(58, 63, (40, 50)))
    low, high = (area.geometry for area in trace_contours(raster_of(values), [59, 61]).areas)
    assert low.is_valid
    assert high.is_valid
    assert 0 < high.area < low.area
    assert high.difference(low).area < 1
