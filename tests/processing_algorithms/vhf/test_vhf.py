"""Terrain diffraction, and the maps, profiles, contours and filings of VHF and UHF."""

import csv
from dataclasses import replace

import numpy as np
import pytest
import rasterio
from groundwave.engine import (
    Clutter,
    FieldRaster,
    Grid,
    Radials,
    Terrain,
    VhfPropagation,
    VhfStation,
    predict_coverage,
    predict_service_contours,
    predict_vhf_points,
    predict_vhf_profile,
)
from groundwave.engine.formulas.paths import Receivers
from groundwave.engine.formulas.vhf import diffraction
from qgis.core import QgsProcessingException
from qgis.PyQt.QtGui import QImage
from qgis_support import EAST, INLAND, column, layer_of, receivers, run
from support import (
    LAND,
    SEA,
    SITE,
    Log,
    hills,
    pixel_places,
    reference_table,
    ridge,
    shared,
    strips,
    travel,
    write_dem,
)

FM = VhfStation(10, 45, 100)
TRACED = VhfPropagation(1, tx_height_m=30)


def loss_db(
    distance_km, height_m, clutter_m, mhz, tx_m, rx_m, radius_km=8495.0, sea=0.0, vertical=False
):
    terrains = diffraction.Terrains(distance_km, height_m[None], clutter_m[None])
    end = Receivers(np.zeros(1, np.int32), np.zeros(1, "f4"), distance_km[-1:].astype("f4"))
    paths = terrains.paths(end, height_m[-1:], tx_m, rx_m, radius_km)
    return diffraction.loss_db(
        paths, end.distance_km, mhz / 1e3, radius_km, np.array([sea]), vertical
    )[0]


def test_every_case_of_the_reference_code():
    with shared("reference/diffraction/expected.csv").open() as file:
        cases = list(csv.DictReader(file))
    assert len(cases) == 14
    for case in cases:
        names = (
            "frequency_mhz",
            "tx_height_m",
            "rx_height_m",
            "effective_radius_km",
            "sea_fraction",
        )
        profile = reference_table(f"diffraction/{case['profile']}.csv").T
        found_db = loss_db(
            *profile, *(float(case[name]) for name in names), case["polarisation"] == "V"
        )
        assert found_db == pytest.approx(float(case["loss_db"]), abs=0.05), case


def test_it_is_reciprocal():
    rng = np.random.default_rng(1)
    for _ in range(200):
        count, mhz, (tx_m, rx_m) = (
            rng.integers(3, 900),
            10 ** rng.uniform(1.5, 3.7),
            10 ** rng.uniform(0, 2.7, 2),
        )
        distance_km, clutter_m = np.arange(count) * 0.1, rng.uniform(0, 10, count)
        height_m = np.cumsum(rng.normal(0, rng.choice([0.1, 3, 20]), count))
        there = loss_db(distance_km, height_m, clutter_m, mhz, tx_m, rx_m)
        back = loss_db(distance_km, height_m[::-1], clutter_m[::-1], mhz, rx_m, tx_m)
        assert 0 <= there == pytest.approx(back, abs=0.01)


def test_a_knife_edge_and_a_clear_path(tmp_path):
    """The edge is 200 m above the ray and 1.47 m of bulge: v = 3.291, and J = 23.21 dB."""
    terrain = Terrain(write_dem(tmp_path / "dem.tif", ridge(5, 500), half_km=15))
    high = VhfPropagation(1, 300, 300)
    behind, clear = (
        predict_vhf_points(FM, *travel(FM, deg, 10), None, terrain, high) for deg in (90, 270)
    )
    assert behind.terrain_loss_db == pytest.approx(
        23.21 + (1 - np.exp(-23.21 / 6)) * 10.2, abs=0.05
    )
    assert clear.field_dbuvm == pytest.approx(86.9, abs=1e-3)


def test_a_smooth_earth_is_continuous_through_the_horizon():
    log, distance_km = Log(), np.arange(20, 200, 0.25)
    found = predict_vhf_points(FM, *travel(FM, 0, distance_km), propagation=TRACED, feedback=log)
    assert (np.diff(found.terrain_loss_db) > 0).all()
    assert np.diff(found.terrain_loss_db).max() < 0.2
    assert log.warned("Scatter from the troposphere")


def test_clutter_as_a_raster_or_a_height(tmp_path):
    forest = write_dem(tmp_path / "trees.tif", lambda e, n: 25, dtype="uint8", cell_m=200)
    bare, raster, even = (
        predict_vhf_points(
            FM, *travel(FM, 90, 20), propagation=replace(TRACED, clutter=clutter)
        ).terrain_loss_db
        for clutter in (None, Clutter(forest), Clutter(height_m=25))
    )
    assert raster == pytest.approx(even, abs=1e-3)
    assert even > bare + 3


