"""profile and curves."""

import numpy as np
import pytest
from qgis.PyQt.QtGui import QImage
from qgis_support import EAST, INLAND, column, fields_at, layer_of, run
from support import LAND, SITE, lfmf, ridge, travel, write_dem

pytestmark = pytest.mark.usefixtures("project")


def test_a_profile_agrees_with_points_and_adds_up(tmp_path):
    (x,), (y,) = travel(SITE, 90, 25)
    inputs = {
        "DEM": write_dem(tmp_path / "dem.tif", ridge(20)),
        "CONDUCTIVITY": layer_of("Polygon", ["sigma:double"], [(EAST, 30)]),
    }
    chart = str(tmp_path / "chart.png")
    table = run(
        "profile", **INLAND, **inputs, RECEIVER=f"{x},{y}", OUTPUT="memory:", OUTPUT_CHART=chart
    )["OUTPUT"]
    names = (
        "distance_km",
        "unattenuated_dbuvm",
        "ground_loss_db",
        "terrain_loss_db",
        "field_dbuvm",
    )
    distance_km, free, ground, terrain, field = (np.array(column(table, name)) for name in names)
    assert field[::25] == pytest.approx(fields_at(90, distance_km[::25], **inputs), abs=0.01)
    assert free - ground - terrain == pytest.approx(field)
    assert (distance_km[-1], terrain[-1]) == pytest.approx((25, 12.77), abs=0.01)
    assert max(column(table, "height_m")) == pytest.approx(1000, abs=1)
    assert set(column(table, "conductivity_ms_m")) == {3, 30}
    assert QImage(chart).width() > 1000


def test_curves_agree_with_the_reference_code(tmp_path):
    chart = tmp_path / "chart.svg"
    table = run(
        "curves", FREQUENCIES="1000", GROUNDS=[5], OUTPUT="memory:", OUTPUT_CHART=str(chart)
    )["OUTPUT"]
    expected = [lfmf(1000, LAND, d) for d in column(table, "distance_km")[:160]]
    assert column(table, "field_dbuvm")[:160] == pytest.approx(expected, abs=0.05)
    assert "1000 kHz, 3 mS/m, ε 22" in chart.read_text(encoding="utf-8")
