"""One reader serves receivers, readings, stations and people, in every kind of file."""

import pytest
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsVectorLayer
from qgis_support import INLAND, QgisLog, column, layer_of, opened, run
from support import SITE, travel

DISTANCES_KM = [2, 10, 20]
X, Y = (own.tolist() for own in travel(SITE, 90, DISTANCES_KM))
HEADER = ["name", "Latitud", "Longitud", "Campo (mV/m)", "kHz", "Potencia (W)", "habitantes"]
ROWS = [[f"Cádiz {i}", y, x, 10, 1000, 500, 10**i] for i, (x, y) in enumerate(zip(X, Y))]


def contour():
    return layer_of("Polygon", [], [("POLYGON((10 44, 10.2 44, 10.2 46, 10 46, 10 44))",)])


def text_file(path):
    rows = [["Lista"], [], HEADER, *ROWS]
    text = "\r\n".join(";".join(str(cell).replace(".", ",") for cell in row) for row in rows)
    path.write_bytes(text.encode("cp1252"))


def workbook(path, sheets=None):
    dataset = ogr.GetDriverByName(path.suffix[1:].upper()).CreateDataSource(str(path))
    for title, rows in (
        sheets or {"About": [["Lista"]], "Data": [["Lista"], HEADER, *ROWS]}
    ).items():
        layer = dataset.CreateLayer(title)
        for number in range(max(map(len, rows))):
            layer.CreateField(ogr.FieldDefn(f"Field{number + 1}"))  # which GDAL does not write
        for row in rows:
            feature = ogr.Feature(layer.GetLayerDefn())
            for index, cell in enumerate(row):
                feature.SetField(index, str(cell))
            layer.CreateFeature(feature)


def gpx_text():
    keys = ("field_mv_m", "khz", "power_w", "population")
    points = "".join(
        f'<trkpt lat="{y}" lon="{x}"><name>{name}</name><extensions>'
        + "".join(f"<{key}>{value}</{key}>" for key, value in zip(keys, values))
        + "</extensions></trkpt>"
        for name, y, x, *values in ROWS
    )
    return f'<?xml version="1.0"?><gpx version="1.1"><trk><trkseg>{points}</trkseg></trk></gpx>'


def gpx(path):
    path.write_text(gpx_text(), encoding="utf-16" if path.stem == "wide" else "utf-8")


@pytest.mark.parametrize(
    ("name", "write", "loaded"),
    [
        ("list.CSV", text_file, None),
        ("list.txt", text_file, None),
        ("list.csv", text_file, ""),
        ("list.xlsx", workbook, None),
        ("list.xlsx", workbook, "|layername=Data"),
        ("list.ods", workbook, None),
        ("drive.gpx", gpx, None),
        ("wide.gpx", gpx, None),
        ("drive.gpx", gpx, "|layername=tracks"),
        ("drive.gpx", gpx, "|layername=track_points"),
    ],
)
def test_every_kind_of_file_serves_for_everything(project, tmp_path, name, write, loaded):
    write(tmp_path / name)
    given = str(tmp_path / name) if loaded is None else QgsVectorLayer(f"{tmp_path / name}{loaded}")
    log, names = QgisLog(), [row[0] for row in ROWS]
    found = run("points", log, **INLAND, RECEIVERS=given, OUTPUT="memory:")["OUTPUT"]
    assert column(found, "distance_km") == pytest.approx(DISTANCES_KM)
    assert column(found, "name") == names
    assert [f.geometry().asPoint().x() for f in found.getFeatures()] == pytest.approx(X)
    assert log.warnings == []
    found = run("localmeans", MEASUREMENTS=given, OUTPUT="memory:")["OUTPUT"]
    assert (column(found, "measured_dbuvm"), column(found, "name")) == ([80] * 3, names)
    found = run("population", INPUT=contour(), POPULATION=given, OUTPUT="memory:")
    assert column(found["OUTPUT"], "population") == [11]
    found = run("nightlimit", STATIONS=given, WANTED=names[0], OUTPUT_TABLE="memory:")
    assert sorted(column(found["OUTPUT_TABLE"], "name")) == names[1:]


def test_other_columns_are_kept_as_they_were_written(project, tmp_path):
    (tmp_path / "towns.csv").write_text(
        f"fid;code;geom;Code;;height;lat;lon\n1;007;{'x' * 300};a;b;1,5;45;10,1\n1;008;;c;d;2;;\n"
    )
    log, output = QgisLog(), str(tmp_path / "towns.gpkg")
    run("points", log, **INLAND, RECEIVERS=str(tmp_path / "towns.csv"), OUTPUT=output)
    first, second = opened(output).getFeatures()
    kept = {
        "fid": 1,
        "code": "007",
        "geom": "x" * 300,
        "Code_2": "a",
        "field_5": "b",
        "height": 1.5,
    }
    assert {name: first[name] for name in kept} == kept
    assert (second["code"], second.geometry().isEmpty()) == ("008", True)
    assert log.warned("1 receiver(s): no position")


