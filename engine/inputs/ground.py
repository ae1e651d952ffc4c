"""The electrical ground: zones, rasters and the background."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass

from ..support.aliases import CrsLike, GeometryLike
from ..support.errors import check_range

CONDUCTIVITY_RANGE_MS_M = (0.001, 100_000.0)
PERMITTIVITY_RANGE = (1.0, 100.0)
MAX_GROUNDS = 10_000
MAX_WIND_KNOTS = 50.0


@dataclass(frozen=True)
class Zone:
    """An area of one ground: a shapely polygon or multipolygon, or its WKB.

    Without ``permittivity``, the one that P.368 pairs with the conductivity is taken. ``name``
    is for messages.
    """

    geometry: GeometryLike
    conductivity_ms_m: float
    permittivity: float | None = None
    name: str = "a zone"

    def __post_init__(self) -> None:
        hint = f"Correct the value of {self.name}, or check CONDUCTIVITY_UNIT."
        check_range("CONDUCTIVITY", self.conductivity_ms_m, *CONDUCTIVITY_RANGE_MS_M, "mS/m", hint)
        if self.permittivity is not None:
            hint = f"Correct the value of {self.name}."
            check_range("PERMITTIVITY_FIELD", self.permittivity, *PERMITTIVITY_RANGE, "", hint)


@dataclass(frozen=True)
class GroundRaster:
    """A raster of conductivity. ``crs`` overrides the file's; S/m has 1000 ``ms_m_per_unit``.

    A unit that the raster states comes first. ``voids`` are as those of a ``Terrain``.
    """

    path: str | os.PathLike[str]
    crs: CrsLike = None
    ms_m_per_unit: float = 1.0
    voids: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class Overlay:
    """Zones in a CRS of their own, which lie over the other ground whatever their size."""

    zones: Sequence[Zone]
    crs: CrsLike = "EPSG:4326"
    name: str = ""


@dataclass(frozen=True)
class Ground:
    """The ground everywhere: ``zones`` in ``crs``, the smaller on top, over any ``raster``.

    The background below is land inside the ``land`` polygons (WGS 84) and sea outside them; with
    ``land=None`` it is land everywhere. ``name`` is recorded in results. ``built_up`` lies
    over the zones, and ``measured`` over that. A wind roughens all ground that is sea.
    """

    zones: Sequence[Zone] = ()
    crs: CrsLike = "EPSG:4326"
    land: Sequence[GeometryLike] | None = None
    land_conductivity_ms_m: float = 3.0
    land_permittivity: float | None = None
    sea_conductivity_ms_m: float = 5000.0
    name: str = ""
    raster: GroundRaster | None = None
    wind_knots: float = 0.0
    built_up: Overlay | None = None
    measured: Overlay | None = None

    def __post_init__(self) -> None:
        limits = (*CONDUCTIVITY_RANGE_MS_M, "mS/m")
        check_range("LAND_CONDUCTIVITY", self.land_conductivity_ms_m, *limits)
        check_range("SEA_CONDUCTIVITY", self.sea_conductivity_ms_m, *limits)
        check_range("WIND_SPEED", self.wind_knots, 0, MAX_WIND_KNOTS, "knots")
        if self.land_permittivity is not None:
            check_range("LAND_PERMITTIVITY", self.land_permittivity, *PERMITTIVITY_RANGE)


def sea_conductivity_ms_m(salinity_g_l: float, temperature_c: float = 20.0) -> float:
    """Of sea water (ITU Handbook on Ground Wave Propagation, section 6.2)."""
    check_range("SEA_SALINITY", salinity_g_l, 0.1, 100, "g/l", "The oceans have about 35 g/l.")
    check_range("SEA_TEMPERATURE", temperature_c, -2, 40, "°C")
    return 180 * salinity_g_l**0.93 * (1 + 0.02 * (temperature_c - 20))


def unit_doubt(values_ms_m: Sequence[float], ms_m_per_unit: float) -> str:
    """A warning if conductivities look as if they were read in the wrong unit, else nothing."""
    lowest, highest = min(values_ms_m), max(values_ms_m)
    if ms_m_per_unit == 1:
        # In S/m, land is under 0.05 and sea is 1 to 6.
        if lowest < 0.05 and not any(0.05 < v < 0.9 or v > 7 for v in values_ms_m):
            return (
                "The conductivities look like S/m, but are read as mS/m. Check CONDUCTIVITY_UNIT."
            )
    elif lowest >= 100 and (highest > 7000 or lowest < 3500):
        return "The conductivities look like mS/m, but are read as S/m. Check CONDUCTIVITY_UNIT."
    return ""
