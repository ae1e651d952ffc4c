"""What a study is given: frozen dataclasses that check themselves, and the choices of method.

QGIS imports it at start-up, so it may import only the errors and aliases of ``support``, and no
library: not even numpy.
"""

from .ground import (
    CONDUCTIVITY_RANGE_MS_M,
    MAX_GROUNDS,
    MAX_WIND_KNOTS,
    PERMITTIVITY_RANGE,
    Ground,
    GroundRaster,
    Overlay,
    Zone,
    sea_conductivity_ms_m,
    unit_doubt,
)
from .measurements import MAX_READINGS, Readings, Route, check_reading_count
from .methods import (
    METHOD_TITLES,
    Curves,
    Method,
    MixedPath,
    TerrainMethod,
    VhfModel,
    settle_choice,
    title_of,
)
from .patterns import MAX_TOWERS, AzimuthPattern, Tower, TowerArray, VerticalCut
from .propagation import MAX_HEIGHT_M, REFRACTIVITY_RANGE, Propagation
from .sampling import (
    MAX_DISTANCE_KM,
    MAX_PIXELS,
    MAX_RECEIVERS,
    MIN_DISTANCE_KM,
    RADIALS_RANGE,
    SERVICE_RADIALS_RANGE,
    Grid,
    Radials,
    check_receiver_count,
)
from .station import FREQUENCY_RANGE_KHZ, Station, check_frequency, check_site, mhz_hint
from .terrain import Terrain

__all__ = [
    "CONDUCTIVITY_RANGE_MS_M",
    "FREQUENCY_RANGE_KHZ",
    "MAX_DISTANCE_KM",
    "MAX_GROUNDS",
    "MAX_HEIGHT_M",
    "MAX_PIXELS",
    "MAX_READINGS",
    "MAX_RECEIVERS",
    "MAX_TOWERS",
    "MAX_WIND_KNOTS",
    "METHOD_TITLES",
    "MIN_DISTANCE_KM",
    "PERMITTIVITY_RANGE",
    "RADIALS_RANGE",
    "REFRACTIVITY_RANGE",
    "SERVICE_RADIALS_RANGE",
    "AzimuthPattern",
    "Curves",
    "Grid",
    "Ground",
    "GroundRaster",
    "Method",
    "MixedPath",
    "Overlay",
    "Propagation",
    "Radials",
    "Readings",
    "Route",
    "Station",
    "Terrain",
    "TerrainMethod",
    "Tower",
    "TowerArray",
    "VerticalCut",
    "VhfModel",
    "Zone",
    "check_frequency",
    "check_reading_count",
    "check_receiver_count",
    "check_site",
    "mhz_hint",
    "sea_conductivity_ms_m",
    "settle_choice",
    "title_of",
    "unit_doubt",
]
