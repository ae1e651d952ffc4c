"""Tables of points are read rightly or refused."""

import csv
import io
import math
import random

import pytest
from groundwave.engine import InputError, read_readings
from groundwave.engine.readers.point_tables.files import read_text_table
from groundwave.engine.readers.point_tables.people import population_in
from groundwave.engine.readers.point_tables.positions import read_positions
from groundwave.engine.readers.point_tables.stations import LIMIT, stations_in
from groundwave.engine.support.feedback import Journal
from support import Log, shared

WAYS = 100


def opened(path, journal):
    table = read_text_table(path, "STATIONS", LIMIT, journal)
    return table, read_positions(table, journal)


def stations_of(path, log=None, **chosen):
    journal = Journal(log or Log())
    return stations_in(*opened(path, journal), chosen, None, journal, needs_class=True)


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return tmp_path / "table.csv"

    return save


def position_columns(rng, seconds, names, sides, number):
    """One coordinate, in whole seconds of arc, as headings and their cells."""
    name, side = rng.choice(names), [sides[value < 0] for value in seconds]
    size = [number(abs(value) / 3600) for value in seconds]
    dms = [(abs(v) // 3600, abs(v) // 60 % 60, abs(v) % 60) for v in seconds]
    digits = 2 + ("E" in sides)

    def written(form):
        return [(name, [form.format(*parts, s=s, n=digits) for parts, s in zip(dms, side)])]

    forms = [
        [(name, [number(value / 3600) for value in seconds])],
        [(name, [f"{a} {b}" for a, b in zip(size, side)])],
        [(name, size), ("/".join(sides), side)],
        [(f"{name} hemisphere", side), (name, size)],
        [(f"{name} ({side[0]})", size)],
        written("{}°{}'{}\"{s}"),
        written("{s} {} {} {}"),
        written("{}-{:02}-{:02}{s}"),
        written("{0:0{n}}{1:02}{2:02}{s}"),
        written("{0:0{n}}{s}{1:02}{2:02}"),
        [
            *zip((f"{name} {p}" for p in ("deg", "min", "sec")), map(list, zip(*dms))),
            (f"{name} dir", side),
        ],
    ]
    return rng.choice(forms)


def quantity_columns(rng, values, names, units, number):
    name, (unit, convert) = rng.choice(names), rng.choice(list(units.items()))
    cells = [number(convert(value)) for value in values]
    forms = [
        [(f"{name} ({unit})", cells)],
        [(f"{name}_{unit}", cells)],
        [(name, [f"{cell} {unit}" for cell in cells])],
        [(name, cells), (f"{name} unit", [unit] * len(cells))],
    ]
    return rng.choice(forms)


def one_way(rng, quantities, texts=()):
    """The text and encoding of a table at random places, and those places."""
    separator = rng.choice(",;\t|")
    mark = rng.choice(".," if separator != "," else ".")

    def number(value):
        return f"{value:.10f}".replace(".", mark)

    east, north = (
        [sign * rng.randrange(1, most * 3600) for _ in range(3)]
        for sign, most in ((rng.choice((-1, 1)), 180), (rng.choice((-1, 1)), 90))
    )
    groups = [
        position_columns(rng, north, ("lat", "Latitude", "Latitud"), "NS", number),
        position_columns(rng, east, ("lon", "Longitude", "Longitud"), "EW", number),
        *(quantity_columns(rng, *each, number) for each in quantities),
        *([each] for each in texts),
        [("Notes", ["a, b; c", "", 'the "old" site'])],
    ]
    rng.shuffle(groups)
    case = rng.choice((str, str.upper, str.lower))
    rows = list(zip(*([case(name), *cells] for group in groups for name, cells in group)))
    rows.insert(rng.randrange(2, 5), rng.choice(((), ("", ""))))
    rows[:0] = rng.choice(([], [["Latitude, longitude and more"]], [["# A list"], []]))
    text = io.StringIO()
    quoting = rng.choice((csv.QUOTE_ALL, csv.QUOTE_MINIMAL))
    ends = rng.choice(("\n", "\r\n", "\r"))
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=ends).writerows(rows)
    encoding = rng.choice(("utf-8", "utf-8-sig", "utf-16", "cp1252"))
    return text.getvalue(), encoding, [[value / 3600 for value in own] for own in (east, north)]


def other_than_far(log):
    """The places of ``one_way`` are scattered over the globe."""
    return [text for text in log.warnings if "far from the rest" not in text]


def test_one_table_of_stations_written_in_many_ways(saved):
    names, khz, kw, mast_m = (
        ["Cádiz", "A – B", "Nice"],
        [909, 1017, 1467],
        [0.5, 2, 150],
        [9, 60, 75],
    )
    quantities = [
        (khz, ("Frequency", "frecuencia"), {"kHz": float, "MHz": lambda f: f / 1e3}),
        (
            kw,
            ("Power", "potencia", "EMRP"),
            {"kW": float, "W": lambda p: p * 1e3, "dBW": lambda p: 10 * math.log10(p) + 30},
        ),
        (mast_m, ("Mast height", "Altura torre"), {"m": float, "ft": lambda h: h / 0.3048}),
    ]
    for seed in range(WAYS):
        texts = [("Name", names), ("Class", ["I-A", "b", "Class IV"])]
        text, encoding, places = one_way(random.Random(seed), quantities, texts)
        log = Log()
        found, bad = stations_of(saved(text, encoding), log)
        assert (bad, other_than_far(log)) == ([], []), text
        assert [(each.name, each.station_class) for each in found] == list(zip(names, "ABC"))
        keys = ("longitude_deg", "latitude_deg", "frequency_khz", "power_kw", "mast_height_m")
        for key, values in zip(keys, (*places, khz, kw, mast_m)):
            assert [getattr(each.station, key) for each in found] == pytest.approx(values), text


def test_one_table_of_readings_written_in_many_ways(saved):
    dbuvm = [100.5, 61, 35.25]
    units = {
        "dBuV/m": float,
        "mV/m": lambda e: 10 ** (e / 20 - 3),
        "uV/m": lambda e: 10 ** (e / 20),
    }
    for seed in range(WAYS):
        text, encoding, places = one_way(random.Random(seed), [(dbuvm, ("Field", "Campo"), units)])
        log = Log()
        found = read_readings(saved(text, encoding), feedback=log)
        assert other_than_far(log) == [], text
        for own, values in zip((found.x, found.y, found.field_dbuvm), (*places, dbuvm)):
            assert own == pytest.approx(values), text


@pytest.mark.parametrize(
    "text",
    [
        "Position,field\n43.79N 7.32W,60\n",
        '"lat, lon",field\n"43.79, -7.32",60\n',
        "WKT,field\nPOINT (-7.32 43.79),60\n",
        "# lat lon field\n43.79 -7.32 60\n",
        "lat,,lon,,field\n4347.4,N,00719.2,W,60\n",
        "field,lat,,lon,\n60,43.79,N,7.32,W\n",
        "lat,H,lon,H,field\n43.79,N,7.32,W,60\n",
        "lat,lon,Hemisphere,field\n43.79,7.32,NW,60\n",
        "lat,lon,E/W,field\n43.79,-7.32,W,60\n",
        "Latitud Norte;Longitud Oeste;Campo\n43,79;7,32;60\n",
        "lat,lon,field\n°N,°W,dBuV/m\n43.79,7.32,60\n",
        "lat,Longitude (west negative),field\n43.79,-7.32,60\n",
        "Latitude,,,Longitude W,,,field\ndeg,min,sec,deg,min,sec,\n43,47,24,7,19,12,60\n",
        "lat_d,lat_m,lat_s,lon_d,lon_m,lon_s,field\n43,47,24,-7,19,12,60\n",
        "lat (DDMMSS),lon (DDDMMSS),field\n434724,-71912,60\n",
        "lat (dd.mmss),lon (dd.mmss),field\n43.4724,-7.1912,60\n",
        "lat,lon,lat dms,lon dms,field\n43.79,-7.32,43 47 24 N,7 19 12 W,60\n",
        "Longitud de onda,Latitud,Longitud,campo\n300,43.79,-7.32,60\n",
        "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef,field\n43.79,N,7.32,W,60\n",
        "Units: mV/m\nlat,lon,level\n43.79,-7.32,1\n",
        "lat,lon,field,\n43.79,-7.32,60,a note\n",
        "lat,lon,field\nNorth,West,\n43.79,7.32,60\n",
        "lat,lon (W+/E-),field\n43.79,7.32,60\n",
        "lat (north negative),lon (E+ W-),field\n-43.79,-7.32,60\n",
        "lat,lon,field\n４３．７９,−7.32,60\n",
        "Lat (N/S),Lon (E/W),field\n43.79 N,7.32 W,60\n",
        "X,Y,field\n-7.32,43.79,60\n",
    ],
)
def test_hemispheres_and_units_are_found_wherever_they_are(saved, text):
    found = read_readings(saved(text))
    assert (*found.x, *found.y, *found.field_dbuvm) == pytest.approx((-7.32, 43.79, 60))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tx lat,tx lon,rx lat,rx lon,field\n43,7,44,8,60\n", "'tx lon'; and 'rx lat' and"),
        ("lat,lon,lat,lon,field\n43,7,44,8,60\n", "two positions"),
        ("lat,lon (W),field\n43,-7,60\n", "line 2: '-7' is negative under a heading that says W"),
        ("lat,lon,E/W,field\n43,-7,E,60\n", "line 2: the longitude '-7' does not agree"),
        ("lat,lon,E/W,field\n43,7,W,60\n43,7,,60\n", "line 3: '' is not the hemisphere"),
        ("lat,lon,lon dir,field\n43,7,W,60\n43,7,#REF!,60\n", "line 3: '#REF!' is not the hemi"),
        ("lat,lon,Dir,field\n43,7,W,60\n", "'Dir' may be the hemisphere"),
        ('position,field\n"43.79, 7.32",60\n', "does not say which is the latitude"),
        ("X,Y,field\n500123.5,4400123.5,60\n", "For a grid such as UTM"),
        ("lat,lon,field\n43,7,60\n#REF!,7,60\n", "line 3: '#REF!' is not a latitude"),
        ("lat,lon,field\n43,79,7,32,60\n", "line 2: it has more cells"),
        ("lat lon alt field\n43 7 60\n", "line 2: it has fewer cells"),
        ('lat,lon,field,note\n43,7,60,"a\n44,7,61,b\n', "line 2: a quotation mark"),
        ("Levels in dBm\nlat,lon,level\n43,7,-40\n", "is in dBm"),
        ("lat,lon,level,unit\n43,7,-40,dBm\n", "line 2: 'dBm' is in dBm"),
        ("lat;lon;field mV/m\n43.5;7.5;1,250\n", "decimal or a thousands separator"),
    ],
)
def test_what_is_ambiguous_is_refused_by_name(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_readings(saved(text))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Add 6 dB to all\nlat,lon,field\n43,7,60\n", "line 1, 'Add 6 dB to all'"),
        ("Some lie west\nlat,lon,field\n43,7,60\n", "line 1, 'Some lie west'"),
        ("lat,lon,field\n43,7,60\nMean,7,60\n", "line 3, 'Mean 7 60'"),
        ("lat,lon,field,Antenna factor\n43,7,60,12\n", "'Antenna factor'"),
        ("lat,lon,field,kHz\n43,7,60,909\n43,7,50,693\n", "'kHz'"),
        ("lat,lon,field,datum\n43,7,60,NAD27\n", "names NAD27"),
        ("lat,lon,field\n43,7,0.5\n43,8,12\n", "look like mV/m"),
        ("lat,lon,field\n43,7,-45\n", "look like dBm"),
    ],
)
def test_what_could_change_the_meaning_is_named_in_a_warning(saved, text, warning):
    log = Log()
    read_readings(saved(text), feedback=log)
    assert [warning in each for each in log.warnings] == [True]


