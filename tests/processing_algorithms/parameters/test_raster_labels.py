"""Rasters whose names, descriptions or values show that they hold something else."""

import numpy as np
import pytest
import rasterio
from affine import Affine
from groundwave.engine import Station
from osgeo import gdal
from qgis.core import QgsProcessingException
from qgis_support import QgisLog, column, layer_of, receivers, run
from raster_forms import labelled
from scipy.ndimage import uniform_filter
from support import write_raster

pytestmark = pytest.mark.usefixtures("provider")

GRID = Affine(0.001, 0, 9.8, 0, -0.001, 50.2)
X, Y = np.meshgrid(np.linspace(-1, 1, 400), np.linspace(1, -1, 400))
LAND = 200 + 150 * np.exp(-(((X - 0.25) / 0.04) ** 2)) + 20 * Y
COVER = np.where(X > 0.15, 10.0, np.where(Y > 0.15, 50, 40))


@pytest.fixture
def write(tmp_path):
    def written(name, values, band=None, tags=None, **options):
        path = write_raster(tmp_path / name, values.astype("float32"), GRID, "EPSG:4326", **options)
        with rasterio.open(path, "r+") as dataset:
            dataset.update_tags(**tags or {})
        return labelled(path, description=band)

    return written


def fields(log=None, algorithm="vhfpoints", **given):
    places = receivers(np.array([0, 90, 270]), np.array([9, 7, 7]), Station(10, 50))
    traced = {"MODEL": 1, "TX_HEIGHT": 30, "RX_HEIGHT": 2} if algorithm == "vhfpoints" else {}
    site = {"TRANSMITTER": "10,50 [EPSG:4326]", "RECEIVERS": places, "OUTPUT": "memory:"}
    return column(run(algorithm, log, **site, **traced, **given)["OUTPUT"], "field_dbuvm")


def people(raster, **more):
    areas = layer_of("Polygon", [], [("POLYGON((9.9 49.9, 10.1 49.9, 10 50.1, 9.9 49.9))",)])
    found = run("population", INPUT=areas, POPULATION_RASTER=raster, **more, OUTPUT="memory:")
    return column(found["OUTPUT"], "population")


def warnings_of(**given):
    log = QgisLog()
    fields(log, **given)
    return " ".join(log.warnings)


def test_resampled_land_cover_is_not_metres(write):
    expected = fields(CLUTTER=write("near.tif", COVER))
    blended = write("blended.tif", uniform_filter(COVER, 3))
    assert fields(CLUTTER=blended) == pytest.approx(expected, abs=0.5)
    assert "resampled" in warnings_of(CLUTTER=blended)
    patches = np.random.default_rng(1).choice([10.0, 40, 50], (40, 40)).repeat(10, 0).repeat(10, 1)
    with pytest.raises(QgsProcessingException, match="blends of them"):
        fields(CLUTTER=write("patches.tif", uniform_filter(patches, 3)))


def test_feet_stated_outside_the_band(write, tmp_path):
    expected, feet = fields(DEM=write("a.tif", LAND)), LAND / 0.3048
    grid = str(tmp_path / "arc.asc")
    gdal.Translate(grid, write("dem_feet.tif", feet), format="AAIGrid").FlushCache()
    (tmp_path / "arc.prj").write_text("Projection GEOGRAPHIC\nDatum WGS84\nUnits DD\nZunits FEET\n")
    described = write("b.tif", feet, tags={"TIFFTAG_IMAGEDESCRIPTION": "Elevation in feet"})
    for dem in (grid, described, write("c.tif", feet, tags={"vertical_units": "ft"})):
        assert fields(DEM=dem) == pytest.approx(expected, abs=0.05)
    assert "suggests ft" in warnings_of(DEM=str(tmp_path / "dem_feet.tif"))
    converted = write("d.tif", LAND, tags={"title": "Heights in feet, converted to metres"})
    assert fields(DEM=converted) == expected


def test_a_hole_of_zeros_is_no_coast(write):
    for name, hole in (("mast.tif", np.hypot(X, Y) < 0.03), ("tile.tif", (X > 0.1) & (Y > -0.1))):
        assert "exactly 0 m" in warnings_of(DEM=write(name, LAND * ~hole))
    assert not warnings_of(DEM=write("coast.tif", np.clip((0.2 - X) * 3000, 0, LAND)))
    assert not warnings_of(DEM=write("cliff.tif", LAND * (X < -0.4)))


def test_what_is_made_from_a_dem(write):
    shade = np.rint(181 + 0.4 * np.gradient(LAND, axis=1))
    for dem in (write("slope.tif", LAND / 10), write("a.tif", shade, nodata=0)):
        with pytest.raises(QgsProcessingException, match="Choose the heights themselves"):
            fields(DEM=dem)
    assert fields(DEM=write("north_slope.tif", LAND)) == fields(DEM=write("b.tif", LAND))


def test_a_density_is_not_summed(write):
    expected = people(write("a.tif", LAND), POPULATION_UNIT=1)
    assert people(write("b.tif", LAND, "Population density")) == expected
    named = write("population_density.tif", LAND)
    assert people(named, POPULATION_UNIT=1) == expected
    with pytest.raises(QgsProcessingException, match="suggests a density"):
        people(named)


def test_resistivity_is_no_conductivity(write):
    values = np.full(X.shape, 100)
    with pytest.raises(QgsProcessingException, match="holds resistivity"):
        fields(None, "points", CONDUCTIVITY_RASTER=write("a.tif", values, "Resistividad"))
    for raster in (write("resistivity.tif", values), write("b.tif", values, "Widerstand")):
        assert "read as conductivities" in warnings_of(
            algorithm="points", CONDUCTIVITY_RASTER=raster
        )
