"""What is typed, and what is refused."""

import math

import numpy as np
import pytest
from groundwave.engine import Grid, Ground, InputError, Propagation, Station, Zone, predict_points
from groundwave.engine.inputs.levels import LevelUnit, parse_levels
from support import SITE, Log


@pytest.mark.parametrize(
    "text",
    ["0.5, 2", "0.5,2", "0,5; 2", "0.5 2", "0,5 2", "0,5, 2", " 2;0.5; ", "5e-1\t2\n2", "0,5;2,0"],
)
def test_levels_as_people_type_them(text):
    assert [level.mv_m for level in parse_levels(text, LevelUnit.MV_M)] == [0.5, 2]


@pytest.mark.parametrize(
    ("text", "levels"),
    [("40,60", [40, 60]), ("−10, 0,  5", [-10, 0, 5]), ("54,5;", [54.5]), ("", [])],
)
def test_levels_in_decibels(text, levels):
    assert [level.dbuvm for level in parse_levels(text)] == levels


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("0,5", 1, "decimal comma"),
        ("0,5,2", 1, "decimal comma"),
        ("54,5", 0, "decimal comma"),
        ("40,50, 60", 0, "decimal comma"),
        ("1,000; 2", 1, "could mean 1000 or 1.000"),
        ("60 dBx", 0, "'dBx' is not a unit"),
        ("nan", 0, "not a number"),
        ("-1", 1, "above 0"),
        ("500", 0, "LEVEL_UNIT"),
        (" ".join(map(str, range(101))), 0, "limit is 100"),
    ],
)
def test_levels_that_are_refused(text, unit, cause):
    with pytest.raises(InputError, match=f"LEVELS: .*{cause}"):
        parse_levels(text, LevelUnit(unit))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Station(45, 120), "TRANSMITTER: .*longitude"),
        (lambda: Station(math.nan, 0), "TRANSMITTER"),
        (lambda: Station(0, 0, 1.53), "FREQUENCY: .*If you meant MHz, give 1530"),
        (lambda: Station(0, 0, 98_000), "FREQUENCY: .*10 to 30,000"),
        (lambda: Station(0, 0, power_kw=0), "POWER"),
        (lambda: Zone(None, -1, name="feature 7"), "CONDUCTIVITY: .*feature 7"),
        (lambda: Ground(land_conductivity_ms_m=0), "LAND_CONDUCTIVITY"),
        (lambda: Propagation(curves=9), "CURVES: 9 is not a choice"),
        (lambda: Propagation(tx_height_m=120), "TX_HEIGHT: .*0 for a mast"),
        (lambda: Grid(200_000), "RADIUS"),
        (lambda: Grid(radials=10**7), "RADIALS"),
        (lambda: Grid(1, 5000), "RESOLUTION"),
    ],
)
def test_bad_input_names_its_parameter(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_receivers_without_a_field_are_said_and_keep_their_place():
    log = Log()
    found = predict_points(SITE, [10, 10.5, math.nan, -170], [45, 45, 0, -45], feedback=log)
    assert np.isnan(found.field_dbuvm).tolist() == [True, False, True, True]
    assert len(log.warnings) == 3
