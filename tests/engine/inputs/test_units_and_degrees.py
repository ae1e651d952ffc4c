"""Units, degrees and classes as people write them."""

import pytest
from groundwave.engine.inputs.degrees import Axis, read_degrees, read_pair
from groundwave.engine.inputs.networks import fcc_class
from groundwave.engine.inputs.units import DBUVM, Quantity, read_quantity, unit_in


@pytest.mark.parametrize(
    ("quantity", "headings"),
    [
        (Quantity.FREQUENCY, {"FreqMHz": "MHz", "Frecuencia (kHz)": "kHz", "FREQMHZ": "MHz"}),
        (Quantity.POWER, {"Potencia (vatios)": "W", "erp_dbw": "dBW", "P (mW)": "mW"}),
        (Quantity.POWER, {"Power (MW)": "MW", "Power, dB above 1 kW": "dBk", "power": None}),
        (Quantity.FIELD, {"field_1km_mv_m": "mV/m", "E dB(µV/m)": DBUVM, "Field at 1 km": None}),
        (Quantity.FIELD, {"dB above 1 µV/m": DBUVM, "Nivel (uV/m)": "µV/m", "E dBu": DBUVM}),
        (Quantity.LENGTH, {"Altura (pies)": "ft", "shift": None, "mast_height_m": "m"}),
        (Quantity.CONDUCTIVITY, {"sigma_s_m": "S/m", "sigma (mS/m)": "mS/m"}),
    ],
)
def test_the_unit_of_a_heading(quantity, headings):
    assert {heading: unit_in(heading, quantity) for heading in headings} == headings


@pytest.mark.parametrize(
    ("heading", "quantity", "message"),
    [
        ("POWER_MW", Quantity.POWER, "milliwatts or megawatts"),
        ("Level (dBm)", Quantity.FIELD, "not a unit of field strength"),
        ("Frequency (kHz or MHz)", Quantity.FREQUENCY, "both kHz and MHz"),
    ],
)
def test_a_heading_that_is_not_clear_is_refused(heading, quantity, message):
    with pytest.raises(ValueError, match=message):
        unit_in(heading, quantity)


@pytest.mark.parametrize(
    ("text", "wanted", "value"),
    [
        ("500 W", "kW", 0.5),
        ("27 dBW", "kW", 0.501187),
        ("-3 dBk", "W", 501.187),
        ("1.017MHz", "kHz", 1017),
        ("0,5 mV/m", DBUVM, 53.9794),
        ("60 dBu", "mV/m", 1),
        ("100'", "m", 30.48),
        ("0.005 S/m", "mS/m", 5),
    ],
)
def test_a_unit_beside_a_number(text, wanted, value):
    assert read_quantity(text, wanted) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "43,79 N",
        "43°47′24″N",
        "43d47m24s",
        "43-47-24",
        "434724N",
        "43N4724",
        "4347.4N",
        "N 43 47.4",
    ],
)
def test_one_latitude_in_many_spellings(text):
    assert read_degrees(text, Axis.LATITUDE) == 43.79


@pytest.mark.parametrize("text", ["43.5 30", "43 61", "91", "43.79E", "4347.4", "nan", "(43)", ""])
def test_what_is_not_a_latitude(text):
    with pytest.raises(ValueError, match="is not a latitude"):
        read_degrees(text, Axis.LATITUDE)


def test_the_sign_of_under_one_degree_is_kept():
    assert read_degrees("-0 30", Axis.LONGITUDE) == read_degrees("0°30'O", Axis.LONGITUDE) == -0.5


def test_a_typed_pair_needs_its_hemispheres():
    assert read_pair("7°19'12\"W, 43°47'24\"N") == read_pair("N43.79 W7.32") == (-7.32, 43.79)
    assert read_pair("7.32,43.79") is read_pair("1e5,2e5 [EPSG:3857]") is None
    with pytest.raises(ValueError, match="each with its hemisphere"):
        read_pair("43.79°, 7.32°")


def test_the_old_classes_are_those_that_replaced_them():
    spellings = {
        "A": ["a", "Class A", "Clase A", "I-A", "I-B", "I-N", "1A"],
        "B": ["II", "II-A", "III", "class III-B", "3"],
        "C": ["IV", "4"],
        "D": ["II-D", "II-S", "III-S"],
        "": ["", "-"],
    }
    for name, own in spellings.items():
        assert set(map(fcc_class, own)) == {name}
    with pytest.raises(ValueError, match="'C1' is not a class"):
        fcc_class("C1")
