"""Antenna files, BEARING and TILT in the algorithms and in filings."""

import json
import shutil
from pathlib import Path

import pytest
from qgis.core import QgsProcessingException
from qgis_support import INLAND, QgisLog, column, fields_at, layer_of, receivers, run
from support import shared

AZ = "90\n0 1\n90 0.5\n180 0.1\n270 0.5\n"
EL = "0 0\n-10 0.1\n0 1\n10 0.1\n90 0.1\n"


def vhf_fields(**parameters):
    places = receivers([0, 90, 180, 270], 10)
    found = run("vhfpoints", **INLAND, RECEIVERS=places, **parameters, OUTPUT="memory:")
    return column(found["OUTPUT"], "field_dbuvm")


@pytest.fixture
def pair(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/a.az").write_text(AZ)
    (tmp_path / "in/a.el").write_text(EL)
    return str(tmp_path / "in/a.az")


def test_the_shared_cases(project):
    folder = shared("cases/patterns")
    for name, expected in (("east.az", [64, 70, 64, 50]), ("panel.msi", [70, 64.8, 52, 64.8])):
        assert vhf_fields(PATTERN=str(folder / name)) == pytest.approx(expected, abs=0.15)
    for name, cause in (("cut.csv", "attenuation_db"), ("ref_error.csv", "line 6")):
        with pytest.raises(QgsProcessingException, match=cause):
            vhf_fields(PATTERN=str(folder / name))


def test_bearing_in_both_bands_and_an_upward_tilt(project, pair):
    east, north = vhf_fields(PATTERN=pair), vhf_fields(PATTERN=pair, BEARING=0)
    assert north == pytest.approx(east[1:] + east[:1], abs=0.01)
    # The ray leaves 0.55° down, where the cut has 0.95; tilted, it has 0.5.
    assert vhf_fields(PATTERN=pair, TILT=-5)[1] - east[1] == pytest.approx(-5.57, abs=0.02)
    west = fields_at([270, 90], 10, PATTERN=pair, BEARING=-90)
    assert west[0] - west[1] == pytest.approx(20, abs=0.01)


def test_a_filing_holds_the_aim_and_finds_both_files(project, pair, tmp_path):
    settings = {**INLAND, "PATTERN": pair, "BEARING": 200, "TILT": 2, "RADIALS": 12}
    filed = run("vhfexportfiling", **settings, OUTPUT=str(tmp_path / "filing"))
    manifest = json.loads(Path(filed["MANIFEST"]).read_text("utf-8"))
    assert [file["name"] for file in manifest["inputs"]["PATTERN"]["files"]] == ["a.az", "a.el"]
    assert (manifest["parameters"]["BEARING"], manifest["parameters"]["TILT"]) == (200, 2)
    assert manifest["record"]["parameters"]["tilt_azimuth_deg"] == 200
    report = (tmp_path / "filing/report.html").read_text("utf-8")
    assert all(words in report for words in ("2° down, towards 200° true", "a.el", "by elevation"))

    moved = shutil.copytree(tmp_path / "in", tmp_path / "moved")
    (tmp_path / "in/a.el").unlink()
    assert run("reproduce", MANIFEST=filed["MANIFEST"], INPUT_FOLDER=str(moved))["IDENTICAL"]
    log = QgisLog()
    assert not run("reproduce", log, MANIFEST=filed["MANIFEST"])["IDENTICAL"]
    assert log.warned("PATTERN: a.el differs")


def test_a_work_folder_tells_two_rotations_apart(project, pair, tmp_path):
    fields = ["name:string", "frequency_khz:double", "power_kw:double", "pattern:string"]
    stations = layer_of("Point", fields, [("POINT(10 45)", "A", 1000, 1, pair)])
    settings = {"STATIONS": stations, "BACKGROUND": 1, "WORK_FOLDER": str(tmp_path / "work")}
    centres = []
    for rotation in ("90", "270"):
        Path(pair).write_text(AZ.replace("90", rotation, 1))
        found = run("network", **settings, LEVELS="70", OUTPUT_CONTOURS="memory:")
        centres.append(found["OUTPUT_CONTOURS"].extent().center().x())
    assert centres[0] > 10 > centres[1]
