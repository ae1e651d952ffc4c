"""Models, the translation, the path tool and the check of packages."""

import ast
import json
import os
import sys

import pytest
from groundwave.plugin import package
from groundwave.plugin.panel import project_study
from qgis.core import QgsApplication, QgsPointXY
from qgis.PyQt.QtCore import QTranslator
from qgis_support import TRANSMITTER, column, fields_at, layer_of, record_in, run
from support import COMMAND, ROOT, shell

pytestmark = pytest.mark.usefixtures("project")


def test_the_model_of_coverage_and_population(tmp_path):
    towns = layer_of("Point", ["pop:integer"], [("POINT(10.01 45)", 500), ("POINT(10.4 45)", 70)])
    outputs = {
        "coverage:Field": str(tmp_path / "f.tif"),
        "population:Contours": str(tmp_path / "c.gpkg"),
    }
    run(
        "coveragepopulation",
        TRANSMITTER=TRANSMITTER,
        RADIUS=50,
        LEVELS="54 66 74",
        POPULATION=towns,
        **outputs,
    )
    assert column(tmp_path / "c.gpkg", "population") == [570, 500, 500]


def test_the_model_of_a_filing(tmp_path):
    done = shell(
        COMMAND, "run", "fccfiling", f"TRANSMITTER={TRANSMITTER}", f"filing:Folder={tmp_path}"
    )
    assert "Reproduced: the inputs and all 2,160 distances are the same." in done.stderr
    assert record_in(tmp_path / "contours.gpkg")["methods"]["curves"] == "FCC 47 CFR 73.184"


def test_the_batch_file():
    from processing.gui.BatchPanel import BatchPanel

    for row in json.loads((ROOT / "resources/models/coverage_batch.json").read_text()):
        parameters = {
            name: ast.literal_eval(text) for name, text in row[BatchPanel.PARAMETERS].items()
        }
        results = run("coverage", **parameters, **row[BatchPanel.OUTPUTS])
        assert column(results["OUTPUT_CONTOURS"], "level_dbuvm") == [54, 66, 74]


def test_every_text_of_the_interface_is_in_spanish():
    translator = QTranslator()
    assert translator.load("groundwave_es_MX", str(ROOT / "resources/i18n"))
    texts = {
        node.args[0].value
        for path in package.plugin_files()
        if path.suffix == ".py"
        for node in ast.walk(ast.parse((ROOT / path).read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr"
    }
    assert len(texts) > 150
    QgsApplication.installTranslator(translator)
    try:
        from groundwave.processing_algorithms.framework.definitions import tr

        assert tr("Frequency (kHz)") == "Frecuencia (kHz)"
        assert {text for text in texts if tr(text) == text} == set()
    finally:
        QgsApplication.removeTranslator(translator)


def test_a_click_shows_the_path_from_the_last_station(project, provider, qgis_iface, monkeypatch):
    from groundwave.plugin.desktop import Desktop

    # pytest-qgis has a real canvas and window, but no menus or docks.
    for name in (
        "addPluginToMenu",
        "removePluginMenu",
        "removeToolBarIcon",
        "addDockWidget",
        "removeDockWidget",
    ):
        monkeypatch.setattr(qgis_iface, name, lambda *_: None, raising=False)
    desktop = Desktop(qgis_iface, provider)
    fields_at(0, 10, FREQUENCY=702, CURVES=2)
    QgsApplication.processEvents()
    assert project_study.read(project).items() >= {"FREQUENCY": 702, "CURVES": 2}.items()
    desktop.path_action.trigger()
    for longitude_deg in (10.3, 10.4):  # the second click overtakes the first
        desktop.tool.clicked.emit(QgsPointXY(longitude_deg, 45), False)
    while desktop.dock.status.text() == "Computing…":
        QgsApplication.processEvents()
    assert desktop.dock.status.text() == ""
    assert desktop.dock.chart.picture.width() > 1000
    desktop.remove()


@pytest.mark.parametrize("name", ["numba", "rasterio", "shapely", "pyproj"])
def test_a_broken_package_is_explained(tmp_path, name):
    (tmp_path / name).mkdir()
    # QGIS 3.40 imports shapely itself, and starts only after this kind of error.
    kind = "ModuleNotFoundError" if name == "shapely" else "SystemError"
    (tmp_path / name / "__init__.py").write_text(f"raise {kind}('bad build')")
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    settings = [f"TRANSMITTER={TRANSMITTER}", "LEVELS=60", f"OUTPUT={tmp_path / 'a.gpkg'}"]
    done = shell(COMMAND, "run", "servicecontours", *settings, env=environment)
    assert f"The Python package {name} cannot be loaded (bad build)" in done.stderr
    assert all(
        system in done.stderr for system in ("OSGeo4W", "macOS", "apt install", "conda install")
    )
    assert "Traceback" not in done.stderr


def test_with_packages_missing_the_plugin_loads_and_loads_again():
    script = """
import sys
from qgis.core import QgsApplication
app = QgsApplication([], False)
sys.modules.update(dict.fromkeys(["numba", "rasterio", "shapely", "pyproj", "scipy"]))
for _ in range(2):
    import groundwave
    plugin = groundwave.classFactory(None)
    plugin.initProcessing()
    print(app.processingRegistry().algorithmById("groundwave:coverage").canExecute()[1])
    plugin.unload()
    assert app.processingRegistry().providerById("groundwave") is None
    for name in [name for name in sys.modules if name.startswith("groundwave")]:
        del sys.modules[name]
"""
    printed = shell(sys.executable, "-c", script).stdout
    assert (
        printed.count("needs these Python packages: scipy, numba, rasterio, pyproj, shapely") == 2
    )


def test_the_doctor_finds_a_wheels_second_gdal(tmp_path):
    assert shell(COMMAND, "doctor").stdout.endswith("All is well.\n")
    for file in ("rasterio/__init__.py", "rasterio.libs/libgdal-1a2b.so.36"):
        (tmp_path / file).parent.mkdir()
        (tmp_path / file).touch()
    done = shell(COMMAND, "doctor", env={**os.environ, "PYTHONPATH": str(tmp_path)})
    assert done.returncode == 1
    assert "has a second GDAL" in done.stdout
    assert "rasterio    BROKEN" in done.stdout


@pytest.mark.parametrize("name", ["coveragepopulation", "fccfiling"])
def test_the_designer_finds_no_fault_in_a_model(name):
    model = QgsApplication.processingRegistry().algorithmById(f"groundwave:{name}")
    assert model.validate() == (True, [])
