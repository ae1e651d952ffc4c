"""groundwave:phase"""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, raster_destination, tr, with_defaults
from ..framework.run import Results, Run
from ..layers.outputs import RasterOutput
from ..parameters.grid import grid_definitions, read_grid
from ..parameters.station import read_station
from ..parameters.surroundings import read_surroundings, study_definitions

_LORAN_KHZ = 100.0


class Phase(Algorithm):
    ID = "phase"

    def displayName(self) -> str:
        return tr("Ground-wave delay and ASF")

    def shortHelpString(self) -> str:
        return tr(
            "Maps the secondary delay of the ground wave and the additional secondary factor "
            "(ASF), its excess over an all-sea path, for eLoran and other LF navigation.\n"
            "The grounds are joined by Millington and Pressey's method. For terrain, give a DEM "
            "and choose the integral equation under the advanced parameters."
        )

    def definitions(self) -> Iterator[Definition]:
        for definition in with_defaults(study_definitions(), FREQUENCY=_LORAN_KHZ):
            if definition.name() in ("POWER", "PATTERN", "BEARING"):
                definition.setFlags(definition.flags() | compat.ADVANCED)
            yield definition
        yield from grid_definitions()
        yield raster_destination("OUTPUT", tr("Secondary delay"), tr("A GeoTIFF in µs."))
        yield raster_destination(
            "OUTPUT_ASF", tr("Additional secondary factor"), tr("A GeoTIFF in µs."), optional=True
        )

    def execute(self, run: Run) -> Results:
        station = read_station(run)
        grid = read_grid(run, station)
        surroundings = read_surroundings(run, station, grid.radius_km)
        delay, asf = RasterOutput(run, "OUTPUT"), RasterOutput(run, "OUTPUT_ASF")
        found = run.engine(
            lambda log: engine.predict_phase(
                station, *surroundings.arguments, grid=grid, feedback=log
            ),
            (2, 80),
        )
        run.complete(found.asf.record)
        results: Results = {"OUTPUT": delay.write(found.secondary_delay, (80, 90), "delay")}
        if asf.wanted:
            results["OUTPUT_ASF"] = asf.write(found.asf, (90, 99), "delay")
        return results
