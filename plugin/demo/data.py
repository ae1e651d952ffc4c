"""The demo's inputs: real terrain about the Salish Sea, and illustrative conductivity zones."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from osgeo import ogr, osr
from qgis.core import QgsFeatureRequest, QgsGeometry, QgsRectangle

from ...processing_algorithms.layers.world_map import world_map

_EXTENT = QgsRectangle(-127.2, 47.0, -120.8, 51.2)
_CELL_DEG = 1 / 240

# Made up for the demo: they follow the landscape, and no measurement or atlas.
_ZONES = (
    ("Coast Mountains", 1.0, "-125.2 50.2, -123.3 49.33, -121.6 49.25, -121.6 50.5, -125.2 50.5"),
    ("Fraser lowland", 10.0, "-123.3 49.33, -123.15 48.95, -122.7 48.6, -122 48.8, -121.6 49.25"),
    ("Island ranges", 2.0, "-126.5 49.6, -124.8 48.5, -123.5 48.25, -123.8 48.9, -125.3 49.9"),
    (
        "Island coastal plain",
        6.0,
        "-125.3 49.9, -123.8 48.9, -123.5 48.25, -123 48.45, -123.2 48.9, -124.9 49.9",
    ),
    ("Olympic Peninsula", 4.0, "-124.9 48.48, -122.7 48.15, -122.7 47.5, -124.9 47.5"),
)


def write_dem(path: Path) -> None:
    """matplotlib's ``topobathy`` sample, smoothed onto an even grid, with the sea at 0 m."""
    import numpy as np
    import rasterio
    from matplotlib import cbook
    from scipy.interpolate import RectBivariateSpline

    with np.load(cbook.get_sample_data("topobathy.npz", asfileobj=False)) as sample:
        longitude_deg, latitude_deg = sample["longitude"] - 360, sample["latitude"]
        surface = RectBivariateSpline(latitude_deg, longitude_deg, sample["topo"])
    x = np.arange(longitude_deg[0], longitude_deg[-1], _CELL_DEG)
    y = np.arange(latitude_deg[0], latitude_deg[-1], _CELL_DEG)
    height_m = np.maximum(surface(y, x)[::-1], 0).round().astype("int16")
    corner = (x[0] - _CELL_DEG / 2, y[-1] + _CELL_DEG / 2)
    with rasterio.open(
        path,
        "w",
        driver="GTiff",
        width=len(x),
        height=len(y),
        count=1,
        dtype="int16",
        crs="EPSG:4326",
        transform=rasterio.transform.from_origin(*corner, _CELL_DEG, _CELL_DEG),
        compress="deflate",
    ) as dataset:
        dataset.write(height_m, 1)
        # With these, QGIS leaves no file of statistics beside it.
        dataset.update_tags(
            1,
            STATISTICS_MINIMUM=height_m.min(),
            STATISTICS_MAXIMUM=height_m.max(),
            STATISTICS_MEAN=height_m.mean(),
            STATISTICS_STDDEV=height_m.std(),
        )


def write_vectors(path: Path, longitude_deg: float, latitude_deg: float) -> None:
    """A GeoPackage with the layers ``zones``, ``land`` and ``transmitter``."""
    world = world_map()
    countries = world.getFeatures(QgsFeatureRequest().setFilterRect(_EXTENT))
    land = QgsGeometry.unaryUnion([c.geometry().clipped(_EXTENT).makeValid() for c in countries])
    zones = [
        (
            land.intersection(QgsGeometry.fromWkt(f"POLYGON(({ring}, {ring.split(',')[0]}))")),
            {"name": f"{name} (illustrative)", "conductivity_ms_m": conductivity_ms_m},
        )
        for name, conductivity_ms_m, ring in _ZONES
    ]
    site = QgsGeometry.fromWkt(f"POINT({longitude_deg} {latitude_deg})")
    package = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    add_layer(package, "zones", ogr.wkbMultiPolygon, zones)
    add_layer(package, "land", ogr.wkbMultiPolygon, [(land, {})])
    add_layer(package, "transmitter", ogr.wkbPoint, [(site, {})])


def add_layer(
    package: ogr.DataSource,
    name: str,
    kind: int,
    rows: Sequence[tuple[QgsGeometry, Mapping[str, object]]],
) -> None:
    wgs84 = osr.SpatialReference()
    wgs84.ImportFromEPSG(4326)
    layer = package.CreateLayer(name, wgs84, kind)
    for key, value in rows[0][1].items():
        layer.CreateField(
            ogr.FieldDefn(key, ogr.OFTString if isinstance(value, str) else ogr.OFTReal)
        )
    for geometry, attributes in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.ForceTo(ogr.CreateGeometryFromWkt(geometry.asWkt()), kind))
        for key, value in attributes.items():
            feature.SetField(key, value)
        layer.CreateFeature(feature)
