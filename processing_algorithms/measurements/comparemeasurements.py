"""groundwave:comparemeasurements"""

from __future__ import annotations

import math
from collections.abc import Iterator

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, report_destination, tr, vector_destination
from ..framework.run import Results, Run
from ..layers.outputs import ReportOutput, VectorOutput
from ..parameters.measurements import (
    measurement_definitions,
    read_measurements,
)
from ..parameters.receivers import reach_km
from ..parameters.station import read_station
from ..parameters.surroundings import read_surroundings, study_definitions

_FIELDS = dict.fromkeys(("distance_km", "azimuth_deg", "predicted_dbuvm", "residual_db"), float)


class CompareMeasurements(Algorithm):
    ID = "comparemeasurements"
    GROUP = "measurements"

    def displayName(self) -> str:
        return tr("Compare with measurements")

    def shortHelpString(self) -> str:
        return tr(
            "Predicts the ground wave at each reading, and gives the residual: the measured field "
            "less the predicted one.\n"
            "The report has the bias, standard deviation and RMS error, and charts against "
            "distance and azimuth."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from measurement_definitions()
        yield from study_definitions()
        yield vector_destination(
            "OUTPUT",
            tr("Residuals"),
            tr(
                "The readings, with measured_dbuvm, distance_km, azimuth_deg, predicted_dbuvm and "
                "residual_db."
            ),
            compat.POINT_LAYER,
            optional=False,
        )
        yield report_destination()

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("BIAS_DB", tr("Bias (dB)"))
        yield QgsProcessingOutputNumber("SIGMA_DB", tr("Standard deviation (dB)"))
        yield QgsProcessingOutputNumber("RMS_DB", tr("RMS error (dB)"))

    def execute(self, run: Run) -> Results:
        station, measured = read_station(run), read_measurements(run)
        own = measured.readings
        surroundings = read_surroundings(
            run, station, reach_km(run, station, own.x, own.y, own.crs)
        )
        output, report = VectorOutput(run, "OUTPUT"), ReportOutput(run, "OUTPUT_REPORT")
        found = run.engine(
            lambda log: engine.compare_measurements(
                station, own, *surroundings.arguments, feedback=log
            ),
            (10, 70),
        )
        run.complete(found.record, with_inputs=True)

        def html(_: engine.Feedback) -> str:
            from ...engine.reports.measurements import comparison_html

            return comparison_html(found)

        table = measured.table(
            run, _FIELDS, (getattr(found, name) for name in _FIELDS), found.record
        )
        return {
            **report.write(html),
            "OUTPUT": output.write(table, "residuals"),
            "BIAS_DB": found.bias_db,
            "SIGMA_DB": None if math.isnan(found.sigma_db) else found.sigma_db,
            "RMS_DB": found.rms_db,
        }
