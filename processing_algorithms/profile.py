"""groundwave:profile"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingOutputHtml,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterPoint,
)

from .. import engine
from . import qgis_compat as compat
from .base import Algorithm
from .definitions import Definition, chart_destination, described, tr
from .outputs import ChartOutput, VectorOutput
from .positions import read_position
from .run import Run
from .tables import Table, fields_of


class Profile(Algorithm):
    ID = "profile"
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

    def other_outputs(self) -> Iterator[Any]:
        yield QgsProcessingOutputHtml("CHART_PAGE", tr("Chart"))

    def predict(self, run: Run, arguments: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
        """The engine's profile, and any other results."""
        profile = run.engine(lambda log: engine.predict_profile(**arguments, feedback=log))
        run.feedback.pushInfo(
            f"The field at the receiver is {profile.field_dbuvm[-1]:.2f} dB(µV/m), after "
            f"{profile.ground_loss_db[-1]:.2f} dB to the ground and "
            f"{profile.terrain_loss_db[-1]:.2f} dB to the terrain."
        )
        return profile, {}

    def draw(self, profile: Any, kind: str) -> bytes:
        from ..engine.reports.profile_chart import profile_chart

        return profile_chart(profile, kind)

    def execute(self, run: Run) -> dict[str, Any]:
        station, receiver = self.BAND.read_station(run), read_position(run, "RECEIVER")

        def length_km(_: engine.Feedback) -> float:
            from ..engine.studies.one_path import path_to

            return float(path_to(station, *receiver)[1][0])

        surroundings = self.BAND.read_surroundings(run, station, run.engine(length_km))
        table, chart = VectorOutput(run, "OUTPUT"), ChartOutput(run, "OUTPUT_CHART")
        ends = dict(zip(("station", "longitude_deg", "latitude_deg"), (station, *receiver)))
        profile, results = self.predict(run, {**ends, **vars(surroundings)})
        run.complete(profile.record)
        run.feedback.setProgress(50)
        results.update(chart.write(lambda kind: self.draw(profile, kind)))
        if table.wanted:
            places = zip(profile.longitude_deg.tolist(), profile.latitude_deg.tolist())
            points = (QgsGeometry.fromPointXY(QgsPointXY(*place)) for place in places)
            rows = zip(points, zip(*(getattr(profile, name).tolist() for name in self.FIELDS)))
            schema = (
                fields_of(dict.fromkeys(self.FIELDS, float)),
                compat.POINT,
                QgsCoordinateReferenceSystem("EPSG:4326"),
            )
            results["OUTPUT"] = table.write(Table(*schema, rows, profile.record), "points")
        return results
