"""Local means, residuals and fitted ground. Every reading here is simulated."""

from dataclasses import replace

import numpy as np
import pytest
from groundwave.engine import (
    InputError,
    Readings,
    Terrain,
    fit_conductivity,
    local_means,
    read_readings,
)
from qgis.core import NULL
from qgis_support import INLAND, TRANSMITTER, QgisLog, column, layer_of, opened, run, saved
from simulated import radial, random_grounds, readings_of
from support import LAND, SITE, Log, lfmf, predict_at, ridge, travel, write_dem


def intervals_that_hold(seed, fit_field, radials=18):
    """For each section, whether its interval holds the truth; and the same for the field."""
    rng = np.random.default_rng(seed)
    truths = [random_grounds(rng, 1 + number % 3) for number in range(radials)]
    readings = readings_of(*(radial(rng, *truth, 10 + 20 * n) for n, truth in enumerate(truths)))
    found = fit_conductivity(SITE, readings, fit_field=fit_field).radials
    held = [
        s.low_ms_m <= grounds[np.searchsorted(boundaries, (s.from_km + s.to_km) / 2)] <= s.high_ms_m
        for (grounds, boundaries), fitted in zip(truths, found)
        for s in fitted.sections
    ]
    extra = [len(fitted.sections) > len(grounds) for (grounds, _), fitted in zip(truths, found)]
    return held, extra, [low <= 300 <= high for _, low, high in (r.field_1km_mv_m for r in found)]


@pytest.mark.parametrize("fit_field", [False, True])
def test_nine_intervals_in_ten_hold_the_truth(fit_field):
    trials = (intervals_that_hold(seed, fit_field) for seed in range(3))
    held, extra, field = (np.concatenate(each) for each in zip(*trials))
    assert len(held) > 90
    assert 0.82 < held.mean() < 0.97
    assert extra.mean() < 0.08, "a section is added only when the readings call for it"
    assert field.mean() > 0.8


def test_it_finds_boundaries_and_a_wrong_power():
    readings = readings_of(
        radial(
            np.random.default_rng(1), [10, 1], [20], station=replace(SITE, power_kw=4), count=400
        )
    )
    fit = fit_conductivity(SITE, readings, fit_field=True)
    near, far = fit.radials[0].sections
    assert (near.conductivity_ms_m, far.conductivity_ms_m, near.to_km) == pytest.approx(
        (10, 1, 20), rel=0.2
    )
    assert fit.radials[0].field_1km_mv_m[0] == pytest.approx(600, rel=0.05)
    less_the_ground_kw = 4 * 10 ** ((lfmf(1000, (10, 30), 1) - 109.54) / 10)
    assert fit.near_emrp_kw == pytest.approx(less_the_ground_kw, rel=0.15)
    assert 10 <= fit.radials[0].is_outlier.sum() <= 32


@pytest.mark.parametrize(("frequency_khz", "far_km"), [(1000, 4), (150, 30)])
def test_good_ground_at_short_range_gets_no_number(frequency_khz, far_km):
    log, station = Log(), replace(SITE, frequency_khz=frequency_khz)
    rows = radial(np.random.default_rng(2), [30], [], station=station, far_km=far_km)
    (section,) = fit_conductivity(station, readings_of(rows), feedback=log).radials[0].sections
    assert (section.status, np.isnan(section.conductivity_ms_m)) == ("lower limit only", True)
    assert section.low_ms_m < 30 < section.high_ms_m
    assert log.warned("cannot tell")


def test_a_shadow_is_not_taken_for_poor_ground(tmp_path):
    terrain, distance_km = (
        Terrain(write_dem(tmp_path / "dem.tif", ridge(10))),
        np.linspace(1, 30, 50),
    )
    readings = Readings(
        *travel(SITE, 90, distance_km), predict_at(SITE, 90, distance_km, None, terrain).field_dbuvm
    )
    (section,) = fit_conductivity(SITE, readings, terrain).radials[0].sections
    assert section.conductivity_ms_m == pytest.approx(3, rel=0.02)


