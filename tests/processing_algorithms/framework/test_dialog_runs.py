"""Algorithms as a dialog runs them: every default sent, and every output made, loaded and drawn."""

import gc
import weakref

import pytest
from qgis.core import (
    QgsApplication,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
)
from qgis.PyQt.QtCore import QSize
from qgis_support import TRANSMITTER, QgisLog, layer_of, receivers
from support import ROOT

SITE = {"TRANSMITTER": TRANSMITTER}
SMALL = {"RADIUS": 30, "RESOLUTION": 1000}
READINGS = {"MEASUREMENTS": str(ROOT / "docs/simulated_readings.csv")}
WANTED = {"WANTED": "A"}
SETTINGS = {
    "coverage": {**SITE, **SMALL},
    "points": SITE,
    "profile": {**SITE, "RECEIVER": "10.2,45.1"},
    "servicecontours": {**SITE, "RADIALS": 36},
    "phase": {**SITE, **SMALL},
    "network": SMALL,
    "interference": {**WANTED, **SMALL, "PERIOD": 1},
    "overlap": {**WANTED, "RADIALS": 36},
    "skywave": {**SITE, "RADIUS": 500, "RESOLUTION": 5000},
    "nightlimit": WANTED,
    "hfskip": SITE,
    "localmeans": READINGS,
    "comparemeasurements": {**SITE, **READINGS},
    "fitconductivity": {**SITE, **READINGS},
    "vhfcoverage": {**SITE, **SMALL},
    "vhfpoints": SITE,
    "vhfprofile": {**SITE, "RECEIVER": "10.2,45.1"},
    "vhfservicecontours": {**SITE, "RADIALS": 36},
}


def as_a_dialog_sends_it(name):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"groundwave:{name}")
    rows = [
        ("POINT(10 45)", "A", 1000, 1),
        ("POINT(10.5 45)", "B", 1010, 1),
        ("POINT(16 47)", "C", 1000, 1),
    ]
    parameters = {
        **{
            each.name(): "TEMPORARY_OUTPUT" if each.isDestination() else each.defaultValue()
            for each in algorithm.parameterDefinitions()
        },
        "STATIONS": layer_of(
            "Point", ["name:string", "frequency_khz:double", "power_kw:double"], rows
        ),
        "RECEIVERS": receivers([0, 90], [5, 30]),
        **SETTINGS.get(name, {**SITE, "RADIALS": 8, "LEVELS": "60"}),
    }
    return algorithm, parameters


@pytest.mark.parametrize("name", SETTINGS)
def test_every_output_loads_and_draws(project, layer_panel, name):
    import processing

    algorithm, parameters = as_a_dialog_sends_it(name)
    processing.runAndLoadResults(algorithm, parameters)
    kinds = [each.type() for each in algorithm.destinationParameterDefinitions()]
    assert len(project.mapLayers()) == kinds.count("sink") + kinds.count("rasterDestination")
    for layer in filter(lambda layer: layer.isSpatial(), project.mapLayers().values()):
        settings = QgsMapSettings()
        settings.setLayers([layer])
        settings.setDestinationCrs(layer.crs())
        settings.setExtent(layer.extent())
        settings.setOutputSize(QSize(100, 100))
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        job.waitForFinished()
        image = job.renderedImage()
        assert len({image.pixel(x, y) for x in range(100) for y in range(100)}) > 1, layer.name()


@pytest.mark.parametrize(
    ("name", "mistake"),
    [
        *((name, {}) for name in SETTINGS),
        ("exportfiling", {}),
        ("coverage", {"RESOLUTION": 1}),
        ("coverage", {"FREQUENCY": 1}),
        ("network", {"RESOLUTION": 1}),
    ],
)
def test_a_run_lets_go_of_its_context_at_once(project, name, mistake):
    """Left to the garbage collector, its layers would be destroyed on any thread, at any time."""
    algorithm, parameters = as_a_dialog_sends_it(name)
    context = QgsProcessingContext()
    held = weakref.ref(context)
    gc.disable()
    try:
        _, done = algorithm.run({**parameters, **mistake}, context, QgisLog())
        del context
        assert (done, held()) == (not mistake, None)
    finally:
        gc.enable()
