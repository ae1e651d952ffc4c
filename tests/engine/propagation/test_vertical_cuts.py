"""Bearing, tilt, and the vertical cut at the elevation of the ray."""

from dataclasses import replace

import numpy as np
import pytest
from groundwave.engine import (
    AzimuthPattern,
    Grid,
    InputError,
    Radials,
    Station,
    Terrain,
    Tower,
    TowerArray,
    VerticalCut,
    VhfModel,
    VhfPropagation,
    VhfStation,
    predict_coverage,
    predict_service_contours,
    predict_vhf_points,
    predict_vhf_profile,
    radiated_field_mv_m,
)
from groundwave.engine.propagation.vhf.antenna import VhfAntenna
from support import Log, hills, pixel_places, ridge, travel, write_dem

EARTH_KM = 6371 * 157 / 117
UP_DEG = np.linspace(-90, 90, 1801)
ACROSS_DEG = np.arange(360.0)
BARE = VhfStation(10, 45)
# It loses half a dB for each degree under the zenith, so the loss shows the ray's elevation.
PROTRACTOR = AzimuthPattern(
    [0, 120, 240], [1, 1, 1], vertical=VerticalCut(UP_DEG, 10 ** ((UP_DEG - 90) / 40))
)
LOPSIDED = 0.55 + 0.45 * np.cos(np.radians(ACROSS_DEG)) + 0.08 * np.sin(np.radians(2 * ACROSS_DEG))
FRONT = 0.03 + 0.97 * np.exp(-(((UP_DEG + 2) / 5) ** 2))
BACK = 0.1 * (0.3 + 0.7 * np.exp(-(((UP_DEG + 2) / 30) ** 2)))
PANEL = AzimuthPattern(
    ACROSS_DEG, LOPSIDED / LOPSIDED.max(), vertical=VerticalCut(UP_DEG, FRONT, BACK)
)
each_model = pytest.mark.parametrize("model", list(VhfModel))


def points(station, azimuth_deg, distance_km, **options):
    return predict_vhf_points(station, *travel(station, azimuth_deg, distance_km), **options)


def gain_db(station, *where, **options):
    found, bare = (points(own, *where, **options) for own in (station, BARE))
    assert found.basic_loss_db == pytest.approx(bare.basic_loss_db, abs=1e-3)
    return found.field_dbuvm - bare.field_dbuvm


def elevation_deg(*where, aim=(), **options):
    return 90 + 2 * gain_db(replace(BARE, pattern=PROTRACTOR, **dict(aim)), *where, **options)


def sight_deg(from_m, to_m, distance_km):
    """On a sphere, by its centre."""
    angle, radius_m = np.asarray(distance_km) / EARTH_KM, EARTH_KM * 1e3
    up_m = (radius_m + to_m) * np.cos(angle) - (radius_m + from_m)
    return np.degrees(np.arctan2(up_m, (radius_m + to_m) * np.sin(angle)))


@each_model
def test_the_ray_leaves_for_the_receiver_or_the_horizon(model):
    options = {"propagation": VhfPropagation(model, 300, 10)}
    near_km = [0.01, 0.3, 3, 30, 70]
    assert elevation_deg(0, near_km, **options) == pytest.approx(
        sight_deg(300, 10, near_km), abs=0.005
    )
    dip_deg = np.degrees(np.arccos(EARTH_KM / (EARTH_KM + 0.3)))
    assert elevation_deg(0, [90, 300], **options) == pytest.approx([-dip_deg] * 2, abs=0.005)


@each_model
def test_behind_a_ridge_the_ray_leaves_for_its_crest(tmp_path, model):
    terrain = Terrain(write_dem(tmp_path / "dem.tif", lambda e, n: 200 + ridge(5, 800, 2)(e, n)))
    found = elevation_deg(
        [270, 90, 90, 90], [8, 4, 8, 20], terrain=terrain, propagation=VhfPropagation(model)
    )
    crest_deg = sight_deg(300, 1000, 5)
    expected = [sight_deg(300, 210, 8), sight_deg(300, 610, 4), crest_deg, crest_deg]
    assert found == pytest.approx(expected, abs=0.15)


