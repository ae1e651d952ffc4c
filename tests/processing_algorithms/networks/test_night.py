"""Sky waves, interference, overlap and HF geometry."""

from dataclasses import replace

import numpy as np
import pytest
import rasterio
from groundwave.engine import (
    Fading,
    Grid,
    Ground,
    IonosphericLayer,
    NamedStation,
    Propagation,
    Protection,
    Station,
    Terrain,
    Tower,
    TowerArray,
    predict_hf_skip,
    predict_interference,
    predict_night_limit,
    predict_overlap,
    predict_points,
    predict_service_contours,
    predict_sky_wave,
    radiated_field_mv_m,
)
from groundwave.engine.formulas import hf_hop, sky_wave
from groundwave.engine.inputs.levels import Level
from groundwave.engine.propagation.sky_wave.paths import sky_paths
from qgis.core import QgsProcessingException
from qgis_support import QgisLog, column, layer_of, run
from scipy.stats import norm
from shapely.geometry import box
from support import LAND, SEA, SITE, Log, hills, predict_at, strips, travel, write_dem

KANSAS = Station(-98.0, 38.0)


def neighbour(azimuth_deg, distance_km, of=KANSAS, kind="B", **changes):
    (x,), (y,) = travel(of, azimuth_deg, distance_km)
    station = replace(of, longitude_deg=x, latitude_deg=y, **changes)
    return NamedStation(f"{distance_km:g} km", station, kind)


def test_the_check_values_of_the_sky_wave():
    found = sky_wave.median_field_dbuvm(np.array(1000.0), np.array([30, 50, -50, 60, 75]))
    assert found[:3] == pytest.approx([29.32, 23.88, 23.88], abs=0.005)
    assert found[3] == found[4]
    assert sky_wave.decile_db(np.array([10, 40, -50, 60, 70])) == pytest.approx([6, 6, 8, 10, 10])
    # Worked by hand from the rule: atan(0.00752 cot 2.2495°) − 2.2495°.
    angles_deg = sky_wave.departure_deg(np.array([0, 1000, 3000.0]), sky_wave.MEDIAN_K)
    assert angles_deg == pytest.approx([90, 8.588, 0], abs=0.001)


def test_the_midpoint_s_geomagnetic_latitude():
    distance_km, latitude_deg = sky_wave.great_circle((-100, 30), np.array(-100.0), np.array(40.0))
    a, pole, b = np.radians([35, 78.5, 69 - 100])
    expected = np.arcsin(np.sin(a) * np.sin(pole) + np.cos(a) * np.cos(pole) * np.cos(b))
    assert (distance_km, latitude_deg) == pytest.approx((1111.8, np.degrees(expected)))


def test_ten_per_cent_takes_the_largest_radiation_between_two_angles():
    """A tower of 225° has a null near 37°, which the median angle meets and the others miss."""
    station = replace(KANSAS, pattern=TowerArray([Tower(height_deg=225)]))
    ends = travel(station, 0, 245)
    median, decile = (sky_paths(station, *ends, percent) for percent in (50, 10))
    bounds_deg = [sky_wave.departure_deg(median.distance_km[0], k) for k in (0.00565, 0.00938)]
    most_mv_m = radiated_field_mv_m(station, 0, np.linspace(*bounds_deg, 500)).max()
    assert decile.radiated_mv_m == pytest.approx(most_mv_m, rel=0.002)
    assert decile.radiated_mv_m > 5 * median.radiated_mv_m


def test_the_map_and_its_fading_zone():
    log, station = Log(), replace(SITE, power_kw=10)
    found = predict_sky_wave(station, grid=Grid(400, 2000), fading_margin_db=6, feedback=log)
    assert log.warned("made for the Americas")
    distance_km = np.arange(1, 400, 2.0)
    sky_dbuvm = sky_paths(station, *travel(station, 90, distance_km), 50).field_dbuvm
    assert found.median.field_dbuvm[200, 210:] == pytest.approx(sky_dbuvm[10:], abs=0.02)
    close = abs(predict_at(station, 90, distance_km).field_dbuvm - sky_dbuvm) <= 6
    zone = found.fading_zone.geometry & box(0, -1, 4e5, 1)
    assert zone.bounds[::2] == pytest.approx(distance_km[close][[0, -1]] * 1e3, abs=2000)


@pytest.mark.parametrize(("exclusion", "limit", "counted"), [(50, 1.31, 3), (25, 1.43, 4)])
def test_the_root_sum_square_of_the_rule(exclusion, limit, counted):
    others = []
    for wanted_mv_m, azimuth_deg, khz in zip(
        (0.59, 1, 0.58, 0.6), (0, 90, 180, 270), (1000, 1000, 1010, 1000)
    ):
        other = neighbour(azimuth_deg, 900, frequency_khz=khz)
        (one,) = predict_night_limit(KANSAS, [other]).contributors
        assert one.protection_db == (26 if khz == 1000 else 6)
        power_kw = (wanted_mv_m / one.limit_mv_m) ** 2
        others.append(replace(other, station=replace(other.station, power_kw=power_kw)))
    others += [NamedStation("Itself", KANSAS), neighbour(0, 500, frequency_khz=1020)]
    found = predict_night_limit(KANSAS, others, Protection(exclusion_percent=exclusion))
    assert [each.limit_mv_m for each in found.contributors] == pytest.approx([1, 0.6, 0.59, 0.58])
    assert found.limit_mv_m == pytest.approx(limit, abs=0.005)
    assert sum(each.counted for each in found.contributors) == counted


