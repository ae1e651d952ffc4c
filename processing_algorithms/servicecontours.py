"""groundwave:servicecontours"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from qgis.core import QgsProcessingParameterFeatureSink

from .. import engine
from . import qgis_compat as compat
from .band import VHF, Band
from .base import Algorithm
from .contour_layer import area_table, level_definitions, read_levels
from .definitions import Definition, choice, described, number, tr
from .outputs import VectorOutput
from .run import Run
from .study_inputs import Surroundings
from .tables import plain_table


class ServiceContours(Algorithm):
    ID = "servicecontours"
    GROUP = "results"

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

    def execute(self, run: Run) -> dict[str, Any]:
        job = ServiceJob.read(run)
        output, table = VectorOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_TABLE")
        found = job.predict(run, (5, 90))
        results = {"OUTPUT": output.write(area_table(found.contours), "service")}
        if table.wanted:
            from ..engine.reports.exports import DISTANCE_FIELDS, distance_rows

            listed = plain_table(DISTANCE_FIELDS, distance_rows(found), found.record)
            results["OUTPUT_TABLE"] = table.write(listed, "table")
        return results


def service_definitions(band: Band) -> Iterator[Definition]:
    yield from band.definitions()
    if band is VHF:
        yield from level_definitions(tr("If left empty, 54, 60 and 70 dB(µV/m)."))
    else:
        yield from level_definitions(
            tr("If left empty, the FCC's usual levels."),
            tr("Contour levels (if empty: 25, 5, 2, 0.5, 0.1 and 0.025 mV/m)"),
        )
    yield radials_definition()
    yield choice(
        "CROSSING",
        tr("Where the field recovers"),
        tr("Which distance to give where the field falls through a level more than once."),
        [tr("First crossing"), tr("Last crossing")],
        advanced=True,
    )
    yield number(
        "RADIUS",
        tr("Search radius (km)"),
        tr("If left empty, as far as the best ground could carry the lowest level."),
        advanced=True,
    )


def radials_definition() -> Definition:
    return number(
        "RADIALS",
        tr("Number of radials"),
        tr("Evenly spaced from true north. From 3 to 7,200."),
        engine.Radials.count,
        whole=True,
    )


@dataclass(frozen=True)
class ServiceJob:
    """The values of ``service_definitions``."""

    station: Any
    levels: list[engine.Level]
    radials: engine.Radials
    surroundings: Surroundings

    @classmethod
    def read(cls, run: Run) -> ServiceJob:
        band = run.algorithm.BAND
        station, levels = band.read_station(run), read_levels(run) or list(band.usual_levels)
        count, last = round(run.number("RADIALS")), bool(run.choice("CROSSING"))
        radials = engine.Radials(count, run.optional_number("RADIUS") or None, last)
        return cls.of(run, station, levels, radials)

    @classmethod
    def of(
        cls, run: Run, station: Any, levels: list[engine.Level], radials: engine.Radials
    ) -> ServiceJob:
        propagation = run.algorithm.BAND.read_propagation(run)

        def needed_km(_: engine.Feedback) -> float:
            from ..engine.studies.service_contours import search_radius_km

            return search_radius_km(station, levels, propagation)

        radius_km = radials.radius_km or run.engine(needed_km)
        radials = replace(radials, radius_km=radius_km)
        return cls(
            station, levels, radials, run.algorithm.BAND.read_surroundings(run, station, radius_km)
        )

    def predict(self, run: Run, percent: tuple[float, float]) -> Any:
        """The engine's ``ServiceContours``."""
        found = run.engine(
            lambda log: engine.predict_service_contours(
                self.station,
                self.levels,
                **vars(self.surroundings),
                radials=self.radials,
                feedback=log,
            ),
            percent,
        )
        run.complete(found.record)
        return found
