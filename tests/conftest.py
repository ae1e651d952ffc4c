import gc
import os
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

# Every test, and every process that one starts, runs under Windows' rule for open files.
_WINDOWS = Path(__file__).with_name("windows")
_RULE = spec_from_file_location("sharing_rule", _WINDOWS / "sitecustomize.py")
_RULE.loader.exec_module(module_from_spec(_RULE))
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(_WINDOWS), os.environ.get("PYTHONPATH")])
)


@pytest.fixture(scope="session")
def provider(qgis_app, qgis_processing):
    from groundwave.plugin.provider import register

    yield register()
    # Caught errors hold layers in cycles, and a layer that outlives QGIS crashes on closing.
    gc.collect()


@pytest.fixture
def project(provider):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def layer_panel(project, qgis_iface, monkeypatch):
    """QGIS 3.40 asks for it when it loads results, and pytest-qgis's window has none."""
    from qgis.core import QgsLayerTreeModel
    from qgis.gui import QgsLayerTreeView

    panel, model = QgsLayerTreeView(), QgsLayerTreeModel(project.layerTreeRoot())
    panel.setModel(model)
    monkeypatch.setattr(qgis_iface, "layerTreeView", lambda: panel, raising=False)
    return panel, model