@pytest.mark.parametrize(("night", "method"), [(False, 0), (True, 0), (False, 1)])
def test_the_margin_agrees_with_points(tmp_path, night, method):
    dem = write_dem(tmp_path / "dem.tif", hills, half_km=110, cell_m=250)
    inputs = (strips(SITE, [(LAND, 30), (SEA, 30), (LAND, 50)]), Terrain(dem, method))
    others = [neighbour(80, 90, SITE), neighbour(200, 12, SITE, frequency_khz=990)]
    found = predict_interference(
        SITE, others, *inputs, grid=Grid(20, 400), night=night, fading=Fading(4, 6, 0.5)
    )
    rows, columns = np.mgrid[18:85:6, 18:85:6].reshape(2, -1)
    x, y = found.margin.transform * (columns + 0.5, rows + 0.5)
    wanted, *unwanted = (
        predict_points(station, x, y, *inputs, crs=found.margin.crs_wkt)
        for station in (SITE, *(each.station for each in others))
    )
    power = sum(10 ** ((each.field_dbuvm + db) / 10) for each, db in zip(unwanted, (26, 6)))
    if night:
        sites = zip(*travel(SITE, wanted.azimuth_deg, wanted.distance_km))
        power += (
            np.array([predict_night_limit(SITE, others, site_deg=s).limit_mv_m for s in sites]) ** 2
            * 1e6
        )
    margin_db = wanted.field_dbuvm - 10 * np.log10(power)
    assert np.percentile(abs(found.margin.values[rows, columns] - margin_db), 95) < 0.2
    percent = 100 * norm.cdf(margin_db / 28**0.5) * norm.cdf((wanted.field_dbuvm - 54) / 4)
    assert np.percentile(abs(found.probability.values[rows, columns] - percent), 95) < 1
    served_km2 = np.sum(found.margin.values >= 0) * 0.16
    assert found.service_area.area_km2 == pytest.approx(served_km2, rel=0.03)


def fcc_km(level_mv_m, ground=None, **changes):
    inputs = ([Level.from_mv_m(level_mv_m)], ground, None, Propagation(2, 1))
    return predict_service_contours(replace(KANSAS, **changes), *inputs).distance_km[0, 0]


@pytest.mark.parametrize(
    ("frequency_khz", "kind", "pairs"),
    [
        (1000, "A", {(0.005, 0.1), (0.5, 0.025)}),
        (1000, "B", {(0.025, 0.5), (0.5, 0.025)}),
        (1010, "B", {(0.25, 0.5), (0.5, 0.25)}),
        (980, "B", {(5, 5)}),
        (1030, "B", {(25, 25)}),
        (1040, "B", set()),
    ],
)
def test_the_pairs_of_contours_and_their_clearances(frequency_khz, kind, pairs):
    distance_km = 200 if frequency_khz == 1000 else 20
    other = neighbour(90, distance_km, kind=kind, frequency_khz=frequency_khz)
    found = predict_overlap(KANSAS, [other]).clearances
    assert {(each.proposed_mv_m, each.other_mv_m) for each in found} == pairs
    for each in found:
        gap_km = (
            distance_km
            - fcc_km(each.proposed_mv_m)
            - fcc_km(each.other_mv_m, frequency_khz=frequency_khz)
        )
        assert each.clearance_km == pytest.approx(gap_km, abs=0.1)
        assert (each.status, each.land_km2 > 0) == (
            ("overlap", True) if gap_km < 0 else ("clear", False)
        )


def test_overlap_wholly_over_the_sea_does_not_count():
    other = neighbour(90, 60, frequency_khz=1020)
    islands = [box(x - 0.02, 37.97, x + 0.02, 38.02) for x in (-98, other.station.longitude_deg)]
    (open_sea,) = predict_overlap(KANSAS, [other], Ground(land=islands)).clearances
    assert (open_sea.status, open_sea.overlap_km2 > 10) == ("overlap over sea only", True)
    x, y = travel(KANSAS, 90, 30)
    assert open_sea.geometry.contains(box(29_000, -500, 31_000, 500))
    islet = box(x[0], y[0], x[0] + 0.001, y[0] + 0.001)
    assert (
        predict_overlap(KANSAS, [other], Ground(land=[*islands, islet])).clearances[0].status
        == "overlap"
    )


