"""coverage, points and contours, through Processing."""

import json

import numpy as np
import pytest
import rasterio
from groundwave.processing_algorithms.framework.qgis_compat import is_null
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProperty,
    QgsReferencedPointXY,
)
from qgis_support import (
    EAST,
    INLAND,
    QgisLog,
    column,
    fields_at,
    layer_of,
    opened,
    receivers,
    record_in,
    run,
    saved,
)
from support import LAND, SEA, SITE, Station, hills, lfmf, plane_of, ridge, write_dem

pytestmark = pytest.mark.usefixtures("project")
SMALL = {**INLAND, "RADIUS": 50, "RESOLUTION": 500}


def test_a_point_and_a_frequency_give_a_map_of_land_and_sea(tmp_path):
    log = QgisLog()
    path = run(
        "coverage", log, TRANSMITTER="7.2,43.72", FREQUENCY=702, OUTPUT=str(tmp_path / "a.tif")
    )
    with rasterio.open(path["OUTPUT"]) as dataset:
        assert (dataset.shape, dataset.dtypes) == ((2000, 2000), ("float32",))
        inland, at_sea, corner = np.ravel(
            list(dataset.sample([(0, 1.5e5), (0, -1.5e5), (2e5 - 1, 2e5 - 1)]))
        )
        assert corner == dataset.nodata
    assert inland == pytest.approx(lfmf(702, LAND, 150), abs=0.1)
    assert inland + 20 < at_sea < lfmf(702, SEA, 150)
    assert any("good to about a kilometre" in note for note in log.notes)
    assert log.progress() == 100


def test_the_world_map_has_no_sea_along_the_antimeridian():
    chukotka = Station(179.5, 67)
    found = fields_at(
        0, 1, TRANSMITTER="179.5,67", BACKGROUND=0, RECEIVERS=receivers(90, 35, chukotka)
    )
    assert found == pytest.approx([lfmf(1000, LAND, 35)], abs=0.03)


