"""Words in a table that change what its numbers mean."""

import pytest
from groundwave.engine import InputError
from groundwave.engine.readers.point_tables import files, people, positions, readings, stations
from groundwave.engine.support.feedback import Journal
from support import Log

NET = "lat,lon,Freq,{}\n52.5,-1.5,909,{}\n"
POINT = "lat,lon,{}\n52.5,-1.5,{}\n"


@pytest.fixture
def read(tmp_path):
    def run(kind, text):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        log = Log()
        journal = Journal(log)
        table = files.read_text_table(tmp_path / "t.csv", "TABLE", stations.LIMIT, journal)
        places = positions.read_positions(table, journal)
        if kind == "people":
            value = people._people(table, places, None, journal)[0]
        elif kind == "field":
            value = readings.readings_in(table, places, None, False, journal)[0].field_dbuvm[0]
        else:
            good, bad = stations.stations_in(table, places, {}, None, journal)
            if bad:
                raise InputError("STATIONS", bad[0])
            value = getattr(good[0].station, kind)
        return value, " ".join(log.warnings)

    return run


@pytest.mark.parametrize(
    ("kind", "text", "right"),
    [
        ("people", "Population in thousands\n" + POINT.format("Population", 2), 2000),
        ("people", "Census 2021\n" + POINT.format("Population", 2), 2),
        ("people", "lat,lon,Population\n,,thousands\n52.5,-1.5,2\n", 2000),
        ("people", POINT.format("Population x1000", 2), 2000),
        ("people", POINT.format("pop_k", 2), 2000),
        ("people", POINT.format("Population (M)", 0.2), 2e5),
        ("people", POINT.format("Population (mn)", 2), 2e6),
        ("people", POINT.format("Population (lakhs)", 2), 2e5),
        ("field", POINT.format("Predicted (dBuV/m),Measured", "70,80"), 80),
        ("field", POINT.format("Campo calculado (dBuV/m),Medido", "70,80"), 80),
        ("field", POINT.format("Battery level,E", "70,80"), 80),
        ("field", POINT.format("Noise level (dBuV/m),Signal", "30,80"), 80),
        ("field", POINT.format("Reading,Range", "10,mV/m"), 80),
        ("field", "Valores en milivoltios por metro\n" + POINT.format("Campo", 10), 80),
        ("field", "Name        Lat   Lon   Field\nLong Eaton  52.5  -1.5  80\n", 80),
        ("field", '"lat" "lon" "field"\n"1" 52.5 -1.5 80\n', 80),
        ("power_kw", NET.format("Potencia,Ud.", "500,W"), 0.5),
        ("power_kw", NET.format("Power,Remarks", "500,power in watts"), 0.5),
        ("power_kw", NET.format("Power (Wrms)", 500), 0.5),
        ("power_kw", "All values in W\n" + NET.format("Power", 500), 0.5),
        ("power_kw", NET.format("Power*", 500) + "* watts\n", 0.5),
        ("field_1km_mv_m", NET.format("Power,Field at 1 km (mV/m/kW)", "4,300"), 600),
        ("field_1km_mv_m", NET.format("Power,Field at 1 km for 1 kW (mV/m)", "4,300"), 600),
    ],
)
def test_what_is_plain_is_honoured(read, kind, text, right):
    assert read(kind, text) == (pytest.approx(right), "")


@pytest.mark.parametrize(
    ("kind", "text", "right", "named"),
    [
        ("people", POINT.format("Population (wan)", 2), 2, "'wan'"),
        ("people", "Towns over 1000\n" + POINT.format("Population", 2), 2, "1000"),
        ("people", "lat;lon;Población\n52.5;-1.5;1.500\n", 1500, "1500 people"),
        ("field", POINT.format("Water level", 70), 70, "may not be"),
        ("field", POINT.format("Goal (dBuV/m),Reading", "70,80"), 70, "'Reading'"),
        ("power_kw", NET.format("Power,Remarks", "500,maybe watts"), 500, "'Remarks'"),
        ("power_kw", NET.format("Power (hp)", 5), 5, "'hp'"),
        ("power_kw", NET.format("Power,Antenna", "5,DA-2"), 5, "'Antenna'"),
        ("power_kw", NET.format("Power,Status", "5,closed"), 5, "'Status'"),
        ("field_1km_mv_m", NET.format("Power,Field at 1 km", "50,300"), 300, "17 dB"),
    ],
)
def test_what_is_doubtful_is_named(read, kind, text, right, named):
    value, warnings = read(kind, text)
    assert value == pytest.approx(right)
    assert named in warnings


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("people", "Figures in millions\n" + POINT.format("pop_k", 2), "two scales"),
        ("people", POINT.format("Population", "12.345"), "decimal or a thousands"),
        ("field", POINT.format("Field (mV/m x 10)", 100), "multiplier"),
        ("field", POINT.format("Battery level,RSSI", "70,-80"), "Choose one"),
        ("power_kw", NET.format("Power (x100 W)", 5), "multiplier"),
        ("power_kw", NET.format("Power", "500 W") + "52,-1,909,500\n", "has no unit"),
        ("power_kw", "lat;lon;Freq;Potencia (W)\n52;-1;909;1.500\n", "thousands"),
    ],
)
def test_what_is_ambiguous_is_refused(read, kind, text, cause):
    with pytest.raises(InputError, match=cause):
        read(kind, text)
