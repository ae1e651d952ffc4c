"""groundwave:points"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from qgis.core import (
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from .. import engine
from ..engine.inputs import check_receiver_count
from . import qgis_compat as compat
from .base import Algorithm
from .crs import wkt_of
from .definitions import Definition, described, tr
from .features import crs_of, each_feature, position_of
from .outputs import VectorOutput
from .run import Run
from .tables import Table, with_results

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
        yield described(
            QgsProcessingParameterFeatureSource("RECEIVERS", tr("Receivers"), [compat.POINT_LAYER]),
            tr("Points in any CRS, at least 1 m from the transmitter."),
        )
        yield described(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Field at points"), compat.POINT_LAYER),
            tr("The receivers, with these fields:") + f" {', '.join(self.FIELDS)}.",
        )

    @property
    def predict(self) -> Any:
        return engine.predict_points

    def execute(self, run: Run) -> dict[str, Any]:
        station, source = self.BAND.read_station(run), run.required_source("RECEIVERS")
        check_receiver_count(source.featureCount())
        crs = crs_of(run, "RECEIVERS", source)
        wkt = wkt_of(crs)
        features = list(each_feature(run, source))
        positions = [position_of(feature, "RECEIVERS") for feature in features]
        x, y = [p[0] for p in positions], [p[1] for p in positions]
        radius_km = reach_km(run, station, x, y, wkt)
        surroundings = self.BAND.read_surroundings(run, station, radius_km)
        output, fields = (
            VectorOutput(run, "OUTPUT"),
            with_results(run, source.fields(), dict.fromkeys(self.FIELDS, float)),
        )
        found = run.engine(
            lambda log: self.predict(station, x, y, **vars(surroundings), crs=wkt, feedback=log),
            (10, 80),
        )
        run.complete(found.record)
        found.record["inputs"]["receivers"] = run.input_name("RECEIVERS", source.sourceName())
        values = zip(*(getattr(found, name).tolist() for name in self.FIELDS))
        rows = ((f.geometry(), [*f.attributes(), *v]) for f, v in zip(features, values))
        table = Table(fields, source.wkbType(), crs, rows, found.record)
        return {"OUTPUT": output.write(table, "points")}


def reach_km(run: Run, station: Any, x: Sequence[float], y: Sequence[float], crs: Any) -> float:
    """The radius that holds some receivers."""

    def work(_: engine.Feedback) -> float:
        from ..engine.studies import points

        return points.reach_km(points.locate(station, x, y, crs)[1])

    return run.engine(work)