def test_a_heading_does_not_become_a_formula(project, tmp_path):
    (tmp_path / "towns.csv").write_text("=A1,lat,lon\n=B1,45,10.1\n")
    run("points", **INLAND, RECEIVERS=str(tmp_path / "towns.csv"), OUTPUT=str(tmp_path / "o.csv"))
    assert [line[:4] for line in (tmp_path / "o.csv").read_text().splitlines()] == ["'=A1", "'=B1"]


def test_a_filter_on_a_table_is_obeyed(project, tmp_path):
    (tmp_path / "towns.csv").write_text("name,lat,lon\nA,45,10.1\nB,45,10.2\n")
    layer = QgsVectorLayer(str(tmp_path / "towns.csv"))
    layer.setSubsetString("name = 'B'")
    assert column(run("points", **INLAND, RECEIVERS=layer, OUTPUT="memory:")["OUTPUT"], "name") == [
        "B"
    ]


def test_points_that_qgis_made_without_their_hemisphere_are_moved(project):
    fields, log = ["lat:double", "lon:double", "E/W:string"], QgisLog()
    layer = layer_of("Point", fields, [("POINT(1.6 52.5)", 52.5, 1.6, "W")])
    found = run("points", log, TRANSMITTER="-1.5,52.5", RECEIVERS=layer, OUTPUT="memory:")["OUTPUT"]
    assert column(found, "distance_km") == pytest.approx([6.79], abs=0.01)
    assert next(found.getFeatures()).geometry().asPoint().x() == -1.6
    assert log.warned("lack the hemisphere")


def test_polygons_in_a_text_file_are_still_polygons(project, tmp_path):
    shape = f"POLYGON(({'10.1 45, ' * 20_000}10.3 45, 10.3 45.1, 10.1 45.1, 10.1 45))"
    (tmp_path / "blocks.csv").write_text(f'WKT,lat,lon,pop\n"{shape}",45.05,10.21,100\n')
    given = {"INPUT": contour(), "POPULATION": str(tmp_path / "blocks.csv")}
    found = run("population", **given, OUTPUT="memory:")["OUTPUT"]
    assert column(found, "population") == pytest.approx([50], rel=0.01)


def test_a_second_sheet_of_points_is_named(project, tmp_path):
    log, path = QgisLog(), tmp_path / "list.xlsx"
    workbook(path, {"Day": [HEADER, ROWS[0]], "Night": [HEADER, *ROWS]})
    for given, count in ((str(path), 1), (f"{path}|layername=Night", 3)):
        found = run("points", log, **INLAND, RECEIVERS=given, OUTPUT="memory:")["OUTPUT"]
        assert found.featureCount() == count
    assert ["list.xlsx|layername=Night" in each for each in log.warnings] == [True]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.csv", "", "no row names a latitude"),
        ("a.csv", "name,easting,northing\nA,500000,4000000\n", "For a grid such as UTM"),
        ("a.csv", "name,lat,lon\n", "no rows under its header"),
        ("a.txt", "name,lat,lon\nA,45,10.1\nB,45,ten\n", "line 3: 'ten' is not a longitude"),
        ("a.xlsx", "PK\x03\x04", "is damaged"),
        ("a.gpx", gpx_text()[:-60], "is damaged"),
        ("a.gpx", '<?xml version="1.0"?><gpx version="1.1"></gpx>', "no waypoint, route or track"),
    ],
    ids=range(7),
)
def test_a_file_with_no_usable_points_is_refused(project, tmp_path, name, text, message):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(QgsProcessingException, match=f"RECEIVERS: .*{message}"):
        run("points", **INLAND, RECEIVERS=str(tmp_path / name), OUTPUT="memory:")


def test_an_old_class_is_protected_and_an_unknown_one_refused(project):
    def overlaps(name, algorithm="overlap", log=None):
        fields = ["frequency_khz:double", "power_kw:double", "class:string"]
        stations = layer_of("Point", fields, [("POINT(-98 38)", 1000, 1, name)])
        found = run(
            algorithm,
            log,
            STATIONS=stations,
            TRANSMITTER="-96,38",
            OUTPUT="memory:",
            OUTPUT_TABLE="memory:",
        )
        return [feature.attributes() for feature in found["OUTPUT_TABLE"].getFeatures()]

    assert overlaps("I-A") == overlaps("A") != overlaps("III")
    with pytest.raises(QgsProcessingException, match="Feature 1: class: 'clear' is not a class"):
        overlaps("clear")
    log = QgisLog()
    assert overlaps("clear", "nightlimit", log)
    assert log.warned("'clear' is not a class")