def test_the_heading_s_unit_is_used_and_not_the_parameter_s(saved):
    log = Log()
    found = read_readings(saved("lat,lon,E dBuV/m\n43,7,60\n"), in_mv_m=True, feedback=log)
    assert found.field_dbuvm == (60,)
    assert log.warned("the table says dB(µV/m)")


@pytest.mark.parametrize(
    ("columns", "cells", "warning"),
    [
        ("frequency,power", "909,50000", "looks like watts"),
        ("frequency,power", "98.5,1", "look like MHz"),
        ("frequency,power,mast_height_m", "198,1,700", "looks like feet"),
        ("frequency,ERP (kW)", "909,1", "is read as the e.m.r.p."),
        ("frequency,power,night power", "909,5,1", "'night power'"),
        ("frequency,power,field_mv_m", "909,5,120", "'field_mv_m'"),
        ("frequency,power,azimuth", "909,5,120", "'azimuth'"),
    ],
)
def test_a_doubtful_station_is_warned_of(saved, columns, cells, warning):
    log = Log()
    stations_of(saved(f"lat,lon,{columns}\n43,7,{cells}\n"), log)
    assert [warning in each for each in log.warnings] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("frequency,day kW power,night kW power\n43,7,909,5,1", "day kW power, night kW power"),
        ("frequency,power\n43,7,909,LOW", "holds words such as 'LOW'"),
        ("frequency,power (mV/m)\n43,7,909,300", "not a unit of power"),
        ("frequency,power\n43,7,6.1,1\n43,7,15.4,1", "look like MHz"),
    ],
)
def test_a_column_of_stations_that_is_not_clear_is_refused(saved, text, message):
    with pytest.raises(InputError, match=message):
        stations_of(saved(f"lat,lon,{text}\n"))


