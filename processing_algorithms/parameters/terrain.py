"""The parameters of the DEM and of the terrain method."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from qgis.core import QgsProcessingParameterRasterLayer

from ...engine import Terrain, TerrainMethod
from ...engine.inputs import METHOD_TITLES
from ..framework.definitions import Definition, choice, described, number, tile_folder, tr
from ..framework.run import Run


def dem_definitions() -> Iterator[Definition]:
    yield described(
        QgsProcessingParameterRasterLayer("DEM", tr("Terrain (DEM)"), optional=True),
        tr("Heights in metres above sea level, in any CRS. Without it the earth is smooth."),
    )
    yield tile_folder("DEM", tr("Folder of terrain tiles"))


def terrain_method_definitions() -> Iterator[Definition]:
    yield choice(
        "DEM_UNIT",
        tr("Unit of the DEM's heights"),
        tr("Few files state that their heights are in feet."),
        [tr("As the file states, or else metres"), tr("Metres"), tr("Feet")],
        advanced=True,
    )
    yield choice(
        "TERRAIN_METHOD",
        tr("Terrain method"),
        tr(
            "The obstacle loss is quick, and was fitted from 300 to 3000 kHz. The integral "
            "equation solves terrain and ground together, with a DEM or without."
        ),
        METHOD_TITLES[TerrainMethod],
        advanced=True,
    )
    yield number(
        "TERRAIN_STEP",
        tr("Step of the integral equation (m)"),
        tr("If left empty, it follows from the frequency and the ground."),
        advanced=True,
    )


def read_terrain(run: Run) -> Terrain | None:
    method, step_m = (
        TerrainMethod(run.choice("TERRAIN_METHOD")),
        run.optional_number("TERRAIN_STEP"),
    )
    terrain = read_dem(run)
    if terrain:
        return replace(terrain, method=method, step_m=step_m)
    return Terrain(None, method, step_m=step_m) if method else None


def read_dem(run: Run) -> Terrain | None:
    layer = run.raster("DEM")
    if layer is None:
        return None
    metres_per_unit = (None, 1.0, 0.3048)[run.choice("DEM_UNIT")]
    return Terrain(
        layer.source, crs=layer.crs_wkt, voids=layer.voids, metres_per_unit=metres_per_unit
    )
