"""groundwave:overlap"""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ... import engine
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, tr, vector_destination, with_defaults
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..layers.tables import plain_table, polygon_table, values_of
from ..parameters.propagation import read_propagation
from ..parameters.service import radials_definition
from ..parameters.station_table import read_wanted, wanted_definitions
from ..parameters.surroundings import read_surroundings_of, surroundings_definitions

_FIELDS = {
    "name": str,
    **dict.fromkeys(("frequency_khz", "offset_khz", "distance_km", "azimuth_deg"), float),
    **dict.fromkeys(
        ("proposed_mv_m", "other_mv_m", "clearance_km", "overlap_km2", "land_km2"), float
    ),
    "status": str,
}


class Overlap(Algorithm):
    ID = "overlap"
    GROUP = "networks"

    def displayName(self) -> str:
        return tr("Daytime overlap study (FCC)")

    def shortHelpString(self) -> str:
        return tr(
            "Tests a proposed station against the others by 47 CFR 73.37(a), and gives each "
            "overlap of contours and the clearance to each neighbour.\n"
            "Overlap wholly over sea water does not count. The rule's other exceptions are not "
            "applied: class C stations, overlap that already exists, and treaties.\n"
            "The FCC's curves and equivalent distance are the defaults here."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from wanted_definitions()
        yield from with_defaults(surroundings_definitions(), CURVES=2, MIXED_PATH=1)
        yield radials_definition()
        yield vector_destination(
            "OUTPUT",
            tr("Overlaps"),
            tr("The areas of overlap, with the table's fields."),
            optional=False,
        )
        yield vector_destination(
            "OUTPUT_TABLE",
            tr("Clearances"),
            tr(
                "A row for each neighbour and pair of contours: name, frequency_khz, offset_khz, "
                "distance_km, azimuth_deg, proposed_mv_m, other_mv_m, clearance_km, overlap_km2, "
                "land_km2 and status."
            ),
            compat.TABLE_LAYER,
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("OVERLAPS", tr("Prohibited overlaps"))

    def execute(self, run: Run) -> Results:
        (station, others), propagation = read_wanted(run, needs_class=True), read_propagation(run)
        radials = engine.Radials(round(run.number("RADIALS"))).count

        def circles(_: engine.Feedback) -> list[tuple[engine.Station, float]]:
            from ...engine.studies.networks.overlap import plan_overlap

            own, near = plan_overlap(station, others, propagation, Journal(None))
            return [(job.named.station, job.radius_km) for job in (own, *(job for _, job in near))]

        reached = run.engine(circles)
        surroundings = read_surroundings_of(run, reached)
        output, table = VectorOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_TABLE")
        found = run.engine(
            lambda log: engine.predict_overlap(
                station, others, *surroundings.arguments, radials=radials, feedback=log
            ),
            (5, 95),
        )
        run.complete(found.record, with_inputs=True)
        areas = [(c.geometry, values_of(c, _FIELDS)) for c in found.clearances if c.overlap_km2]
        results: Results = {
            "OUTPUT": output.write(
                polygon_table(_FIELDS, areas, found.crs_wkt, found.record), "overlap"
            ),
            "OVERLAPS": sum(each.status == "overlap" for each in found.clearances),
        }
        if table.wanted:
            rows = (values_of(each, _FIELDS) for each in found.clearances)
            results["OUTPUT_TABLE"] = table.write(plain_table(_FIELDS, rows, found.record), "table")
        return results