def test_under_a_negative_effective_height_the_ray_climbs():
    found = elevation_deg(0, [5, 50], propagation=VhfPropagation(tx_height_m=-450))
    assert found == pytest.approx([np.degrees(np.arctan(450 / 9000))] * 2, abs=0.005)


def test_a_tilt_lowers_the_front_raises_the_back_and_leaves_the_sides():
    level_deg = sight_deg(100, 10, 10)
    found = elevation_deg([40, 220, 130, 310], 10, aim={"bearing_deg": 40, "tilt_deg": 6})
    assert found - level_deg == pytest.approx([6, -6, 0, 0], abs=0.01)


def test_both_cuts_come_back_and_no_loss_counts_twice():
    antenna = VhfAntenna(replace(BARE, pattern=PANEL))

    def field(azimuth_deg, up_deg):
        return 10 ** (antenna.beam_db(np.asarray(azimuth_deg), np.asarray(up_deg)) / 20)

    assert field(ACROSS_DEG, -2.0) == pytest.approx(PANEL.field)
    assert field(0.0, UP_DEG) == pytest.approx(FRONT, rel=0.03)
    assert field(180.0, UP_DEG) == pytest.approx(BACK, rel=0.03)
    everywhere = field(np.arange(0, 360.1, 0.25)[:, None], UP_DEG[::10])
    assert everywhere.max() == pytest.approx(1)
    assert np.abs(np.diff(np.log10(everywhere), axis=0)).max() * 20 < 0.2


def test_a_null_where_the_cuts_cross_makes_no_lobe():
    back = np.where(np.abs(UP_DEG + 2) < 1, 1e-4, 0.1)
    pattern = replace(PANEL, vertical=VerticalCut(UP_DEG, FRONT, back))
    behind_db = VhfAntenna(replace(BARE, pattern=pattern)).beam_db(np.array(180.0), UP_DEG)
    assert behind_db.max() == pytest.approx(-20, abs=0.01)


@pytest.mark.parametrize("tilt_deg", [7, -30, 90])
def test_a_tilt_keeps_the_power(tilt_deg):
    def power(station):
        field = VhfAntenna(station).field_mv_m(np.arange(0, 360, 0.5)[:, None], UP_DEG[::3])
        return np.sum(field**2 * np.cos(np.radians(UP_DEG[::3])))

    upright = replace(BARE, pattern=PANEL)
    assert power(replace(upright, tilt_deg=tilt_deg)) == pytest.approx(power(upright), rel=0.002)


@pytest.mark.parametrize("pattern", [PANEL, replace(PANEL, vertical=None)])
def test_a_bearing_turns_the_field_clockwise(pattern):
    station, azimuth_deg = replace(BARE, pattern=pattern, tilt_deg=4), np.arange(0, 360, 15)
    turned = points(replace(station, bearing_deg=-110), azimuth_deg + 250, 2)
    assert turned.field_dbuvm == pytest.approx(
        points(station, azimuth_deg, 2).field_dbuvm, abs=1e-3
    )
    assert turned.record["parameters"]["bearing_deg"] == 250


@pytest.mark.parametrize("pattern", [PANEL, TowerArray([Tower(), Tower(0.8, 100, 90, 340)])])
def test_a_bearing_turns_a_ground_wave_antenna(pattern):
    station = Station(10, 45, pattern=pattern)
    turned = radiated_field_mv_m(replace(station, bearing_deg=75), ACROSS_DEG + 75, 20)
    assert turned == pytest.approx(radiated_field_mv_m(station, ACROSS_DEG, 20))


