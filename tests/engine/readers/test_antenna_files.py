"""Antenna files in every format, and the pattern tables' units and other lines."""

import random

import numpy as np
import pytest
from groundwave.engine import InputError, VhfStation, read_pattern
from groundwave.engine.propagation.vhf.antenna import VhfAntenna
from support import Log, shared

ALL_ROUND = np.arange(360)
CLEAN = "azimuth_deg,relative_field\n0,1\n90,0.5\n180,0.25\n270,0.5\n"
TOWERS = "ratio,phase,spacing,orientation,height\n1,0,0,0,90\n0.5,100,180,40,90\n"


def losses_db(seed):
    """A lopsided antenna that points 3° down: by azimuth, and by the angle below the horizon."""
    rng = np.random.default_rng(seed)
    across = (ALL_ROUND + 180) % 360 - 180
    horizontal = np.minimum(12 * (across / np.where(across > 0, 50, 80)) ** 2, rng.uniform(15, 25))
    down = 90 - np.abs((ALL_ROUND + 90) % 360 - 180)
    shape = np.minimum(12 * ((down - 3) / rng.uniform(8, 20)) ** 2, 20 + down / 20)
    behind = (ALL_ROUND > 90) & (ALL_ROUND < 270)
    return horizontal.round(2), (shape + behind * horizontal[180]).round(2)


def msi_lines(horizontal, vertical, keys=("NAME Panel 7", "GAIN 15 dBd")):
    cuts = [
        [(name, 360), *enumerate(own.tolist())]
        for name, own in (("HORIZONTAL", horizontal), ("VERTICAL", vertical))
    ]
    return [*((key,) for key in keys), *cuts[0], *cuts[1]]


def ant_lines(horizontal, vertical):
    return [(0 - value,) for value in (*horizontal.tolist(), *np.roll(vertical, 90).tolist())]


def splat_lines(horizontal, vertical, per_decade=20, digits=9):
    def field(loss_db):
        return f"{10 ** (-loss_db / per_decade):.{digits}f}"

    az = [(0,), *((a, field(horizontal[a])) for a in range(360))]
    return az, [(0, 0), *((a, field(vertical[a])) for a in range(-10, 91))]


def text_of(lines, separator=" "):
    return "".join(separator.join(map(str, line)) + "\n" for line in lines)


def saved_any_way(path, lines, rng):
    separator, mark = rng.choice(
        [(" ", "."), ("\t", "."), ("   ", ","), ("\t", ","), (";", ","), (",", "."), (", ", ".")]
    )
    rows = [separator.join(str(cell).replace(".", mark) for cell in line) for line in lines]
    rows = [rng.choice(["", " "]) + row + rng.choice(["", "\t "]) for row in rows]
    for _ in range(rng.randrange(4)):
        rows.insert(rng.randrange(len(rows)), rng.choice(["", "# measured by Peña", "  "]))
    text = rng.choice([str.lower, str.upper, str])(rng.choice(["\n", "\r\n", "\r"]).join(rows))
    path.write_bytes(text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))
    return path


def gain_db(pattern, elevation_deg=(-60.0, -20.0, -3.0, 0.0, 8.0)):
    antenna = VhfAntenna(VhfStation(10, 45, pattern=pattern))
    return antenna.beam_db(ALL_ROUND[:, None] + 0.0, np.array(elevation_deg))


@pytest.fixture
def read(tmp_path):
    def read(text, name="pattern.csv", log=None, frequency_khz=1000):
        (tmp_path / name).write_text(text if isinstance(text, str) else text_of(text), "utf-8")
        return read_pattern(tmp_path / name, frequency_khz, feedback=log)

    return read


