"""Groundwave's science. It never imports QGIS, Qt or the rest of the plugin.

The names below are the public API, described in ``docs/api.md``. The modules that hold them are
private. They load on first use, so that QGIS starts without numba, scipy or rasterio.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import CancelledError, InputError
from .feedback import Feedback
from .inputs import (
    AzimuthPattern,
    Curves,
    Grid,
    Ground,
    GroundRaster,
    MixedPath,
    Overlay,
    Propagation,
    Radials,
    Readings,
    Route,
    Station,
    Terrain,
    TerrainMethod,
    Tower,
    TowerArray,
    VhfModel,
    Zone,
    sea_conductivity_ms_m,
)
from .levels import Level
from .network_inputs import Fading, IonosphericLayer, NamedStation, Protection
from .pattern_file import read_pattern
from .population_inputs import Areas, PopulationPoints, PopulationPolygons, PopulationRaster
from .readings import read_readings
from .reception_inputs import (
    Environment,
    LocationVariability,
    Reception,
    Season,
    StreetSurvey,
    TimeVariability,
    Variability,
)
from .vhf_inputs import (
    Clutter,
    ReceiverArea,
    TerrainCorrection,
    VhfPropagation,
    VhfStation,
)

if TYPE_CHECKING:
    from .antenna import radiated_field_mv_m
    from .comparison import Comparison, compare_measurements
    from .conductivity_fit import ConductivityFit, FittedRadial, FittedSection, fit_conductivity
    from .contour_distances import ServiceContours
    from .contours import ContourArea, Contours, Region, trace_contours
    from .coverage import predict_coverage
    from .field_raster import FieldRaster
    from .geo.ground_map import GroundSection
    from .hf_skip import HfSkip, predict_hf_skip
    from .interference import Interference, predict_interference
    from .network import Network, predict_network
    from .night_limit import Contributor, NightLimit, predict_night_limit
    from .overlap import Clearance, Overlaps, predict_overlap
    from .path_profile import PathProfile, predict_profile
    from .phase import PhaseRasters, predict_phase
    from .points import PointFields, VhfPointFields, predict_points, predict_vhf_points
    from .population import Count, count_population
    from .raster import Raster
    from .reception import apply_reception, service_probability
    from .route_means import LocalMeans, local_means
    from .service_contours import predict_service_contours
    from .sky_wave_map import SkyWave, predict_sky_wave
    from .vhf_paths import VhfProfile, predict_vhf_profile

_LAZY = {
    "Clearance": "overlap",
    "Comparison": "comparison",
    "ConductivityFit": "conductivity_fit",
    "ContourArea": "contours",
    "Contours": "contours",
    "Contributor": "night_limit",
    "Count": "population",
    "FieldRaster": "field_raster",
    "FittedRadial": "conductivity_fit",
    "FittedSection": "conductivity_fit",
    "GroundSection": "geo.ground_map",
    "HfSkip": "hf_skip",
    "Interference": "interference",
    "LocalMeans": "route_means",
    "Network": "network",
    "NightLimit": "night_limit",
    "Overlaps": "overlap",
    "PathProfile": "path_profile",
    "PhaseRasters": "phase",
    "PointFields": "points",
    "Raster": "raster",
    "Region": "contours",
    "ServiceContours": "contour_distances",
    "SkyWave": "sky_wave_map",
    "VhfPointFields": "points",
    "VhfProfile": "vhf_paths",
    "apply_reception": "reception",
    "compare_measurements": "comparison",
    "count_population": "population",
    "fit_conductivity": "conductivity_fit",
    "local_means": "route_means",
    "predict_coverage": "coverage",
    "predict_hf_skip": "hf_skip",
    "predict_interference": "interference",
    "predict_network": "network",
    "predict_night_limit": "night_limit",
    "predict_overlap": "overlap",
    "predict_phase": "phase",
    "predict_points": "points",
    "predict_profile": "path_profile",
    "predict_service_contours": "service_contours",
    "predict_sky_wave": "sky_wave_map",
    "predict_vhf_points": "points",
    "predict_vhf_profile": "vhf_paths",
    "radiated_field_mv_m": "antenna",
    "service_probability": "reception",
    "trace_contours": "contours",
}

__all__ = [
    "Areas",
    "AzimuthPattern",
    "CancelledError",
    "Clearance",
    "Clutter",
    "Comparison",
    "ConductivityFit",
    "ContourArea",
    "Contours",
    "Contributor",
    "Count",
    "Curves",
    "Environment",
    "Fading",
    "Feedback",
    "FieldRaster",
    "FittedRadial",
    "FittedSection",
    "Grid",
    "Ground",
    "GroundRaster",
    "GroundSection",
    "HfSkip",
    "InputError",
    "Interference",
    "IonosphericLayer",
    "Level",
    "LocalMeans",
    "LocationVariability",
    "MixedPath",
    "NamedStation",
    "Network",
    "NightLimit",
    "Overlaps",
    "Overlay",
    "PathProfile",
    "PhaseRasters",
    "PointFields",
    "PopulationPoints",
    "PopulationPolygons",
    "PopulationRaster",
    "Propagation",
    "Protection",
    "Radials",
    "Raster",
    "Readings",
    "ReceiverArea",
    "Reception",
    "Region",
    "Route",
    "Season",
    "ServiceContours",
    "SkyWave",
    "Station",
    "StreetSurvey",
    "Terrain",
    "TerrainCorrection",
    "TerrainMethod",
    "TimeVariability",
    "Tower",
    "TowerArray",
    "Variability",
    "VhfModel",
    "VhfPointFields",
    "VhfProfile",
    "VhfPropagation",
    "VhfStation",
    "Zone",
    "apply_reception",
    "compare_measurements",
    "count_population",
    "fit_conductivity",
    "local_means",
    "predict_coverage",
    "predict_hf_skip",
    "predict_interference",
    "predict_network",
    "predict_night_limit",
    "predict_overlap",
    "predict_phase",
    "predict_points",
    "predict_profile",
    "predict_service_contours",
    "predict_sky_wave",
    "predict_vhf_points",
    "predict_vhf_profile",
    "radiated_field_mv_m",
    "read_pattern",
    "read_readings",
    "sea_conductivity_ms_m",
    "service_probability",
    "trace_contours",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)
