"""The layout's rules."""

import ast
import sys

from groundwave.engine.results.record import product_version
from groundwave.plugin import package
from groundwave.processing_algorithms.framework.base import Algorithm
from support import ROOT, shell

GROUPS = ["ground", "measurements", "networks", "prediction", "results", "vhf"]
# Lowest first. Each imports only itself and those before it.
LAYERS = [
    "engine.support",
    "engine.inputs",
    "engine.formulas",
    "engine.formulas.ground_wave",
    "engine.formulas.vhf",
    "engine.geo",
    "engine.geo.rasters",
    "engine.geo.maps",
    "engine.geo.terrain",
    "engine.geo.ground",
    "engine.readers",
    "engine.readers.antennas",
    "engine.readers.point_tables",
    "engine.results",
    "engine.propagation",
    "engine.propagation.sky_wave",
    "engine.propagation.vhf",
    "engine.propagation.ground_wave",
    "engine.studies",
    "engine.studies.measurements",
    "engine.studies.networks",
    "engine.reports",
    "engine",
    "processing_algorithms.framework",
    "processing_algorithms.layers",
    "processing_algorithms.parameters",
    *(f"processing_algorithms.{group}" for group in GROUPS),
    "processing_algorithms",
    "plugin.styles",
    "plugin.panel",
    "plugin.demo",
    "plugin",
    "plugin.command",
]
FOLDERS = sorted({path.parent for path in package.plugin_files() if path.suffix == ".py"})[1:]
MOST_MODULES = 22


def imports_of(path):
    home = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = home[: len(home) - node.level + 1] if node.level else ()
            for alias in node.names:
                yield ".".join(filter(None, (*base, node.module, alias.name)))


def rank(name):
    holders = [layer for layer in LAYERS if f"{name}.".startswith(f"{layer}.")]
    return LAYERS.index(max(holders, key=len)) if holders else -1


def test_dependencies_point_one_way():
    sources = [
        ROOT / path for path in package.plugin_files() if path.suffix == ".py" and path.parent.name
    ]
    assert len(sources) > 40
    for path in sources:
        own = rank(".".join(path.relative_to(ROOT).parts[:-1]))
        for name in imports_of(path):
            top = name.partition(".")[0]
            assert top not in ("groundwave", "PyQt5", "PyQt6"), path
            assert top not in ("qgis", "osgeo") or own > rank("engine"), path
            assert rank(name) <= own, (path, name)


def test_every_folder_is_a_small_package_with_a_place_and_a_purpose():
    assert {".".join(folder.parts) for folder in FOLDERS} == set(LAYERS)
    listed = (ROOT / "pyproject.toml").read_text()
    for folder in FOLDERS:
        assert f'"groundwave.{".".join(folder.parts)}"' in listed
        about = ast.get_docstring(ast.parse((ROOT / folder / "__init__.py").read_text("utf-8")))
        assert "import" in about, folder
        assert len(list((ROOT / folder).glob("[a-z]*.py"))) <= MOST_MODULES, folder


def test_a_group_holds_a_file_for_each_of_its_algorithms_and_nothing_else(provider):
    own = [each for each in provider.algorithms() if isinstance(each, Algorithm)]
    files = {
        f"groundwave.processing_algorithms.{group}.{path.stem}"
        for group in GROUPS
        for path in (ROOT / "processing_algorithms" / group).glob("[a-z]*.py")
    }
    names = [f"groundwave.processing_algorithms.{each.groupId()}.{each.name()}" for each in own]
    assert [type(each).__module__ for each in own] == names
    assert files == set(names)


def test_start_up_imports_nothing_heavy():
    script = """
import sys
from qgis.core import QgsApplication
app = QgsApplication([], False)
of_qgis = set(sys.modules)
import groundwave
plugin = groundwave.classFactory(None)
plugin.initProcessing()
print(app.processingRegistry().algorithmById("groundwave:coverage").canExecute()[0])
heavy = {"numba", "scipy", "rasterio", "pyproj", "shapely", "matplotlib"}
print(*heavy & set(sys.modules) - of_qgis)
plugin.unload()
"""
    assert shell(sys.executable, "-c", script).stdout.split() == ["True"]


def test_the_versions_agree():
    assert f'\nversion = "{product_version()}"' in (ROOT / "pyproject.toml").read_text()
