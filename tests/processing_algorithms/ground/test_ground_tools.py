"""importconductivity and groundfromlandcover."""

from itertools import product

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException
from qgis_support import QgisLog, column, fields_at, opened, run
from rasterio.transform import from_origin
from support import lfmf, write_raster

pytestmark = pytest.mark.usefixtures("project")
VALUES = np.array([[2, 8, 15], [30, 4, 1], [0.5, 6, 10]])


def segments():
    """The edges of 3 × 3 squares of one degree from 100° W, 40° N, in quarters, with sea around."""
    padded = np.pad(VALUES, 1, constant_values=5000)
    for line, cell, part in product(range(4), range(3), range(4)):
        a, b = cell + part / 4, cell + (part + 1) / 4
        yield [
            40 + a,
            100 - line,
            40 + b,
            100 - line,
            padded[cell + 1, line + 1],
            padded[cell + 1, line],
        ]
        yield [
            40 + line,
            100 - b,
            40 + line,
            100 - a,
            padded[line + 1, cell + 1],
            padded[line, cell + 1],
        ]


def text_of(rows):
    lines = (f"{4001 + n} " + " ".join(f"{v:.4f}" for v in row) for n, row in enumerate(rows))
    return "\n".join(["9999 0 0 0 0 0 0", *lines, "9998"])


def imported(tmp_path, text, log=None, **parameters):
    (tmp_path / "m3.seq").write_text(text)
    outputs = {"OUTPUT": "memory:", "OUTPUT_CONFLICTS": "memory:"}
    return run("importconductivity", log, INPUT=str(tmp_path / "m3.seq"), **outputs, **parameters)


def value_at(layer, x, y, name="conductivity_ms_m"):
    point = QgsGeometry.fromPointXY(QgsPointXY(x, y))
    return next((f[name] for f in layer.getFeatures() if f.geometry().contains(point)), None)


def map_of(results):
    return [[value_at(results["OUTPUT"], -99.5 + i, 40.5 + j) for i in range(3)] for j in range(3)]


@pytest.mark.parametrize(
    "respell",
    [
        str,
        lambda t: t.replace(" ", ","),
        lambda t: t.replace(".", ",").replace(" ", "\t"),
        lambda t: f"M3 map\n\n{t}\nnotes",
    ],
)
def test_a_clean_file(tmp_path, respell):
    results = imported(tmp_path, respell(text_of(segments())))
    assert map_of(results) == VALUES.tolist()
    assert column(results["OUTPUT"], "agreement_percent") == [100] * 9
    assert not column(results["OUTPUT_CONFLICTS"], "line")


def test_swapped_sides_are_outvoted_and_reported(tmp_path):
    rows = list(segments())
    rows[34][4:] = rows[34][:3:-1]
    results = imported(tmp_path, text_of(rows))
    assert map_of(results) == VALUES.tolist()
    assert column(results["OUTPUT_CONFLICTS"], "line") == [36]
    assert "may be swapped" in column(results["OUTPUT_CONFLICTS"], "problem")[0]


@pytest.mark.parametrize("seed", range(3))
def test_ends_that_do_not_meet(tmp_path, seed):
    rows = np.array(list(segments()))
    rng = np.random.default_rng(seed)
    rows[:, [1, 3]] += rng.uniform(-0.006, 0.006, (len(rows), 2))
    rows[:, [0, 2]] += rng.uniform(-0.006, 0.006, (len(rows), 1))
    results = imported(tmp_path, text_of(rows))
    assert map_of(results) == VALUES.tolist()
    assert results["OUTPUT"].featureCount() == 9
    assert not column(results["OUTPUT_CONFLICTS"], "line")


@pytest.mark.parametrize("short_deg", [0, 0.01, -0.01, 0.2])
def test_a_line_that_ends_on_the_side_of_another(tmp_path, short_deg):
    frame = [
        [40, 100, 42, 100.3, 8, 5000],
        [42, 100.3, 42, 99, 5000, 8],
        [42, 99, 42, 98, 5000, 2],
        [42, 98, 40, 98, 5000, 2],
        [40, 98, 40, 100, 8, 5000],
    ]
    log = QgisLog()
    results = imported(tmp_path, text_of([*frame, [42, 99, 40 + short_deg, 98.9, 2, 8]]), log)
    assert results["OUTPUT"].featureCount() == (1 if short_deg > 0.1 else 2)
    assert ("an end meets no other segment" in column(results["OUTPUT_CONFLICTS"], "problem")) == (
        short_deg > 0.1
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "has no segments"),
        ("9999\n1 40 100 41 100 8\n", "line 2 is not a number, two"),
        ("1 40 100 41 100 8 0", "line 1 has"),
    ],
)
def test_a_bad_file_names_its_line(tmp_path, text, message):
    with pytest.raises(QgsProcessingException, match=message):
        imported(tmp_path, text)


@pytest.fixture
def cover(tmp_path):
    """Crops about Nice, with a lake, a town, an unknown class and the sea."""
    classes = np.full((600, 600), 40, "uint8")
    classes[330:] = classes[50:100, 50:100] = 80
    classes[200:260, 200:260], classes[:20, 500:] = 50, 7
    return write_raster(
        tmp_path / "cover.tif", classes, from_origin(7, 44, 0.001, 0.001), "EPSG:4326"
    )


def test_land_cover_tells_the_sea_from_a_lake(cover):
    log = QgisLog()
    layer = run("groundfromlandcover", log, INPUT=cover, OUTPUT="memory:")["OUTPUT"]
    places = [(7.4, 43.9), (7.23, 43.77), (7.07, 43.93), (7.4, 43.5), (7.55, 43.99)]
    assert [value_at(layer, *place) for place in places] == [10, 1, 3, 5000, None]
    assert value_at(layer, 7.07, 43.93, "permittivity") == 80
    assert log.warned("no row for class 7")
    assert log.warned("rough guess")


def test_an_edited_table_goes_straight_into_a_prediction(tmp_path):
    path = write_raster(
        tmp_path / "c.tif", np.ones((40, 40), "uint8"), from_origin(8, 47, 0.1, 0.1), "EPSG:4326"
    )
    table = ["1", "7,5", "", "", "", ""]
    result = run(
        "groundfromlandcover",
        INPUT=path,
        TABLE=table,
        EXTENT="9,11,44,46 [EPSG:4326]",
        OUTPUT=str(tmp_path / "g.shp"),
    )
    assert opened(result["OUTPUT"]).extent().width() == pytest.approx(2, abs=0.11)
    assert fields_at(0, 30, CONDUCTIVITY=result["OUTPUT"]) == pytest.approx(
        [lfmf(1000, (7.5, 28.1), 30)], abs=0.02
    )
    with pytest.raises(QgsProcessingException, match="TABLE: row 2: -3 mS/m is out of range"):
        run("groundfromlandcover", INPUT=path, TABLE=[1, 2, 3, 2, -3, 4], OUTPUT="memory:")
