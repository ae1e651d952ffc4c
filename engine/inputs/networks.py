"""What studies of many stations are given. Importing this costs nothing."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..support.errors import InputError, check_range
from .station import Station

MAX_STATIONS = 100_000
# By frequency offset in kHz: those of 47 CFR 73.182, and usual planning figures for 9 kHz.
PROTECTION_10_KHZ_DB = {0.0: 26.0, 10.0: 6.0}
PROTECTION_9_KHZ_DB = {0.0: 30.0, 9.0: 9.0}
# The FCC's classes, each with those that it replaced in 1991.
_CLASSES = {
    "A": r"A|(I|1)[ABN]?",
    "B": r"B|(II|2)[ABC]?|(III|3)[AB]?",
    "C": r"C|IV|4",
    "D": r"D|(II|2)[DS]|(III|3)S",
}


@dataclass(frozen=True)
class NamedStation:
    """A row of a table of stations. ``station_class`` is the FCC's A, B, C or D, if known."""

    name: str
    station: Station
    station_class: str = ""


@dataclass(frozen=True)
class Protection:
    """How far the wanted field must exceed an unwanted one, in dB by offset in kHz.

    An offset between two rows takes the row before it; one past the last row does no harm. At
    night, sky waves of ``sky_wave_percent`` of the time (10 or 50) are summed, largest first,
    until one is under ``exclusion_percent`` of the sum so far.
    """

    ratios_db: Mapping[float, float] = field(default_factory=PROTECTION_10_KHZ_DB.copy)
    sky_wave_percent: int = 10
    exclusion_percent: float = 50.0

    def __post_init__(self) -> None:
        if 0 not in self.ratios_db:
            raise InputError("PROTECTION", "it has no ratio for an offset of 0 kHz. Add one.")
        for offset_khz, ratio_db in self.ratios_db.items():
            check_range("PROTECTION", offset_khz, 0, 1000, "kHz")
            check_range("PROTECTION", ratio_db, -100, 100, "dB")
        if self.sky_wave_percent not in (10, 50):
            raise InputError("SKY_WAVE", f"{self.sky_wave_percent} % is not known. Give 10 or 50.")
        check_range("EXCLUSION", self.exclusion_percent, 0, 100, "%")

    def ratio_db(self, wanted_khz: float, unwanted_khz: float) -> float | None:
        offset_khz = round(abs(wanted_khz - unwanted_khz), 6)
        if offset_khz > max(self.ratios_db):
            return None
        return self.ratios_db[max(row for row in self.ratios_db if row <= offset_khz)]


@dataclass(frozen=True)
class Fading:
    """The log-normal spreads of the wanted and the unwanted field, and their correlation."""

    wanted_sigma_db: float = 3.0
    unwanted_sigma_db: float = 3.0
    correlation: float = 0.0

    def __post_init__(self) -> None:
        check_range("WANTED_SIGMA", self.wanted_sigma_db, 0.01, 40, "dB")
        check_range("UNWANTED_SIGMA", self.unwanted_sigma_db, 0, 40, "dB")
        check_range("CORRELATION", self.correlation, -1, 1)


@dataclass(frozen=True)
class IonosphericLayer:
    """A mirror at a virtual height, that returns vertical waves up to its critical frequency."""

    critical_mhz: float
    height_km: float

    def __post_init__(self) -> None:
        check_range("CRITICAL_FREQUENCY", self.critical_mhz, 0.1, 30, "MHz")
        check_range("VIRTUAL_HEIGHT", self.height_km, 50, 1000, "km")


def fcc_class(text: str) -> str:
    """A, B, C or D, from a spelling such as "Class A" or the old "I-A". Empty if none is given.

    Raises ValueError.
    """
    plain = re.sub(r"^(FCC)?(CLASS|CLASE)|[-–—_.]", "", "".join(text.upper().split()))
    plain = re.sub(r"(?<=\d)0$", "", plain) if "." in text else plain
    if plain in ("", "N/A", "NONE", "NULL", "UNKNOWN"):
        return ""
    for name, spellings in _CLASSES.items():
        if re.fullmatch(spellings, plain):
            return name
    raise ValueError(
        f"{text!r} is not a class of the FCC's. Give A, B, C or D, or an old one such as I-A."
    )


def check_station_count(count: int) -> None:
    if count > MAX_STATIONS:
        problem = f"there are {count:,}, and the limit is {MAX_STATIONS:,}. Split the table."
        raise InputError("STATIONS", problem)
