"""What a release made public may be added to, and never changed."""

import argparse
import json
from dataclasses import field, make_dataclass
from enum import IntEnum
from pathlib import Path

import pytest
from groundwave.plugin.command import arguments
from qgis.core import QgsProcessingParameterNumber
from released_interface import (
    algorithm_interface,
    api_interface,
    breaks,
    command_interface,
    object_interface,
    written,
)
from released_runs import algorithm_of

RELEASES = {
    path.stem.removeprefix("interface_"): json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("interface_*.json"))
}
ALGORITHMS = [(version, name) for version, own in RELEASES.items() for name in own["algorithms"]]
FIRST = RELEASES["0.1.0"]


@pytest.mark.parametrize(("version", "name"), ALGORITHMS)
def test_an_algorithm_keeps_its_parameters_and_writes_the_same_fields(
    project, tmp_path, version, name
):
    released = RELEASES[version]["algorithms"][name]
    assert algorithm_of(name), f"groundwave:{name} is gone"
    assert list(breaks(released, algorithm_interface(algorithm_of(name)))) == []
    now = written(name, released["outputs"], tmp_path)
    assert list(breaks(RELEASES[version]["written"][name], now)) == []


@pytest.mark.parametrize("version", RELEASES)
def test_the_commands_are_kept(version):
    assert list(breaks(RELEASES[version]["command"], command_interface(arguments._parser()))) == []


@pytest.mark.parametrize("version", RELEASES)
def test_the_api_is_kept(version):
    assert list(breaks(RELEASES[version]["api"], api_interface())) == []


def with_choices(change):
    def apply(algorithm):
        curves = algorithm.parameterDefinition("CURVES")
        curves.setOptions(change(curves.options()))

    return apply


def with_number(name, optional):
    def apply(algorithm):
        algorithm.removeParameter(name)
        algorithm.addParameter(QgsProcessingParameterNumber(name, optional=optional))

    return apply


@pytest.mark.parametrize(
    ("change", "broken"),
    [
        (with_number("NEW", optional=True), None),
        (with_choices(lambda old: [*old, "New"]), None),
        (with_number("NEW", optional=False), "NEW is new"),
        (with_number("RESOLUTION", optional=False), "RESOLUTION/optional"),
        (with_number("LEVELS", optional=True), "LEVELS/type"),
        (with_choices(lambda old: ["New", *old]), "CURVES/choices"),
        (with_choices(lambda old: old[:-1]), "CURVES/choices"),
        (lambda algorithm: algorithm.removeParameter("DEM"), "DEM is gone"),
        (lambda algorithm: algorithm.parameterDefinition("POWER").setDefaultValue(2), "default"),
    ],
)
def test_only_additions_to_an_algorithm_pass(provider, change, broken):
    algorithm = algorithm_of("coverage").create()
    change(algorithm)
    found = " ".join(breaks(FIRST["algorithms"]["coverage"], algorithm_interface(algorithm)))
    assert broken in found if broken else not found


@pytest.mark.parametrize(
    ("change", "passes"),
    [
        (lambda fields: [*fields, "new: Real"], True),
        (lambda fields: fields[:-1], False),
        (lambda fields: fields[::-1], False),
        (lambda fields: [each.replace("Real", "String") for each in fields], False),
    ],
)
def test_only_additions_to_a_table_pass(change, passes):
    table = FIRST["written"]["points"]["OUTPUT"]
    assert (not list(breaks(table, {**table, "fields": change(table["fields"])}))) == passes


def fading(*more):
    spreads = [(f"{side}_sigma_db", float, 3.0) for side in ("wanted", "unwanted")]
    return make_dataclass("Fading", [*spreads, *more])


@pytest.mark.parametrize(
    ("name", "now", "passes"),
    [
        ("sea_conductivity_ms_m", lambda salinity_g_l, temperature_c=20, new=0: 0, True),
        ("sea_conductivity_ms_m", lambda salinity_g_l, temperature_c=20, *, new=0: 0, True),
        ("sea_conductivity_ms_m", lambda salinity_g_l, temperature_c=20, *, new: 0, False),
        ("sea_conductivity_ms_m", lambda salinity_g_l, new=0, temperature_c=20: 0, False),
        ("sea_conductivity_ms_m", lambda salinity_g_l, *, temperature_c=20: 0, False),
        ("sea_conductivity_ms_m", lambda salinity_g_l, temperature_c=15: 0, False),
        ("sea_conductivity_ms_m", lambda salinity, temperature_c=20: 0, False),
        ("Route", IntEnum("Route", "RURAL SUBURBAN URBAN NEW", start=0), True),
        ("Route", IntEnum("Route", "RURAL NEW SUBURBAN URBAN", start=0), False),
        ("Fading", fading(("correlation", float, 0.0), ("new", int, field(default=0))), True),
        ("Fading", fading(("new", int, 0), ("correlation", float, 0.0)), False),
        ("Fading", fading(), False),
        ("PhaseRasters", make_dataclass("PhaseRasters", ["secondary_delay", "new", "asf"]), True),
        ("PhaseRasters", make_dataclass("PhaseRasters", ["secondary_delay"]), False),
    ],
)
def test_only_additions_to_the_api_pass(name, now, passes):
    assert (not list(breaks(FIRST["api"][name], object_interface(now)))) == passes


def test_a_lost_command_is_found():
    parser = argparse.ArgumentParser()
    parser.add_subparsers().add_parser("doctor")
    assert "/commands/demo is gone" in breaks(FIRST["command"], command_interface(parser))
