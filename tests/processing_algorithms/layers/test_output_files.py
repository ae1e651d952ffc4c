"""Every format, whole or not at all: on a disk that fills, across 180°, and over existing files."""

import resource
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsVectorFileWriter,
)
from qgis_support import (
    EAST,
    INLAND,
    QgisLog,
    column,
    layer_of,
    opened,
    receivers,
    record_in,
    run,
    saved,
)
from support import ROOT, SITE, Station, hills, travel, write_dem

pytestmark = pytest.mark.usefixtures("project")
SERVICE = {**INLAND, "LEVELS": "60, 74", "RADIALS": 360}
SHAPES = ["gpkg", "sqlite", "geojson", "geojsonl", "kml", "gml", "shp", "tab", "mif", "fgb"]
READINGS = {**INLAND, "MEASUREMENTS": str(ROOT / "docs/simulated_readings.csv")}
# An algorithm, its settings, the output, and a file name.
OUTPUTS = [
    *(("servicecontours", SERVICE, "OUTPUT", f"a.{suffix}") for suffix in SHAPES),
    *(
        ("servicecontours", {**SERVICE, "OUTPUT": "memory:"}, "OUTPUT_TABLE", f"a.{suffix}")
        for suffix in ("csv", "xlsx", "ods")
    ),
    ("coverage", {**INLAND, "RADIUS": 50, "RESOLUTION": 200}, "OUTPUT", "a.tif"),
    *(("curves", {}, "OUTPUT_CHART", f"a.{suffix}") for suffix in ("png", "svg", "pdf")),
    ("comparemeasurements", {**READINGS, "OUTPUT": "memory:"}, "OUTPUT_REPORT", "a.html"),
]


@contextmanager
def files_stop_at(size_bytes):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size_bytes, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def names_in(path):
    dataset = gdal.OpenEx(str(path))
    return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]


def holds(result, places_deg, project):
    """Whether the lowest contour holds each place."""
    layer = opened(result)
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    transform = QgsCoordinateTransform(wgs84, layer.crs(), project)
    assert transform.isValid()
    area = max((feature.geometry() for feature in layer.getFeatures()), key=lambda g: g.area())
    return [area.contains(transform.transform(QgsPointXY(*place))) for place in zip(*places_deg)]


