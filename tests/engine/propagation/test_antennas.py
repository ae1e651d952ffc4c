"""Masts, towers and pattern files."""

import numpy as np
import pytest
from groundwave.engine import (
    AzimuthPattern,
    Grid,
    InputError,
    Radials,
    Station,
    Tower,
    TowerArray,
    predict_coverage,
    predict_points,
    predict_service_contours,
    radiated_field_mv_m,
    read_pattern,
)
from shapely.geometry import Point
from support import SITE, Log, pixel_places, predict_at

EXAMPLE = [
    Tower(1, -128.5, 0, 0, 120),
    Tower(1.89, 0, 110, 285, 120, 20),
    Tower(1, 128.5, 220, 285, 120, 20, 220, 15),
]
NOTCH = AzimuthPattern([0, 40.2, 40.5, 40.8, 180, 270], [1, 1, 0.01, 1, 1, 1])
CLEAN = "azimuth_deg,relative_field\n0,1\n90,0.5\n180,0.25\n270,0.5\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "pattern.csv").write_bytes(text.encode(encoding))
        return read_pattern(tmp_path / "pattern.csv", 1000, **options)

    return read


def test_the_example_of_73_150_to_its_last_digit():
    station = Station(10, 45, 1000, 5, 685, TowerArray(EXAMPLE, standard=True))
    found = radiated_field_mv_m(station, [[0], [105], [235], [247]], [0, 30, 60])
    assert found.round(2).tolist() == [
        [28.86, 68.05, 72.06],
        [1286.78, 860.97, 246.41],
        [23.48, 26.50, 37.18],
        [89.87, 57.03, 28.87],
    ]
    gain_db = predict_at(station, 247, 30).field_dbuvm - predict_at(SITE, 247, 30).field_dbuvm
    assert gain_db == pytest.approx([20 * np.log10(89.87 / 300)], abs=0.001)


@pytest.mark.parametrize(("wavelengths", "field_mv_m"), [(None, 300), (0.25, 314), (0.5, 380)])
def test_the_gain_of_a_mast(wavelengths, field_mv_m):
    height_m = wavelengths and wavelengths * 299.792
    station = Station(10, 45, transmitter_power_kw=8, mast_height_m=height_m, efficiency_percent=50)
    assert radiated_field_mv_m(station, 0) / 2 == pytest.approx(field_mv_m, abs=0.5)


def test_towers_radiate_the_power_that_they_are_given():
    station = Station(10, 45, pattern=TowerArray(EXAMPLE), transmitter_power_kw=5)
    elevation_deg = np.arange(0.25, 90, 0.5)
    field_v_m = radiated_field_mv_m(station, np.arange(360)[:, None], elevation_deg) / 1e3
    patch_m2 = 1e6 * np.cos(np.radians(elevation_deg)) * np.radians(1) * np.radians(0.5)
    assert np.sum(field_v_m**2 / (120 * np.pi) * patch_m2) == pytest.approx(5000, rel=0.001)


def test_a_perfect_null_is_deep_and_finite():
    cardioid = TowerArray([Tower(), Tower(1, 90, 90, 0)])
    null, lobe = predict_at(Station(10, 45, pattern=cardioid), [0, 180], 10).field_dbuvm
    assert lobe == pytest.approx(80.46 + 3.01, abs=0.02)
    assert -100 < null < lobe - 100