@pytest.mark.parametrize("seed", range(12))
def test_one_antenna_in_any_format_and_spelling(tmp_path, seed):
    rng, (horizontal, vertical), log = random.Random(seed), losses_db(seed), Log()
    az, el = splat_lines(horizontal, vertical)
    saved_any_way(tmp_path / rng.choice(["c.el", "C.EL"]), el, rng)
    # Radio Mobile's horizontal cut is level, and Planet's passes through the beam.
    files = {
        rng.choice(["a.msi", "a.PLN", "a.txt"]): msi_lines(horizontal, vertical),
        "b.ant": ant_lines(horizontal + vertical[0], vertical),
        "b2.ant": ant_lines(horizontal + vertical[0], vertical)[:541],
        "c.az": az,
    }
    expected_db = -(horizontal[:, None] + vertical[[60, 20, 3, 0, -8]])
    for name, lines in files.items():
        pattern = read_pattern(saved_any_way(tmp_path / name, lines, rng), feedback=log)
        assert gain_db(pattern) == pytest.approx(expected_db, abs=0.011), name
    assert log.warnings == []


@pytest.mark.parametrize("seed", range(30))
def test_one_table_in_any_unit_and_spelling(tmp_path, seed):
    rng, log = random.Random(seed), Log()
    loss_db = losses_db(seed)[0][::10]
    field = 10 ** (-loss_db / 20)
    heading, values, beside, peak = rng.choice(
        [
            ("E/Emax", field, "", 1),
            ("Campo (%)", 100 * field, "", 1),
            ("Field", 100 * field, "%", 1),
            ("Gain", 0 - loss_db, "dB", 1),
            ("Atenuación (dB)", loss_db, "", 1),
            ("Attenuation_dB", 0 - loss_db, "", 1),
            ("dB_below_max", loss_db, "dB", 1),
            ("Field (V/m)", 0.3 * field, "", 300),
            ("Campo (uV/m)", 3e5 * field, "", 300),
            ("dB(mV/m)", 40 - loss_db, "", 100),
            ("dBuV/m", 100 - loss_db, "", 100),
            ("mV/m at 1 km", 300 * field, "mV/m", 300),
            ("field_1km_mv_m", 300 * field, "", 300),
            ("mV per m", 300 * field, "", 300),
            ("mV/m at 1 mile", 100 * field, "", 160.9344),
        ]
    )
    rows = [(10 * i, f"{value:.7f}{beside}") for i, value in enumerate(values)]
    rng.shuffle(rows)
    order, (separator, mark) = rng.choice([1, -1]), rng.choice([",.", ";,", "\t.", "\t,"])
    lines = [line[::order] for line in [(rng.choice(["Azimuth", "ACIMUT (°)"]), heading), *rows]]
    path = tmp_path / "table.csv"
    text = text_of(lines, separator).replace(".", mark)
    path.write_bytes(text.encode(rng.choice(["utf-8", "utf-16", "cp1252"])))
    pattern = read_pattern(path, feedback=log)
    assert pattern.field == pytest.approx(peak * field, rel=1e-5)
    assert (pattern.absolute, log.warnings) == (peak != 1, [])
    assert f"{heading!r} is read as" in log.notes[0]


def test_splat_gives_its_rotation_and_tilt(read):
    az, el = splat_lines(*losses_db(1))
    read([("2.5", "100.0 ; 10 degrees south of east"), *el[1:]], "a.el")
    pattern = read([("090.0",), *az[1:]], "a.az")
    cut = pattern.vertical
    assert (pattern.bearing_deg, cut.tilt_deg, cut.tilt_azimuth_deg) == (90, 2.5, 10)
    assert [file[-4:] for file in pattern.files] == ["a.az", "a.el"]


def test_splat_without_its_first_lines_loses_no_row(read):
    (az, el), log = splat_lines(*losses_db(1)), Log()
    read(el[1:], "a.el")
    pattern = read(az[1:], "a.az", log)
    assert (len(pattern.field), len(pattern.vertical.front)) == (360, 101)
    assert pattern.vertical.tilt_deg == 0
    assert log.warned("no line for its rotation")
    assert log.warned("no line for its tilt")


