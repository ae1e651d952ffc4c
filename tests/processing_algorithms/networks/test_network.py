"""Many stations on one map."""

import os
from dataclasses import replace

import numpy as np
import pytest
import rasterio
from groundwave.engine import (
    CancelledError,
    FieldRaster,
    Grid,
    Ground,
    NamedStation,
    Station,
    Terrain,
    predict_coverage,
    predict_network,
    predict_points,
    predict_service_contours,
)
from groundwave.plugin.styles import restyling
from qgis.core import QgsRasterLayer
from qgis_support import QgisLog, column, layer_of, run, saved
from support import LAND, SEA, SITE, Log, hills, pixel_places, strips, write_dem

GROUND = strips(SITE, [(LAND, 8), (SEA, 6), ((10, 30), 40)])
STATIONS = [
    NamedStation("West", Station(9.85, 45.0, 1000, 1)),
    NamedStation("East", Station(10.2, 45.05, 1000, 4)),
    NamedStation("North", Station(10.0, 45.15, 702, 0.1)),
]
GRID, ALL = Grid(20, 250), ("strongest", "best_server", "servers", "power_sum")


@pytest.fixture
def terrain(tmp_path):
    return Terrain(write_dem(tmp_path / "dem.tif", hills, half_km=60))


@pytest.mark.parametrize("crs", [None, "EPSG:4326", "EPSG:32632"])
def test_a_network_of_one_is_its_coverage(terrain, crs):
    grid = Grid(10, crs=crs, resolution_m=100 if crs else None)
    alone = predict_coverage(SITE, GROUND, terrain, grid=grid)
    network = predict_network([NamedStation("A", SITE)], GROUND, terrain, grid=grid).strongest
    assert network.transform == alone.transform
    assert np.array_equal(network.field_dbuvm, alone.field_dbuvm, equal_nan=True)


def test_the_maps_agree_with_points():
    found = predict_network(STATIONS, GROUND, grid=GRID, threshold=70, maps=ALL)
    strongest, x, y = pixel_places(found.strongest, 400, seed=2)
    each = [predict_points(s.station, x, y, GROUND, crs=found.crs_wkt) for s in STATIONS]
    fields = np.array([np.where(p.distance_km <= 20, p.field_dbuvm, -np.inf) for p in each])
    column, row = (v.astype(int) for v in ~found.strongest.transform * (x, y))
    assert strongest == pytest.approx(fields.max(axis=0), abs=0.05)
    summed = 10 * np.log10((10 ** (fields / 10)).sum(axis=0))
    assert found.power_sum.field_dbuvm[row, column] == pytest.approx(summed, abs=0.05)
    assert np.mean(found.servers.values[row, column] == (fields >= 70).sum(axis=0)) > 0.99
    best = np.where(strongest >= 70, fields.argmax(axis=0) + 1, 0)
    assert np.mean(np.nan_to_num(found.best_server.values[row, column]) == best) > 0.99


@pytest.mark.parametrize("crs", [None, "EPSG:4326"])
def test_a_network_across_the_antimeridian(crs):
    pair = [NamedStation(str(x), Station(x, -17)) for x in (179.9, -179.8)]
    found = predict_network(pair, grid=Grid(30, 500, crs=crs), levels=[70])
    assert found.strongest.field_dbuvm.shape[1] < 200
    (_, first), (_, second) = found.contours
    assert first.area_km2 == pytest.approx(second.area_km2)
    assert first.geometry.area == pytest.approx(second.geometry.area, rel=1e-3)


def test_contours_are_each_station_s_own(terrain):
    """Over the sea they reach past the first radius that is tried."""
    at_sea = Ground(land=[])
    for ground, inputs in ((GROUND, terrain), (at_sea, None)):
        found = predict_network(STATIONS, ground, inputs, grid=Grid(900), maps=(), levels=[54, 74])
        own = predict_service_contours(STATIONS[1].station, [54, 74], ground, inputs).contours.areas
        areas_km2 = [area.area_km2 for index, area in found.contours if index == 1]
        assert areas_km2 == pytest.approx([area.area_km2 for area in own], rel=2e-3)


def test_a_station_that_fails_does_not_stop_the_rest(terrain):
    log, far = Log(), NamedStation("Far", Station(12, 45))
    found = predict_network([far, *STATIONS], None, terrain, grid=GRID, feedback=log)
    assert [(index, error.parameter) for index, error in found.skipped] == [(0, "DEM")]
    assert log.warned("Far is left out. DEM: it has no heights")


