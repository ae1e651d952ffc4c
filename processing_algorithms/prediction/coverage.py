"""groundwave:coverage"""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterDestination,
)

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, tr
from ..framework.run import Results, Run
from ..layers.contour_tables import contour_table
from ..layers.outputs import RasterOutput, VectorOutput
from ..parameters.band import GROUND_WAVE
from ..parameters.grid import grid_definitions, read_grid
from ..parameters.levels import level_definitions, read_levels


class Coverage(Algorithm):
    ID = "coverage"
    BAND = GROUND_WAVE

    def displayName(self) -> str:
        return tr("Ground-wave coverage")

    def shortHelpString(self) -> str:
        return tr(
            "Maps the ground-wave field strength about a transmitter, from 10 kHz to 30 MHz, by "
            "ITU-R P.368 and Millington's mixed-path method.\n"
            "A point and a frequency are enough for a map of land and sea. Conductivity polygons "
            "give the real ground, and a DEM adds the shadows of ridges.\n"
            "The raster is in dB(µV/m). Each contour is the area at or above its level; one that "
            "the radius cuts off is flagged as truncated.\n"
            "Read the log: it lists what was assumed, and what lies outside a method's range."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from self.BAND.definitions()
        yield from grid_definitions(self.BAND.radius_km)
        yield from level_definitions(tr("If left empty, every 10 dB."))
        yield described(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Field strength")),
            tr("A Float32 GeoTIFF in dB(µV/m), with no data outside the radius."),
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT_CONTOURS", tr("Contours"), compat.POLYGON_LAYER, optional=True
            ),
            tr("One area for each level: level_dbuvm, level_mv_m, area_km2 and truncated."),
        )

    def execute(self, run: Run) -> Results:
        station, levels = self.BAND.read_station(run), read_levels(run)
        grid = read_grid(run, station)
        surroundings = self.BAND.read_surroundings(run, station, grid.radius_km)
        output, contours = RasterOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_CONTOURS")
        computed = 70 if contours.wanted else 90
        raster = run.engine(
            lambda log: engine.predict_coverage(
                station, *surroundings.arguments, grid=grid, feedback=log
            ),
            (2, computed),
        )
        run.complete(raster.record)
        results: Results = {"OUTPUT": output.write(raster, (computed, computed + 9))}
        if contours.wanted:
            table = contour_table(run, raster, levels, (80, 98))
            results["OUTPUT_CONTOURS"] = contours.write(table, "contours")
        return results
