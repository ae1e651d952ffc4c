"""Layers as users have them give the clean result, or a message that names the cause."""

import sqlite3
import zipfile
from contextlib import closing

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis_support import EAST, INLAND, QgisLog, fields_at, layer_of, receivers, run, saved
from rasterio.transform import from_origin
from support import LAND, Station, lfmf, millington, ridge, write_dem, write_raster

pytestmark = pytest.mark.usefixtures("project")
# 40 km east: the polygon starts after 7.885 km.
WET = pytest.approx([millington(1000, [(LAND, 7.885), ((30, 40), 32.115)])], abs=0.02)
DRY = pytest.approx([lfmf(1000, LAND, 40)], abs=0.02)
POOR = "POLYGON((10.2 44.9, 10.4 44.9, 10.4 45.1, 10.2 45.1, 10.2 44.9))"


def zones(*rows, field="conductivity:double", kind="Polygon", crs="EPSG:4326"):
    return layer_of(kind, [field], rows, crs)


def east(log=None, **parameters):
    return fields_at(90, 40, log, **parameters)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "tab", "kml"])
def test_conductivity_in_every_format(tmp_path, suffix):
    assert east(CONDUCTIVITY=saved(zones((EAST, 30)), tmp_path / f"zonas ñ.{suffix}")) == WET


@pytest.mark.parametrize(
    ("kind", "wkt"),
    [
        (
            "PolygonZM",
            "POLYGON ZM((10.1 44.5 1 2, 11 44.5 1 2, 11 45.5 1 2, 10.1 45.5 1 2, 10.1 44.5 1 2))",
        ),
        (
            "CurvePolygon",
            "CURVEPOLYGON(COMPOUNDCURVE((10.1 45.5, 10.1 44.5), "
            "CIRCULARSTRING(10.1 44.5, 11 45, 10.1 45.5)))",
        ),
        ("Polygon", "POLYGON((10.1 44.5, 12 45.5, 12 44.5, 10.1 45.5, 10.1 44.5))"),
    ],
    ids=["Z and M", "curved", "self-crossing"],
)
def test_awkward_geometries(kind, wkt):
    assert east(CONDUCTIVITY=zones((wkt, 30), (None, 1), ("POLYGON EMPTY", 1), kind=kind)) == WET


@pytest.mark.parametrize(("text", "unit"), [("30", 0), (" 30,0 ", 0), ("0,03", 1), ("3E-2", 1)])
def test_numbers_held_as_text(text, unit):
    assert (
        east(CONDUCTIVITY=zones((EAST, text), field="GND_COND:string"), CONDUCTIVITY_UNIT=unit)
        == WET
    )


def test_selected_features_and_unsaved_edits(project):
    layer = project.addMapLayer(zones((EAST, 30), (POOR, 0.1)))
    layer.selectByIds([1])
    assert east(CONDUCTIVITY=QgsProcessingFeatureSourceDefinition(layer.id(), True)) == WET
    layer.startEditing()
    layer.deleteFeatures([1, 2])
    added = QgsFeature(layer.fields())
    added.setGeometry(QgsGeometry.fromWkt(EAST))
    added.setAttributes([30])
    layer.addFeature(added)
    assert east(CONDUCTIVITY=layer) == WET
    layer.rollBack()


def test_a_null_is_skipped_and_said():
    log = QgisLog()
    assert east(log, CONDUCTIVITY=zones((EAST, 30), (POOR, None))) == WET
    assert log.warned("with no conductivity are skipped")


@pytest.mark.parametrize(
    ("value", "field", "message"),
    [
        (0, "sigma:double", "CONDUCTIVITY: 0 mS/m is out of range.*feature 1"),
        (-9999, "sigma:double", "feature 1"),
        ("good", "sigma:string", "in feature 1, 'good' is not a number"),
        ("5,000", "sigma:string", "could mean 5000 or 5.000"),
        (30, "value:double", "CONDUCTIVITY_FIELD: no field has a usual name.*Choose one of: value"),
    ],
)
def test_bad_values_name_their_feature(value, field, message):
    with pytest.raises(QgsProcessingException, match=message):
        east(CONDUCTIVITY=zones((EAST, value), field=field))


@pytest.mark.parametrize(("values", "unit", "like"), [((0.03, 5), 0, "S/m"), ((30, 2), 1, "mS/m")])
def test_values_that_look_like_the_other_unit(values, unit, like):
    log = QgisLog()
    east(log, CONDUCTIVITY=zones((EAST, values[0]), (POOR, values[1])), CONDUCTIVITY_UNIT=unit)
    assert log.warned(f"look like {like},")


def test_no_crs(tmp_path):
    def without_crs(wkt, name):
        path = saved(zones((wkt, 30)), tmp_path / f"{name}.shp")
        (tmp_path / f"{name}.prj").unlink()
        return path

    log = QgisLog()
    assert east(log, CONDUCTIVITY=without_crs(EAST, "degrees")) == WET
    assert log.warned("has no CRS")
    with pytest.raises(QgsProcessingException, match=r"has no CRS\. Assign"):
        east(CONDUCTIVITY=without_crs("POLYGON((0 0, 5000 0, 0 5000, 0 0))", "metres"))


def test_longitudes_from_0_to_360():
    there = zones(("POLYGON((290.1 44.5, 291 44.5, 291 45.5, 290.1 45.5, 290.1 44.5))", 30))
    assert (
        east(
            CONDUCTIVITY=there, TRANSMITTER="-70,45", RECEIVERS=receivers(90, 40, Station(-70, 45))
        )
        == WET
    )