@pytest.mark.parametrize(
    ("name", "settings", "output", "file"), OUTPUTS, ids=[o[3] for o in OUTPUTS]
)
def test_a_write_that_fails_midway_changes_nothing(tmp_path, name, settings, output, file):
    parameters = {**settings, output: str(tmp_path / file)}
    run(name, **parameters)
    before = contents(tmp_path)
    largest = max(map(len, before.values()))
    for size_bytes in (largest // 2, largest - 300):
        message = f"{output}: cannot write {tmp_path}/a.* \\(File too large\\)"
        with files_stop_at(size_bytes), pytest.raises(QgsProcessingException, match=message):
            run(name, **parameters)
        assert contents(tmp_path) == before


def test_a_filing_that_cannot_be_finished_leaves_the_last_one(tmp_path):
    parameters = {**SERVICE, "RADIALS": 72, "OUTPUT": str(tmp_path)}
    run("exportfiling", **parameters)
    before = contents(tmp_path)
    sizes = {path.name: len(held) for path, held in before.items()}
    for name in ("distances.csv", "contours.gpkg", "report.pdf", "report.html"):
        with (
            files_stop_at(sizes[name] - 2000),
            pytest.raises(QgsProcessingException, match=r"OUTPUT: cannot write .*File too large"),
        ):
            run("exportfiling", **parameters)
        assert contents(tmp_path) == before


def test_a_project_that_is_cut_short_is_noticed(tmp_path, project):
    from groundwave.processing_algorithms.layers import map_page

    project.writeEntry("notes", "long", "x" * 200_000)
    with files_stop_at(100_000), pytest.raises(OSError, match="File too large"):
        map_page.save(project, tmp_path / "map.qgz")


def test_a_geopackage_that_cannot_grow_keeps_its_layers(tmp_path):
    path = saved(layer_of("Polygon", ["sigma:double"], [(EAST, 30)]), tmp_path / "job.gpkg")
    run("servicecontours", **SERVICE, OUTPUT=f"{path}|layername=first")
    before = contents(tmp_path)
    with (
        files_stop_at(Path(path).stat().st_size),
        pytest.raises(QgsProcessingException, match=r"job.gpkg \(File too large"),
    ):
        run("servicecontours", **SERVICE, OUTPUT=f"{path}|layername=second")
    assert contents(tmp_path) == before


@pytest.mark.parametrize("suffix", SHAPES)
@pytest.mark.parametrize("station", [SITE, Station(179.9, -17), Station(30, 89.9)], ids=str)
def test_contours_hold_the_right_places_in_every_format(tmp_path, project, suffix, station):
    site = f"{station.longitude_deg},{station.latitude_deg}"
    path = str(tmp_path / f"c.{suffix}")
    run("servicecontours", **{**SERVICE, "TRANSMITTER": site}, OUTPUT=path)
    azimuths_deg = [10, 100, 190, 280]  # 60 dB(µV/m) is reached at 32 km
    assert holds(path, travel(station, azimuths_deg, 28), project) == [True] * 4
    assert holds(path, travel(station, azimuths_deg, 36), project) == [False] * 4


@pytest.mark.parametrize("kind", ["contours", "points"])
def test_any_other_format_is_written_whole_or_refused(tmp_path, kind):
    written = []
    for suffix in set(QgsVectorFileWriter.supportedFormatExtensions()) - set(SHAPES):
        folder = tmp_path / suffix
        output = {"OUTPUT": str(folder / f"a.{suffix}")}
        try:
            if kind == "points":
                run("points", **INLAND, RECEIVERS=receivers(0, [5, 10]), **output)
            else:
                run("servicecontours", **SERVICE, **output)
        except QgsProcessingException as error:
            assert str(error).startswith("OUTPUT: "), suffix  # noqa: PT017
            assert not folder.exists()
        else:
            assert b"" not in contents(folder).values(), suffix
            written.append(suffix)
    assert {"csv", "json", "xlsx"} <= set(written)


def test_kml_from_a_map_whose_longitudes_run_past_180(tmp_path, project):
    path = str(tmp_path / "c.kml")
    map_of = {
        "TRANSMITTER": "179.9,-17",
        "RADIUS": 50,
        "RESOLUTION": 500,
        "OUTPUT_CRS": "EPSG:4326",
    }
    run("coverage", **{**SERVICE, **map_of}, OUTPUT="TEMPORARY_OUTPUT", OUTPUT_CONTOURS=path)
    places_deg = travel(Station(179.9, -17), [90, 270, 90], [28, 28, 36])
    assert holds(path, places_deg, project) == [True, True, False]


def test_a_shape_that_a_writer_drops_is_noticed(tmp_path, monkeypatch):
    from groundwave.processing_algorithms.layers import vector_files

    monkeypatch.setattr(vector_files, "in_wgs84", lambda run, parameter, table: table)
    across = {**SERVICE, "TRANSMITTER": "179.9,-17", "OUTPUT": str(tmp_path / "a.kml")}
    # GDAL 3.6 drops them in silence, and later versions refuse them.
    with pytest.raises(QgsProcessingException, match=r"shapes were dropped|Cannot translate"):
        run("servicecontours", **across)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "charset", "encoding"),
    [
        ("Radio Muñoz €", "WindowsLatin1", "cp1252"),
        ("Łódź", "WindowsLatin2", "cp1250"),
        ("Радио", "WindowsCyrillic", "cp1251"),
        ("Muñoz Радио ไทย", "UTF-8", "utf-8"),
    ],
)
def test_mapinfo_text_is_in_the_charset_that_it_names(tmp_path, name, charset, encoding):
    given = layer_of("Point", ["name:string"], [("POINT(10.1 45)", name)])
    run("points", **INLAND, RECEIVERS=given, OUTPUT=str(tmp_path / "a.mif"))
    assert f'Charset "{charset}"' in (tmp_path / "a.mif").read_text("ascii")
    assert name in (tmp_path / "a.mid").read_text(encoding)


@pytest.fixture(params=["gpkg", "sqlite"])
def job(tmp_path, request):
    zones = layer_of("Polygon", ["sigma:double"], [(EAST, 30)])
    made = saved(zones, tmp_path / f"zones.{request.param}")
    return Path(made).rename(tmp_path / f"job.{request.param}")


@pytest.mark.parametrize("form", ["plain", "layername", "dialog", "option"])
def test_only_our_layer_of_a_package_is_replaced(job, project, form):
    destination = {
        "plain": str(job),
        "layername": f"{job}|layername=área-1",
        "dialog": f"ogr:dbname='{job}' table=\"área-1\" (geom)",
        "option": QgsProcessingOutputLayerDefinition(str(job)),
    }[form]
    if form == "option":
        destination.createOptions = {"layerName": "área-1"}
    name = "job" if form == "plain" else "área-1"
    for site, levels in (("10,45", [60, 74]), ("10.5,45", [66])):
        given = {**SERVICE, "TRANSMITTER": site, "LEVELS": levels, "CONDUCTIVITY": str(job)}
        result = run("servicecontours", **given, OUTPUT=destination)["OUTPUT"]
        assert result == f"{job}|layername={name}"
        assert names_in(job) == ["zones", name]
        assert column(result, "level_dbuvm") == levels
    assert holds(result, [[10.5, 9.5], [45, 45]], project) == [True, False]
    assert column(job, "sigma") == [30]
    assert [path.name for path in job.parent.iterdir() if "-" not in path.name] == [job.name]


