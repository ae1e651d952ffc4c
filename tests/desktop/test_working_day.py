"""The plugin in the real QGIS program. Each scene has a process and a profile of its own."""

import pytest
from program import play

SCENES = [
    "pause_then_file",
    "a_model_then_a_pause",
    "move_and_run_again",
    "one_geopackage",
    "a_zipped_dem_and_warnings",
    "typing_and_other_formats",
    "reload_in_a_run",
    "the_demo",
]


@pytest.mark.parametrize("scene", SCENES)
def test_a_scene(tmp_path, scene):
    play(tmp_path, f"scenes.{scene}")


def test_a_short_random_walk(tmp_path):
    play(tmp_path, "walk.walk", seed=1, steps=40)
