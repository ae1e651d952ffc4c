"""Points and units as people type them, and values that look like another unit."""

import random

import pytest
from groundwave.engine.inputs.levels import Level, LevelUnit, parse_levels
from groundwave.processing_algorithms.framework.definitions import typed_number, unit_in_label
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProcessingException
from qgis.PyQt.QtCore import QTranslator
from qgis_support import EAST, INLAND, QgisLog, column, fields_at, layer_of, receivers, run
from support import COMMAND, ROOT, SITE, Station, hills, shell, write_dem

pytestmark = pytest.mark.usefixtures("project")
NICE = Station(7.32, 43.79)


def said(**parameters):
    log = QgisLog()
    return fields_at(90, 25, log, **parameters), log


@pytest.mark.parametrize(
    "text", ["43°47'24\"N 7°19'12\"E", "43.79N 7.32E", "7,32 E; 43,79 N", "N43 47 24 E7 19 12"]
)
def test_a_point_with_hemispheres(text):
    found = fields_at(0, 10, TRANSMITTER=text, RECEIVERS=receivers(0, 10, NICE))
    assert found == pytest.approx([80.46], abs=0.01)


@pytest.mark.parametrize("text", ["7.32 43.79", "7,32; 43,79", "7,32 43,79", "(7.32, 43.79)"])
def test_a_plain_pair_with_any_separator(text):
    found = fields_at(0, 10, TRANSMITTER=text, RECEIVERS=receivers(0, 10, NICE))
    assert found == pytest.approx([80.46], abs=0.01)


@pytest.mark.parametrize(("site", "in_project"), [((-2.1, 55.1), False), ((7.32, 43.79), True)])
def test_degrees_with_a_grid_whose_origin_lies_in_its_own_area(project, site, in_project):
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:27700" if in_project else "EPSG:4326"))
    text = "{},{} [EPSG:27700]".format(*site)
    found = fields_at(0, 10, TRANSMITTER=text, RECEIVERS=receivers(0, 10, Station(*site)))
    assert found == pytest.approx([80.46], abs=0.01)


def test_a_point_with_one_hemisphere_is_refused():
    with pytest.raises(QgsProcessingException, match=r"TRANSMITTER: .*each with its hemisphere"):
        fields_at(0, 10, TRANSMITTER="43.79N 7.32")


def test_a_dialog_keeps_a_typed_point_as_qgis_can_show_it_again(provider):
    for name in ("coverage", "fccfiling"):
        algorithm = provider.algorithm(name).create()
        assert algorithm.parameterDefinition("TRANSMITTER").checkValueIsAcceptable("43.79N 7.32W")
        given = algorithm.preprocessParameters({"TRANSMITTER": "43.79N 7.32W"})
        assert given == {"TRANSMITTER": "-7.32,43.79 [EPSG:4326]"}


def test_the_command_and_a_model_take_them(tmp_path):
    settings = ["TRANSMITTER=45N 10E", "RADIUS=20", "LEVELS=10 mV/m", "population:Contours=c.gpkg"]
    done = shell(
        COMMAND, "run", "coveragepopulation", *settings, "coverage:Field=f.tif", cwd=tmp_path
    )
    assert "45.00000° N, 10.00000° E" in done.stderr
    assert column(tmp_path / "c.gpkg", "level_mv_m") == [10]


@pytest.mark.parametrize("name", ["DEM", "CONDUCTIVITY", "RECEIVERS"])
def test_a_swapped_station_is_noticed(tmp_path, name):
    inputs = {
        "DEM": write_dem(tmp_path / "dem.tif", hills, half_km=30),
        "CONDUCTIVITY": layer_of("Polygon", ["sigma:double"], [(EAST, 30)]),
        "RECEIVERS": receivers(90, 25),
    }
    assert not said(**{name: inputs[name]})[1].warned("swapped")
    log, swapped = QgisLog(), Station(SITE.latitude_deg, SITE.longitude_deg)
    given = {"RECEIVERS": receivers(0, 10, swapped), name: inputs[name], "TRANSMITTER": "45,10"}
    try:
        fields_at(0, 10, log, **given)
    except QgsProcessingException:
        assert name == "DEM"
    assert log.warned(f"longitude 45, latitude 10 is away from {name}")


def test_a_station_swapped_against_a_table_of_receivers(tmp_path):
    (tmp_path / "towns.csv").write_text("name,lat,lon\nA,45.1,10.2\nB,45.2,10.3\n")
    assert not said(RECEIVERS=str(tmp_path / "towns.csv"))[1].warned("swapped")
    assert said(RECEIVERS=str(tmp_path / "towns.csv"), TRANSMITTER="45,10")[1].warned("swapped")


