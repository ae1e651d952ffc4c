"""What a file says of its positions, outside the numbers, is obeyed, refused or warned of."""

import html
import re
import zipfile

import pytest
from groundwave.engine import InputError
from groundwave.engine.inputs.degrees import read_pair
from groundwave.engine.readers.point_tables.positions import read_positions
from groundwave.engine.readers.point_tables.stations import LIMIT
from groundwave.engine.support.feedback import Journal
from groundwave.processing_algorithms.layers.table_files import read_table_file
from osgeo import ogr
from qgis_support import INLAND, QgisLog, run
from support import Log


def read(path, text=None):
    if text:
        path.write_text(text, encoding="utf-8")
    journal = Journal(log := Log())
    table = read_table_file(path, "", "STATIONS", LIMIT, journal)
    positions = read_positions(table, journal)
    positions.refuse_problems(table)
    return table, positions.places[0], " ".join(log.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "Latitud austral;Longitud occidental\n52,5;0,75",
        "Southern hemisphere\nlat,Westerly longitude\n52.5,0.75",
        "All longitudes are west\nlat,lon\n-52.5,0.75",
        "Western hemisphere\nlat,lon\n-52.5,-0.75",
        "lat,lon,lon sign\n-52.5,0.75,-",
        "lat_deg,lat_min,lon_deg,lon_min\n-52,-30,0,-45",
        "lat,lon\n-52 30,0° -45'",
        "Lat (deg.min),Lon (deg.min)\n-52.3,-0.45",
        "Coordinates in DD.MMSS\nlat,lon\n52.3000S,0.4500W",
        "lat,lon\nDD.MMSS,DD.MMSS\n-52.3000,-0.4500",
        "lat (DDMM.SS),lon (DDMM.SS)\n-5230.00,-45.00",
        "lat (DMS),lon (DMS)\n-523000,-4500",
        "lat (rad),lon (rad)\n-0.91629786,-0.01308997",
        "lat (grads),lon (grads)\n-58.333333,-0.8333333",
        "Positions converted from DMS\nlat (WGS84),lon (WGS84)\n-52.5,-0.75",
    ],
)
def test_a_stated_side_or_format_is_obeyed(tmp_path, text):
    assert read(tmp_path / "a.csv", text)[1:] == (pytest.approx((-0.75, -52.5)), "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lat,lon\n52N,1.6W\n52,1.7", "line 3.*no hemisphere"),
        ("Lat (DMS),Lon (DMS)\n52.3000,-1.3850", "DD.MMSS"),
        ("lat_deg,lat_min,lon_deg,lon_min\n52,30,1,-45", "sign inside"),
    ],
)
def test_what_is_ambiguous_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "a.csv", text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("lat,lon\n52,-1\n-1,52", "line 3, is 7,"),
        ("lat,lon\n0,0\n52,-1", "on line 2"),
        ("lat,lon (Ferro)\n52,1", "'ferro'"),
        ("lat,lon,is west\n52,1,yes", "'is west' may give"),
        ("lat,lon,quadrant\n52,1,NW", "read as the hemispheres"),
    ],
)
def test_what_is_doubtful_is_named(tmp_path, text, said):
    assert said in read(tmp_path / "a.csv", text)[2]


@pytest.mark.parametrize(
    "text", ["52N30 1W30", "lat 52.5 lon -1.5", "Lng: -1.5, Latitude: 52.5", "POINT(-1.5 52.5)"]
)
def test_typed_points(text):
    assert read_pair(text) == (-1.5, 52.5)


def workbook(path, value, changes):
    """Sheets Old and New, each with a longitude. ``changes`` edit the XML."""
    dataset = ogr.GetDriverByName(path.suffix[1:].upper()).CreateDataSource(str(path))
    for title in ("Old", "New", "Notes"):
        layer = dataset.CreateLayer(title)
        cells = {"lat": 52.5 if title == "New" else 40, "lon": value}
        cells = {"Power is in watts": 1} if title == "Notes" else cells
        for name in cells:
            layer.CreateField(ogr.FieldDefn(name, ogr.OFTReal))
        feature = ogr.Feature(layer.GetLayerDefn())
        for name, cell in cells.items():
            feature.SetField(name, cell)
        layer.CreateFeature(feature)
    feature = layer = dataset = None
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, changes(name, text))
    return path


@pytest.mark.parametrize(
    ("value", "code"),
    [
        (1.5125, '0.0"°W"'),
        (-1.5125, '0.0"°E";0.0"°W"'),
        (1.5125 / 24, "[h]°mm\\'ss\\\"\\W"),
        (13045, '0"°"00\\\'00"W"'),
        (1512.5, '[<1000]0" E";0.0," W"'),
        (-1.5125, "#,##0.00\\ ;\\-#,##0.00"),
    ],
)
def test_a_workbook_is_read_as_it_is_shown(tmp_path, value, code):
    def changes(name, text):
        if name == "xl/styles.xml":
            own = f'<numFmts><numFmt numFmtId="164" formatCode="{html.escape(code)}"/></numFmts>'
            return f'<styleSheet>{own}<cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>'
        return text.replace('"visible"', '"hidden"', 1).replace('"B2"', '"B2" s="1"')

    table, place, _ = read(workbook(tmp_path / "a.xlsx", value, changes))
    assert place == pytest.approx((-1.5125, 52.5))
    assert [row.text for row in table.above] == ["Notes: Power is in watts"]


def test_an_open_document_is_read_as_it_is_shown(tmp_path):
    def changes(_, text):
        return re.sub(
            r'(value="1.51250*")/>', r"\1><text:p>1,5°W</text:p></table:table-cell>", text
        )

    assert read(workbook(tmp_path / "a.ods", 1.5125, changes))[1] == (-1.5125, 40)


def test_a_unit_in_a_gpx_attribute(tmp_path):
    point = '<wpt lat="1" lon="2"><extensions><field unit="mV/m">50</field></extensions></wpt>'
    table, *_ = read(tmp_path / "a.gpx", f'<?xml version="1.0"?><gpx version="1.1">{point}</gpx>')
    assert table.quantity_of(table.rows[0].cell(0), 0, "mV/m", "V/m") == 50


def test_the_heights_of_receivers_are_said_to_be_unused(project, tmp_path):
    (tmp_path / "a.csv").write_text("lat,lon,rx_height\n45,10.1,2\n")
    run("points", log := QgisLog(), **INLAND, RECEIVERS=str(tmp_path / "a.csv"), OUTPUT="memory:")
    assert any("'rx_height' is not used" in text for text in log.warnings)
