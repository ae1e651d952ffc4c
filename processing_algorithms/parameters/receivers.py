"""The parameter of the receivers at which a field is predicted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
)

from ...engine import Feedback
from ...engine.inputs import check_receiver_count
from ...engine.inputs.vhf import AnyStation
from ...engine.support.aliases import CrsLike
from ..framework import qgis_compat as compat
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, described, tr
from ..framework.run import Run
from ..layers.features import crs_of, each_feature, position_of


def receivers_definition() -> Definition:
    return described(
        QgsProcessingParameterFeatureSource("RECEIVERS", tr("Receivers"), [compat.POINT_LAYER]),
        tr("Points in any CRS, at least 1 m from the transmitter."),
    )


@dataclass(frozen=True)
class Receivers:
    source: QgsProcessingFeatureSource
    crs: QgsCoordinateReferenceSystem
    crs_wkt: str | None
    features: list[QgsFeature]
    x: list[float]
    y: list[float]

    def reach_km(self, run: Run, station: AnyStation) -> float:
        return reach_km(run, station, self.x, self.y, self.crs_wkt)


def read_receivers(run: Run) -> Receivers:
    source = run.required_source("RECEIVERS")
    check_receiver_count(source.featureCount())
    crs, features = crs_of(run, "RECEIVERS", source), list(each_feature(run, source))
    positions = [position_of(feature, "RECEIVERS") for feature in features]
    x, y = [p[0] for p in positions], [p[1] for p in positions]
    return Receivers(source, crs, wkt_of(crs), features, x, y)


def reach_km(
    run: Run, station: AnyStation, x: Sequence[float], y: Sequence[float], crs: CrsLike
) -> float:
    """The radius that holds some receivers."""

    def work(_: Feedback) -> float:
        from ...engine.studies import points

        return points.reach_km(points.locate(station, x, y, crs)[1])

    return run.engine(work)


def path_length_km(run: Run, station: AnyStation, receiver_deg: tuple[float, float]) -> float:
    def work(_: Feedback) -> float:
        from ...engine.studies.one_path import path_to

        return float(path_to(station, *receiver_deg)[1][0])

    return run.engine(work)