def points_of(rows):
    return layer_of(
        "Point", ["reading:double"], [(f"POINT({x} {y})", float(v)) for x, y, v in rows]
    )


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_refitted_map_predicts_the_readings_that_were_left_out(project, tmp_path, suffix):
    rng = np.random.default_rng(3)
    truths = {359.5: ([8, 1], [25]), 90: ([1], []), 102: ([15, 2, 10], [10, 45])}
    rows = np.vstack([radial(rng, *truth, azimuth, count=120) for azimuth, truth in truths.items()])
    rows = np.vstack([rows, radial(rng, [30], [], 200, far_km=3, count=40)])
    outputs = {
        "OUTPUT": str(tmp_path / f"fit.{suffix}"),
        "OUTPUT_REPORT": str(tmp_path / "fit.html"),
    }
    fitted = run(
        "fitconductivity", TRANSMITTER=TRANSMITTER, MEASUREMENTS=points_of(rows[::2]), **outputs
    )["OUTPUT"]
    if suffix == "gpkg":
        places = list(zip(column(fitted, "azimuth_deg"), column(fitted, "from_km")))
        assert places == sorted(places)
        assert len({azimuth for azimuth, _ in places}) == 4
        assert NULL in column(fitted, "conductivity_ms_m")
        assert all(f.geometry().isGeosValid() for f in opened(fitted).getFeatures())
        assert (tmp_path / "fit.html").read_text(encoding="utf-8").count("<img") == 4
    atlas, refitted = (
        run(
            "comparemeasurements",
            **INLAND,
            MEASUREMENTS=points_of(rows[1::2]),
            OUTPUT="memory:",
            **more,
        )
        for more in ({}, {"MEASURED_CONDUCTIVITY": fitted})
    )
    assert refitted["RMS_DB"] < 0.75 * atlas["RMS_DB"]
    assert np.median(np.abs(column(refitted["OUTPUT"], "residual_db"))) < 1.7


def test_the_figures_of_a_comparison(project, tmp_path):
    distance_km, errors_db = np.array([5, 20, 80.0]), np.array([1, -2, 4.0])
    mv_m = 10 ** (([lfmf(1000, LAND, d) for d in distance_km] + errors_db) / 20 - 3)
    rows = [
        (None, x, y, v)
        for x, y, v in np.column_stack([*travel(SITE, 45, distance_km), mv_m]).tolist()
    ]
    table = layer_of(
        "None", ["Lon:double", "Lat:double", "E:double"], [*rows, (None, 10.1, 45.0, None)]
    )
    log, report = QgisLog(), tmp_path / "report.html"
    settings = {"MEASUREMENT_FIELD": "E", "MEASUREMENT_UNIT": 1, "OUTPUT_REPORT": str(report)}
    for source in (
        table,
        saved(table, tmp_path / "drive.xlsx"),
        saved(table, tmp_path / "drive.csv"),
    ):
        found = run(
            "comparemeasurements", log, **INLAND, MEASUREMENTS=source, **settings, OUTPUT="memory:"
        )
        assert column(found["OUTPUT"], "residual_db") == pytest.approx(errors_db, abs=0.02)
        assert [found[name] for name in ("BIAS_DB", "SIGMA_DB", "RMS_DB")] == pytest.approx(
            [1, 3, 7**0.5], abs=0.02
        )
    assert log.warned("1 reading(s) have no value")
    assert f">{found['RMS_DB']:.2f}<" in report.read_text(encoding="utf-8")


def route(step_m, field_dbuvm):
    return Readings(*travel(SITE, 60, np.arange(len(field_dbuvm)) * step_m / 1e3), field_dbuvm)


def test_local_means_are_of_the_field_and_not_of_its_decibels():
    found = local_means(route(60, np.tile([60, 80.0], 50)), 1000, window_wavelengths=1.9)
    assert found.local_mean_dbuvm[10:12] == pytest.approx(20 * np.log10([5000, 6000]))
    assert found.samples[[0, 10]].tolist() == [5, 9]
    assert found.enough_samples[3:-3].all()
    assert found.route_km[-1] == pytest.approx(5.94)


@pytest.mark.parametrize(
    ("frequency_khz", "kind", "step_m", "enough"),
    [
        (1000, 0, 70, True),
        (1000, 1, 70, False),
        (1000, 2, 3, True),
        (1000, 2, 20, False),
        (1e5, 0, 2.5, True),
        (1e5, 0, 4, False),
    ],
)
def test_windows_with_too_few_samples_are_flagged(frequency_khz, kind, step_m, enough):
    assert (
        local_means(route(step_m, np.full(400, 60.0)), frequency_khz, kind).enough_samples[200]
        == enough
    )


