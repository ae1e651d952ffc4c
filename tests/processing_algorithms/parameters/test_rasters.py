"""Every raster parameter, given one raster in many forms, other units and the wrong sort."""

import gzip
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from affine import Affine
from groundwave.engine import FieldRaster, Station
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer
from qgis_support import QgisLog, column, layer_of, opened, receivers, record_in, run
from raster_forms import FORMS, Forms, labelled, vrt_of
from shapely.geometry import box
from support import hills, shared, write_raster

pytestmark = pytest.mark.usefixtures("provider")

WEST = Station(-100, 40)
SITE = {"TRANSMITTER": "-100,40 [EPSG:4326]", "BACKGROUND": 1}
TRACED = {**SITE, "MODEL": 1, "TX_HEIGHT": 30}
# Its cells are not square, and its numbers are exact in binary.
GRID = Affine(1 / 256, 0, -100.3125, 0, -1 / 512, 40.1875)
EAST_KM, NORTH_KM = np.meshgrid(np.linspace(-27, 27, 160), np.linspace(21, -21, 192))
HILLS = np.rint(hills(EAST_KM, NORTH_KM))
PATCHES = np.random.default_rng(3).integers(0, 5, (12, 10)).repeat(16, 0).repeat(16, 1)
COVER = np.array([10, 30, 40, 50, 80])[PATCHES]
HEIGHTS_OF_COVER = np.array([15, 0, 0, 15, 0])[PATCHES]
US_FOOT_M = 1200 / 3937


def fields(algorithm, log, **parameters):
    places = receivers(np.arange(12) * 30 + 5, 8 + np.arange(12) % 7 * 2, WEST)
    found = run(algorithm, log, **parameters, RECEIVERS=places, OUTPUT="memory:")
    return column(found["OUTPUT"], "field_dbuvm")


def dem(raster, log=None, **more):
    return fields("vhfpoints", log, **TRACED, DEM=raster, **more)


def clutter(raster, log=None, **more):
    return fields("vhfpoints", log, **TRACED, FREQUENCY_MHZ=868, CLUTTER=raster, **more)


def conductivity(raster, log=None, **more):
    return fields("points", log, **SITE, CONDUCTIVITY_RASTER=raster, **more)


def population(raster, log=None, **more):
    area = "POLYGON((-100.2 39.85, -99.8 39.9, -99.9 40.15, -100.25 40.1, -100.2 39.85))"
    areas = layer_of("Polygon", [], [(area,)])
    found = run("population", log, INPUT=areas, POPULATION_RASTER=raster, **more, OUTPUT="memory:")
    return column(found["OUTPUT"], "population")


def moments(layer, key):
    """For each value of a field, the area of its polygons and where they lie."""
    sums = {}
    for feature in opened(layer).getFeatures():
        shape = feature.geometry()
        x, y = shape.centroid().asPoint()
        own = 1e3 * shape.area() * np.array([1, x + 101, y - 39])
        sums[feature[key]] = sums.get(feature[key], 0) + own
    return [value for key in sorted(sums) for value in sums[key]]


def land_cover(raster, log=None, **more):
    table = [cell for cover in (10, 30, 40, 50, 80) for cell in (cover, cover / 10, "")]
    found = run("groundfromlandcover", log, INPUT=raster, TABLE=table, **more, OUTPUT="memory:")
    return moments(found["OUTPUT"], "class")


def field(raster, log=None):
    found = run("contours", log, INPUT=raster, LEVELS="70.5; 80.5", OUTPUT="memory:")["OUTPUT"]
    return [*moments(found, "level_dbuvm"), *column(found, "area_km2")]


FIELD = np.rint(100 - 2 * np.hypot(EAST_KM - 3, NORTH_KM - 9) * 1.5)
VALUES = {
    dem: HILLS,
    clutter: HILLS % 23,
    conductivity: np.array([1, 2, 8, 15, 30])[PATCHES],
    population: HILLS % 97,
    land_cover: COVER,
    field: FIELD,
}
NAMES = {
    dem: "DEM",
    clutter: "CLUTTER",
    conductivity: "CONDUCTIVITY_RASTER",
    population: "POPULATION_RASTER",
    land_cover: "INPUT",
    field: "INPUT",
}
every_parameter = pytest.mark.parametrize("result", VALUES, ids=lambda result: result.__name__)