def test_the_lecture_notes_hop_and_the_curved_earth():
    assert hf_hop.skip_km(10, 6, 350, flat=True) == pytest.approx(933, abs=0.5)
    assert hf_hop.muf_mhz(900, 2.8, 170, flat=True) == pytest.approx(7.9, abs=0.05)
    found = predict_hf_skip(replace(SITE, frequency_khz=10_000), IonosphericLayer(6, 350))
    assert 933 < found.skip_km < 1000
    assert hf_hop.muf_mhz(found.skip_km, 6, 350) == pytest.approx(10)
    assert found.reach_km == pytest.approx(2 * 6370 * np.arccos(6370 / 6720))
    assert found.elevation_deg[[0, -1]] == pytest.approx([90, 0], abs=1e-6)
    assert (hf_hop.skip_km(5, 6, 350), hf_hop.skip_km(30, 6, 350)) == (0, np.inf)
    assert hf_hop.skip_km(10, 6, 0.01) == pytest.approx(hf_hop.skip_km(10, 6, 0.01, True), rel=1e-4)


@pytest.fixture
def table(project):
    rows = [
        ("POINT(-98 38)", "Own", 1000, 1),
        ("POINT(-96.5 38)", "Near", 1000, 1),
        ("POINT(-90 40)", "Far", 1000, 50),
    ]
    return {
        "STATIONS": layer_of(
            "Point", ["name:string", "frequency_khz:double", "power_kw:double"], rows
        )
    }


def test_the_night_limit_s_contour_is_where_the_margin_ends(table, tmp_path):
    outputs = {"OUTPUT": "memory:", "OUTPUT_TABLE": "memory:"}
    limit = run("nightlimit", **table, WANTED="own", **outputs)
    assert column(limit["OUTPUT_TABLE"], "name") == ["Far", "Near"]
    assert column(limit["OUTPUT"], "level_mv_m") == [pytest.approx(limit["LIMIT_MV_M"])]
    settings = {
        "TRANSMITTER": "-98,38",
        "RADIUS": 40,
        "RESOLUTION": 200,
        "OUTPUT": str(tmp_path / "m.tif"),
    }
    day, night = (
        column(
            run("interference", **table, **settings, PERIOD=period, OUTPUT_AREA="memory:")[
                "OUTPUT_AREA"
            ],
            "area_km2",
        )[0]
        for period in (0, 1)
    )
    assert night == pytest.approx(column(limit["OUTPUT"], "area_km2")[0], rel=0.05)
    assert day > 3 * night
    lenient = run("nightlimit", **table, WANTED="Own", PROTECTION=[0, "20,0", "", ""])
    assert lenient["LIMIT_MV_M"] == pytest.approx(limit["LIMIT_MV_M"] * 10 ** (-6 / 20))


def test_the_other_algorithms_in_qgis(table, tmp_path):
    log = QgisLog()
    found = run("overlap", log, **table, WANTED="Own", OUTPUT="memory:", OUTPUT_TABLE="memory:")
    assert found["OVERLAPS"] == 2
    assert column(found["OUTPUT"], "name") == ["Near", "Near"]
    assert any("Not applied" in note for note in log.notes)

    outputs = {
        "OUTPUT_CONTOURS": "memory:",
        "OUTPUT_FADING": "memory:",
        "OUTPUT_10": str(tmp_path / "10.tif"),
    }
    sky = run(
        "skywave", TRANSMITTER="-98,38", RESOLUTION=10_000, OUTPUT="TEMPORARY_OUTPUT", **outputs
    )
    assert column(sky["OUTPUT_CONTOURS"], "time_percent") == [50] * 3 + [10] * 3
    with rasterio.open(sky["OUTPUT"]) as median, rasterio.open(sky["OUTPUT_10"]) as decile:
        assert 6 < (decile.read(1) - median.read(1))[150, 250] < 10

    hop = run("hfskip", log, TRANSMITTER="-98,38", FLAT_EARTH=True, OUTPUT="memory:")
    assert hop["SKIP_KM"] == pytest.approx(933, abs=0.5)
    assert column(hop["OUTPUT"], "zone") == ["ground wave", "skip zone", "one hop"]
    assert log.warned("not a forecast")


def test_a_bad_row_could_hide_interference(project):
    rows = [("POINT(-98 38)", "Own", 1000, 1), ("POINT(-97 38)", "Blank", 1000, None)]
    stations = layer_of("Point", ["name:string", "frequency_khz:double", "power_kw:double"], rows)
    with pytest.raises(QgsProcessingException, match=r"Blank \(feature 2\): power: it is empty"):
        run("nightlimit", STATIONS=stations, WANTED="Own")


@pytest.mark.parametrize(("power_kw", "warned"), [(1, False), (50, True)])
def test_a_power_beside_a_named_station_is_not_dropped_silently(project, power_kw, warned):
    fields, log = ["name:string", "frequency_khz:double", "power_kw:double"], QgisLog()
    stations = layer_of("Point", fields, [("POINT(10 45)", "A", 999, 5)])
    run("nightlimit", log, STATIONS=stations, WANTED="A", POWER=power_kw, PATTERN="")
    assert log.warned("names a row of the table: POWER.") == log.warned("Ignored") == warned
