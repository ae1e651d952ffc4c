"""Area, land and people within contours."""

import numpy as np
import pytest
from groundwave.engine import (
    Areas,
    PopulationPoints,
    PopulationPolygons,
    PopulationRaster,
    Station,
    count_population,
)
from qgis.core import QgsProcessingException
from qgis_support import INLAND, QgisLog, column, layer_of, run
from rasterio.transform import from_origin
from shapely.geometry import Point, box
from support import GEOD, SITE, Log, box_km, plane_of, travel, write_raster

RING = Point(0, 0).buffer(30e3, 256).difference(Point(5e3, 0).buffer(10e3, 256))
RING_KM2 = np.pi * (30**2 - 10**2)
PLACES = [SITE, Station(179.9, -17), Station(40, 89.9)]


def count(population=None, station=SITE, geometry=RING, **options):
    return count_population(Areas([geometry], plane_of(station)), population, **options)[0]


@pytest.mark.parametrize("west_deg", [-180, 0])
@pytest.mark.parametrize("station", PLACES)
def test_an_even_density_gives_the_area_anywhere(tmp_path, station, west_deg):
    density = np.full((1800, 3600), 7, "uint8")
    path = write_raster(
        tmp_path / "p.tif", density, from_origin(west_deg, 90, 0.1, 0.1), "EPSG:4326"
    )
    log = Log()
    found = count(PopulationRaster(path, per_km2=True), station, feedback=log)
    assert found.area_km2 == pytest.approx(RING_KM2, rel=0.001)
    # By the pole, an even spread over a cell's degrees is not even on the ground.
    assert found.population == pytest.approx(
        7 * RING_KM2, rel=0.03 if station is PLACES[2] else 0.001
    )
    assert not log.warnings


def test_cut_cells_count_by_their_share(tmp_path):
    people = np.random.default_rng(14).integers(1000, size=(16, 16)).astype("float32")
    path = write_raster(
        tmp_path / "p.tif", people, from_origin(-4e4, 4e4, 5e3, 5e3), plane_of(SITE)
    )
    shares = [
        [(box_km(x, y - 5, x + 5, y) & RING).area / 25e6 for x in range(-40, 40, 5)]
        for y in range(40, -40, -5)
    ]
    assert count(PopulationRaster(path)).population == pytest.approx(
        np.sum(people * shares), rel=1e-5
    )


def test_a_raster_with_voids_that_covers_half_is_warned_of(tmp_path):
    people = np.array([[100, -9999], [np.nan, 0]], "float32")
    path = write_raster(tmp_path / "p.tif", people, from_origin(0, 1e3, 1e3, 1e3), plane_of(SITE))
    log = Log()
    found = count(PopulationRaster(path), geometry=box_km(-5, -5, 5, 5), feedback=log)
    assert found.population == pytest.approx(100)
    assert log.warned("negative cells")
    assert log.warned("does not cover")


@pytest.mark.parametrize("station", PLACES)
def test_points(station):
    x, y = travel(station, [90, 90, 90, 270, 0], [5, 20, 31, 29, 15])
    assert count(PopulationPoints(x, y, [1, 10, 100, 1000, 10_000]), station).population == 11_010


def test_polygons_share_their_people_by_area():
    blocks = [box_km(x, y, x + 2, y + 2) for x in range(-40, 40, 2) for y in range(-40, 40, 2)]
    people = np.random.default_rng(15).integers(500, size=len(blocks))
    expected = sum(n * (block & RING).area / block.area for n, block in zip(people, blocks))
    found = count(PopulationPolygons(blocks, people, plane_of(SITE)))
    assert found.population == pytest.approx(expected, rel=1e-4)


def test_land_and_community():
    west_of_the_station = Areas([box(0, 40, 10, 50), box(5, 44, 9.9, 46)])
    town = Areas([box_km(8, 0, 12, 2), box_km(12, 0, 16, 2)], plane_of(SITE))
    homes = PopulationPoints([9e3, 15e3, 0], [1e3, 1e3, 0], [300, 100, 50], plane_of(SITE))
    found = count(
        homes, geometry=box_km(-10, -10, 10, 10), land=west_of_the_station, community=town
    )
    assert (found.land_km2, found.population) == pytest.approx((200, 350), rel=1e-4)
    assert (found.community_area_percent, found.community_population_percent) == pytest.approx(
        (25, 75), rel=1e-4
    )


def test_areas_agree_with_geodesic_ones():
    outline = box(-60, 10, 20, 70)
    dense = type(outline)([outline.exterior.interpolate(t) for t in np.arange(0, 280, 0.05)])
    found = count_population(Areas([outline]))[0]
    assert found.area_km2 == pytest.approx(
        abs(GEOD.geometry_area_perimeter(dense)[0]) / 1e6, rel=1e-6
    )


def test_through_processing(provider):
    coastal = {**INLAND, "TRANSMITTER": "7.2,43.72", "LEVELS": "54 80"}
    contours = run("servicecontours", **coastal, OUTPUT="memory:")["OUTPUT"]
    rows = [
        ("POINT(7.21 43.72)", "1000"),
        ("POINT(7.2 43.95)", "20,5"),
        ("POINT(7.2 43.73)", None),
        ("POINT(2 48)", "9"),
    ]
    towns, log = layer_of("Point", ["POP:string"], rows), QgisLog()
    result = run("population", log, INPUT=contours, POPULATION=towns, OUTPUT="memory:")["OUTPUT"]
    assert column(result, "population") == [1020.5, 1000]
    assert column(result, "area_km2") == pytest.approx(column(contours, "area_km2"), rel=1e-4)
    assert 0.4 < column(result, "land_km2")[0] / column(result, "area_km2")[0] < 0.8
    assert log.warned("1 empty feature(s) are skipped")
    towns = layer_of("Point", ["pop:integer"], [("POINT(7.21 43.72)", -999)])
    with pytest.raises(QgsProcessingException, match="feature 1 has -999 people"):
        run("population", INPUT=contours, POPULATION=towns, OUTPUT="memory:")