def test_a_wait_at_a_crossing_is_one_sample():
    rng = np.random.default_rng(4)
    distance_km = np.concatenate([np.arange(20), np.full(500, 20), np.arange(21, 40)]) * 0.06
    x, y = travel(SITE, 90, distance_km + rng.normal(0, 0.002, len(distance_km)))
    found = local_means(Readings(x, y, np.where(distance_km == 1.2, 80, 60.0)), 1000)
    assert found.samples.max() <= 11
    assert found.local_mean_dbuvm[250] < 67
    assert found.route_km[-1] == pytest.approx(2.34, abs=0.05)


def test_the_rayleigh_fading_of_a_route_is_taken_out(project):
    rng, trend_dbuvm = np.random.default_rng(5), np.linspace(80, 60, 3000)
    readings = route(2.5, trend_dbuvm + 20 * np.log10(rng.rayleigh(1 / 1.1774, 3000)))
    layer = points_of(zip(readings.x, readings.y, readings.field_dbuvm))
    found = run("localmeans", MEASUREMENTS=layer, FREQUENCY=100_000, OUTPUT="memory:")
    assert np.std(column(found["OUTPUT"], "local_mean_dbuvm") - trend_dbuvm) < 1.1
    assert found["SIGMA_DB"] == pytest.approx(5.57, abs=0.25)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("lat,lon,field_dbuvm\n43.79,-7.5,61.5\n43.8,-7.51,60\n", "ascii"),
        (
            "Meter 7;start\nLatitude;43,79;Longitude;7,5\n\n"
            "Hora;Latitud;Longitud;Nivel\n;(°);(°);(dBµV/m)\n"
            "12:00:01;43,79;-7,5;61,5\n12:00:02;0;0;55\n12:00:03;43,8;-7,51;---\n12:00:04;43,8;-7,51;60\n",
            "cp1252",
        ),
        (
            "Note\tLONG\tLAT\tE (dBuV/m)\na\t7°30′W\t43°47′24″N\t61.5\nb\t7.51 W\tN 43 48\t60\n",
            "utf-16",
        ),
    ],
)
def test_tables_as_meters_save_them(project, tmp_path, text, encoding):
    path = tmp_path / "drive.txt"
    path.write_text(text, encoding)
    found = read_readings(path)
    assert np.array([found.x, found.y, found.field_dbuvm]) == pytest.approx(
        np.array([[-7.5, -7.51], [43.79, 43.8], [61.5, 60]])
    )
    assert column(
        run("localmeans", MEASUREMENTS=str(path), OUTPUT="memory:")["OUTPUT"], "measured_dbuvm"
    ) == [61.5, 60]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y,field\n1,2,3\n", "no row names a latitude"),
        ("lat,lon,Level (dBm)\n43,7,-40\n", "is in dBm"),
        ("lat,lon,field\n4347.40,7,60\n", "line 2: '4347.40' is not a latitude"),
        ("lat,lon,field\n43,7,-999\n", "line 2: -999 dB"),
        ("lat,lon,peak dBuV/m,mean dBuV/m\n43,7,61,60\n", "2 columns fit"),
    ],
)
def test_a_table_that_is_not_clear_says_why(tmp_path, text, message):
    (tmp_path / "drive.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_readings(tmp_path / "drive.csv")


def test_a_place_near_greenwich_may_have_an_exponent(tmp_path):
    (tmp_path / "drive.csv").write_text("lon,lat,field_dbuvm\n-5e-05,5.15E+01,60\n")
    found = read_readings(tmp_path / "drive.csv")
    assert (*found.x, *found.y) == (-0.00005, 51.5)


@pytest.mark.parametrize(
    ("stated_kw", "warned"), [(1, False), (0.25, True), (4, True), (100, True)]
)
def test_a_wrong_power_is_pointed_out(stated_kw, warned):
    log, readings = Log(), readings_of(radial(np.random.default_rng(7), [8, 1.5], [20]))
    fit_conductivity(replace(SITE, power_kw=stated_kw), readings, feedback=log)
    assert any("do not fit the station's power" in each for each in log.warnings) == warned