def test_a_replaced_layer_keeps_its_place_and_gets_its_record(tmp_path):
    path = tmp_path / "job.gpkg"
    both = {"OUTPUT": f"{path}|layername=areas", "OUTPUT_TABLE": f"{path}|layername=distances"}
    assert run("servicecontours", **SERVICE, **both) == both
    dem = write_dem(tmp_path / "dem.tif", hills, half_km=2)
    options = ["APPEND_SUBDATASET=YES", "RASTER_TABLE=terrain"]
    gdal.Translate(str(path), dem, format="GPKG", creationOptions=options).FlushCache()
    run("servicecontours", **SERVICE, POWER=5, OUTPUT=both["OUTPUT"])
    assert names_in(path) == ["areas", "distances"]
    dataset = ogr.Open(str(path))
    assert '"power_kw": 5' in dataset.GetLayer("areas").GetMetadataItem("GROUNDWAVE")
    assert '"power_kw": 1' in dataset.GetLayer("distances").GetMetadataItem("GROUNDWAVE")
    assert gdal.Open(f"GPKG:{path}:terrain").RasterXSize == 41
    with pytest.raises(QgsProcessingException, match=r"terrain in .* is a raster"):
        run("servicecontours", **SERVICE, OUTPUT=f"{path}|layername=terrain")
    with pytest.raises(QgsProcessingException, match="its own file or layer name"):
        run("servicecontours", **SERVICE, OUTPUT=str(path), OUTPUT_TABLE=str(path))


def test_a_change_to_a_package_during_the_run_is_kept(job, monkeypatch):
    from groundwave.processing_algorithms.framework import packages

    put_layers, changes = packages.put_layers, ["UPDATE gpkg_contents SET description = 'mine'"]
    if job.suffix == ".sqlite":
        changes = ["CREATE TABLE mine (a)"]

    def with_another_writer(*paths):
        put_layers(*paths)
        with closing(sqlite3.connect(job)) as database, database:
            database.executescript(changes.pop() if changes else "")

    monkeypatch.setattr(packages, "put_layers", with_another_writer)
    run("servicecontours", **SERVICE, OUTPUT=str(job))
    assert b"mine" in job.read_bytes()
    assert "job" in names_in(job)


def test_a_new_filing_keeps_a_layer_that_was_added_to_the_last(tmp_path):
    parameters = {**SERVICE, "RADIALS": 8, "OUTPUT": str(tmp_path)}
    run("exportfiling", **parameters)
    run("servicecontours", **SERVICE, OUTPUT=f"{tmp_path}/contours.gpkg|layername=mine")
    run("exportfiling", **parameters, POWER=2)
    assert names_in(tmp_path / "contours.gpkg") == ["contours", "mine"]
    assert record_in(tmp_path / "contours.gpkg")["parameters"]["power_kw"] == 2


def test_a_workbook_with_other_sheets_is_not_replaced(tmp_path):
    path = str(tmp_path / "job.xlsx")
    book = ogr.GetDriverByName("XLSX").CreateDataSource(path)
    for name in ("costs", "sites"):
        sheet = book.CreateLayer(name)
        sheet.CreateField(ogr.FieldDefn("a"))
        row = ogr.Feature(sheet.GetLayerDefn())
        row["a"] = name
        sheet.CreateFeature(row)
    del book
    with pytest.raises(QgsProcessingException, match="has several sheets"):
        run("curves", OUTPUT=path)


def test_a_format_with_no_fields_is_refused_before_the_work(tmp_path):
    log = QgisLog()
    with pytest.raises(QgsProcessingException, match="OUTPUT: DXF cannot hold"):
        run("servicecontours", log, **SERVICE, OUTPUT=str(tmp_path / "a.dxf"))
    assert log.progress() == 0


def test_repeated_fids_are_written(tmp_path):
    merged = layer_of("Point", ["fid:integer"], [("POINT(10.1 45)", 1), ("POINT(10.2 45)", 1)])
    result = run("points", **INLAND, RECEIVERS=merged, OUTPUT=str(tmp_path / "a.gpkg"))["OUTPUT"]
    assert column(result, "fid") == [1, 1]


@pytest.mark.parametrize(
    ("name", "output", "held"),
    [
        ("coverage", "a.tif", "a.tif"),
        ("servicecontours", "a.shp", "a.dbf"),
        ("exportfiling", "", "report.pdf"),
    ],
)
def test_a_file_that_is_open_elsewhere_is_refused_before_the_work(tmp_path, name, output, held):
    parameters = {**SERVICE, "RADIALS": 8, "RADIUS": 50, "OUTPUT": str(tmp_path / output)}
    run(name, **parameters)
    log = QgisLog()
    with (tmp_path / held).open(), pytest.raises(QgsProcessingException, match=f"{held} is open"):
        run(name, log, **parameters)
    assert log.progress() == 0
