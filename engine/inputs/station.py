"""A transmitter of the ground wave, and the checks of any site and frequency."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..support.errors import InputError, check_positive, check_range
from .patterns import AzimuthPattern, TowerArray, check_bearing

FREQUENCY_RANGE_KHZ = (10.0, 30_000.0)


@dataclass(frozen=True)
class Station:
    """A transmitter at a WGS 84 position.

    ``power_kw`` is the e.m.r.p.: 1 kW gives 300 mV/m at 1 km. ``transmitter_power_kw``, with the
    mast and the efficiency, replaces it; ``field_1km_mv_m``, the unattenuated field at 1 km,
    replaces both. For towers, that field is the RMS of their theoretical pattern.
    ``bearing_deg`` is the true azimuth to which the pattern's 0° points.
    """

    longitude_deg: float
    latitude_deg: float
    frequency_khz: float = 1000.0
    power_kw: float = 1.0
    field_1km_mv_m: float | None = None
    pattern: AzimuthPattern | TowerArray | None = None
    transmitter_power_kw: float | None = None
    mast_height_m: float | None = None
    efficiency_percent: float | None = None
    # Stored work folders are keyed by the repr, which must therefore stay as it is.
    bearing_deg: float | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        check_site(self.longitude_deg, self.latitude_deg)
        check_frequency("FREQUENCY", self.frequency_khz)
        check_bearing(self.bearing_deg)
        check_positive("POWER", self.power_kw, "kW")
        for parameter, value, unit in (
            ("FIELD_1KM", self.field_1km_mv_m, "mV/m"),
            ("TRANSMITTER_POWER", self.transmitter_power_kw, "kW"),
            ("MAST_HEIGHT", self.mast_height_m, "m"),
            ("EFFICIENCY", self.efficiency_percent, "%"),
        ):
            if value is not None:
                check_positive(parameter, value, unit)
        check_range("EFFICIENCY", self.efficiency_percent or 100, 0, 100, "%")
        if self.efficiency_percent and not self.transmitter_power_kw:
            problem = (
                "it applies to TRANSMITTER_POWER, not to an e.m.r.p. Give that, or leave it empty."
            )
            raise InputError("EFFICIENCY", problem)
        if self.mast_height_m and isinstance(self.pattern, TowerArray):
            raise InputError("MAST_HEIGHT", "the towers have their own heights. Leave it empty.")


def check_site(longitude_deg: float, latitude_deg: float) -> None:
    if not (abs(latitude_deg) <= 90 and abs(longitude_deg) <= 360):
        raise InputError(
            "TRANSMITTER",
            f"longitude {longitude_deg:g}, latitude {latitude_deg:g} is not on the "
            "earth. Give x (longitude) first, and check the CRS.",
        )


def mhz_hint(frequency_khz: float) -> str:
    in_mhz = 0 < frequency_khz < FREQUENCY_RANGE_KHZ[0]
    return f"If you meant MHz, give {frequency_khz * 1e3:g}." if in_mhz else ""


def check_frequency(parameter: str, frequency_khz: float) -> None:
    check_range(parameter, frequency_khz, *FREQUENCY_RANGE_KHZ, "kHz", mhz_hint(frequency_khz))
