"""Where and when a field is received. Importing this costs nothing."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

from ..support.errors import check_range
from .methods import settle_choice
from .population import Areas


class Environment(IntEnum):
    """At LF and MF, as the ITU Handbook on Ground Wave Propagation measured it."""

    OPEN_COUNTRY = 0
    WIDE_STREETS = 1
    MEDIUM_STREETS = 2
    NARROW_STREETS = 3
    INDOORS = 4


class StreetSurvey(IntEnum):
    """The rows of the Handbook's Table 4."""

    NEAREST_FREQUENCY = 0
    DELHI_666 = 1
    MADRID_810 = 2
    MEXICO_1060 = 3
    MADRID_1260 = 4


class Season(IntEnum):
    ANNUAL = 0
    SUMMER = 1
    WINTER = 2


class LocationVariability(IntEnum):
    """``USUAL`` follows the environment at LF and MF, and ITU-R P.370-7 at VHF and UHF."""

    USUAL = 0
    WIDEBAND_DIGITAL = 1
    P1406_RURAL = 2
    P1406_URBAN = 3
    P1406_SMALL_AREA = 4


class TimeVariability(IntEnum):
    """Table 3 of ITU-R P.1406."""

    NONE = 0
    LAND = 1
    SEA = 2


@dataclass(frozen=True)
class Variability:
    """The log-normal spread of the field. ``sigma_db`` replaces that of ``location``."""

    location: LocationVariability = LocationVariability.USUAL
    time: TimeVariability = TimeVariability.NONE
    delta_h_m: float = 50.0
    sigma_db: float | None = None

    def __post_init__(self) -> None:
        settle_choice(self, "location", LocationVariability, "VARIABILITY")
        settle_choice(self, "time", TimeVariability, "TIME_VARIABILITY")
        check_range("DELTA_H", self.delta_h_m, 0, 5000, "m")
        if self.sigma_db is not None:
            check_range("SIGMA", self.sigma_db, 0.01, 40, "dB")


@dataclass(frozen=True)
class Reception:
    """With ``built_up`` areas, the environment holds in them, and open country outside.

    ``frequency_khz`` is needed only for a raster that does not record its own.
    """

    environment: Environment = Environment.OPEN_COUNTRY
    built_up: Areas | None = None
    survey: StreetSurvey = StreetSurvey.NEAREST_FREQUENCY
    season: Season = Season.ANNUAL
    january_temperature_c: float = 0.0
    building_loss_db: float = 0.0
    body_loss_db: float = 0.0
    variability: Variability = Variability()
    frequency_khz: float | None = None

    def __post_init__(self) -> None:
        settle_choice(self, "environment", Environment, "ENVIRONMENT")
        settle_choice(self, "survey", StreetSurvey, "STREET_SURVEY")
        settle_choice(self, "season", Season, "SEASON")
        check_range("JANUARY_TEMPERATURE", self.january_temperature_c, -60, 40, "°C")
        check_allowances(self.building_loss_db, self.body_loss_db)
        if self.frequency_khz is not None:
            check_range("FREQUENCY", self.frequency_khz, 10, 6_000_000, "kHz")


def check_allowances(building_loss_db: float, body_loss_db: float) -> None:
    check_range("BUILDING_LOSS", building_loss_db, 0, 100, "dB")
    check_range("BODY_LOSS", body_loss_db, 0, 100, "dB")


def check_locations(percent: float) -> None:
    check_range("LOCATION_PERCENT", percent, 1, 99, "%")