@pytest.fixture(autouse=True)
def _all_land(monkeypatch):
    """The world map's America takes longer to read than all these rasters."""
    for algorithm in ("results.population", "ground.groundfromlandcover"):
        land = [box(-110, 30, -90, 50).wkb]
        name = f"groundwave.processing_algorithms.{algorithm}.world_land"
        monkeypatch.setattr(name, lambda *_, land=land: land)


@pytest.fixture
def saved(tmp_path):
    def save(values, dtype="float32", crs="EPSG:4326", **labels):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.tif"
        return labelled(write_raster(path, np.asarray(values, dtype), GRID, crs), **labels)

    return save


def near(expected, tolerance=2e-3):
    return pytest.approx(expected, abs=tolerance)


def contents(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


@every_parameter
def test_one_raster_in_many_forms_gives_one_result(result, tmp_path):
    forms, plain_log = Forms(tmp_path, VALUES[result], GRID, seed=len(result.__name__)), QgisLog()
    expected = result(forms.plain(), plain_log)
    assert result(forms.write("no void.tif", forms.filled(80, "float32"))) != near(expected)
    wrong = {}
    for form in FORMS:
        given, log = getattr(forms, form)(), QgisLog()
        before = contents(tmp_path)
        if (found := result(given, log)) != near(expected):
            wrong[form] = np.subtract(found, expected)
        assert contents(tmp_path) == before, form
        news = [w for w in log.warnings if w not in plain_log.warnings and "not cover" not in w]
        assert not news, form
    assert not wrong


@every_parameter
def test_a_clean_raster_draws_no_warning_and_more_bands_do(result, saved):
    log = QgisLog()
    expected = result(saved(VALUES[result]), log)
    assert not log.warnings
    assert result(saved([VALUES[result], HILLS]), log) == expected
    assert log.warned(f"{NAMES[result]} has 2 bands, and only the first is read")


@pytest.mark.parametrize("result", [dem, conductivity, population])
def test_many_tiles(result, tmp_path):
    forms = Forms(tmp_path, VALUES[result], GRID, seed=1, pieces=5)
    expected = result(forms.plain())
    assert result(forms.as_vrt()) == near(expected)
    assert result(forms.as_folder()) == near(expected)


def test_gaps_are_warned_of(tmp_path):
    forms, log = Forms(tmp_path, HILLS, GRID, seed=2), QgisLog()
    dem(gap := forms.as_vrt(), log)
    population(gap, log)
    assert log.warned("of the terrain samples lie in voids")
    assert log.warned("POPULATION_RASTER does not cover all of the area")


def test_the_collar_of_a_warped_vrt_is_a_void(saved, tmp_path):
    options = {"dstSRS": "EPSG:32614", "srcSRS": "EPSG:4326", "errorThreshold": 0}
    part = gdal.Translate(str(tmp_path / "part.tif"), saved(HILLS), srcWin=[50, 50, 60, 90])
    part.FlushCache()
    options["outputBounds"] = (385e3, 4400e3, 445e3, 4455e3)
    gdal.Warp(str(tmp_path / "w.vrt"), part, format="VRT", **options).FlushCache()
    gdal.Warp(str(tmp_path / "w.tif"), part, dstNodata=-1, **options).FlushCache()
    assert dem(str(tmp_path / "w.vrt")) == near(dem(str(tmp_path / "w.tif")))


def test_a_dem_at_any_angle(tmp_path):
    def turned(angle_deg):
        grid = Affine.translation(-100, 40) * Affine.rotation(angle_deg) * Affine.scale(7e-4, -7e-4)
        grid *= Affine.translation(-400, -400)
        x, y = grid * np.meshgrid(*[np.arange(800) + 0.5] * 2)
        heights = hills((x + 100) * 20, (y - 40) * 20).astype("float32")
        return dem(write_raster(tmp_path / f"{angle_deg}.tif", heights, grid, "EPSG:4326"))

    assert turned(33) == near(turned(0), 0.3)


@pytest.mark.parametrize("result", [dem, clutter])
def test_heights_in_other_units(result, saved, tmp_path):
    metres, compound = VALUES[result], "EPSG:4269+6360"
    expected, survey_feet = result(saved(metres)), saved(metres / US_FOOT_M, crs=compound)
    forms = [
        survey_feet,
        QgsRasterLayer(survey_feet),
        vrt_of(tmp_path / "crs.vrt", [survey_feet]),
        vrt_of(tmp_path / "band.vrt", [saved(metres / 0.3048, unit="ft")]),
        saved(metres / 0.3048, unit="Pies"),
        saved(metres / 0.3048, description="height_ft"),
        saved(metres / US_FOOT_M, unit="Foot_US"),
        saved(metres * 100, "int32", unit="cm"),
        saved(metres * 10, "int16", unit="decimetre"),
        saved(metres, unit="metres above sea level"),
        saved(metres, description="DEM 10 ft"),
    ]
    for number, given in enumerate(forms):
        log = QgisLog()
        assert result(given, log) == near(expected, 0.02), number
        assert not log.warnings


def test_a_crs_that_the_user_assigns_keeps_the_files_vertical_unit(saved, tmp_path):
    feet = saved(HILLS / US_FOOT_M)
    layer = QgsRasterLayer(vrt_of(tmp_path / "a.vrt", [feet], outputSRS="EPSG:4269+6360"))
    layer.setCrs(QgsRasterLayer(feet).crs())
    assert dem(layer) == near(dem(saved(HILLS)), 0.02)


def test_feet_that_a_vrt_has_converted_are_not_converted_again(saved, tmp_path):
    feet, path = saved(HILLS / 0.3048, unit="ft"), str(tmp_path / "m.vrt")
    gdal.Translate(path, feet, scaleParams=[[0, 1, 0, 0.3048]]).FlushCache()
    assert dem(path) == near(dem(saved(HILLS)), 0.02)


def test_tiles_in_different_units(tmp_path):
    forms = Forms(tmp_path, HILLS, GRID, seed=4)
    tiles = [Path(labelled(tile, "m")) for tile in forms.tiles("mixed", nodata=-1)]
    rows, columns = forms.pieces[4]
    corner = GRID * Affine.translation(columns.start, rows.start)
    labelled(forms.write(tiles[4], (HILLS[rows, columns] * 10).astype("int16"), corner), "dm")
    expected = dem(forms.plain())
    assert dem(str(tmp_path / "mixed")) == near(expected)
    assert dem(vrt_of(tmp_path / "mixed.vrt", tiles)) == near(expected)
    labelled(tiles[4], "mV/m")
    with pytest.raises(QgsProcessingException, match=r"tile é 4\.tif does not state the unit"):
        dem(str(tmp_path / "mixed"))


def test_the_users_unit_overrides_the_dems_with_a_warning(saved):
    log = QgisLog()
    assert dem(saved(HILLS, unit="ft"), log, DEM_UNIT=1) == dem(saved(HILLS))
    assert log.warned("it is in ft, but DEM_UNIT overrides")


@pytest.mark.parametrize(
    ("result", "units"),
    [
        (conductivity, {"S/m": lambda v: v / 1e3, "S m-1": lambda v: v / 1e3, "mS/m": np.array}),
        (
            field,
            {
                "mV/m": lambda v: 10 ** (v / 20 - 3),
                "uV/m": lambda v: 10 ** (v / 20),
                "dB(mV/m)": lambda v: v - 60,
                "dBu": np.array,
            },
        ),
    ],
)
def test_a_unit_that_the_band_names_is_honoured(result, units, saved):
    expected = result(saved(VALUES[result]))
    for unit, converted in units.items():
        log = QgisLog()
        assert result(saved(converted(VALUES[result]), unit=unit), log) == near(expected), unit
        assert not log.warnings


def test_a_density_that_the_band_names_is_honoured(saved):
    expected = population(saved(HILLS), POPULATION_UNIT=1)
    for unit, values in (
        ("people/km2", HILLS),
        ("hab/km²", HILLS),
        ("persons per ha", HILLS / 100),
    ):
        assert population(saved(values, unit=unit)) == pytest.approx(expected, rel=1e-6)
    log, counts = QgisLog(), saved(HILLS, unit="people per pixel")
    assert population(counts, log, POPULATION_UNIT=1) == population(saved(HILLS, unit="people"))
    assert log.warned("comes before POPULATION_UNIT")


@pytest.mark.parametrize(
    ("result", "values", "warning"),
    [
        (field, 10 ** (FIELD / 20 - 3), "look like mV/m"),
        (field, FIELD - 140, "look like dBm"),
        (field, HILLS, "no field at all"),
        (conductivity, VALUES[conductivity] / 1e3, "look like S/m"),
        (population, HILLS * 40, "looks like people per km²"),
        (dem, COVER, "values of ESA WorldCover"),
        (conductivity, COVER, "values of ESA WorldCover"),
    ],
)
def test_values_that_look_like_something_else(result, values, warning, saved):
    log = QgisLog()
    if result is field:
        run("contours", log, INPUT=saved(values), OUTPUT="memory:")
    else:
        result(saved(values), log)
    assert log.warned(warning)


@every_parameter
def test_a_raster_of_the_wrong_sort_is_refused(result, saved, tmp_path):
    ours = run("phase", **SITE, RADIUS=20, RESOLUTION=2000, OUTPUT=str(tmp_path / "r.tif"))[
        "OUTPUT"
    ]
    wrong = [
        (saved([COVER] * 3, "uint8"), "colour picture"),
        (ours, "a result of Groundwave|it holds .*delay"),
        (vrt_of(tmp_path / "r.vrt", [ours]), "a result of Groundwave|it holds .*delay"),
        (saved(VALUES[result], unit="dBm"), "its values are in dBm"),
        (saved(VALUES[result], "complex64"), "complex numbers"),
    ]
    if result not in (dem, clutter):
        wrong.append((saved(VALUES[result], unit="m"), "its values are in m"))
    if result not in (land_cover, clutter):
        wrong.append((saved(COVER, "uint8", legend=True), "classes"))
    for given, cause in wrong:
        with pytest.raises(QgsProcessingException, match=f"{NAMES[result]}: .*({cause})"):
            result(given)


def test_land_cover_becomes_heights(saved, tmp_path):
    expected, log = clutter(saved(HEIGHTS_OF_COVER)), QgisLog()
    assert expected != near(clutter(None), 1)
    assert clutter(saved(COVER, "uint8", legend=True), log) == expected
    assert clutter(saved(COVER), log, CLUTTER_TYPE=2) == expected
    assert not log.warnings
    assert clutter(saved(COVER, "uint8"), log) == expected
    assert log.warned("are taken as ESA WorldCover's classes")
    assert clutter(saved(COVER, "uint8"), CLUTTER_TYPE=1) == clutter(saved(COVER, unit="m"))


def test_the_table_of_clutter_in_any_spelling(saved):
    cover = saved(np.array([41, 71, 82, 23, 11])[PATCHES], "uint8")
    with pytest.raises(QgsProcessingException, match=r"classes .* not ESA WorldCover's"):
        clutter(cover)
    expected = clutter(saved(np.array([30.5, 0, 0, 7.5, 0])[PATCHES]))
    for table in (
        [41, 30.5, 23, 7.5],
        [[41, 30.5], [23, 7.5]],
        ["41", "100 ft", "", "", "23", "7,5"],
        "41,30.5,23,7.5",
        "41, 30.5 m; 23, 7.5;",
    ):
        log = QgisLog()
        assert clutter(cover, log, CLUTTER_TABLE=table) == expected
        assert log.warned("no row for class 11, 71, 82")
    for table, cause in (
        ("41,30,23", "each row needs"),
        ("41;30,5;23;7,5", "each row needs"),
        ("41,tall", "row 1: 'tall' is not a number"),
        ("41,3,41,4", "row 2: class 41 already"),
        ("41,300", "height of class 41"),
        ("4.5,3", "4.5 is no class"),
        ("1,3", "no row for any value"),
    ):
        with pytest.raises(QgsProcessingException, match=f"CLUTTER_TABLE: .*{cause}"):
            clutter(cover, CLUTTER_TABLE=table)


def test_heights_are_not_taken_for_classes_nor_a_dem_for_clutter(saved):
    trees, log = HILLS % 45, QgisLog()
    assert clutter(saved(trees, "uint8", legend=True)) == clutter(saved(trees))
    usual = np.array([0, 10, 15, 20, 0])[PATCHES]
    assert clutter(saved(usual, "uint8"), log) == clutter(saved(usual, unit="m"))
    assert not log.warnings
    with pytest.raises(QgsProcessingException, match=r"CLUTTER: half of it .* not a DEM"):
        clutter(saved(HILLS / 3))


def test_folders_that_are_ambiguous_or_broken(tmp_path):
    forms = Forms(tmp_path, HILLS, GRID, seed=5)
    folder = forms.tiles("tiles")[0].parent
    far = Affine.translation(2, 0) * GRID
    for make, cause in (
        (lambda: forms.write("tiles/odd.tif"), "cover the same place"),
        (lambda: forms.write("tiles/odd.tif", crs="EPSG:32614"), "Keep the tiles of one CRS"),
        (lambda: forms.write("tiles/odd.tif", crs=None), "odd.tif has no CRS"),
        (lambda: forms.write("tiles/odd.tif", None, far * Affine.rotation(9)), "does not fit"),
        (lambda: (folder / "odd.tif").write_text("<html>"), "odd.tif cannot be read"),
        (lambda: (folder / "odd.tif").rename(folder / "odd.zip"), "odd.zip cannot be read"),
        (lambda: [path.unlink() for path in folder.iterdir()], "holds no raster"),
    ):
        make()
        with pytest.raises(QgsProcessingException, match=f"DEM: .*{cause}"):
            dem(str(folder))
    with pytest.raises(QgsProcessingException, match="DEM_FOLDER: DEM is given too"):
        dem(forms.plain(), DEM_FOLDER=str(folder))


def test_a_vrt_whose_tile_is_missing_is_refused(tmp_path):
    vrt = Forms(tmp_path, HILLS, GRID, seed=6).as_vrt()
    (tmp_path / "of vrt/tile é 4.tif").unlink()
    with pytest.raises(QgsProcessingException, match="DEM: part of it cannot be read"):
        dem(vrt)


def test_tiles_of_two_cell_sizes(tmp_path):
    forms = Forms(tmp_path, HILLS, GRID, seed=7)
    folder = forms.as_folder()
    forms.write("folder/fine.tif", None, Affine.translation(1, 0) * GRID * Affine.scale(1 / 3))
    assert conductivity(folder) == near(conductivity(forms.plain()), 0.05)
    with pytest.raises(QgsProcessingException, match="cells of another size"):
        population(folder)


def test_a_fine_tile_far_away_changes_nothing(tmp_path):
    forms = Forms(tmp_path, HILLS, GRID, seed=7)
    folder = forms.as_folder()
    forms.write("folder/fine.tif", None, Affine.translation(20, 0) * GRID * Affine.scale(1 / 3))
    assert dem(folder) == near(dem(forms.plain()))


def test_nothing_is_written_beside_a_gzipped_tile(tmp_path):
    heights = np.resize(np.arange(500, 1000, dtype=">i2"), (1201, 1201)).astype(">i2")
    for name in ("N39W101", "N40W100"):
        (tmp_path / f"{name}.hgt.gz").write_bytes(gzip.compress(heights.tobytes(), 1))
    before = contents(tmp_path)
    assert dem(str(tmp_path)) != near(dem(str(tmp_path / "N40W100.hgt.gz")))
    assert contents(tmp_path) == before


def test_land_cover_from_0_to_360_within_an_extent(tmp_path):
    forms, extent = Forms(tmp_path, COVER, GRID, seed=8), "-100.2,-99.9,39.9,40.1 [EPSG:4326]"
    expected = land_cover(forms.plain(), EXTENT=extent)
    assert land_cover(forms.as_0_to_360(), EXTENT=extent) == near(expected)


def test_towns_are_found_on_a_field_in_any_grid(tmp_path):
    forms, path = Forms(tmp_path, FIELD, GRID, seed=8), str(tmp_path / "received.tif")
    town = layer_of("Polygon", [], [(box(-100.1, 39.95, -99.9, 40.1).wkt,)])

    def mean_dbuvm(given, **more):
        run("reception", INPUT=given, FREQUENCY=1000, ENVIRONMENT=2, **more, OUTPUT=path)
        return np.nanmean(FieldRaster.read(path).field_dbuvm)

    expected = mean_dbuvm(forms.plain(), BUILT_UP=town)
    assert expected != near(mean_dbuvm(forms.plain()), 0.1)
    for form in (forms.as_0_to_360, forms.as_south_up, forms.as_turned, forms.as_folder):
        assert mean_dbuvm(form(), BUILT_UP=town) == near(expected), form


def test_a_project_remembers_a_folder(provider, tmp_path):
    forms, studies = Forms(tmp_path, HILLS, GRID, seed=9), []
    folder, grid = forms.as_folder(), {"RADIUS": 5, "RESOLUTION": 1000}
    provider.studied.connect(studies.append)
    try:
        for name in ("DEM", "DEM_FOLDER"):
            run("coverage", **SITE, **grid, **{name: folder}, OUTPUT=str(tmp_path / f"{name}.tif"))
            assert record_in(tmp_path / f"{name}.tif")["inputs"]["dem"] == "folder"
    finally:
        provider.studied.disconnect(studies.append)
    assert [(s.get("DEM"), s.get("DEM_FOLDER")) for s in studies] == [
        (folder, None),
        (None, folder),
    ]
    assert fields("points", None, **studies[1]) == fields("points", None, **SITE, DEM=forms.plain())


def test_a_filing_of_folders_and_land_cover_is_reproduced(tmp_path):
    heights, cover = (Forms(tmp_path, values, GRID, seed=10) for values in (HILLS, COVER))
    terrain, far = Path(heights.as_folder()), Affine.translation(-3.001, 2) * GRID
    heights.write(terrain / "far.tif", None, far)
    inputs = {"DEM_FOLDER": str(terrain), "CLUTTER": cover.as_vrt(), "CLUTTER_TABLE": [10, 22.5]}
    reach = {"RADIALS": 8, "RADIUS": 15, "LEVELS": "70", "OUTPUT": str(tmp_path / "filing")}
    path = Path(run("vhfexportfiling", **TRACED, **inputs, **reach)["MANIFEST"])
    filed = json.loads(path.read_text(encoding="utf-8"))
    assert filed["parameters"]["CLUTTER_TABLE"] == "10,22.5"
    assert filed["record"]["parameters"]["clutter_table"] == [[10, 22.5]]
    assert [len(filed["inputs"][name]["files"]) for name in ("DEM", "CLUTTER")] == [8, 9]

    (terrain / "far.tif").unlink()
    moved = terrain.rename(tmp_path / "moved")
    again = {"MANIFEST": str(path), "INPUT_FOLDER": str(moved), "OUTPUT": "memory:"}
    assert run("reproduce", **again)["IDENTICAL"]
    labelled(moved / "tile é 4.tif", description="changed")
    labelled(tmp_path / "of vrt/tile é 2.tif", description="changed")
    items = column(run("reproduce", **again)["OUTPUT"], "item")
    assert items == ["CLUTTER: tile é 2.tif", "DEM: tile é 4.tif"]


def test_an_older_filing_keeps_its_clutter_as_heights(saved, tmp_path):
    cover = vrt_of(tmp_path / "cover.vrt", [saved(COVER, "uint8", legend=True)])
    reach = {"RADIALS": 8, "RADIUS": 15, "LEVELS": "70", "OUTPUT": str(tmp_path / "filing")}
    path = Path(
        run("vhfexportfiling", **TRACED, CLUTTER=cover, CLUTTER_TYPE=1, **reach)["MANIFEST"]
    )
    filed = json.loads(path.read_text(encoding="utf-8"))
    entry = filed["inputs"]["CLUTTER"]
    del filed["parameters"]["CLUTTER_TYPE"], filed["parameters"]["CLUTTER_TABLE"], entry["tiles"]
    entry["files"] = [file for file in entry["files"] if file["name"] == "cover.vrt"]
    path.write_text(json.dumps(filed), encoding="utf-8")
    log = QgisLog()
    assert run("reproduce", log, MANIFEST=str(path))["IDENTICAL"]
    assert log.warned("CLUTTER looks like ESA WorldCover")


def test_a_folder_of_real_zipped_tiles(tmp_path):
    for name in ("N43E007", "N55W003", "N48W125"):
        shutil.copy(shared(f"terrain/{name}.hgt.zip"), tmp_path)
    before, nice = contents(tmp_path), Station(7.32, 43.79)

    def at_nice(given):
        places = receivers(np.arange(8) * 45, 15, nice)
        found = run(
            "points", TRANSMITTER="7.32,43.79", DEM=given, RECEIVERS=places, OUTPUT="memory:"
        )
        return column(found["OUTPUT"], "field_dbuvm")

    assert at_nice(str(tmp_path)) == near(at_nice(str(tmp_path / "N43E007.hgt.zip")))
    assert contents(tmp_path) == before
