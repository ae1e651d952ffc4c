"""groundwave:fitconductivity"""

from __future__ import annotations

import math
from collections.abc import Iterator

from qgis.core import (
    QgsProcessingOutputDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
)

from ... import engine
from ...engine.support.feedback import Journal
from ..framework.base import Algorithm
from ..framework.definitions import (
    Definition,
    described,
    number,
    only,
    report_destination,
    tr,
    vector_destination,
)
from ..framework.run import Results, Run
from ..layers.outputs import ReportOutput, VectorOutput
from ..layers.swapped_sites import warn_if_swapped
from ..layers.tables import polygon_table, values_of
from ..parameters.measurements import (
    measurement_definitions,
    read_measurements,
)
from ..parameters.station import read_station, station_definitions
from ..parameters.surroundings import surroundings_definitions
from ..parameters.terrain import read_dem

_OF_SECTION = {
    **dict.fromkeys(
        ("from_km", "to_km", "conductivity_ms_m", "low_ms_m", "high_ms_m", "best_fit_ms_m"), float
    ),
    "status": str,
    "readings": int,
}
_OF_FIELD = dict.fromkeys(("field_1km_mv_m", "field_low_mv_m", "field_high_mv_m"), float)


class FitConductivity(Algorithm):
    ID = "fitconductivity"
    GROUP = "measurements"

    def displayName(self) -> str:
        return tr("Fit conductivity to measurements")

    def shortHelpString(self) -> str:
        return tr(
            "Groups readings into radials, and fits sections of ground to each by Millington's "
            "method. Outliers have little weight, and a section is added only if the readings "
            "call for it.\n"
            "Each section has a 90 % interval. Where the readings cannot tell, it has no value "
            "and its status says why.\n"
            "Give the result to any prediction as its measured conductivity."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from measurement_definitions()
        yield from station_definitions()
        yield described(
            QgsProcessingParameterBoolean(
                "FIT_FIELD", tr("Fit the unattenuated field at 1 km"), False
            ),
            tr("On each radial. It needs readings near the station."),
        )
        yield from only(surroundings_definitions(), "DEM", "DEM_FOLDER", "DEM_UNIT", "CURVES")
        yield number(
            "MAX_SECTIONS",
            tr("Most sections on a radial"),
            tr("From 1 to 8."),
            4,
            advanced=True,
            whole=True,
        )
        yield number(
            "AZIMUTH_TOLERANCE",
            tr("Tolerance of a radial (°)"),
            tr("Readings this near in azimuth to a radial belong to it."),
            5.0,
            advanced=True,
        )
        yield number(
            "SECTOR_WIDTH",
            tr("Width of a sector (°)"),
            tr("A sector stops halfway to the next radial."),
            20.0,
            advanced=True,
        )
        yield vector_destination(
            "OUTPUT",
            tr("Measured conductivity"),
            tr(
                "A sector for each section: azimuth_deg, from_km, to_km, conductivity_ms_m, "
                "low_ms_m, high_ms_m, best_fit_ms_m, status, readings, field_1km_mv_m, "
                "field_low_mv_m and field_high_mv_m."
            ),
            optional=False,
        )
        yield report_destination()

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("EMRP_KW", tr("Power from the readings near 1 km (kW)"))

    def execute(self, run: Run) -> Results:
        station, measured, terrain = read_station(run), read_measurements(run), read_dem(run)
        warn_if_swapped(run, [station])
        curves, fit_field = engine.Curves(run.choice("CURVES")), run.read("Boolean", "FIT_FIELD")
        most = round(run.number("MAX_SECTIONS"))
        angles_deg = (run.number("AZIMUTH_TOLERANCE"), run.number("SECTOR_WIDTH"))
        output, report = VectorOutput(run, "OUTPUT"), ReportOutput(run, "OUTPUT_REPORT")
        found = run.engine(
            lambda log: engine.fit_conductivity(
                station, measured.readings, terrain, curves, fit_field, most, *angles_deg, log
            ),
            (5, 80),
        )
        run.complete(found.record, with_inputs=True)

        def html(log: engine.Feedback) -> str:
            from ...engine.reports.measurements import fit_html

            return fit_html(found, curves, Journal(log))

        rows = [
            (
                section.geometry,
                [radial.azimuth_deg, *values_of(section, _OF_SECTION), *radial.field_1km_mv_m],
            )
            for radial in found.radials
            for section in radial.sections
        ]
        kinds = {"azimuth_deg": float, **_OF_SECTION, **_OF_FIELD}
        return {
            **report.write(html),
            "OUTPUT": output.write(
                polygon_table(kinds, rows, found.crs_wkt, found.record), "measured"
            ),
            "EMRP_KW": None if math.isnan(found.near_emrp_kw) else found.near_emrp_kw,
        }
