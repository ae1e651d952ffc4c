"""exportfiling and reproduce."""

import csv
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from groundwave.engine.reports.filing import sexagesimal
from groundwave.processing_algorithms.layers import filing_files
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsProject
from qgis_support import EAST, INLAND, QgisLog, column, layer_of, run, saved
from shapely.geometry import shape
from support import GEOD, hills, write_dem

pytestmark = pytest.mark.usefixtures("project")
NAME = 'Rádio <b>"Sul"</b> & Cía'
SMALL = {**INLAND, "LEVELS": "0.5, 5", "LEVEL_UNIT": 1, "RADIALS": 36}
FORMATS = ["gpkg", "geojson", "kml", "shp", "mif"]


@pytest.fixture(scope="module")
def filed(tmp_path_factory, provider):
    """A folder of inputs, with a filing in it."""
    home = tmp_path_factory.mktemp("radio é")
    (home / "pattern.csv").write_text("azimuth,relative\n0,1\n120,0.5\n240,0.3\n")
    zones = saved(layer_of("Polygon", ["sigma:double"], [(EAST, 30)]), home / "zones.shp")
    inputs = {
        "CONDUCTIVITY": zones,
        "DEM": write_dem(home / "dem.tif", hills),
        "PATTERN": str(home / "pattern.csv"),
    }
    run("exportfiling", **SMALL, **inputs, CURVES=2, STATION_NAME=NAME, OUTPUT=str(home / "filing"))
    return home


@pytest.fixture
def copied(filed, tmp_path):
    return Path(shutil.copytree(filed, tmp_path / "moved"))


def read_back(path):
    dataset = ogr.Open(str(path))
    for feature in dataset.GetLayer(0):
        assert feature.GetGeometryRef().IsValid()
        yield (
            feature.items(),
            shape(json.loads(feature.GetGeometryRef().ExportToJson(["COORDINATE_PRECISION=12"]))),
        )


