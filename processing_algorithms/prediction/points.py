"""groundwave:points"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from qgis.core import (
    QgsProcessingParameterFeatureSink,
)

from ... import engine
from ...engine import Feedback
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, tr
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..layers.tables import Table, with_results
from ..parameters.band import GROUND_WAVE
from ..parameters.receivers import Receivers, read_receivers, receivers_definition
from ..parameters.station import read_station
from ..parameters.surroundings import read_surroundings

Prediction = Callable[[Feedback], "engine.PointFields | engine.VhfPointFields"]

COMMON_FIELDS = (
    "distance_km",
    "azimuth_deg",
    "field_dbuvm",
    "field_mv_m",
    "basic_loss_db",
    "terrain_loss_db",
)


class Points(Algorithm):
    ID = "points"
    BAND = GROUND_WAVE
    FIELDS: tuple[str, ...] = (*COMMON_FIELDS, "secondary_delay_us", "asf_us")

    def displayName(self) -> str:
        return tr("Ground-wave field at points")

    def shortHelpString(self) -> str:
        return tr(
            "Predicts the ground-wave field strength at each receiver, along the geodesic from "
            "the transmitter, by the same methods as the coverage map.\n"
            "The result is the receivers, in order, with their distance, azimuth, field, basic "
            "transmission loss and terrain loss. The field and the basic loss include the "
            "terrain loss."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from self.BAND.definitions()
        yield receivers_definition()
        yield described(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Field at points"), compat.POINT_LAYER),
            tr("The receivers, with these fields:") + f" {', '.join(self.FIELDS)}.",
        )

    def prediction(self, run: Run) -> tuple[Receivers, Prediction]:
        station, to = read_station(run), read_receivers(run)
        around = read_surroundings(run, station, to.reach_km(run, station))
        return to, lambda log: engine.predict_points(
            station, to.x, to.y, *around.arguments, to.crs_wkt, log
        )

    def execute(self, run: Run) -> Results:
        receivers, predict = self.prediction(run)
        points, output = receivers.points, VectorOutput(run, "OUTPUT")
        own_fields, attributes = points.attributes()
        fields = with_results(run, own_fields, dict.fromkeys(self.FIELDS, float))
        found = run.engine(predict, (10, 80))
        run.complete(found.record)
        found.record["inputs"]["receivers"] = points.table.name
        values = zip(*(getattr(found, name).tolist() for name in self.FIELDS))
        rows = ((at, [*own, *v]) for at, own, v in zip(points.geometries(), attributes, values))
        table = Table(fields, points.geometry_type, points.crs, rows, found.record)
        return {"OUTPUT": output.write(table, "points")}
