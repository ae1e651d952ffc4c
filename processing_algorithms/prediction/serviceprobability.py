"""groundwave:serviceprobability"""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ..framework.base import Algorithm
from ..framework.definitions import Definition, raster_destination, tr
from ..framework.run import Results, Run
from ..layers.outputs import RasterOutput
from ..parameters.levels import read_threshold, threshold_definitions
from ..parameters.reception import field_definition, read_reception, reception_definitions


class ServiceProbability(Algorithm):
    ID = "serviceprobability"

    def displayName(self) -> str:
        return tr("Service probability")

    def shortHelpString(self) -> str:
        return tr(
            "Turns a map of the median field into the percentage of locations in each pixel at "
            "which the field exceeds a threshold.\n"
            "The field is taken as log-normal, with the loss and the spread of the environment."
        )

    def definitions(self) -> Iterator[Definition]:
        yield field_definition()
        yield from threshold_definitions()
        yield from reception_definitions()
        yield raster_destination("OUTPUT", tr("Locations served"), tr("A GeoTIFF in per cent."))

    def execute(self, run: Run) -> Results:
        level, (raster, reception) = read_threshold(run), read_reception(run)
        output = RasterOutput(run, "OUTPUT")
        found = run.engine(
            lambda log: engine.service_probability(raster, level, reception, log), (10, 70)
        )
        run.complete(found.record, with_inputs=True)
        return {"OUTPUT": output.write(found, (70, 99), "percent")}
