"""groundwave:interference"""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ..framework.base import Algorithm
from ..framework.definitions import (
    Definition,
    choice,
    number,
    raster_destination,
    tr,
    vector_destination,
)
from ..framework.run import Results, Run
from ..layers.contour_tables import region_table
from ..layers.outputs import RasterOutput, VectorOutput
from ..parameters.grid import grid_definitions, read_grid
from ..parameters.levels import read_threshold, threshold_definitions
from ..parameters.propagation import read_propagation
from ..parameters.protection import protection_definitions, read_protection
from ..parameters.station_table import read_wanted, wanted_definitions
from ..parameters.surroundings import read_surroundings_of, surroundings_definitions


class Interference(Algorithm):
    ID = "interference"
    GROUP = "networks"

    def displayName(self) -> str:
        return tr("Interference by day or night")

    def shortHelpString(self) -> str:
        return tr(
            "Maps the margin of a wanted station's ground wave over the other stations, after "
            "their protection ratios, and the share of locations that it serves.\n"
            "By day the others' ground waves count. At night their sky waves count too, by "
            "47 CFR 73.190.\n"
            "The service area is where the margin is 0 dB or more and the field is above the "
            "threshold."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from wanted_definitions()
        yield choice(
            "PERIOD", tr("Period"), tr("At night, sky waves interfere."), [tr("Day"), tr("Night")]
        )
        yield from protection_definitions()
        yield from threshold_definitions()
        yield from surroundings_definitions()
        yield from grid_definitions(help_text=tr("If left empty, about a 500th of the radius."))
        spread, fading = tr("For the service probability, by ITU-R P.1406."), engine.Fading
        for name, label, default in (
            (
                "WANTED_SIGMA",
                tr("Standard deviation of the wanted field (dB)"),
                fading.wanted_sigma_db,
            ),
            (
                "UNWANTED_SIGMA",
                tr("Standard deviation of the unwanted field (dB)"),
                fading.unwanted_sigma_db,
            ),
            ("CORRELATION", tr("Correlation of the two fields"), fading.correlation),
        ):
            yield number(name, label, spread, default, advanced=True)
        yield raster_destination("OUTPUT", tr("Interference margin"), tr("A GeoTIFF in dB."))
        yield raster_destination(
            "OUTPUT_PROBABILITY",
            tr("Locations served"),
            tr("A GeoTIFF in per cent."),
            optional=True,
        )
        yield vector_destination(
            "OUTPUT_AREA",
            tr("Interference-free area"),
            tr("One area, with area_km2 and truncated."),
        )

    def execute(self, run: Run) -> Results:
        (station, others), protection = read_wanted(run), read_protection(run)
        grid, threshold, propagation = (
            read_grid(run, station),
            read_threshold(run),
            read_propagation(run),
        )
        fading = engine.Fading(*map(run.number, ("WANTED_SIGMA", "UNWANTED_SIGMA", "CORRELATION")))
        night = bool(run.choice("PERIOD"))

        def reach_km(_: engine.Feedback) -> float:
            from ...engine.studies.networks.interference import study_radius_km

            return study_radius_km(station, others, grid, threshold, protection, propagation)

        circle = [(station, run.engine(reach_km))]
        surroundings = read_surroundings_of(run, circle)
        margin, probability = RasterOutput(run, "OUTPUT"), RasterOutput(run, "OUTPUT_PROBABILITY")
        area = VectorOutput(run, "OUTPUT_AREA")
        found = run.engine(
            lambda log: engine.predict_interference(
                station,
                others,
                *surroundings.arguments,
                grid=grid,
                threshold=threshold,
                night=night,
                protection=protection,
                fading=fading,
                feedback=log,
            ),
            (3, 90),
        )
        for record in (found.margin.record, found.service_area.record):
            run.complete(record, with_inputs=True)
        results: Results = {"OUTPUT": margin.write(found.margin, (90, 94), "margin")}
        if probability.wanted:
            results["OUTPUT_PROBABILITY"] = probability.write(
                found.probability, (94, 98), "percent"
            )
        if area.wanted:
            results["OUTPUT_AREA"] = area.write(region_table(found.service_area), "region")
        return results
