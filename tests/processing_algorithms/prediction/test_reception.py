"""Street, indoor and seasonal losses, and shares of locations."""

import numpy as np
import pytest
import rasterio
from groundwave.engine import FieldRaster
from qgis.core import QgsProcessingException
from qgis_support import EAST, INLAND, QgisLog, layer_of, run

pytestmark = pytest.mark.usefixtures("project")


def coverage(**parameters):
    settings = {**INLAND, "RADIUS": 20, "RESOLUTION": 500, "OUTPUT": "TEMPORARY_OUTPUT"}
    return run("coverage", **{**settings, **parameters})["OUTPUT"]


def then(algorithm, raster, log=None, **parameters):
    return run(algorithm, log, INPUT=raster, **parameters, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]


def west_and_east(path):
    with rasterio.open(path) as dataset:
        return dataset.read(1)[40, [9, 70]].astype(float)


def town():
    return layer_of("Polygon", [], [(EAST,)])


@pytest.mark.parametrize(
    ("frequency_khz", "settings", "loss_db"),
    [
        (1000, {}, 0),
        (1000, {"LOCATION_PERCENT": 95}, 1.645 * 3),
        (1000, {"ENVIRONMENT": 1, "LOCATION_PERCENT": 10}, -1.2816 * 3.5),
        (810, {"ENVIRONMENT": 2}, 6),
        (666, {"ENVIRONMENT": 3}, 12),
        (900, {"ENVIRONMENT": 3, "STREET_SURVEY": 4}, 19),
        (1000, {"ENVIRONMENT": 4}, 19.4),
        (1000, {"ENVIRONMENT": 4, "LOCATION_PERCENT": 90}, 19.4 + 1.2816 * 11.8),
        (1000, {"SEASON": 1, "JANUARY_TEMPERATURE": -10}, 6.5),
        (1000, {"SEASON": 2, "JANUARY_TEMPERATURE": 2}, -3),
        (1000, {"BODY_LOSS": 2, "SIGMA": 5, "LOCATION_PERCENT": 84.134}, 7),
    ],
)
def test_the_handbook_s_losses(frequency_khz, settings, loss_db):
    median = coverage(FREQUENCY=frequency_khz)
    received = then("reception", median, **settings)
    assert west_and_east(median) - west_and_east(received) == pytest.approx(loss_db, abs=0.005)


def test_losses_hold_only_in_built_up_areas():
    median = coverage(OUTPUT_CRS="EPSG:3035")
    received = then("reception", median, ENVIRONMENT=4, BUILT_UP=town())
    assert west_and_east(median) - west_and_east(received) == pytest.approx([0, 19.4], abs=0.005)


def test_the_probability_is_the_inverse_of_the_percentile():
    median = coverage()
    level = west_and_east(then("reception", median, ENVIRONMENT=4, LOCATION_PERCENT=70))[0].item()
    at_once = then("serviceprobability", median, ENVIRONMENT=4, THRESHOLD=level)
    indoors = then("reception", median, ENVIRONMENT=4)
    in_steps = then("serviceprobability", indoors, THRESHOLD=10 ** (level / 20 - 3), LEVEL_UNIT=1)
    assert [*west_and_east(at_once), *west_and_east(in_steps)] == pytest.approx([70] * 4, abs=0.01)
    with rasterio.open(at_once) as dataset:
        assert np.array_equal(
            dataset.read_masks(1) == 0, np.isnan(FieldRaster.read(median).field_dbuvm)
        )


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        ({"ENVIRONMENT": 3}, {"ENVIRONMENT": 4}, "already holds this loss"),
        ({"SEASON": 1}, {"SEASON": 2}, "already holds this loss"),
        ({"LOCATION_PERCENT": 90}, {}, "not the median"),
        ({"ENVIRONMENT": 4}, {"BUILDING_LOSS": 6}, "already includes the building"),
        ({}, {"FREQUENCY": 702}, "predicted for 1000 kHz"),
        ({}, {"VARIABILITY": 3}, "for VHF and UHF"),
    ],
)
def test_nothing_counts_twice(first, second, message):
    with pytest.raises(QgsProcessingException, match=message):
        then("serviceprobability", then("reception", coverage(), **first), **second)


def test_the_indoor_loss_already_includes_the_town():
    with pytest.raises(QgsProcessingException, match="already includes the town"):
        then("reception", coverage(BUILT_UP=town()), ENVIRONMENT=4)


def test_each_loss_warns_outside_its_measurements():
    log = QgisLog()
    then(
        "reception", coverage(FREQUENCY=6000), log, ENVIRONMENT=4, SEASON=1, JANUARY_TEMPERATURE=15
    )
    assert all(map(log.warned, ("indoor loss was measured", "seasonal change", "-16 to 4 °C")))


def test_a_sky_wave_is_outside_the_measurements(provider, tmp_path):
    log, sky = QgisLog(), str(tmp_path / "sky.tif")
    run("skywave", **INLAND, RADIUS=500, RESOLUTION=20_000, OUTPUT=sky)
    run("reception", log, INPUT=sky, OUTPUT=str(tmp_path / "received.tif"))
    assert log.warned("is a sky wave")