def test_swapped_coordinates_are_pointed_out():
    log = QgisLog()
    east(
        log,
        CONDUCTIVITY=zones((EAST, 30)),
        TRANSMITTER="45,10",
        RECEIVERS=receivers(0, 9, Station(45, 10)),
    )
    assert log.warned("longitude first")


def test_a_frequency_that_may_be_in_mhz():
    log = QgisLog()
    east(log, FREQUENCY=13.56)
    assert log.warned("If you meant MHz, give 13560")


def test_a_conductivity_raster_under_polygons(tmp_path):
    values = np.zeros((10, 20), "float32")
    values[:, 11:] = 0.03
    path = write_raster(
        tmp_path / "s.tif", values, from_origin(9, 45.55, 0.1, 0.1), "EPSG:4326", nodata=0
    )
    assert east(CONDUCTIVITY_RASTER=path, CONDUCTIVITY_UNIT=1) == WET
    over = zones(("POLYGON((0 40, 20 40, 20 50, 0 50, 0 40))", 0.003))
    assert east(CONDUCTIVITY_RASTER=path, CONDUCTIVITY=over, CONDUCTIVITY_UNIT=1) == DRY


def test_a_raster_of_smooth_values_is_rounded_and_says_so(tmp_path):
    values = np.random.default_rng(16).uniform(2.98, 3.02, (60, 60)).astype("float32")
    log = QgisLog()
    path = write_raster(
        tmp_path / "s.tif", values, from_origin(9.7, 45.5, 0.015, 0.015), "EPSG:4326"
    )
    assert east(log, CONDUCTIVITY_RASTER=path) == pytest.approx([lfmf(1000, LAND, 40)], abs=0.1)
    assert any("rounded" in note for note in log.notes)


def behind_the_ridge(**parameters):
    return lfmf(1000, LAND, 25) - fields_at(90, 25, **parameters)[0]


@pytest.mark.parametrize("form", ["vrt", "tif.zip", "hgt", "hgt.zip"])
def test_a_dem_in_every_form(tmp_path, form):
    dem = write_dem(tmp_path / "dem.tif", lambda e, n: 1000 * (abs(e - 19.9) < 0.15), dtype="int16")
    path = tmp_path / "dem.tif"
    if form == "vrt":
        gdal.BuildVRT(str(path := tmp_path / "dem.vrt"), [dem]).FlushCache()
    if form.startswith("hgt"):
        half = 1 / 2400
        bounds = (10 - half, 44 - half, 11 + half, 45 + half)
        tile = gdal.Warp(
            "", dem, format="MEM", dstSRS="EPSG:4326", outputBounds=bounds, width=1201, height=1201
        )
        gdal.Translate(str(path := tmp_path / "N44E010.hgt"), tile, format="SRTMHGT")
    if form.endswith("zip"):
        with zipfile.ZipFile(f"{path}.zip", "w") as archive:
            archive.write(path, path.name)
        path.unlink()
        path = f"{path}.zip"
    assert behind_the_ridge(DEM=str(path)) == pytest.approx(12.77, abs=0.15)


def test_heights_in_feet(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda e, n: (2500 + ridge(20)(e, n)) / 0.3048)
    assert behind_the_ridge(DEM=dem, DEM_UNIT=2) == pytest.approx(12.77, abs=0.03)
    with pytest.raises(QgsProcessingException, match="If they are in feet, set DEM_UNIT"):
        behind_the_ridge(DEM=dem)


def test_no_data_that_is_set_on_the_layer(tmp_path):
    layer = QgsRasterLayer(write_dem(tmp_path / "dem.tif", lambda e, n: 999 * (abs(e - 20) < 1)))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(999, 999)])
    assert behind_the_ridge(DEM=layer) == pytest.approx(0, abs=0.02)


def test_layers_that_are_not_heights(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", ridge(2), half_km=5)
    gdal.DEMProcessing(str(tmp_path / "shade.tif"), dem, "hillshade").FlushCache()
    photo = write_raster(
        tmp_path / "p.tif", np.ones((3, 9, 9), "uint8"), from_origin(9, 46, 1, 1), "EPSG:4326"
    )
    tiles = QgsRasterLayer(
        f"type=xyz&url={tmp_path.as_uri()}/{{z}}/{{x}}/{{y}}.png", "Tiles", "wms"
    )
    for layer, cause in (
        (str(tmp_path / "shade.tif"), "hillshade"),
        (photo, "colour picture"),
        (tiles, "web"),
    ):
        with pytest.raises(QgsProcessingException, match=f"DEM: .*{cause}"):
            behind_the_ridge(DEM=layer)


def test_a_locked_or_read_only_output_is_left_alone(tmp_path):
    path = saved(zones((EAST, 30)), tmp_path / "out.gpkg")
    parameters = {**INLAND, "RECEIVERS": receivers(0, 10), "OUTPUT": path}
    with closing(sqlite3.connect(path)) as database:
        database.execute("BEGIN EXCLUSIVE")
        with pytest.raises(QgsProcessingException, match=r"OUTPUT: .* read-only or locked"):
            run("points", **parameters)
    (tmp_path / "out.gpkg").chmod(0o444)
    with pytest.raises(QgsProcessingException, match="read-only or locked"):
        run("points", **parameters)
    assert east(CONDUCTIVITY=path) == WET
