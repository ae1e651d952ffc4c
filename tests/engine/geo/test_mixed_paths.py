"""Millington's method, and the sections that it is given."""

import numpy as np
import pyproj
import pytest
from groundwave.engine import Ground, InputError, Propagation, Station, Zone, predict_points
from groundwave.engine.formulas.ground_constants import surface_impedance
from groundwave.engine.formulas.ground_wave.curve_table import CurveTable, on_ground
from groundwave.engine.formulas.ground_wave.linear_atmosphere import LinearAtmosphere
from groundwave.engine.formulas.ground_wave.millington import Millington
from groundwave.engine.formulas.paths import Receivers, Sections
from shapely.geometry import MultiPolygon, Polygon, box
from shapely.ops import transform
from support import (
    GEOD,
    LAND,
    SEA,
    SITE,
    Log,
    box_km,
    lfmf,
    millington,
    plane_of,
    predict_at,
    strips,
    travel,
)

GROUNDS = [SEA, LAND, (0.1, 3.0), (1.0, 15.0), (10.0, 30.0), (30.0, 40.0)]
POOR = (0.1, 3.0)


def east(distance_km, *zones, **options):
    ground = Ground(zones, plane_of(SITE), **options)
    return predict_at(SITE, 90, distance_km, ground).field_dbuvm[0]


def expect(*sections):
    return pytest.approx(millington(1000, sections), abs=0.03)


def test_check_values_and_the_recovery_over_sea():
    ground = strips(SITE, [(LAND, 30), (SEA, 50), (LAND, 50)])
    found = predict_at(SITE, 90, [30, 35, 50, 79, 85, 120], ground).field_dbuvm
    assert found[1:] == pytest.approx([62.18, 61.47, 59.27, 55.70, 43.30], abs=0.02)
    assert found[1] > found[0]


def test_random_paths_agree_with_sums_over_the_reference_code():
    rng = np.random.default_rng(4)
    for _ in range(25):
        station = Station(10, 45, 10 ** rng.uniform(1, 4.47))
        lengths_km = 10 ** rng.uniform(-1, 1.8, rng.integers(2, 12))
        sections = [(GROUNDS[rng.integers(6)], length_km) for length_km in lengths_km]
        found = predict_at(station, 90, lengths_km.sum(), strips(station, sections)).field_dbuvm
        assert found == pytest.approx([millington(station.frequency_khz, sections)], abs=0.1)


@pytest.mark.parametrize("heights_m", [(0, 0), (30, 5)])
def test_paths_are_reciprocal(heights_m):
    rng = np.random.default_rng(5)
    corners = rng.uniform([9, 44], [11, 46], (60, 2))
    zones = [
        Zone(box(*corner, *(corner + rng.uniform(0.05, 0.6, 2))), *GROUNDS[rng.integers(6)])
        for corner in corners
    ]

    def one_way(start, end, tx_m, rx_m):
        options = Propagation(tx_height_m=tx_m, rx_height_m=rx_m)
        return predict_points(Station(*start), *end, Ground(zones), None, options).field_dbuvm

    for a, b in rng.uniform([9, 44], [11, 46], (5, 2, 2)):
        assert one_way(a, b, *heights_m) == pytest.approx(
            one_way(b, a, *heights_m[::-1]), abs=0.005
        )


def test_a_200_m_spit_far_away_is_not_lost():
    zones = (Zone(box_km(-1, -9, 200, 9), *SEA), Zone(box_km(150, -5, 150.2, 5), *POOR))
    assert east(150.3, *zones) == expect((SEA, 150), (POOR, 0.2), (SEA, 0.1))
    assert east(150.3, *zones) < lfmf(1000, SEA, 150.3) - 1


def test_holes_parts_and_gaps():
    ring = Polygon(box_km(10, -9, 40, 9).exterior, [box_km(20, -3, 25, 3).exterior])
    zone = Zone(MultiPolygon([ring, box_km(50, -9, 60, 9)]), *SEA)
    assert east(70, zone) == expect(
        (LAND, 10), (SEA, 10), (LAND, 5), (SEA, 15), (LAND, 10), (SEA, 10), (LAND, 10)
    )


@pytest.mark.parametrize("order", [1, -1])
def test_the_smaller_polygon_wins(order):
    zones = [Zone(box_km(-50, -50, 90, 50), *POOR), Zone(box_km(20, -5, 30, 5), *SEA)]
    assert east(40, *zones[::order]) == expect((POOR, 20), (SEA, 10), (POOR, 10))


def test_a_radial_through_vertices_and_along_an_edge():
    diamond = Polygon(np.array([(10, 0), (15, 5), (20, 0), (15, -5)]) * 1e3)
    assert east(30, Zone(diamond, *SEA)) == expect((LAND, 10), (SEA, 10), (LAND, 10))
    halves = (Zone(box_km(10, 0, 20, 5), *SEA), Zone(box_km(10, -5, 20, 0), *SEA))
    assert east(30, *halves) == expect((LAND, 10), (SEA, 10), (LAND, 10))