def table(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_format_has_the_distances_of_the_table(filed, suffix):
    rows = table(filed / "filing/distances.csv")
    features = list(read_back(filed / f"filing/contours.{suffix}"))
    assert (len(rows), len(features)) == (72, 2)
    for attributes, geometry in features:
        assert attributes["station"] == NAME
        x, y = np.array(getattr(geometry, "geoms", [geometry])[0].exterior.coords).T
        azimuth_deg, _, distance_m = GEOD.inv(np.full(len(x), 10), np.full(len(x), 45), x, y)
        own = [row for row in rows if float(row["level_mv_m"]) == float(attributes["level_mv_m"])]
        assert len(own) == 36
        for row in own:
            vertex = np.abs((azimuth_deg - float(row["azimuth_deg"]) + 180) % 360 - 180).argmin()
            assert distance_m[vertex] / 1e3 == pytest.approx(float(row["distance_km"]), abs=0.001)
            assert (x[vertex], y[vertex]) == pytest.approx(
                (float(row["longitude_deg"]), float(row["latitude_deg"])), abs=2e-6
            )


def test_the_sections_table(filed):
    east = [
        row for row in table(filed / "filing/ground_sections.csv") if row["azimuth_deg"] == "90"
    ]
    assert [(row["conductivity_ms_m"], row["permittivity"]) for row in east] == [
        ("3", "15"),
        ("30", "15"),
        ("3", "15"),
    ]
    assert east[0]["to_km"] == east[1]["from_km"] == "7.885"


def test_the_report_says_it_all_and_keeps_the_name_as_text(filed):
    pdf = subprocess.check_output(
        ["pdftotext", "-layout", filed / "filing/report.pdf", "-"], text=True
    )
    html = (filed / "filing/report.html").read_text(encoding="utf-8")
    distance = f"{float(table(filed / 'filing/distances.csv')[9]['distance_km']):.2f}"
    for words in ("45° 00′ 00.00″ N", "FCC 47 CFR 73.184", "dem.tif", distance, "outside the DEM"):
        assert words.replace(" ", "") in "".join(pdf.split())
        assert words in html
    assert NAME in pdf
    assert "<b>" not in html + (filed / "filing/contours.kml").read_text(encoding="utf-8")


def test_the_map_is_a_layout_that_opens(copied):
    project = QgsProject()
    assert project.read(str(copied / "filing/map.qgz"))
    assert all(
        layer.isValid() and "moved" in layer.source() for layer in project.mapLayers().values()
    )
    kinds = {type(item).__name__ for item in project.layoutManager().layoutByName("Map").items()}
    assert {f"QgsLayoutItem{kind}" for kind in ("Map", "Legend", "ScaleBar", "Picture")} <= kinds


@pytest.mark.parametrize(("place", "parts"), [("179.9,-17", 2), ("30,89.9", 1)])
def test_the_antimeridian_the_pole_and_a_name_like_a_formula(tmp_path, place, parts):
    name = "=1+1 [% 2*3 %]"
    run(
        "exportfiling",
        **{**SMALL, "TRANSMITTER": place, "LEVELS": "0.5"},
        STATION_NAME=name,
        OUTPUT=str(tmp_path),
    )
    for suffix in FORMATS:
        ((attributes, geometry),) = read_back(tmp_path / f"contours.{suffix}")
        assert attributes["station"] == name
        assert (geometry.bounds[0], geometry.bounds[2]) == (-180, 180)
    (feature,) = json.loads((tmp_path / "contours.geojson").read_text())["features"]
    polygons = shape(feature["geometry"]).geoms
    assert [polygon.exterior.is_ccw for polygon in polygons] == [True] * parts
    area_km2 = sum(GEOD.geometry_area_perimeter(polygon)[0] for polygon in polygons) / 1e6
    assert area_km2 == pytest.approx(feature["properties"]["area_km2"], rel=0.001)
    assert not any("=1" in path.read_text() for path in tmp_path.glob("*.csv"))
    project = QgsProject()
    project.read(str(tmp_path / "map.qgz"))
    labels = [
        i.currentText()
        for i in project.layoutManager().layoutByName("Map").items()
        if hasattr(i, "currentText")
    ]
    assert name in [label.replace("\u2060", "") for label in labels]


def test_a_failed_export_leaves_the_earlier_one_whole(copied, monkeypatch):
    before = contents(copied / "filing")

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(filing_files, "write_pdf", full_disk)
    with pytest.raises(QgsProcessingException, match="No space left"):
        run("exportfiling", **SMALL, OUTPUT=str(copied / "filing"))
    assert contents(copied / "filing") == before


def test_other_files_of_the_same_name_are_not_replaced(tmp_path):
    (tmp_path / "report.pdf").write_text("mine")
    with pytest.raises(QgsProcessingException, match="is not part of a filing"):
        run("exportfiling", **SMALL, OUTPUT=str(tmp_path))
    assert contents(tmp_path) == {"report.pdf": b"mine"}


def reproduce(folder, log=None, **parameters):
    return run(
        "reproduce", log, MANIFEST=str(folder / "manifest.json"), OUTPUT="memory:", **parameters
    )


def test_a_moved_filing_is_reproduced(copied):
    results = reproduce(copied / "filing")
    assert (results["IDENTICAL"], results["DIFFERENCES"]) == (True, 0)


def test_a_changed_input_and_an_edited_table_are_reported(copied):
    (copied / "pattern.csv").write_text("azimuth,relative\n0,1\n120,0.5\n240,0.2\n")
    (copied / "filing/distances.csv").write_text("edited")
    log = QgisLog()
    results = reproduce(copied / "filing", log)
    items = column(results["OUTPUT"], "item")
    assert items[:2] == ["PATTERN: pattern.csv", "distances.csv"]
    assert "0.5 mV/m at 240°" in items
    assert "0.5 mV/m at 60°" not in items
    assert not results["IDENTICAL"]
    assert log.warned("Not reproduced: 2 file(s)")


def test_a_scratch_layer_travels_with_the_filing(tmp_path):
    zones = layer_of("Polygon", ["sigma:string"], [(EAST, "0,03")])
    run(
        "exportfiling", **SMALL, CONDUCTIVITY=zones, CONDUCTIVITY_UNIT=1, OUTPUT=str(tmp_path / "a")
    )
    assert reproduce((tmp_path / "a").rename(tmp_path / "b"))["IDENTICAL"]


def test_a_manifest_of_format_1_is_reproduced():
    assert reproduce(Path(__file__).parents[2] / "data" / "filing_1")["IDENTICAL"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m: m.update(format_version=2), "Upgrade Groundwave"),
        (lambda m: m.pop("results"), "is damaged"),
        (lambda m: m.clear(), "not the manifest of a filing"),
        (
            lambda m: m["inputs"]["DEM"].update(path="gone.tif", relative_path="gone.tif"),
            "INPUT_FOLDER: gone.tif",
        ),
    ],
)
def test_a_manifest_that_cannot_be_run(copied, change, message):
    path = copied / "filing/manifest.json"
    manifest = json.loads(path.read_text(encoding="utf-8"))
    change(manifest)
    path.write_text(json.dumps(manifest))
    with pytest.raises(QgsProcessingException, match=message):
        reproduce(copied / "filing")


def test_seconds_carry_into_minutes_and_degrees():
    assert sexagesimal(-43.9999999, "NS") == "44° 00′ 00.00″ S"
    assert sexagesimal(7.3125, "EW") == "7° 18′ 45.00″ E"
