"""groundwave:nightlimit"""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsProcessingOutputDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterPoint,
)

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.crs import wgs84, wkt_of
from ..framework.definitions import Definition, described, tr, vector_destination
from ..framework.run import Results, Run
from ..layers.contour_tables import AREA_FIELDS, area_table
from ..layers.outputs import VectorOutput
from ..layers.tables import plain_table, polygon_table, values_of
from ..parameters.band import GROUND_WAVE
from ..parameters.positions import read_position
from ..parameters.protection import protection_definitions, read_protection
from ..parameters.service import ServiceJob, radials_definition
from ..parameters.station_table import read_wanted, wanted_definitions
from ..parameters.surroundings import surroundings_definitions

_FIELDS = {
    "name": str,
    **dict.fromkeys(("frequency_khz", "distance_km", "azimuth_deg", "elevation_deg"), float),
    **dict.fromkeys(
        ("radiated_mv_m", "sky_wave_mv_m", "protection_db", "limit_mv_m", "rss_mv_m"), float
    ),
    "counted": bool,
}


class NightLimit(Algorithm):
    ID = "nightlimit"
    GROUP = "networks"

    def displayName(self) -> str:
        return tr("Night limit")

    def shortHelpString(self) -> str:
        return tr(
            "Sums the other stations' sky waves at a site, each times its protection ratio, by "
            "47 CFR 73.182(k), and draws the ground-wave contour at that limit.\n"
            "The table lists every contributor, largest first, and whether it counts."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from wanted_definitions()
        yield from protection_definitions()
        yield described(
            QgsProcessingParameterPoint("SITE", tr("Site of the limit"), optional=True),
            tr("If left empty, the wanted station's."),
            advanced=True,
        )
        yield from surroundings_definitions()
        yield radials_definition()
        yield vector_destination(
            "OUTPUT",
            tr("Interference-free contour"),
            tr("One area for each level: level_dbuvm, level_mv_m, area_km2 and truncated."),
        )
        yield vector_destination(
            "OUTPUT_TABLE",
            tr("Contributors"),
            tr(
                "name, frequency_khz, distance_km, azimuth_deg, elevation_deg, radiated_mv_m, "
                "sky_wave_mv_m, protection_db, limit_mv_m, rss_mv_m and counted."
            ),
            compat.TABLE_LAYER,
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("LIMIT_MV_M", tr("Night limit (mV/m)"))

    def execute(self, run: Run) -> Results:
        (station, others), protection = read_wanted(run), read_protection(run)
        site_deg = read_position(run, "SITE") if run.value("SITE") is not None else None
        found = run.engine(
            lambda log: engine.predict_night_limit(station, others, protection, site_deg, log)
        )
        job = None
        if found.limit_mv_m and run.value("OUTPUT") is not None:
            level = engine.Level.from_mv_m(found.limit_mv_m)
            job = ServiceJob.of(
                run, GROUND_WAVE, station, [level], engine.Radials(round(run.number("RADIALS")))
            )
        output, table = VectorOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_TABLE")
        run.complete(found.record, with_inputs=True)
        results: Results = {"LIMIT_MV_M": found.limit_mv_m}
        if output.wanted and job:
            contour = area_table(job.predict(run, (10, 95)).contours)
            contour.record["night_limit"] = found.record
            results["OUTPUT"] = output.write(contour, "service")
        elif output.wanted:
            empty = polygon_table(
                AREA_FIELDS,
                [],
                wkt_of(wgs84()) or "",
                found.record,
            )
            results["OUTPUT"] = output.write(empty, "table")
        if table.wanted:
            rows = (values_of(each, _FIELDS) for each in found.contributors)
            results["OUTPUT_TABLE"] = table.write(plain_table(_FIELDS, rows, found.record), "table")
        return results
