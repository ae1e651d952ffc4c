"""groundwave:profile"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputHtml,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterPoint,
)

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.crs import wgs84
from ..framework.definitions import Definition, chart_destination, described, tr
from ..framework.run import Results, Run
from ..layers.outputs import ChartOutput, VectorOutput
from ..layers.tables import Table, fields_of
from ..parameters.band import GROUND_WAVE
from ..parameters.positions import read_position
from ..parameters.receivers import path_length_km
from ..parameters.station import read_station
from ..parameters.surroundings import read_surroundings


class Predicted(NamedTuple):
    """The engine's profile, what draws it in a format, and any other results."""

    profile: engine.PathProfile | engine.VhfProfile
    draw: Callable[[str], bytes]
    results: Results


class Profile(Algorithm):
    ID = "profile"
    BAND = GROUND_WAVE
    FIELDS: tuple[str, ...] = (
        "distance_km",
        "height_m",
        "conductivity_ms_m",
        "permittivity",
        "unattenuated_dbuvm",
        "ground_loss_db",
        "terrain_loss_db",
        "field_dbuvm",
        "field_mv_m",
        "secondary_delay_us",
        "asf_us",
    )

    def displayName(self) -> str:
        return tr("Path profile")

    def shortHelpString(self) -> str:
        return tr(
            "Gives the field all along the path from the transmitter to one receiver, as a table "
            "and as a chart over the terrain and the ground sections.\n"
            "The ground loss is what a smooth earth of that ground takes from the unattenuated "
            "field. The terrain loss is what the DEM adds."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from self.BAND.definitions()
        yield described(
            QgsProcessingParameterPoint("RECEIVER", tr("Receiver")),
            tr("The end of the path, given like the transmitter."),
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Profile"), compat.POINT_LAYER, optional=True
            ),
            tr("Points along the path, with these fields:") + f" {', '.join(self.FIELDS)}.",
        )
        yield chart_destination()

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputHtml("CHART_PAGE", tr("Chart"))

    def prediction(self, run: Run) -> Callable[[], Predicted]:
        """Read the inputs. What it returns does the work."""
        station, (x, y) = read_station(run), read_position(run, "RECEIVER")
        around = read_surroundings(run, station, path_length_km(run, station, (x, y)))

        def predict() -> Predicted:
            profile = run.engine(
                lambda log: engine.predict_profile(station, x, y, *around.arguments, log)
            )
            run.feedback.pushInfo(
                f"The field at the receiver is {profile.field_dbuvm[-1]:.2f} dB(µV/m), after "
                f"{profile.ground_loss_db[-1]:.2f} dB to the ground and "
                f"{profile.terrain_loss_db[-1]:.2f} dB to the terrain."
            )
            return Predicted(profile, partial(_chart, profile), {})

        return predict

    def execute(self, run: Run) -> Results:
        predict = self.prediction(run)
        table, chart = VectorOutput(run, "OUTPUT"), ChartOutput(run, "OUTPUT_CHART")
        profile, draw, results = predict()
        run.complete(profile.record)
        run.feedback.setProgress(50)
        results.update(chart.write(draw))
        if table.wanted:
            places = zip(profile.longitude_deg.tolist(), profile.latitude_deg.tolist())
            points = (QgsGeometry.fromPointXY(QgsPointXY(*place)) for place in places)
            rows = zip(points, zip(*(getattr(profile, name).tolist() for name in self.FIELDS)))
            schema = (
                fields_of(dict.fromkeys(self.FIELDS, float)),
                compat.POINT,
                wgs84(),
            )
            results["OUTPUT"] = table.write(Table(*schema, rows, profile.record), "points")
        return results


def _chart(profile: engine.PathProfile, kind: str) -> bytes:
    from ...engine.reports.profile_chart import profile_chart

    return profile_chart(profile, kind)
