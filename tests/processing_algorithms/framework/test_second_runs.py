"""A run after a run: loaded layers, their styles, and the inputs that a project remembers."""

import zipfile

import pytest
from groundwave.plugin.panel import project_study
from groundwave.plugin.styles import restyling
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThreadPool
from qgis.PyQt.QtGui import QColor
from qgis_support import EAST, INLAND, QgisLog, column, fields_at, layer_of, run, saved
from support import COMMAND, ridge, shell, write_dem

pytestmark = pytest.mark.usefixtures("project", "layer_panel")
SMALL = {**INLAND, "RADIUS": 30, "RESOLUTION": 500}


def load(name, **parameters):
    import processing

    processing.runAndLoadResults(f"groundwave:{name}", parameters, feedback=QgisLog())


def labels(layer):
    return [rule.label() for rule in layer.renderer().rootRule().children()]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "tab"])
def test_a_loaded_layer_shows_the_new_levels_until_the_user_styles_it(tmp_path, project, suffix):
    parameters = {**INLAND, "RADIALS": 8, "OUTPUT": str(tmp_path / f"c.{suffix}")}
    load("servicecontours", **parameters, LEVELS="60")
    (layer,) = project.mapLayers().values()
    layer.setName("Mine")
    assert project.write(str(tmp_path / "p.qgz"))
    assert project.read(str(tmp_path / "p.qgz"))
    load("servicecontours", **parameters, LEVELS="66, 74")
    (layer,) = project.mapLayers().values()
    assert (layer.name(), layer.featureCount(), len(labels(layer))) == ("Mine", 2, 2)
    layer.renderer().rootRule().children()[0].symbol().symbolLayer(0).setStrokeColor(QColor("lime"))
    before = labels(layer)
    load("servicecontours", **parameters, LEVELS="80")
    assert (layer.featureCount(), labels(layer)) == (1, before)


def test_the_colour_scale_holds_the_last_runs(tmp_path, project):
    def scale(power_kw):
        load("coverage", **SMALL, POWER=power_kw, OUTPUT=str(tmp_path / "a.tif"))
        (layer,) = project.mapLayers().values()
        return layer.renderer().classificationMin(), layer.renderer().classificationMax()

    low, high = scale(1)
    assert [scale(10), scale(1)] == [(low, high + 10)] * 2
    assert scale(1e-6) == (low - 60, high - 60)


def test_a_style_mark_of_version_1_is_understood(tmp_path):
    path = run("coverage", **SMALL, OUTPUT=str(tmp_path / "a.tif"))["OUTPUT"]
    layer = QgsRasterLayer(path)
    restyling.apply(layer, "margin")
    layer.setCustomProperty("groundwave/style", "1|margin|70bfba87")
    restyled = []
    layer.rendererChanged.connect(lambda: restyled.append(True))
    restyling.renew(layer, "margin", False)
    assert restyled


def test_a_script_that_blocks_the_main_thread_still_ends(tmp_path, project, monkeypatch):
    from groundwave.processing_algorithms.framework import main_thread

    monkeypatch.setattr(main_thread, "_PATIENCE_S", 0.1)
    path = saved(layer_of("Polygon", ["sigma:double"], [(EAST, 30)]), tmp_path / "job.gpkg")
    parameters = {**INLAND, "RADIALS": 8, "OUTPUT": f"{path}|layername=areas"}
    load("servicecontours", **parameters, LEVELS="60")
    algorithm = QgsApplication.processingRegistry().algorithmById("groundwave:servicecontours")
    context, log = QgsProcessingContext(), QgisLog()
    task = QgsProcessingAlgRunnerTask(algorithm, {**parameters, "LEVELS": "66"}, context, log)
    QgsApplication.taskManager().addTask(task)
    while not log.progress():
        QgsApplication.processEvents()
    getattr(QgsApplication.taskManager(), "threadPool", QThreadPool.globalInstance)().waitForDone()
    assert log.progress() == 100
    while QgsApplication.taskManager().countActiveTasks():
        QgsApplication.processEvents()
    QgsApplication.processEvents()
    assert column(*project.mapLayers().values(), "level_dbuvm") == [66]


