"""What release 0.1.0 stored goes on opening, whole."""

import csv
import json
import shutil

import numpy as np
import pytest
from groundwave.engine import FieldRaster
from groundwave.plugin.panel import project_study
from qgis_support import QgisLog, column, record_in, run
from released_runs import STORED

pytestmark = pytest.mark.usefixtures("project")
# Processors round float32 differently.
SAME_WITHIN_DB = 0.01


@pytest.fixture
def stored(tmp_path):
    """A copy, because QGIS writes beside what it opens."""
    return shutil.copytree(STORED, tmp_path / "moved")


def assert_same_field(path, stored_path):
    now, then = FieldRaster.read(path), FieldRaster.read(stored_path)
    assert now.transform == then.transform
    np.testing.assert_allclose(now.field_dbuvm, then.field_dbuvm, rtol=0, atol=SAME_WITHIN_DB)


@pytest.mark.parametrize("name", ["filing", "vhf_filing"])
def test_a_filing_is_reproduced(stored, name):
    log = QgisLog()
    assert run("reproduce", log, MANIFEST=str(stored / name / "manifest.json"))["IDENTICAL"]
    assert any("all 24 distances are the same" in note for note in log.notes)


@pytest.mark.parametrize("name", ["filing", "vhf_filing"])
def test_a_filing_is_checked_against_its_files(stored, name):
    for path in (stored / "inputs/pattern.csv", stored / name / "distances.csv"):
        path.write_bytes(path.read_bytes() + b"\n")
    found = run("reproduce", MANIFEST=str(stored / name / "manifest.json"), OUTPUT="memory:")
    assert column(found["OUTPUT"], "kind") == ["input", "output"]


@pytest.mark.parametrize("name", ["filing", "vhf_filing"])
def test_the_contours_of_a_filing_are_an_input(stored, name):
    contours = stored / name / "contours.gpkg"
    counted = run("population", INPUT=str(contours), OUTPUT="memory:")["OUTPUT"]
    assert column(counted, "level_dbuvm") == column(contours, "level_dbuvm")
    assert column(counted, "area_km2") == pytest.approx(column(contours, "area_km2"), rel=1e-3)
    with (stored / name / "distances.csv").open() as file:
        assert len(list(csv.DictReader(file))) == 12 * len(column(contours, "level_dbuvm")) == 24


def test_a_raster_opens_with_its_record(stored):
    raster = FieldRaster.read(stored / "coverage.tif")
    assert raster.field_dbuvm.shape == (60, 60)
    assert np.isfinite(raster.field_dbuvm).sum() == 2828
    assert raster.record == record_in(stored / "coverage.tif")
    assert raster.record["parameters"]["frequency_khz"] == 702


def test_a_raster_tells_the_next_algorithm_its_frequency(stored, tmp_path):
    given = {"INPUT": str(stored / "coverage.tif"), "ENVIRONMENT": 4}
    indoors = run("reception", **given, OUTPUT=str(tmp_path / "indoors.tif"))["OUTPUT"]
    assert record_in(indoors)["raster"] == record_in(stored / "coverage.tif")
    loss_db = FieldRaster.read(given["INPUT"]).field_dbuvm - FieldRaster.read(indoors).field_dbuvm
    assert (np.nanmin(loss_db), np.nanmax(loss_db)) == pytest.approx((16.25, 16.25), abs=0.01)


def test_a_project_remembers_the_station_of_its_map(stored, project, tmp_path):
    assert project.read(str(stored / "project.qgz"))
    layers = project.mapLayers().values()
    assert sorted(layer.name() for layer in layers) == ["Field strength", "Terrain", "Zones"]
    assert all(layer.isValid() and "moved" in layer.source() for layer in layers)
    grid = {"RADIUS": 15, "RESOLUTION": 500}
    again = run("coverage", **project_study.read(project), **grid, OUTPUT=str(tmp_path / "a.tif"))
    assert_same_field(again["OUTPUT"], stored / "coverage.tif")


def network_in(stored, tmp_path, **changes):
    settings = {
        "STATIONS": str(stored / "inputs/stations.geojson"),
        "CONDUCTIVITY": str(stored / "inputs/zones.geojson"),
        "BACKGROUND": 1,
        "RADIUS": 10,
        "RESOLUTION": 500,
        "THRESHOLD": 85,
        "WORK_FOLDER": str(stored / "work_folder"),
        "OUTPUT": str(tmp_path / "network.tif"),
        "OUTPUT_CONTOURS": "memory:",
    }
    return run("network", **{**settings, **changes})


def test_a_work_folder_gives_the_same_network(stored, tmp_path):
    found = network_in(stored, tmp_path)
    assert_same_field(found["OUTPUT"], stored / "network.tif")
    features = json.loads((stored / "network.geojson").read_text(encoding="utf-8"))["features"]
    areas_km2 = [feature["properties"]["area_km2"] for feature in features]
    assert column(found["OUTPUT_CONTOURS"], "area_km2") == pytest.approx(areas_km2, rel=1e-4)


def test_a_work_folder_lends_nothing_to_another_study(stored, tmp_path):
    found = network_in(stored, tmp_path, LAND_CONDUCTIVITY=1)["OUTPUT"]
    afresh = {"WORK_FOLDER": None, "OUTPUT": str(tmp_path / "afresh.tif")}
    assert_same_field(found, network_in(stored, tmp_path, LAND_CONDUCTIVITY=1, **afresh)["OUTPUT"])