def test_a_null_between_the_radials_survives_in_rasters_and_contours():
    station = Station(10, 45, pattern=NOTCH)
    raster = predict_coverage(station, grid=Grid(50, 200, 36))
    values, x, y = pixel_places(raster, 20_000, 13)
    found = predict_points(station, x, y, crs=raster.crs_wkt)
    assert values[found.distance_km > 1] == pytest.approx(
        found.field_dbuvm[found.distance_km > 1], abs=0.1
    )
    assert (values < 30).any()

    contours = predict_service_contours(station, [60], radials=Radials(36))
    assert contours.distance_km.shape == (1, 36)
    outline = contours.contours.areas[0].geometry
    assert outline.is_valid
    inside = [
        outline.contains(Point(1e4 * np.sin(a), 1e4 * np.cos(a)))
        for a in np.radians([40, 40.5, 41])
    ]
    assert inside == [True, False, True]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (CLEAN, "utf-16-le"),
        ("Azimuth,Field\n(deg),(%)\n0,100\n90,50\n180,25\n270,50\n", "utf-8"),
        (
            "Radio Peña, 2024\n\nAcimut (°);Campo relativo;\n0;1\n90;0,5\n;;\n180;0,250\n270;,5\n",
            "cp1252",
        ),
        ('sep=,\n"AZIMUTH","E/Emax"\n"0","1,0"\n"90","0,5"\n"180","0,25"\n"270","0,5"\n', "utf-8"),
        ("# typed\nbearing   field (%)\n-90  50\n 0 100\n90 50\n180 25\n360 100\n", "utf-8"),
        ("Gain (dB),Azimuth\n0,0°\n−6.0206,90°\n-12.0412,180°\n-6.0206,270°", "utf-8"),
        ("azimuth,attenuation_db\r0,0\r90,6.0206\r180,12.0412\r270,6.0206\r", "utf-8"),
        (CLEAN.split("\n", 1)[1], "utf-8"),
    ],
)
def test_an_azimuth_table_as_people_save_it(read, text, encoding):
    pattern = read(text, encoding)
    assert (pattern.azimuth_deg, pattern.absolute) == ([0, 90, 180, 270], False)
    assert pattern.field == pytest.approx([1, 0.5, 0.25, 0.5], abs=1e-5)


def test_a_table_in_mv_m_replaces_the_power(read):
    pattern = read("Azimuth;Field (mV/m)\n0;1.286,5\n120;300\n240;100\n")
    found = radiated_field_mv_m(Station(10, 45, power_kw=50, pattern=pattern), [0, 180, 300])
    assert found == pytest.approx([1286.5, 200, 693.25])


@pytest.mark.parametrize(
    "header",
    [
        "tower,field_ratio,phase_deg,spacing_deg,orientation_deg,height_deg,loading_deg,total_height_deg,top_loading_deg",
        "No.,F,ψ,S,φ,A,B,C,D",
    ],
)
def test_a_table_of_towers(read, header):
    rows = "1,1,-128.5,0,0,120\n2,1.89,0,110,285,120,20,,\n3,1,128.5,220,285,120,20,220,15\n"
    assert read(f"{header}\n{rows}", standard=True).towers == EXAMPLE


def test_towers_in_metres_and_an_unknown_column(read):
    log = Log()
    text = "Ratio;Phase;Spacing (m);Bearing;Height (m);Tilt\n1;0;149,8962;10;74,948;3\n"
    (tower,) = read(text, feedback=log).towers
    assert (tower.spacing_deg, tower.height_deg) == pytest.approx((180, 90), abs=0.001)
    assert log.warned("'Tilt' is not known")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no row has two numbers"),
        ("PK\x03\x04", "Save it as CSV"),
        (CLEAN.replace("0.25", "n/a"), "line 4: 'n/a' in 'relative_field' is not a number"),
        (CLEAN.replace("0,1", "0,x"), "line 2: 'x'"),
        (CLEAN.replace("0,1", "0,"), "line 2: 'relative_field' is empty"),
        (CLEAN.replace("0.25", ""), "line 4: 'relative_field' is empty"),
        (CLEAN.replace(".", ","), "line 3: it has more cells than the header"),
        (CLEAN + "360,0.9\n", "line 6: azimuth 360 already has another value"),
        (CLEAN.replace("0.25", "-12"), "If it is in dB"),
        (CLEAN.replace("270,0.5\n", ""), "no value for 180° after 180°"),
        (CLEAN.replace("0,1", "0,100"), "largest relative field is 100"),
        ("az,field\n0,300\n120,200\n240,100\n", "unit of the field is not clear"),
        ("az,power\n0,1\n120,0.5\n240,0.2\n", "is a power"),
        ("az;mV/m\n0;1,286\n120;200\n240;100\n", "decimal or a thousands separator"),
        ("az,day mV/m,night mV/m\n0,1,2\n120,1,2\n240,1,2\n", "more than one pattern"),
        ("ratio,phase,spacing,orientation\n1,0,0,0\n", "0 columns give height_deg"),
        ("f,phase,s,phi,g\n1,0,0,0,0\n", "line 2: 0 is out of range.*height_deg"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=f"PATTERN: .*{cause}"):
        read(text)