def zipped(folder, pattern):
    path = folder / f"{pattern.replace('*', 'all')}.zip"
    files = list(folder.glob(pattern))
    with zipfile.ZipFile(path, "w") as archive:
        for file in files:
            archive.write(file, file.name)
    return str(path)


def test_zipped_inputs_are_remembered_so_that_they_open(tmp_path, project, provider):
    write_dem(tmp_path / "dem.tif", ridge(20))
    saved(layer_of("Polygon", ["sigma:double"], [(EAST, 30)]), tmp_path / "zones.shp")
    inputs = {"DEM": zipped(tmp_path, "dem.tif"), "CONDUCTIVITY": zipped(tmp_path, "zones.*")}
    studies = []
    provider.studied.connect(studies.append)
    first = fields_at(90, 25, **inputs)
    provider.studied.disconnect(studies.append)
    assert first != fields_at(90, 25, DEM=inputs["DEM"]) != fields_at(90, 25)
    assert studies[0]["DEM"].startswith("/vsizip/")
    assert fields_at(90, 25, **studies[0]) == first

    layers = [QgsRasterLayer(inputs["DEM"]), QgsVectorLayer(inputs["CONDUCTIVITY"])]
    project.addMapLayers(layers)
    ids = [layer.id() for layer in layers]
    project_study.write(project, dict(zip(inputs, ids)))
    project_study.replace_layers(project, ids)
    project.removeMapLayers(ids)
    assert fields_at(90, 25, **project_study.read(project)) == first


def test_a_filing_is_reproduced_after_qgis_has_added_statistics_to_its_zip(tmp_path):
    write_dem(tmp_path / "dem.tif", ridge(20))
    dem = zipped(tmp_path, "dem.tif")
    source = f"/vsizip/{dem}/dem.tif"
    filed = run("exportfiling", **INLAND, DEM=source, RADIALS=8, OUTPUT=str(tmp_path / "filing"))
    for member, identical in (("dem.tif.aux.xml", True), ("dem.tfw", False)):
        with zipfile.ZipFile(dem, "a") as archive:
            archive.writestr(member, "<PAMDataset/>")
        assert run("reproduce", MANIFEST=filed["MANIFEST"])["IDENTICAL"] is identical


def test_a_rasters_open_options_are_honoured(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", ridge(20))
    # The same heights, which a world file moves 10 km to the north and east.
    (tmp_path / "dem.tfw").write_text("100\n0\n0\n-100\n-30000\n50000\n")
    source = f"{dem}|option:GEOREF_SOURCES=WORLDFILE,INTERNAL"
    smooth = fields_at(90, [25, 35])
    for given in (source, QgsRasterLayer(source)):
        near, far = fields_at(90, [25, 35], DEM=given)
        assert near == pytest.approx(smooth[0], abs=0.01)
        assert far == pytest.approx(smooth[1] - 12.77, abs=0.05)
    filed = run("exportfiling", **INLAND, DEM=source, RADIALS=8, OUTPUT=str(tmp_path / "filing"))
    assert run("reproduce", MANIFEST=filed["MANIFEST"])["IDENTICAL"]


def test_nothing_is_written_beside_a_raster_and_its_own_notes_count(tmp_path):
    folder = tmp_path / "inputs"
    folder.mkdir()
    dem = write_dem(folder / "dem.tif", ridge(20))
    settings = ["TRANSMITTER=10,45", f"DEM={dem}", "RADIUS=5", f"OUTPUT={tmp_path / 'a.tif'}"]
    assert shell(COMMAND, "run", "coverage", *settings).returncode == 0
    run("contours", INPUT=str(tmp_path / "a.tif"), OUTPUT="memory:")
    assert not list(tmp_path.rglob("*.aux.xml"))
    band = '<PAMRasterBand band="1"><Scale>0.001</Scale></PAMRasterBand>'
    (folder / "dem.tif.aux.xml").write_text(f"<PAMDataset>{band}</PAMDataset>")
    assert fields_at(90, 25, DEM=dem) == pytest.approx(fields_at(90, 25), abs=0.01)
