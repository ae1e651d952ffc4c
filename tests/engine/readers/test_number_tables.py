"""Nothing in a table of curves or of boundaries is dropped in silence."""

from itertools import product

import numpy as np
import pytest
from groundwave.engine import InputError
from groundwave.engine.readers.m3 import read_m3
from groundwave.engine.readers.vhf_curves import read_table
from groundwave.engine.support.feedback import Journal
from support import Log

HEIGHTS = ",".join(f"h1_{h}" for h in (10, 20, 37.5, 75, 150, 300, 600, 1200))
SQUARE = "1 40 100 41 100 8 2\n2 41 100 41 99 2 8\n3 41 99 40 99 2 8\n4 40 99 40 100 8 2\n"


def curves(path, names="frequency_mhz,time_pct,path,distance_km", per_mhz=1, above="", log=None):
    keys = product((100, 600), (1, 10, 50), ("land", "sea"), (1, 1000))
    rows = [f"{mhz * per_mhz},{time},{kind},{km}{',50' * 8}" for mhz, time, kind, km in keys]
    path.write_text("\n".join([f"{above}{names},{HEIGHTS}", *rows]), encoding="utf-8")
    return read_table(path, Journal(log))


def test_the_units_of_a_table_of_curves_are_honoured(tmp_path):
    log = Log()
    found = curves(tmp_path / "c.csv", "Frecuencia (kHz),Tiempo (%),path,Distancia", 1000, log=log)
    assert np.array_equal(found[600, 10, "warm_sea"][0], [1, 1000])
    assert log.warnings == []
    with pytest.raises(InputError, match="from 1 to 1000 km"):
        curves(tmp_path / "c.csv", "frequency_mhz,time_pct,path,distance (miles)")


def test_a_line_above_the_curves_is_named(tmp_path):
    log = Log()
    curves(tmp_path / "c.csv", above="For 10 kW\n", log=log)
    assert log.warned("line 1, 'For 10 kW'")


def test_boundaries_after_the_closing_line_are_named(tmp_path):
    log = Log()
    (tmp_path / "m3.seq").write_text(f"{SQUARE}9998\n5 40 99 40 98 8 2\n")
    faces, _ = read_m3(tmp_path / "m3.seq", 1, Journal(log))
    assert [face.conductivity_ms_m for face in faces] == [8]
    assert log.warned("line 6, '5 40 99 40 98 8 2'")


@pytest.mark.parametrize("slip", ["#REF!", "l"])
def test_a_first_boundary_with_a_slip_is_not_taken_for_a_title(tmp_path, slip):
    (tmp_path / "m3.seq").write_text(f"{slip}{SQUARE[1:]}9998\n")
    with pytest.raises(InputError, match="line 1 is not a number"):
        read_m3(tmp_path / "m3.seq", 1, Journal(None))
