"""groundwave:reception"""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ..framework.base import Algorithm
from ..framework.definitions import Definition, raster_destination, tr
from ..framework.run import Results, Run
from ..layers.outputs import RasterOutput
from ..parameters.reception import (
    field_definition,
    location_definition,
    read_reception,
    reception_definitions,
)


class Reception(Algorithm):
    ID = "reception"

    def displayName(self) -> str:
        return tr("Reception in towns, indoors and by season")

    def shortHelpString(self) -> str:
        return tr(
            "Takes measured street, indoor and seasonal losses from a coverage map, and gives the "
            "field exceeded at a percentage of locations.\n"
            "These losses are empirical, from few cities. A loss that the raster already holds "
            "is refused: the indoor loss includes the town."
        )

    def definitions(self) -> Iterator[Definition]:
        yield field_definition()
        yield location_definition()
        yield from reception_definitions()
        yield raster_destination("OUTPUT", tr("Received field"), tr("A GeoTIFF in dB(µV/m)."))

    def execute(self, run: Run) -> Results:
        percent, (raster, reception) = run.number("LOCATION_PERCENT"), read_reception(run)
        output = RasterOutput(run, "OUTPUT")
        found = run.engine(
            lambda log: engine.apply_reception(raster, reception, percent, log), (10, 70)
        )
        run.complete(found.record, with_inputs=True)
        return {"OUTPUT": output.write(found, (70, 99))}
