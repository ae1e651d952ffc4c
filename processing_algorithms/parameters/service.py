"""The parameters of service contours, which filings and other studies share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ... import engine
from ...engine.inputs.vhf import AnyPropagation, AnyStation
from ..framework.definitions import Definition, choice, number, tr
from ..framework.run import Run
from .band import VHF, BandParameters
from .levels import level_definitions, read_levels
from .surroundings import Surroundings


def service_definitions(band: BandParameters) -> Iterator[Definition]:
    yield from band.definitions()
    if band is VHF:
        yield from level_definitions(tr("If left empty, 54, 60 and 70 dB(µV/m)."))
    else:
        yield from level_definitions(
            tr("If left empty, the FCC's usual ones: 25, 5, 2, 0.5, 0.1 and 0.025 mV/m.")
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

    band: BandParameters
    station: AnyStation
    levels: list[engine.Level]
    radials: engine.Radials
    surroundings: Surroundings[AnyPropagation]

    @classmethod
    def read(cls, run: Run, band: BandParameters) -> ServiceJob:
        station, levels = band.read_station(run), read_levels(run) or list(band.usual_levels)
        count, last = round(run.number("RADIALS")), bool(run.choice("CROSSING"))
        radials = engine.Radials(count, run.optional_number("RADIUS") or None, last)
        return cls.of(run, band, station, levels, radials)

    @classmethod
    def of(
        cls,
        run: Run,
        band: BandParameters,
        station: AnyStation,
        levels: list[engine.Level],
        radials: engine.Radials,
    ) -> ServiceJob:
        propagation = band.read_propagation(run)
        radius_km = radials.radius_km or search_radius_km(run, station, levels, propagation)
        radials = replace(radials, radius_km=radius_km)
        return cls(band, station, levels, radials, band.read_surroundings(run, station, radius_km))

    def predict(self, run: Run, percent: tuple[float, float]) -> engine.ServiceContours:
        found = run.engine(
            lambda log: engine.predict_service_contours(
                self.station,
                self.levels,
                *self.surroundings.arguments,
                radials=self.radials,
                feedback=log,
            ),
            percent,
        )
        run.complete(found.record)
        return found


def search_radius_km(
    run: Run, station: AnyStation, levels: list[engine.Level], propagation: AnyPropagation
) -> float:
    def work(_: engine.Feedback) -> float:
        from ...engine.studies import service_contours

        return service_contours.search_radius_km(station, levels, propagation)

    return run.engine(work)
