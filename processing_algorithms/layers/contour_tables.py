"""Contours as tables to write."""

from __future__ import annotations

from ... import engine
from ...engine import Level
from ..framework.run import Run
from .tables import Table, polygon_table, values_of

AREA_FIELDS = {"level_dbuvm": float, "level_mv_m": float, "area_km2": float, "truncated": bool}


def contour_table(
    run: Run, raster: engine.FieldRaster, levels: list[Level], percent: tuple[float, float]
) -> Table:
    return area_table(run.engine(lambda log: engine.trace_contours(raster, levels, log), percent))


def area_table(contours: engine.Contours) -> Table:
    rows = [(area.geometry, values_of(area, AREA_FIELDS)) for area in contours.areas]
    return polygon_table(AREA_FIELDS, rows, contours.crs_wkt, contours.record)


def region_table(region: engine.Region) -> Table:
    row = (region.geometry, [region.area_km2, region.truncated])
    return polygon_table(
        {"area_km2": float, "truncated": bool}, [row], region.crs_wkt, region.record
    )
