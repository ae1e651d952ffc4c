"""The command, and the plugin as it is installed."""

import json
import os
import shutil
import sys
import zipfile

import pytest
from groundwave.plugin import package
from qgis.core import QgsProject
from qgis.PyQt.QtGui import QImage
from qgis_support import TRANSMITTER, record_in
from support import COMMAND, ROOT, shell


def test_the_command_runs_an_algorithm(tmp_path):
    settings = [f"TRANSMITTER={TRANSMITTER}", "frequency=702", "RADIUS=5", "OUTPUT=a b.tif"]
    done = shell(COMMAND, "run", "coverage", *settings, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "OUTPUT=a b.tif\n")
    assert "#] 100 %" in done.stderr
    assert record_in(tmp_path / "a b.tif")["parameters"]["frequency_khz"] == 702


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["cover"], "Choose one of: "),
        (["coverage", "POWR=1"], "POWR is not a parameter"),
        (["coverage", "TRANSMITTER=10,45", "FREQUENCY=1", "OUTPUT=a.tif"], "If you meant MHz"),
        (["coverage", "TRANSMITTER=10,45"], "OUTPUT: it is empty"),
    ],
)
def test_the_command_explains_a_mistake(tmp_path, words, message):
    done = shell(COMMAND, "run", *words, cwd=tmp_path)
    assert done.returncode == 1
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_the_demo_is_a_project_that_opens_wherever_it_is_moved(tmp_path, provider):
    assert shell(COMMAND, "demo", tmp_path / "made").returncode == 0
    folder = (tmp_path / "made").rename(tmp_path / "moved")
    project = QgsProject()
    assert project.read(str(folder / "salish_sea.qgz"))
    assert len(project.mapLayers()) >= 6
    assert all(layer.isValid() for layer in project.mapLayers().values())
    image = QImage(str(folder / "map.png"))
    assert len({image.pixel(x, 400) for x in range(100, 900)}) > 100


def qgis_process(home, *words):
    """QGIS's own command, with a profile in ``home`` and nothing from this checkout."""
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(home), "PATH": "/usr/bin:/bin"}
    done = shell(program, *words, env=environment, cwd=home)
    assert done.returncode == 0, done.stderr
    return done.stdout


def draws_a_map(home):
    settings = [f"--TRANSMITTER={TRANSMITTER}", "--RADIUS=5", f"--OUTPUT={home / 'map é.tif'}"]
    printed = qgis_process(home, "run", "groundwave:coverage", "--json", *settings)
    return record_in(json.loads(printed)["results"]["OUTPUT"])["result"] == "coverage"


def test_qgis_process_runs_the_zip_in_a_clean_profile(tmp_path):
    home = tmp_path / "Muñoz y Cía"
    with zipfile.ZipFile(package.build_zip(tmp_path)) as archive:
        archive.extractall(home / "profiles/default/python/plugins")
    files = sorted(home.rglob("plugins/groundwave/**/*"))
    for path in files:
        path.chmod(0o555)
    qgis_process(home, "plugins", "enable", "groundwave")
    assert draws_a_map(home)
    assert not list(home.rglob("*.nbi")), "numba's cache belongs outside a read-only plugin"


def test_install_replaces_an_older_copy_and_enables_the_plugin(tmp_path):
    stale = tmp_path / "profiles/default/python/plugins/groundwave/stale.py"
    stale.parent.mkdir(parents=True)
    stale.touch()
    environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
    assert shell(COMMAND, "install", env=environment).returncode == 0
    assert not stale.exists()
    assert "groundwave:coverage" in qgis_process(tmp_path, "list")


def test_the_parameter_reference_is_current(provider):
    from groundwave.plugin.command.reference import page

    assert page() == (ROOT / "docs/parameters.md").read_text(encoding="utf-8"), "make reference"


def test_it_runs_after_qgis_reloads_it(tmp_path):
    package.install(tmp_path)
    script = f"""
import sys
from qgis import utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
app = QgsApplication([], False)
app.initQgis()
utils.plugin_paths = ["{tmp_path}/python/plugins"]
sys.path[:0] = utils.plugin_paths
utils.updateAvailablePlugins()
for _ in range(2):
    assert utils.loadPlugin("groundwave") and utils.startProcessingPlugin("groundwave")
    given = dict(TRANSMITTER="10,45", RADIUS=5, OUTPUT="TEMPORARY_OUTPUT")
    algorithm = app.processingRegistry().algorithmById("groundwave:coverage")
    print(algorithm.run(given, QgsProcessingContext(), QgsProcessingFeedback())[1])
    assert utils.unloadPlugin("groundwave")
"""
    assert shell(sys.executable, "-c", script).stdout.split() == ["True", "True"]
