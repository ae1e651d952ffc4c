"""What titles, comments and unusual headings do to a pattern."""

import numpy as np
import pytest
from groundwave.engine import InputError, read_pattern
from support import Log

FIELDS = [1, 0.5, 0.1, 0.25]
TOWERS = "ratio,phase,spacing,orientation,height\n1,0,0,0,90\n0.5,100,180,40,90\n"


def table(heading, values=FIELDS, azimuths=(0, 90, 180, 270)):
    return f"Azimuth,{heading}\n" + "".join(f"{a},{v}\n" for a, v in zip(azimuths, values))


def msi(values, comment="none", vertical=None):
    text = f"NAME X\nCOMMENT {comment}\n"
    for name, own in (("HORIZONTAL", values), ("VERTICAL", vertical or values)):
        text += f"{name} 4\n" + "".join(f"{90 * i} {value}\n" for i, value in enumerate(own))
    return text


def read(folder, text):
    path, log = folder / "antenna.txt", Log()
    path.write_text(text, encoding="utf-8")
    return read_pattern(path, 1000, feedback=log), log


LOSSES_DB = (-20 * np.log10(FIELDS)).tolist()
RIPPLE_DB = [0, 0.4, 1, 0.6]


@pytest.mark.parametrize(
    ("text", "fields", "warning"),
    [
        (table("Relative power", np.square(FIELDS)), FIELDS, None),
        (table("Potencia relativa (%)", 100 * np.square(FIELDS)), FIELDS, None),
        (table("relative_field", azimuths="NESO"), FIELDS, None),
        ("Az,E/Emax,,Az,E/Emax\n0,1,,180,0.1\n90,0.5,,270,0.25\n", FIELDS, None),
        ("Fields at one mile\n" + table("mV/m"), np.multiply(FIELDS, 1.609344), None),
        ("Campo a 1 km\n" + table("mV/m"), FIELDS, None),
        (table("Relative gain"), FIELDS, "often one of powers"),
        ("Azimuths corrected from magnetic\n" + table("relative_field"), FIELDS, "is not read"),
        (msi(FIELDS), FIELDS, "read as relative fields"),
        (msi([100 * field for field in FIELDS]), FIELDS, "read as relative fields"),
        (msi(RIPPLE_DB, vertical=LOSSES_DB), 10 ** (np.array(RIPPLE_DB) / -20), "between 0 and 1"),
        (msi(LOSSES_DB, "azimuths run counter-clockwise"), [1, 0.25, 0.1, 0.5], "anticlockwise"),
        (msi(LOSSES_DB, "azimuths are not counterclockwise"), FIELDS, "not read"),
        (msi(LOSSES_DB, "linear polarization"), FIELDS, None),
    ],
)
def test_what_is_plain_is_honoured(tmp_path, text, fields, warning):
    pattern, log = read(tmp_path, text)
    assert list(pattern.field) == pytest.approx(list(fields))
    assert log.warned(warning) if warning else not log.warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Rumbos magnéticos\n" + table("campo relativo"), "true north"),
        ("Fields at 10 km\n" + table("mV/m"), "distance of the fields"),
        (table("ERP (dBW)", [30, 24, 10, 18]), "is a power"),
        ("Spacings and heights in feet\n" + TOWERS, "names a unit"),
        ("Distancias en metros\n" + TOWERS, "names a unit"),
        (TOWERS.replace("ratio", "current ratio").replace("40,90", "40,150"), "of currents"),
    ],
)
def test_what_is_ambiguous_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize("text", ["Array in Ft. Worth\n" + TOWERS, "current " + TOWERS])
def test_harmless_words_change_no_tower(tmp_path, text):
    assert read(tmp_path, text)[0].towers == read(tmp_path, TOWERS)[0].towers