def test_ratios_of_power_in_a_splat_file(read):
    horizontal, vertical = (own.round(1) for own in losses_db(2))
    az, el = splat_lines(horizontal, vertical, per_decade=10, digits=4)
    read(el, "a.el")
    alone, beside, unrelated = Log(), Log(), Log()
    assert read(az, "a.az", alone).field[180] == pytest.approx(float(az[181][1]))
    assert alone.warned("looks converted")
    source = read(ant_lines(horizontal, vertical), "a.ant")
    pattern = read(az, "a.az", beside)
    assert (gain_db(pattern) == gain_db(source)).all()
    assert beside.warned("The cuts are taken from a.ant")
    assert len(pattern.files) == 3
    az, el = splat_lines(horizontal, vertical, digits=4)
    read(el, "a.el")
    assert (len(read(az, "a.az", unrelated).files), unrelated.warnings) == (2, [])


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("AZIMUTH 120", "line 2, 'AZIMUTH 120'"),
        ("TILT MECHANICAL 4", "give it as TILT"),
        ("FREQUENCY 1.8 GHz", "is for 1.8 GHz"),
        ("FREQUENCY 88-108", None),
        ("TILT 3", None),
    ],
)
def test_the_keys_of_a_planet_file(read, key, words):
    log = Log()
    read(msi_lines(*losses_db(0), ["Panel X", key]), "a.msi", log, 100_000)
    assert log.warned(words) if words else not log.warnings


def test_a_planet_file_with_minus_signs(read):
    cuts = losses_db(0)
    negative = read(msi_lines(*(0 - own for own in cuts)), "a.msi")
    assert negative == read(msi_lines(*cuts), "a.msi")


MSI, ANT = msi_lines(*losses_db(0)), ant_lines(*losses_db(0))
AZ, EL = splat_lines(*losses_db(0))


@pytest.mark.parametrize(
    ("name", "lines", "cause"),
    [
        ("a.msi", MSI[:-5], "line 364: VERTICAL announces 360 lines, and has 355"),
        ("a.msi", [*MSI[:9], ("#REF!", 3), *MSI[10:]], "line 10: '#REF! 3' is not an angle"),
        ("a.msi", MSI + MSI, "a second HORIZONTAL"),
        ("a.msi", msi_lines(*(15 - own for own in losses_db(0))), "and not dBi"),
        ("a.ant", ANT[:-1], "it has 719 values"),
        ("a.ant", [(-value,) for (value,) in ANT], "is above the peak"),
        ("a.ant", [*ANT[:5], ("n/a",), *ANT[6:]], "line 6: 'n/a' is not a gain"),
        ("a.az", AZ[:170], "Give the whole circle"),
        ("a.az", [*AZ[:5], (4, -3), *AZ[6:]], "line 6: -3 is not a relative field"),
        ("a.az", [(400,), *AZ[1:]], "line 1: '400' is not a rotation"),
        ("a.el", [(3,), *EL[1:]], "is not a tilt and its azimuth"),
        ("a.txt", [(90,), *AZ[1:]], "line 1: 90 alone may be a rotation"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(read, name, lines, cause):
    with pytest.raises(InputError, match=f"PATTERN: {name}.*{cause}"):
        read(lines, name)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Azimuth,dB\n0,0\n120,5\n240,18\n", "could be gain or attenuation"),
        ("Azimuth,relative_db\n0,-0.2\n120,5\n240,18\n", "could be gain or attenuation"),
        ("az,loss (dB)\n0,-6\n120,5\n240,18\n", "has both signs"),
        ("az,attenuation\n0,0\n120,0.5\n240,0.9\n", "unit of the field is not clear"),
        ("az,P (W)\n0,1\n120,0.5\n240,0.2\n", "is a power"),
        ("az,mV/m at 10 km\n0,30\n120,20\n240,10\n", "not the field at 1 km"),
        ("az,mV/m at 2 kilometres\n0,30\n120,20\n240,10\n", "not the field at 1 km"),
        ("az,mV/m at 1 nautical mile\n0,30\n120,20\n240,10\n", "not the field at 1 km"),
        ("Relative power\naz,value\n0,1\n120,0.5\n240,0.2\n", "unit of the field is not clear"),
        (TOWERS.replace("phase", "phase lag"), "is a lag"),
        (CLEAN.replace("_deg", " (magnetic)"), "clockwise from true north"),
        (CLEAN.replace("azimuth_deg", "Ángulo vertical"), "only degrees of azimuth"),
        (CLEAN.replace("180", "#REF!"), "line 4: '#REF!'"),
        (CLEAN.replace("0.25", "-12 dB"), "line 4: '-12 dB' is not in relative field"),
        (TOWERS.replace("ratio", "power ratio"), "is a power"),
        (TOWERS.replace("phase", "phase (m)"), "cannot be in m"),
        (TOWERS.replace("height", "height (in)"), "is not clear"),
        (TOWERS.replace("t\n", "t,tower ref\n").replace("40,90", "40,90,1"), "line 3: .*another"),
    ],
)
def test_a_table_that_could_mean_two_things_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Rotation: 90\n" + CLEAN, "line 1, 'Rotation: 90'"),
        ("Magnetic survey\n" + CLEAN, "'Magnetic survey', is not read"),
        (CLEAN + "# tilt 2\n", "line 6"),
        ("Rotation,90\n" + CLEAN.split("\n", 1)[1], "'Rotation 90'"),
        (CLEAN.replace("d\n0,1", "d,night\n0,1,0.3"), "'night'"),
        ("az,mV/m for 1 kW\n0,300\n120,200\n240,100\n", "names a power"),
        ("Angle,Vertical (dB)\n0,0\n120,-3\n240,-3\n", "A vertical cut needs"),
        (TOWERS.replace("180", "0.5"), "in wavelengths"),
        ("Spacings from the tower before\n" + TOWERS, "line 1"),
    ],
)
def test_what_is_not_read_is_named(read, text, words):
    log = Log()
    read(text, log=log)
    assert log.warned(words)


