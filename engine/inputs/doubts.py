"""Values that are possible, but more likely typed in another unit. Each gives a warning's text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .ground import Ground
from .levels import FCC_LEVELS, LevelUnit
from .station import Station
from .vhf import VhfStation

# No broadcast transmitter has more, and no mast is higher.
_MOST_KW, _MOST_ERP_KW, _HIGHEST_M = 2500, 5000, 830
_FM_MHZ = (87.5, 108)
_LORAN_KHZ = 100


def of_station(station: Station | VhfStation) -> Iterator[str]:
    if isinstance(station, VhfStation):
        if station.erp_kw > _MOST_ERP_KW:
            yield _looks_like("ERP", station.erp_kw, "kW", "W")
        return
    khz = station.frequency_khz
    if khz <= 30 or (_FM_MHZ[0] <= khz <= _FM_MHZ[1] and khz != _LORAN_KHZ):
        yield _looks_like("FREQUENCY", khz, "kHz", "MHz")
    for name, kw in (
        ("POWER", station.power_kw),
        ("TRANSMITTER_POWER", station.transmitter_power_kw),
    ):
        if kw and kw > _MOST_KW:
            yield _looks_like(name, kw, "kW", "W")
    if station.field_1km_mv_m and station.field_1km_mv_m > 300 * (4 * _MOST_KW) ** 0.5:
        yield _looks_like("FIELD_1KM", station.field_1km_mv_m, "mV/m", "µV/m")
    if station.mast_height_m and station.mast_height_m > _HIGHEST_M:
        yield _looks_like("MAST_HEIGHT", station.mast_height_m, "m", "feet")


def of_height_over_terrain(height_m: float) -> Iterator[str]:
    if height_m > _HIGHEST_M:
        yield (
            f"TX_HEIGHT is {height_m:,g} m above the ground, which is higher than any mast. "
            "It looks like feet, or like a height above sea level. Check it."
        )


def of_background(ground: Ground) -> Iterator[str]:
    """In S/m, land is under 0.05 and sea is up to 7."""
    for name, ms_m, doubted in (
        ("LAND_CONDUCTIVITY", ground.land_conductivity_ms_m, 0.05),
        ("SEA_CONDUCTIVITY", ground.sea_conductivity_ms_m, 7),
    ):
        if ms_m <= doubted:
            yield (
                f"{name} is {ms_m:g} mS/m, which looks like S/m. It is in mS/m whatever "
                f"CONDUCTIVITY_UNIT says: for {ms_m:g} S/m, give {ms_m * 1e3:g}."
            )


def of_levels(name: str, values: Sequence[float], unit: LevelUnit) -> Iterator[str]:
    """For levels that were typed without a unit."""
    opening = "The levels look" if name == "LEVELS" else f"{name} looks"
    verb = "are" if name == "LEVELS" else "is"
    cure = "Check LEVEL_UNIT, or write the unit after the number."
    if unit == LevelUnit.DBUVM:
        usual = len(values) > 1 and {level.mv_m for level in FCC_LEVELS}.issuperset(values)
        if values and (usual or any(0 < v < 1 for v in values) or all(0 < v <= 5 for v in values)):
            yield f"{opening} like mV/m, but {verb} read as dB(µV/m). {cure}"
    elif values and all(30 <= value <= 90 for value in values):
        yield f"{opening} like dB(µV/m), but {verb} read as mV/m. {cure}"


def _looks_like(name: str, value: float, unit: str, other: str) -> str:
    return f"{name} is read as {value:,g} {unit}, but looks like {other}. Check its unit."