def test_a_unit_in_a_line_above_is_used_and_said(saved):
    log = Log()
    (found,), _ = stations_of(saved("Power in watts\nlat,lon,kHz,power\n43,7,909,500\n"), log)
    assert (found.station.power_kw, log.warnings) == (0.5, [])
    assert any("in W, as 'Power in watts' says" in note for note in log.notes)


def test_a_bad_station_is_named_with_its_line(saved):
    text = "name,lat,lon,kHz,kW,class\n#1 Hill,43,7,909,1,A\nB,43,7,909,1,Z\nC,43,x,909,1,A\n"
    found, bad = stations_of(saved(text))
    assert [each.name for each in found] == ["#1 Hill"]
    assert [each[:24] for each in bad] == ["B (line 3): class: 'Z' i", "C (line 4): position: 'x"]


def test_grouped_decimals_and_a_pattern_in_the_row(saved):
    azimuths = ",".join(map(str, range(0, 360, 10)))
    row = f'693,"149.999,911",0,{"0,6," * 18}52.3,-2.1'
    text = f"Frequency,EMRP (kW),Max Dir,{azimuths},Lat,Long\n{row}"
    (found,), _ = stations_of(saved(text))
    assert found.station.power_kw == 149.999911
    assert found.station.pattern.field[:2] == pytest.approx([1, 0.501187])


