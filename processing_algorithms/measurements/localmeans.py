"""groundwave:localmeans"""

from __future__ import annotations

import math
from collections.abc import Iterator

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, choice, number, tr, vector_destination
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..parameters.measurements import (
    measurement_definitions,
    read_measurements,
)

_FIELDS = {
    **dict.fromkeys(("route_km", "local_mean_dbuvm", "short_term_db"), float),
    "samples": int,
    "enough_samples": bool,
}


class LocalMeans(Algorithm):
    ID = "localmeans"
    GROUP = "measurements"

    def displayName(self) -> str:
        return tr("Local means along a route")

    def shortHelpString(self) -> str:
        return tr(
            "Splits a drive test into local means and short-term variation, by the generalised "
            "Lee method of the ITU Handbook or, above 30 MHz, by ITU-R P.1406.\n"
            "The rows must be in the order of the route. A window with too few independent "
            "samples is flagged."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from measurement_definitions()
        yield number("FREQUENCY", tr("Frequency (kHz)"), tr("From 10 kHz to 6 GHz."), 1000.0)
        yield choice(
            "ROUTE",
            tr("Kind of route"),
            tr("It sets the window, and how many samples it needs."),
            [tr("Rural"), tr("Suburban"), tr("Urban")],
        )
        yield number(
            "WINDOW",
            tr("Window (wavelengths)"),
            tr("If left empty: 2, or 1 in a town, or 40 above 30 MHz."),
            advanced=True,
        )
        yield vector_destination(
            "OUTPUT",
            tr("Local means"),
            tr(
                "The readings, with measured_dbuvm, route_km, local_mean_dbuvm, short_term_db, "
                "samples and enough_samples."
            ),
            compat.POINT_LAYER,
            optional=False,
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("SIGMA_DB", tr("Standard deviation (dB)"))

    def execute(self, run: Run) -> Results:
        settings = (run.number("FREQUENCY"), run.choice("ROUTE"), run.optional_number("WINDOW"))
        measured, output = read_measurements(run), VectorOutput(run, "OUTPUT")
        found = run.engine(
            lambda log: engine.local_means(measured.readings, *settings, log), (20, 70)
        )
        run.complete(found.record, with_inputs=True)
        table = measured.table(
            run, _FIELDS, (getattr(found, name) for name in _FIELDS), found.record
        )
        sigma_db = None if math.isnan(found.short_term_sigma_db) else found.short_term_sigma_db
        return {"OUTPUT": output.write(table, "local means"), "SIGMA_DB": sigma_db}
