"""groundwave:groundfromlandcover"""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsGeometry,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterRasterLayer,
)

from ...engine import Ground, InputError, Zone
from ...engine.inputs.units import parse_number, read_quantity
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, number, tr
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..layers.search_boxes import boxes_round_areas
from ..layers.tables import Table, fields_of, geometry_of
from ..layers.world_map import world_land

# ESA WorldCover's classes, each with the ground of ITU-R P.368 that is most like it.
_WORLDCOVER = (
    (10, 3, 22),  # tree cover: land
    (20, 1, 15),  # shrubland: medium dry ground
    (30, 3, 22),  # grassland: land
    (40, 10, 30),  # cropland: wet ground
    (50, 1, 15),  # built-up: the Handbook's 1 mS/m
    (60, 0.3, 7),  # bare or sparse: dry ground
    (70, 0.03, 3),  # snow and ice: ice at −1 °C
    (80, 3, 80),  # permanent water: fresh water
    (90, 10, 30),  # herbaceous wetland: wet ground
    (95, 30, 40),  # mangroves: the best land
    (100, 1, 15),  # moss and lichen: medium dry ground
)
_DEFAULT_TABLE = [cell for row in _WORLDCOVER for cell in row]
_COLUMNS = 3


class GroundFromLandCover(Algorithm):
    ID = "groundfromlandcover"
    GROUP = "ground"

    def displayName(self) -> str:
        return tr("Conductivity from land cover")

    def shortHelpString(self) -> str:
        return tr(
            "Makes conductivity polygons from a raster of land-cover classes and a table that "
            "you can edit.\n"
            "The default table gives each class of ESA WorldCover a ground of ITU-R P.368. It is "
            "a rough guess: conductivity depends on the soil and rock below, far more than on "
            "what grows there. Prefer an atlas or measurements."
        )

    def definitions(self) -> Iterator[Definition]:
        yield described(
            QgsProcessingParameterRasterLayer("INPUT", tr("Land cover")),
            tr("A raster of class numbers, in any CRS."),
        )
        headers = [tr("Class"), tr("Conductivity (mS/m)"), tr("Permittivity")]
        yield described(
            QgsProcessingParameterMatrix(
                "TABLE",
                tr("Ground of each class"),
                len(_WORLDCOVER),
                False,
                headers,
                _DEFAULT_TABLE,
            ),
            tr("A class with no row gets no polygon. The permittivity may be left empty."),
        )
        yield number(
            "WATER_CLASS",
            tr("Class that includes the sea"),
            tr("Near the sea of the world map, this class is sea water. Give -1 for none."),
            80,
            advanced=True,
            whole=True,
        )
        yield described(
            QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
            tr("If left empty, the whole raster."),
        )
        yield number(
            "RESOLUTION",
            tr("Cell size (m)"),
            tr("Each cell takes its commonest class. If left empty, 200 m or more."),
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Conductivity polygons"), compat.POLYGON_LAYER
            ),
            tr("Polygons with class, conductivity_ms_m and permittivity."),
        )

    def execute(self, run: Run) -> Results:
        layer, grounds = run.required_raster("INPUT"), _table(run)
        extent, crs, box = layer.extent, layer.crs_wkt, None
        if run.value("EXTENT") is not None:
            extent = run.read("Extent", "EXTENT", layer.crs)
            box = (extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum())
        outline = QgsGeometry.fromRect(extent).asWkb().data()
        land = world_land(run, boxes_round_areas(run, [outline], crs, "EPSG:4326"))
        resolution_m, water = run.optional_number("RESOLUTION"), run.number("WATER_CLASS")
        output = VectorOutput(run, "OUTPUT")
        if grounds == {row[0]: row[1:] for row in _WORLDCOVER}:
            run.journal.warn("The default table is a rough guess for ESA WorldCover's classes.")

        def work(journal: Journal) -> list[tuple[float, Zone]]:
            from ...engine.geo.rasters.raster_file import RasterFile
            from ...engine.readers.land_cover import CoverTable, zones_of_cover

            table = CoverTable(grounds, water, (Ground.sea_conductivity_ms_m, 70))
            raster = RasterFile(layer.source, "INPUT", crs, layer.voids, journal)
            return zones_of_cover(raster, box, resolution_m, table, land, journal)

        zones, record = run.recorded(
            work, parameters={"table": [[c, *g] for c, g in grounds.items()]}
        )
        fields = fields_of({"class": int, "conductivity_ms_m": float, "permittivity": float})
        rows = (
            (geometry_of(z.geometry), (int(c), z.conductivity_ms_m, z.permittivity))
            for c, z in zones
        )
        return {
            "OUTPUT": output.write(Table(fields, compat.POLYGON, layer.crs, rows, record), "ground")
        }


def _table(run: Run) -> dict[float, tuple[float, float | None]]:
    cells = run.read("Matrix", "TABLE") if run.value("TABLE") is not None else _DEFAULT_TABLE
    texts = ["" if compat.is_null(cell) else str(cell).strip() for cell in cells]
    if len(texts) % _COLUMNS:
        raise InputError("TABLE", "each row needs a class, a conductivity and a permittivity.")
    grounds: dict[float, tuple[float, float | None]] = {}
    for row, (cover, sigma, epsilon) in enumerate(zip(*[iter(texts)] * _COLUMNS), 1):
        if not (cover or sigma or epsilon):
            continue
        try:
            ground = (read_quantity(sigma, "mS/m"), parse_number(epsilon) if epsilon else None)
            Zone(None, *ground, "this row")
            if grounds.setdefault(parse_number(cover), ground) != ground:
                raise ValueError(f"class {cover} already has a row. Keep one.")
        except ValueError as error:
            raise InputError("TABLE", f"row {row}: {getattr(error, 'problem', error)}") from error
    return grounds