@pytest.mark.parametrize("propagation", [VhfPropagation(), VhfPropagation(correction=1), TRACED])
def test_maps_profiles_and_contours_agree_with_points(tmp_path, propagation):
    ground = strips(SITE, [(LAND, 8), (SEA, 6), (LAND, 40)])
    inputs = (ground, Terrain(write_dem(tmp_path / "dem.tif", hills, half_km=58)), propagation)
    raster = predict_coverage(FM, *inputs, Grid(20, 100))
    values, x, y = pixel_places(raster, 1000, seed=1)
    at_points = predict_vhf_points(FM, x, y, *inputs, crs=raster.crs_wkt).field_dbuvm
    assert np.percentile(abs(values - at_points), 95) < 0.5
    profile = predict_vhf_profile(FM, *(v[0] for v in travel(FM, 70, 18)), *inputs)
    along = predict_vhf_points(FM, *travel(FM, 70, profile.distance_km[::20]), *inputs)
    assert np.percentile(abs(profile.field_dbuvm[::20] - along.field_dbuvm), 90) < 0.05
    found = predict_service_contours(FM, [70], *inputs, Radials(12, 40))
    inside, outside = (
        predict_vhf_points(
            FM, *travel(FM, found.azimuth_deg, found.distance_km[0] + km), *inputs
        ).field_dbuvm
        for km in (-0.002, 0.002)
    )
    assert inside.min() > 69.99
    assert outside.max() < 70.01


def test_the_lecture_notes_examples(project, tmp_path):
    (x,), (y,) = travel(SITE, 0, 10)
    path = {
        **INLAND,
        "RECEIVER": f"{x},{y}",
        "MODEL": 1,
        "OUTPUT_CHART": str(tmp_path / "chart.png"),
    }
    link = run(
        "vhfprofile",
        **path,
        FREQUENCY_MHZ=5625,
        TX_HEIGHT=20,
        RX_HEIGHT=20,
        REFLECTION=-0.5,
        OUTPUT="memory:",
    )
    assert link["TWO_RAY_DB"] == pytest.approx(3.5, abs=0.05)
    assert max(column(link["OUTPUT"], "fresnel_m")) == pytest.approx(
        (0.0533 * 2500) ** 0.5, abs=0.01
    )
    assert QImage(link["OUTPUT_CHART"]).width() > 1000
    assert run("vhfprofile", **path, TX_HEIGHT=100, DELTA_N=78)["HORIZON_KM"] == pytest.approx(
        50, abs=0.5
    )
    assert run("vhfprofile", **path, TX_HEIGHT=2, RX_HEIGHT=2)["TWO_RAY_DB"] is None


def test_a_map_and_its_service_probability(project, tmp_path):
    settings = {**INLAND, "RADIUS": 60, "RESOLUTION": 1000, "VARIABILITY": 3, "TIME_VARIABILITY": 1}
    median, most = (
        run("vhfcoverage", **settings, LOCATION_PERCENT=p, OUTPUT=str(tmp_path / f"{p}.tif"))[
            "OUTPUT"
        ]
        for p in (50, 90)
    )
    level = float(FieldRaster.read(most).field_dbuvm[60, 110])
    spread = {"VARIABILITY": 3, "TIME_VARIABILITY": 1, "THRESHOLD": level - 6, "BUILDING_LOSS": 6}
    served = run("serviceprobability", INPUT=median, **spread, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    with rasterio.open(served) as dataset:
        assert dataset.read(1)[60, 110] == pytest.approx(90, abs=0.02)
    with pytest.raises(QgsProcessingException, match="measured at LF and MF"):
        run("reception", INPUT=median, ENVIRONMENT=4, OUTPUT="TEMPORARY_OUTPUT")


def test_points_in_qgis(project):
    sea = layer_of("Polygon", [], [(EAST,)])
    places = receivers([90, 270, 0], [40, 40, 1500])
    found = run("vhfpoints", **INLAND, SEA=sea, RECEIVERS=places, OUTPUT="memory:")["OUTPUT"]
    east, west, far = column(found, "field_dbuvm")
    assert (east > west, bool(far)) == (True, False)
    assert column(found, "sea_percent")[:2] == pytest.approx([80.3, 0], abs=0.1)


@pytest.mark.parametrize("model", [0, 1])
def test_a_filing_is_reproduced(project, tmp_path, model):
    inputs = {
        "DEM": write_dem(tmp_path / "dem.tif", hills),
        "SEA": layer_of("Polygon", [], [(EAST,)]),
    }
    settings = {**INLAND, **inputs, "MODEL": model, "ERP": 0.1, "RADIALS": 12, "RADIUS": 35}
    filed = run("vhfexportfiling", **settings, OUTPUT=str(tmp_path / "filing"))
    assert run("reproduce", MANIFEST=filed["MANIFEST"])["IDENTICAL"]
    report = (tmp_path / "filing/report.html").read_text(encoding="utf-8")
    assert all(words in report for words in ("100 MHz", "0.1 kW e.r.p.", "Effective heights"))
    assert "e.m.r.p." not in report
    table = run("vhfservicecontours", **settings, OUTPUT="memory:", OUTPUT_TABLE="memory:")[
        "OUTPUT_TABLE"
    ]
    with (tmp_path / "filing/distances.csv").open() as file:
        filed_km = [float(row["distance_km"]) for row in csv.DictReader(file) if row["distance_km"]]
    assert [km for km in column(table, "distance_km") if km] == pytest.approx(filed_km, abs=0.001)
