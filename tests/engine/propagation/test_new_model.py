"""A model is one class and one line. These tests add one to a copy of the plugin."""

import inspect
import json
import os
import re
import sys
from pathlib import Path

import pytest
from groundwave.engine import TerrainMethod, VhfModel
from groundwave.engine.propagation.ground_wave.model import GroundWaveModel
from groundwave.engine.propagation.model import Model
from groundwave.engine.propagation.vhf.model import VhfBandModel
from groundwave.plugin import package
from support import ROOT, shell

SOURCE = """
import numpy as np
from {base.__module__} import {base.__name__}
from {Model.__module__} import FIELD, ONE_KW_DBUVM


class Unattenuated({base.__name__}):
    def along(self, rays):
        def values(receivers, places, wanted):
            return {{FIELD: ONE_KW_DBUVM - 20 * np.log10(receivers.distance_km)}}

        return values
"""
SCRIPT = """
import json, sys
from groundwave import engine
from groundwave.plugin.command.headless import running_qgis
from groundwave.plugin.command.reference import page
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

name, given = sys.argv[1], json.loads(sys.argv[2])
with running_qgis():
    assert "numba" not in sys.modules
    algorithm = QgsApplication.processingRegistry().algorithmById(name)
    assert algorithm.run(given, QgsProcessingContext(), QgsProcessingFeedback())[1]
    raster = engine.FieldRaster.read(given["OUTPUT"])
    print(json.dumps([page(), raster.record["methods"], float(raster.field_dbuvm[5, 7])]))
"""


def add_model(plugin, choices, base):
    """Return the number of the new choice."""

    def copy_of(thing):
        return plugin / Path(inspect.getfile(thing)).resolve().relative_to(ROOT)

    source = SOURCE.format(base=base, Model=Model)
    copy_of(base).with_name("unattenuated.py").write_text(source, encoding="utf-8")
    line = f'    NEW = {len(choices)}, "No loss at all", "unattenuated.Unattenuated"\n'
    text = copy_of(choices).read_text(encoding="utf-8")
    end = re.search(rf"class {choices.__name__}\(.*?\n(?=\n\n)", text, re.DOTALL).end()
    copy_of(choices).write_text(text[:end] + line + text[end:], encoding="utf-8")
    return len(choices)


@pytest.mark.parametrize(
    ("choices", "base", "algorithm", "parameter", "recorded", "at_1_km_dbuvm"),
    [
        (TerrainMethod, GroundWaveModel, "coverage", "TERRAIN_METHOD", "terrain", 109.54),
        (VhfModel, VhfBandModel, "vhfcoverage", "MODEL", "model", 106.9),
    ],
)
def test_the_choice_the_record_and_the_reference_follow_from_one_line(
    tmp_path, choices, base, algorithm, parameter, recorded, at_1_km_dbuvm
):
    plugin = package.install(tmp_path)
    number = add_model(plugin, choices, base)
    given = {
        "TRANSMITTER": "10,45",
        "BACKGROUND": 1,
        "RADIUS": 5,
        "RESOLUTION": 1000,
        parameter: number,
        "OUTPUT": str(tmp_path / "map.tif"),
    }
    words = (sys.executable, "-c", SCRIPT, f"groundwave:{algorithm}", json.dumps(given))
    done = shell(*words, cwd=plugin.parent, env={**os.environ, "PYTHONPATH": str(plugin.parent)})
    assert done.returncode == 0, done.stderr
    page, methods, field_dbuvm = json.loads(done.stdout)
    assert f"{number}: No loss at all" in page
    assert methods[recorded] == "No loss at all"
    # The pixel is 2.5 km east and 0.5 km south: 8.13 dB under the field at 1 km.
    assert field_dbuvm == pytest.approx(at_1_km_dbuvm - 8.13, abs=0.01)
