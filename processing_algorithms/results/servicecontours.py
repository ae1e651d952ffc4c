"""groundwave:servicecontours"""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterFeatureSink

from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, tr
from ..framework.run import Results, Run
from ..layers.contour_tables import area_table
from ..layers.outputs import VectorOutput
from ..layers.tables import plain_table
from ..parameters.band import GROUND_WAVE
from ..parameters.service import ServiceJob, service_definitions


class ServiceContours(Algorithm):
    ID = "servicecontours"
    GROUP = "results"
    BAND = GROUND_WAVE

    def displayName(self) -> str:
        return tr("Service contours by radial")

    def shortHelpString(self) -> str:
        return tr(
            "Solves the distance to each level along each radial, as regulators ask for it, and "
            "joins those distances into one polygon per level.\n"
            "The field can recover beyond a coast or a ridge. The first crossing is given, unless "
            "you choose the last.\n"
            "Where a level is not reached, or lies beyond the radius, the table has no distance "
            "and its status says why.\n"
            "For the FCC, choose its curves and the equivalent-distance method under the advanced "
            "parameters."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from service_definitions(self.BAND)
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Service contours"), compat.POLYGON_LAYER
            ),
            tr("One area for each level: level_dbuvm, level_mv_m, area_km2 and truncated."),
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT_TABLE", tr("Distances by azimuth"), compat.TABLE_LAYER, optional=True
            ),
            tr(
                "A row for each level and radial: azimuth_deg, level_dbuvm, level_mv_m, "
                "field_1km_mv_m, distance_km, longitude_deg, latitude_deg, status and recovers."
            ),
        )

    def execute(self, run: Run) -> Results:
        job = ServiceJob.read(run, self.BAND)
        output, table = VectorOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_TABLE")
        found = job.predict(run, (5, 90))
        results: Results = {"OUTPUT": output.write(area_table(found.contours), "service")}
        if table.wanted:
            from ...engine.reports.exports import DISTANCE_FIELDS, distance_rows

            listed = plain_table(DISTANCE_FIELDS, distance_rows(found), found.record)
            results["OUTPUT_TABLE"] = table.write(listed, "table")
        return results