def test_a_batch_resumes_and_notices_changes(terrain, tmp_path):
    def network(stations=STATIONS, ground=GROUND, **more):
        settings = {"grid": GRID, "levels": [74], "work_folder": tmp_path / "work", **more}
        return predict_network(stations, ground, terrain, **settings)

    class Impatient(Log):
        def is_cancelled(self):
            return bool(self.fractions)

    with pytest.raises(CancelledError):
        network(feedback=Impatient())
    resumed, fresh = network(), network(work_folder=None)
    assert resumed.resumed >= 1
    assert np.array_equal(
        resumed.strongest.field_dbuvm, fresh.strongest.field_dbuvm, equal_nan=True
    )
    assert [a.geometry.wkb for _, a in resumed.contours] == [
        a.geometry.wkb for _, a in fresh.contours
    ]

    louder = replace(STATIONS[2], station=replace(STATIONS[2].station, power_kw=0.2))
    assert network([*STATIONS[:2], louder]).resumed == 2
    assert network(ground=replace(GROUND, zones=GROUND.zones[1:])).resumed == 0
    for path in (tmp_path / "work").glob("*.tif"):
        path.write_bytes(path.read_bytes()[:500])
    assert network().resumed == 0
    assert network().resumed == 3
    for path in (tmp_path / "work").glob("*.json"):
        path.write_text(path.read_text().replace('"area_km2": ', '"area_km2": 1'))
    assert network().resumed == 0
    os.utime(terrain.path)
    assert network().resumed == 0


def test_a_cluster_gives_the_same_results(terrain):
    distributed = pytest.importorskip("distributed")
    inputs = {"ground": GROUND, "terrain": terrain, "grid": GRID, "levels": [74]}
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, distributed.Client(cluster) as client:
        there = predict_network(STATIONS, **inputs, executor=client.get_executor(pure=False))
    here = predict_network(STATIONS, **inputs)
    assert np.array_equal(there.strongest.field_dbuvm, here.strongest.field_dbuvm, equal_nan=True)
    assert [a.geometry.wkb for _, a in there.contours] == [a.geometry.wkb for _, a in here.contours]


def test_a_table_as_planners_keep_it(project, tmp_path):
    (tmp_path / "lobe.csv").write_text("azimuth,relative\n0,1\n120,0.5\n240,0.3\n")
    rows = [
        ("POINT(9.85 45)", "=1+1", "1000", "0,5", None),
        ("POINT(10 45)", "In MHz", "1,2", "1", None),
        ("POINT(10.2 45)", '../Rádio <b>"Sul"</b>', "702", "2", "lobe.csv"),
        ("POINT(10 45)", "No power", "702", None, None),
        ("POINT(10 45)", "No file", "702", "1", "gone.csv"),
        (None, "Nowhere", "702", "1", None),
    ]
    fields = ["Name:string", "kanal:string", "POWER_KW:string", "pattern:string"]
    log, outputs = (
        QgisLog(),
        {
            "OUTPUT": "a.tif",
            "OUTPUT_BEST_SERVER": "b.tif",
            "OUTPUT_SERVERS": "c.tif",
            "OUTPUT_CONTOURS": "d.csv",
            "OUTPUT_FOLDER": "each",
        },
    )
    results = run(
        "network",
        log,
        STATIONS=saved(layer_of("Point", fields, rows), tmp_path / "stations.gpkg"),
        FREQUENCY_FIELD="kanal",
        RADIUS=20,
        RESOLUTION=500,
        THRESHOLD=70,
        **{name: str(tmp_path / file) for name, file in outputs.items()},
    )
    assert results["SKIPPED"] == 4
    reasons = (
        "In MHz (feature 2): frequency: 1.2 kHz",
        "No power",
        "gone.csv cannot be read",
        "Nowhere",
    )
    assert all(map(log.warned, reasons))
    assert column(results["OUTPUT_CONTOURS"], "name") == ["'=1+1", rows[2][1]]
    files = sorted((tmp_path / "each").iterdir())
    assert [file.name for file in files] == ["1_1_1.tif", "2_Rádio_b_Sul_b.tif"]
    assert FieldRaster.read(files[1]).record["inputs"]["pattern"] == "lobe.csv"
    with rasterio.open(results["OUTPUT_SERVERS"]) as dataset:
        assert dataset.read(1).max() == 2
    layer = QgsRasterLayer(results["OUTPUT_BEST_SERVER"])
    restyling.apply(layer, "names")
    assert [each.label for each in layer.renderer().classes()] == ["=1+1", rows[2][1]]