@pytest.mark.parametrize(
    "text",
    [
        "Relación,Fase,Separación (km),Orientación,Altura (pies)\n0.5,100,0.149896,40,245.893\n",
        "ratio (dB),phase (rad),spacing (λ),orientation,height\n-6.0206,1.74533,0.5,40,90\n",
        "ratio,phase,spacing,orientation,height\n50%,100°,149.896 m,40 deg,245.893 ft\n",
        "Campo a 1 km,fase,separacion,orientacion,altura\n0.5,100,180,40,90\n",
    ],
)
def test_the_units_of_towers(read, text):
    log = Log()
    (tower,) = read(text, log=log).towers
    assert list(vars(tower).values())[:5] == pytest.approx([0.5, 100, 180, 40, 90], rel=1e-4)
    assert "gives spacing_deg" in log.notes[0]
    assert not log.warnings


def test_the_rules_letters_are_no_part_of_a_unit(read):
    text = "F,ψ,S (m),φ,A (m),B (m),C (m),D (m)\n1,0,50,0,75,10,150,5\n"
    (tower,) = read(text, frequency_khz=299_792.458 / 360).towers
    assert list(vars(tower).values()) == pytest.approx([1, 0, 50, 0, 75, 10, 150, 5])


def test_the_makers_files():
    found = {path.name: read_pattern(path) for path in shared("antennas").iterdir()}
    elevation_deg = np.arange(-90.0, 91)
    gains_db = {name: gain_db(pattern, elevation_deg) for name, pattern in found.items()}
    assert all(abs(own.max()) < 0.01 for own in gains_db.values())
    assert (gains_db["DB413-B.az"] == gains_db["DB413-B.ant"]).all()
    twin = gains_db["AMB4520R8v06_1845_M45_04T_y1.msi"]
    assert np.unravel_index(twin.argmax(), twin.shape) == (32, 90 - 4)