def test_points_keep_their_order_and_attributes(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", ridge(20))
    given = receivers([90, 270, 0], [25, 10, 0])
    result = run("points", **INLAND, DEM=dem, RECEIVERS=given, OUTPUT=str(tmp_path / "p.gpkg"))[
        "OUTPUT"
    ]
    assert column(result, "name") == ["r0", "r1", "r2"]
    assert column(result, "distance_km") == pytest.approx([25, 10, 0], abs=1e-6)
    assert column(result, "azimuth_deg")[:2] == pytest.approx([90, 270])
    assert column(result, "terrain_loss_db")[:2] == pytest.approx([12.77, 0], abs=0.01)
    assert column(result, "field_dbuvm")[:2] == pytest.approx(
        [lfmf(1000, LAND, 25) - 12.77, 80.46], abs=0.03
    )
    assert column(result, "field_mv_m")[1] == pytest.approx(10.54, abs=0.01)
    assert column(result, "basic_loss_db")[1] == pytest.approx(142 - 80.46, abs=0.01)
    assert is_null(column(result, "field_dbuvm")[2])
    assert record_in(result)["inputs"]["dem"] == "dem.tif"


def test_a_second_run_on_its_own_result_gives_the_new_field_the_usual_name():
    first = run("points", **INLAND, RECEIVERS=receivers(0, 10), OUTPUT="memory:")["OUTPUT"]
    second = run("points", **INLAND, POWER=100, RECEIVERS=first, OUTPUT="memory:")["OUTPUT"]
    assert column(second, "field_dbuvm") == pytest.approx([100.46], abs=0.01)
    assert column(second, "old_field_dbuvm") == pytest.approx([80.46], abs=0.01)
    assert json.loads(second.metadata().abstract())["parameters"]["power_kw"] == 100


def test_the_transmitter_in_any_crs_or_the_projects(project):
    mercator = QgsCoordinateReferenceSystem("EPSG:3857")
    x, y = 1113194.9079, 5621521.4862
    forms = ["10,45", f"{x},{y} [EPSG:3857]", QgsReferencedPointXY(QgsPointXY(x, y), mercator)]
    for form in [*forms, QgsProperty.fromExpression("'10,' || 45")]:
        assert fields_at(0, 10, TRANSMITTER=form) == pytest.approx([80.46], abs=0.01)
    project.setCrs(mercator)
    assert fields_at(0, 10, TRANSMITTER=f"{x},{y}") == pytest.approx([80.46], abs=0.01)
    for form in ("10,45", QgsPointXY(10, 45), "10,45 [EPSG:3857]", "10,45 [EPSG:32632]"):
        log = QgisLog()
        assert fields_at(0, 10, log, TRANSMITTER=form) == pytest.approx([80.46], abs=0.01)
        assert any("plainly in degrees" in line for line in log.notes + log.warnings)


def test_small_numbers_stay_metres_where_they_can_be_meant(project):
    pole = Station(0, -90)
    found = fields_at(0, 10, TRANSMITTER="0,0 [EPSG:3031]", RECEIVERS=receivers(0, 10, pole))
    assert found == pytest.approx([80.46], abs=0.01)
    project.setCrs(QgsCoordinateReferenceSystem.fromProj(plane_of(SITE)))
    with pytest.raises(QgsProcessingException, match="could be degrees, or metres"):
        fields_at(0, 10, TRANSMITTER="12.5,30.2 []")  # as a click beside the mast is written


def test_contours_of_a_saved_raster_equal_those_of_the_run(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hills)
    levels = {"LEVELS": "0.1, 2", "LEVEL_UNIT": 1}
    paths = {"OUTPUT": str(tmp_path / "a.tif"), "OUTPUT_CONTOURS": str(tmp_path / "a.gpkg")}
    assert run("coverage", **SMALL, **levels, DEM=dem, **paths) == paths
    again = run("contours", INPUT=paths["OUTPUT"], **levels, OUTPUT="memory:")["OUTPUT"]
    assert column(again, "area_km2") == pytest.approx(column(paths["OUTPUT_CONTOURS"], "area_km2"))
    assert column(again, "level_mv_m") == [0.1, 2]
    assert column(again, "truncated") == [True, False]
    assert all(feature.geometry().isGeosValid() for feature in again.getFeatures())
    record = record_in(paths["OUTPUT"])
    assert (record["format_version"], record["methods"]["curves"]) == (1, "ITU-R P.368-10")
    assert record_in(paths["OUTPUT_CONTOURS"])["raster"] == record


@pytest.mark.parametrize("suffix", ["gpkg", "geojson", "shp", "kml", "tab"])
def test_contours_land_on_the_station_in_every_format(tmp_path, project, suffix):
    from qgis.core import QgsCoordinateTransform

    path = str(tmp_path / f"c.{suffix}")
    run("coverage", **SMALL, LEVELS="60", OUTPUT="TEMPORARY_OUTPUT", OUTPUT_CONTOURS=path)
    layer = opened(path)
    to_wgs84 = QgsCoordinateTransform(
        layer.crs(), QgsCoordinateReferenceSystem("EPSG:4326"), project
    )
    centre = to_wgs84.transform(next(layer.getFeatures()).geometry().centroid().asPoint())
    assert (centre.x(), centre.y()) == pytest.approx((10, 45), abs=0.002)


@pytest.mark.parametrize("destination", ["TEMPORARY_OUTPUT", "c.gpkg", "c.shp"])
def test_results_load_styled(tmp_path, project, destination, layer_panel):
    import processing

    target = destination if destination.isupper() else str(tmp_path / destination)
    parameters = {
        **SMALL,
        "LEVELS": "40, 60",
        "OUTPUT": "TEMPORARY_OUTPUT",
        "OUTPUT_CONTOURS": target,
    }
    processing.runAndLoadResults("groundwave:coverage", parameters)
    contours, raster = sorted(
        project.mapLayers().values(), key=lambda layer: hasattr(layer, "bandCount")
    )
    assert raster.renderer().type() == "singlebandpseudocolor"
    assert all("dB(µV/m)" in label for label, _ in raster.renderer().legendSymbologyItems())
    assert contours.labelsEnabled()
    assert "dB(µV/m)" in contours.labeling().settings().fieldName
    assert len(contours.renderer().rootRule().children()) == 2


def test_in_a_model(tmp_path):
    import processing

    source = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm()
    first, second = (
        QgsProcessingModelChildAlgorithm(f"groundwave:{n}") for n in ("coverage", "contours")
    )
    first.setChildId("map")
    for name, value in SMALL.items():
        first.addParameterSources(name, [source.fromStaticValue(value)])
    second.setChildId("areas")
    second.addParameterSources("INPUT", [source.fromChildOutput("map", "OUTPUT")])
    second.addParameterSources("LEVELS", [source.fromStaticValue("60")])
    output = QgsProcessingModelOutput("out")
    output.setChildOutputName("OUTPUT")
    second.setModelOutputs({"out": output})
    model.addChildAlgorithm(first)
    model.addChildAlgorithm(second)
    model.updateDestinationParameters()
    processing.run(
        model, {model.destinationParameterDefinitions()[0].name(): str(tmp_path / "m.gpkg")}
    )
    assert column(tmp_path / "m.gpkg", "level_dbuvm") == [60]


def test_runs_at_once_in_background_tasks(tmp_path, provider):
    dem = write_dem(tmp_path / "dem.tif", hills)
    for _ in range(2):  # the second time, Qt's threads are used again
        done, kept = [], []
        for power_kw in (1, 100):
            paths = {"OUTPUT": str(tmp_path / f"{power_kw}.tif"), "OUTPUT_CONTOURS": "memory:"}
            parameters = {**SMALL, "BACKGROUND": 0, "DEM": dem, "POWER": power_kw, **paths}
            context, log = QgsProcessingContext(), QgisLog()
            task = QgsProcessingAlgRunnerTask(
                provider.algorithm("coverage"), parameters, context, log
            )
            task.executed.connect(lambda ok, _, done=done: done.append(ok))
            kept.append((context, log, task))
            QgsApplication.taskManager().addTask(task)
        while len(done) < 2:
            QgsApplication.processEvents()
        assert done == [True, True]
    with rasterio.open(tmp_path / "1.tif") as weak, rasterio.open(tmp_path / "100.tif") as strong:
        difference = strong.read(1, masked=True) - weak.read(1, masked=True)
    assert difference.compressed() == pytest.approx(20, abs=0.002)


@pytest.mark.parametrize("at_percent", [1, 40, 72, 85])
def test_a_cancelled_run_leaves_the_old_files(tmp_path, at_percent):
    paths = {"OUTPUT": tmp_path / "a.tif", "OUTPUT_CONTOURS": tmp_path / "a.gpkg"}
    paths["OUTPUT"].write_text("old")
    log = QgisLog()
    log.progressChanged.connect(lambda percent: percent >= at_percent and log.cancel())
    assert run("coverage", log, **INLAND, **{name: str(path) for name, path in paths.items()}) == {}
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.tif", "old")]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"TRANSMITTER": "north pier"}, "TRANSMITTER: .*Give x,y"),
        ({"TRANSMITTER": "10,45 [EPSG:999999]"}, "TRANSMITTER: EPSG:999999 is not a known CRS"),
        ({"TRANSMITTER": "48,-123"}, "TRANSMITTER: .*longitude\\) first"),
        ({"FREQUENCY": 1.2}, "FREQUENCY: .*If you meant MHz, give 1200"),
        ({"POWER": "ten"}, "POWER: .*Give a number"),
        ({"RESOLUTION": 1}, "RESOLUTION: .*Give 10 m or more"),
        ({"CURVES": 7}, "CURVES: 7 is not a choice"),
        ({"LEVELS": "high"}, "LEVELS: 'high' is not a number"),
        ({"OUTPUT_CRS": "EPSG:999999"}, "OUTPUT_CRS"),
        ({"DEM": "nowhere.tif"}, "DEM: nowhere.tif cannot be opened"),
        ({"OUTPUT": "map.png"}, "End it in .tif|not supported"),
    ],
)
def test_bad_parameters_are_named_and_write_nothing(tmp_path, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("coverage", **{**SMALL, "OUTPUT": str(tmp_path / "a.tif"), **parameters})
    assert not list(tmp_path.iterdir())


def test_an_output_that_is_also_an_input_is_refused(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hills, half_km=5)
    zones = saved(layer_of("Polygon", ["sigma:double"], [(EAST, 30)]), tmp_path / "zones.gpkg")
    with pytest.raises(QgsProcessingException, match=r"OUTPUT: .* is also the input DEM"):
        run("coverage", **SMALL, DEM=dem, OUTPUT=dem)
    with pytest.raises(QgsProcessingException, match="is also the input CONDUCTIVITY"):
        run(
            "coverage",
            **SMALL,
            CONDUCTIVITY=zones,
            OUTPUT="TEMPORARY_OUTPUT",
            OUTPUT_CONTOURS=zones,
        )


def test_every_algorithm_has_help_and_an_icon(provider):
    assert {"coverage", "points", "contours"} <= {a.name() for a in provider.algorithms()}
    for algorithm in provider.algorithms():
        if not isinstance(algorithm, QgsProcessingModelAlgorithm):
            assert len(algorithm.shortHelpString()) > 150
            assert not algorithm.icon().pixmap(16).isNull()
            assert all(definition.help() for definition in algorithm.parameterDefinitions())