def test_the_stations_bearing_and_tilt_replace_the_files():
    cut = replace(PANEL.vertical, tilt_deg=5)
    own, log = replace(BARE, pattern=replace(PANEL, vertical=cut, bearing_deg=90)), Log()
    where = (np.arange(0, 360, 30), 3)
    given = VhfStation(10, 45, pattern=PANEL, bearing_deg=90, tilt_deg=5)
    assert gain_db(own, *where) == pytest.approx(gain_db(given, *where))
    undone = gain_db(replace(own, bearing_deg=0, tilt_deg=0), *where, feedback=log)
    assert undone == pytest.approx(gain_db(replace(BARE, pattern=PANEL), *where))
    assert log.warned("BEARING replaces")
    assert log.warned("TILT replaces")


def test_an_aim_that_cannot_apply():
    log = Log()
    assert gain_db(replace(BARE, bearing_deg=90, tilt_deg=3), 0, 5, feedback=log) == 0
    assert log.warned("BEARING changes nothing")
    assert log.warned("TILT changes nothing")
    for name, value in (("bearing_deg", 400), ("tilt_deg", 95), ("tilt_deg", np.nan)):
        with pytest.raises(InputError, match=name[:-4].upper()):
            replace(BARE, **{name: value})


@each_model
def test_maps_profiles_and_contours_agree_with_points(tmp_path, model):
    station = VhfStation(10, 45, pattern=PANEL, bearing_deg=70, tilt_deg=3)
    options = {
        "terrain": Terrain(write_dem(tmp_path / "dem.tif", hills, half_km=25)),
        "propagation": VhfPropagation(model, 400),
    }
    aimed, bare = (predict_coverage(s, grid=Grid(8, 200), **options) for s in (station, BARE))
    values, x, y = pixel_places(aimed, 300, 1)
    found, plain = (
        predict_vhf_points(s, x, y, crs=aimed.crs_wkt, **options) for s in (station, BARE)
    )
    mapped_db = values - pixel_places(bare, 300, 1)[0]
    far = found.distance_km > 0.2
    assert mapped_db[far] == pytest.approx((found.field_dbuvm - plain.field_dbuvm)[far], abs=0.3)

    end = [float(own[0]) for own in travel(station, 70, 7)]
    with_cut, without = (predict_vhf_profile(s, *end, **options) for s in (station, BARE))
    expected_db = gain_db(station, 70, with_cut.distance_km[50::50], **options)
    for name in ("field_dbuvm", "free_space_dbuvm"):
        along_db = getattr(with_cut, name) - getattr(without, name)
        assert along_db[50::50] == pytest.approx(expected_db, abs=0.1)

    smooth = {"propagation": options["propagation"]}
    contours = predict_service_contours(station, [55], radials=Radials(12, None, True), **smooth)
    there = points(station, contours.azimuth_deg, contours.distance_km[0], **smooth)
    assert there.field_dbuvm == pytest.approx(np.full(12, 55), abs=0.01)


def test_a_contour_that_ends_in_a_null_under_the_beam_is_warned_of():
    cut = VerticalCut([-90, -12, -10, -6, -4, 90], [1, 1, 0.001, 0.001, 1, 1])
    station = replace(BARE, pattern=replace(PROTRACTOR, vertical=cut))
    first, last = Log(), Log()
    near = predict_service_contours(station, [60], radials=Radials(8), feedback=first)
    far = predict_service_contours(station, [60], radials=Radials(8, None, True), feedback=last)
    assert near.distance_km.max() < 1 < 10 < far.distance_km.min()
    assert first.warned("On 8 radial(s) a contour ends in a null")
    assert not last.warnings


def test_the_reflected_ray_has_its_own_elevation():
    """With nothing sent towards the ground, one ray is left."""
    cut = VerticalCut([-90, -2, -1, 90], [0, 0, 1, 1])
    station = replace(BARE, pattern=replace(PROTRACTOR, vertical=cut))
    end = [float(own[0]) for own in travel(station, 0, 1)]
    found = predict_vhf_profile(
        station, *end, propagation=VhfPropagation(VhfModel.DIFFRACTION, 50, 50)
    )
    assert found.two_ray_dbuvm[-1] == pytest.approx(found.free_space_dbuvm[-1], abs=0.001)