@pytest.mark.parametrize(("power", "doubted"), [("1.500", True), ("1.5", False), ("1500", False)])
def test_a_point_that_may_mark_thousands_between_semicolons(tmp_path, power, doubted):
    (tmp_path / "s.csv").write_text(f"name;lat;lon;khz;Potencia (W)\nA;45.1;10.1;909;{power}\n")
    log, given = QgisLog(), {"STATIONS": str(tmp_path / "s.csv"), "BACKGROUND": 1, "LEVELS": "74"}
    run("network", log, **given, OUTPUT_CONTOURS="memory:")
    assert log.warned("marks thousands") is doubted


def test_a_table_of_stations_may_turn_their_patterns(tmp_path):
    def west_end_km(pattern, bearing):
        rows = "".join(f"{azimuth},{field}\n" for azimuth, field in zip((0, 90, 180, 270), pattern))
        (tmp_path / "p.csv").write_text(f"azimuth_deg,relative_field\n{rows}")
        header = "name,lat,lon,frequency_khz,power_kw,pattern,bearing_deg"
        (tmp_path / "s.csv").write_text(f"{header}\nA,45,10,1000,1,p.csv,{bearing}\n")
        given = {"STATIONS": str(tmp_path / "s.csv"), "BACKGROUND": 1, "LEVELS": "74"}
        found = run("network", **given, OUTPUT_CONTOURS="memory:")["OUTPUT_CONTOURS"]
        return found.extent().xMinimum() / 1e3

    turned_km = west_end_km((1, 0.5, 0.1, 0.5), "90°")
    assert turned_km == pytest.approx(west_end_km((0.5, 1, 0.5, 0.1), ""), abs=1e-3)
    assert turned_km > west_end_km((1, 0.5, 0.1, 0.5), "") + 2


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ({"POWER": "500 W"}, {"POWER": 0.5}),
        ({"POWER": "10 dBk"}, {"POWER": 10}),
        ({"POWER": "0,5"}, {"POWER": 0.5}),
        ({"TRANSMITTER_POWER": 2, "EFFICIENCY": "25 %"}, {"POWER": 0.5}),
        ({"FREQUENCY": "1,5 MHz"}, {"FREQUENCY": 1500}),
        ({"LAND_CONDUCTIVITY": "0.005 S/m"}, {"LAND_CONDUCTIVITY": 5}),
        ({"FIELD_1KM": "100 dBµV/m"}, {"FIELD_1KM": 100}),
        ({"FREQUENCY": 20_000, "RX_HEIGHT": "100 pies"}, {"FREQUENCY": 20_000, "RX_HEIGHT": 30.48}),
    ],
)
def test_a_number_may_carry_its_unit(typed, plain):
    found, log = said(**typed)
    assert found == pytest.approx(said(**plain)[0])
    assert found != said()[0]
    assert any("is read as" in note for note in log.notes)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"POWER": "5 kHz"}, "POWER: .*not a unit of power"),
        ({"POWER": "1,250"}, "POWER: .*could mean"),
        ({"POWER": "1.500 W"}, "POWER: .*could mean 1.5 or 1500"),
        ({"REFRACTIVITY": "300 m"}, "REFRACTIVITY: .*not a number"),
    ],
)
def test_a_unit_that_cannot_be_honoured(typed, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        said(**typed)


def test_labels_name_the_same_units_in_spanish(provider):
    def units():
        own = (each.create() for each in provider.algorithms())
        return [
            [unit_in_label(each.description()) for each in a.parameterDefinitions()] for a in own
        ]

    english, translator = units(), QTranslator()
    assert translator.load("groundwave_es", str(ROOT / "resources/i18n"))
    QgsApplication.installTranslator(translator)
    try:
        assert units() == english
    finally:
        QgsApplication.removeTranslator(translator)


@pytest.mark.parametrize(
    ("parameters", "like"),
    [
        ({"LAND_CONDUCTIVITY": 0.005, "CONDUCTIVITY_UNIT": 1}, "for 0.005 S/m, give 5"),
        ({"SEA_CONDUCTIVITY": 5}, "for 5 S/m, give 5000"),
        ({"POWER": 50_000}, "looks like W"),
        ({"FREQUENCY": 27.12}, "looks like MHz"),
        ({"FREQUENCY": 98.5}, "looks like MHz"),
        ({"TRANSMITTER_POWER": 5, "MAST_HEIGHT": 900, "FREQUENCY": 153}, "looks like feet"),
    ],
)
def test_a_value_that_looks_like_another_unit(parameters, like):
    assert said(**parameters)[1].warned(like)


def test_usual_values_draw_no_warning():
    for parameters in ({"FREQUENCY": 100}, {"POWER": 2000}, {"LAND_CONDUCTIVITY": 0.1}):
        assert said(**parameters)[1].warnings == []


@pytest.mark.parametrize(
    ("fields", "values", "unit"),
    [
        (["sigma_s_m:double"], [0.03], 0),
        (["Conductividad (S/m):double"], [0.03], 0),
        (["conductivity_ms_m:double"], [30], 1),
        (["sigma:string"], ["0,03 S/m"], 0),
        (["sigma:string"], ["300 µS/cm"], 1),
        (["sigma:double", "Unidad:string"], [0.03, "S/m"], 0),
        (["sigma:double", "UOM:string"], [300, "uS/cm"], 0),
        (["sigma:double", "unit:string"], [30, "Upper Jurassic"], 0),
    ],
)
def test_a_layer_may_name_the_unit_of_its_conductivities(fields, values, unit):
    expected, _ = said(CONDUCTIVITY=layer_of("Polygon", ["sigma:double"], [(EAST, 30)]))
    layer = layer_of("Polygon", fields, [(EAST, *values)])
    for name in ("CONDUCTIVITY", "MEASURED_CONDUCTIVITY"):
        found, log = said(**{name: layer}, CONDUCTIVITY_UNIT=unit)
        assert (found, log.warnings) == (pytest.approx(expected), [])


def test_an_angle_may_carry_its_sign():
    assert [typed_number(text, "Bearing (°)") for text in ("90°", "90 deg", "2,5º")] == [
        90,
        90,
        2.5,
    ]
    with pytest.raises(ValueError, match="not a number"):
        typed_number("1.5 rad", "Bearing (°)")


@pytest.mark.parametrize("name", ["r_ohm_m", "Resistividad", "rho"])
def test_resistivity_is_not_read_as_conductivity(name):
    layer = layer_of("Polygon", [f"{name}:double"], [(EAST, 30)])
    with pytest.raises(QgsProcessingException, match="does not hold conductivities"):
        said(CONDUCTIVITY=layer, CONDUCTIVITY_FIELD=name)


def test_measured_values_that_look_like_siemens():
    layer = layer_of("Polygon", ["conductivity_ms_m:double"], [(EAST, 0.03)])
    assert said(MEASURED_CONDUCTIVITY=layer)[1].warned("look like S/m")


def contours(**parameters):
    log = QgisLog()
    result = run("servicecontours", log, **INLAND, RADIALS=8, **parameters, OUTPUT="memory:")
    return column(result["OUTPUT"], "level_mv_m"), log


@pytest.mark.parametrize(
    "text", ["0.5, 2 mV/m", "0,5 mV/m; 2 mV/m", "500 µV/m and 2mv/m", "0,5 y 2 mV/m", "5e-1 2 mV/m"]
)
def test_levels_may_carry_their_unit(text):
    levels_mv_m, log = contours(LEVELS=text)
    assert (levels_mv_m, log.warnings) == ([0.5, 2], [])


def test_levels_whose_unit_is_in_doubt():
    assert contours(LEVELS="25, 5, 2")[1].warned("look like mV/m")
    assert contours(LEVELS="54, 60", LEVEL_UNIT=1)[1].warned("look like dB")
    refused = {"2 mV/m, 54": "54 could be in mV/m or", "60 dBm": "not a unit", "2,5 mV/m": "comma"}
    for text, cause in refused.items():
        with pytest.raises(QgsProcessingException, match=f"LEVELS: .*{cause}"):
            contours(LEVELS=text)


def test_one_list_of_levels_typed_in_many_ways():
    chance = random.Random(5)
    for _ in range(300):
        levels = sorted({Level.from_dbuvm(chance.randrange(20, 100)) for _ in range(4)})
        ways = (
            lambda level: (
                f"{level.dbuvm:g}{chance.choice(['', ' '])}{chance.choice(['dBu', 'dB(µV/m)'])}"
            ),
            lambda level: f"{level.mv_m!r} {chance.choice(['mV/m', 'MV/M', 'mv'])}",
            lambda level: f"{level.mv_m * 1e3!r} uV/m",
        )
        text = chance.choice([", ", "; ", " "]).join(chance.choice(ways)(each) for each in levels)
        found = parse_levels(text, chance.choice(list(LevelUnit)))
        assert [each.dbuvm for each in found] == pytest.approx([e.dbuvm for e in levels]), text


def test_the_levels_label_suggests_no_unit(provider):
    for algorithm in provider.algorithms():
        if definition := algorithm.parameterDefinition("LEVELS"):
            assert "mV/m" not in definition.description(), algorithm.name()


def test_a_filing_with_levels_in_their_own_unit_is_reproduced(tmp_path):
    given = {**INLAND, "RADIALS": 8, "LEVELS": "0.5 mV/m, 74 dBu", "POWER": "500 W"}
    filed = run("exportfiling", **given, OUTPUT=str(tmp_path))
    assert run("reproduce", MANIFEST=filed["MANIFEST"])["IDENTICAL"]