def test_a_line_of_the_am_query(saved):
    cells = (
        "WXYZ |1300  kHz |AM | |DAY |Daytime |B |- |LIC |TOWN |CA |US |BL-1 |2.5   kW |Non-D| | "
    )
    text = f"|{cells}|1 |N |34 |6 |0.0 |W |118 |30 |0.0 |OWNER, LLC |0 km |0 mi |0 deg |2 |\n"
    (found,), _ = stations_of(saved(text))
    own = found.station
    assert (found.name, found.station_class) == ("WXYZ", "B")
    assert (own.longitude_deg, own.latitude_deg, own.power_kw) == (-118.5, 34.1, 2.5)


def test_published_lists():
    found, bad = stations_of(shared("stations/ofcom_TxParamsAM.csv"), POWER_FIELD="In-Use EMRP")
    assert (len(found), bad) == (174, [])
    assert 499 < max(each.station.power_kw for each in found) < 501
    with pytest.raises(InputError, match="look like MHz"):
        stations_of(shared("stations/ofcom_TxParamsVHF.csv"), POWER_FIELD="In-Use ERP/VP")
    (found,), _ = stations_of(shared("stations/fcc_am_query.txt"))
    assert (found.station.frequency_khz, found.station.power_kw) == (1300, 23)


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ('lat,lon,Population 2020\n43.5,7.5,"12,345"\n', 12345),
        ("lat;lon;Población\n43,5;7,5;12.345\n", 12345),
        ("lat,lon,Population (thousands)\n43.5,7.5,12.345\n", 12345),
        ("lat,lon,pop,pop density\n43.5,7.5,12.5,3\n", 12.5),
        ("lat;lon;habitantes\n43°30'N;7°30'E;12.345\n", 12345),
    ],
)
def test_people_with_separators(saved, text, people):
    journal = Journal(Log())
    table = opened(saved(text), journal)
    assert population_in(*table, None, journal).people == pytest.approx([people])


def test_too_many_rows_are_refused_before_they_are_read(saved):
    with pytest.raises(InputError, match="there are 101,001, and the limit is 100,000"):
        stations_of(saved("lat,lon,kHz,kW\n43,7,909,1\n" + "x\n" * 101_000))