def test_a_ring_that_crosses_itself():
    bow_tie = Polygon(np.array([(10, -4), (30, 6), (30, -4), (10, 6)]) * 1e3)
    assert east(40, Zone(bow_tie, *SEA)) == expect(
        (LAND, 10), (SEA, 8), (LAND, 4), (SEA, 8), (LAND, 10)
    )


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:32632", "EPSG:3035", "EPSG:4807"])
def test_polygons_in_any_crs(crs):
    outline = box_km(20, -20, 45, 20).exterior
    dense = Polygon([outline.interpolate(t, normalized=True) for t in np.linspace(0, 1, 400)])
    moved = transform(
        pyproj.Transformer.from_crs(plane_of(SITE), crs, always_xy=True).transform, dense
    )
    found = predict_at(SITE, 90, 60, Ground([Zone(moved, *SEA)], crs)).field_dbuvm[0]
    assert found == expect((LAND, 20), (SEA, 25), (LAND, 15))


@pytest.mark.parametrize(
    "sea",
    [
        MultiPolygon([box(179.8, -1, 180, 1), box(-180, -1, -179.7, 1)]),
        box(179.8, -1, 180.3, 1),
        box(-180.2, -1, -179.7, 1),
    ],
    ids=["split", "0 to 360", "below -180"],
)
def test_across_the_antimeridian(sea):
    km_per_deg = GEOD.a * np.pi / 180e3
    found = predict_points(Station(179.6, 0), -179.5, 0, Ground([Zone(sea, *SEA)])).field_dbuvm[0]
    assert found == expect(
        (LAND, 0.2 * km_per_deg), (SEA, 0.5 * km_per_deg), (LAND, 0.2 * km_per_deg)
    )


def test_across_the_pole():
    cap = Ground([Zone(box(-180, 89.5, 180, 90), *SEA)])
    outer_km, inner_km = (GEOD.inv(0, a, 0, b)[2] / 1e3 for a, b in ((89, 89.5), (89.5, 90)))
    found = predict_points(Station(20, 89), -160, 89, cap).field_dbuvm[0]
    assert found == expect((LAND, outer_km), (SEA, 2 * inner_km), (LAND, outer_km))


def test_long_edges_follow_their_parallel_and_radials_their_geodesic():
    station = Station(0, 70.5, 100)
    along_km = np.arange(0, 900, 0.005)
    coast_km = along_km[np.argmax(travel(station, 90, along_km)[1] < 70)]
    found = predict_at(station, 90, 900, Ground([Zone(box(-60, 50, 60, 70), *SEA)])).field_dbuvm
    assert found == pytest.approx(
        [millington(100, [(LAND, coast_km), (SEA, 900 - coast_km)])], abs=0.03
    )


def test_the_background_is_sea_outside_the_land():
    log = Log()
    offshore = predict_at(SITE, 0, 50, Ground(land=[box(11, 40, 12, 50)]), feedback=log)
    assert offshore.field_dbuvm[0] == expect((SEA, 50))
    assert log.warned("puts the transmitter in the sea")


def test_a_zone_that_is_no_polygon_is_named():
    with pytest.raises(InputError, match="CONDUCTIVITY: the river is not a polygon"):
        east(10, Zone(box_km(0, 0, 1, 1).exterior, 3, name="the river"))


@pytest.mark.parametrize("frequency_khz", [30, 1000, 30_000])
def test_sums_at_knots_equal_sums_for_each_receiver(frequency_khz):
    rng = np.random.default_rng(11)
    impedance = surface_impedance(frequency_khz, *np.transpose(GROUNDS))
    curves = CurveTable.from_values(on_ground(frequency_khz, impedance, LinearAtmosphere(8729)))
    start_km = np.sort(rng.uniform(0, 200, (2, 40)) * (np.arange(40) > 0)).astype("f4")
    sections = Sections(
        np.array([0, 40, 80]), start_km.ravel(), rng.integers(6, size=80, dtype="i4")
    )
    model = Millington(curves, 200)
    columns = (
        np.zeros(3000, "i4"),
        rng.random(3000, "f4"),
        rng.uniform(0.01, 200, 3000).astype("f4"),
    )
    few_at_a_time = [
        model.attenuation_db(sections, Receivers(*(c[i : i + 10] for c in columns)))
        for i in range(0, 3000, 10)
    ]
    at_once = model.attenuation_db(sections, Receivers(*columns))
    assert 0 < np.abs(at_once - np.concatenate(few_at_a_time)).max() < 0.02


@pytest.mark.parametrize(("latitude_deg", "half_deg"), [(45, 3), (-80, 5), (89, 0.9), (10, 60)])
def test_many_vertices_are_placed_within_a_centimetre(latitude_deg, half_deg):
    from groundwave.engine.geo.ground.quick_polar import quick_polar
    from groundwave.engine.geo.plane import Plane, Projection, cartesian

    projection = Projection(Plane(10, latitude_deg), "EPSG:4326", "CONDUCTIVITY")
    x, y = np.random.default_rng(1).uniform(-half_deg, half_deg, (2, 5000)) + np.array(
        [[10], [latitude_deg]]
    )
    x[0] = 10
    found, exact = quick_polar(projection, x, y), projection.polar(x, y)
    assert np.abs(np.subtract(cartesian(*found), cartesian(*exact))).max() < 1e-5
    assert found[0][0] == exact[0][0]
