"""Groundwave's science. It never imports QGIS, Qt or the rest of the plugin.

The names below are the public API, described in ``docs/api.md``. The modules that hold them are
private. They load on first use, so that QGIS starts without numba, scipy or rasterio.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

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
    VerticalCut,
    VhfModel,
    Zone,
    sea_conductivity_ms_m,
)
from .inputs.clutter import Clutter
from .inputs.levels import Level
from .inputs.networks import Fading, IonosphericLayer, NamedStation, Protection
from .inputs.population import Areas, PopulationPoints, PopulationPolygons, PopulationRaster
from .inputs.reception import (
    Environment,
    LocationVariability,
    Reception,
    Season,
    StreetSurvey,
    TimeVariability,
    Variability,
)
from .inputs.vhf import ReceiverArea, TerrainCorrection, VhfPropagation, VhfStation
from .readers.antennas.patterns import read_pattern
from .readers.point_tables.readings import read_readings
from .support.errors import CancelledError, InputError
from .support.feedback import Feedback

if TYPE_CHECKING:
    from .geo.ground.atlas import GroundSection
    from .propagation.antenna import radiated_field_mv_m
    from .results.contour_distances import ServiceContours
    from .results.contours import ContourArea, Contours, Region, trace_contours
    from .results.field_raster import FieldRaster
    from .results.raster import Raster
    from .studies.coverage import predict_coverage
    from .studies.hf_skip import HfSkip, predict_hf_skip
    from .studies.measurements.comparison import Comparison, compare_measurements
    from .studies.measurements.conductivity_fit import (
        ConductivityFit,
        FittedRadial,
        FittedSection,
        fit_conductivity,
    )
    from .studies.measurements.local_means import LocalMeans, local_means
    from .studies.networks.coverage import Network, predict_network
    from .studies.networks.interference import Interference, predict_interference
    from .studies.networks.night_limit import Contributor, NightLimit, predict_night_limit
    from .studies.networks.overlap import Clearance, Overlaps, predict_overlap
    from .studies.phase import PhaseRasters, predict_phase
    from .studies.points import PointFields, VhfPointFields, predict_points, predict_vhf_points
    from .studies.population import Count, count_population
    from .studies.profile import PathProfile, predict_profile
    from .studies.reception import apply_reception, service_probability
    from .studies.service_contours import predict_service_contours
    from .studies.sky_wave import SkyWave, predict_sky_wave
    from .studies.vhf_profile import VhfProfile, predict_vhf_profile

_LAZY = {
    "Clearance": "studies.networks.overlap",
    "Comparison": "studies.measurements.comparison",
    "ConductivityFit": "studies.measurements.conductivity_fit",
    "ContourArea": "results.contours",
    "Contours": "results.contours",
    "Contributor": "studies.networks.night_limit",
    "Count": "studies.population",
    "FieldRaster": "results.field_raster",
    "FittedRadial": "studies.measurements.conductivity_fit",
    "FittedSection": "studies.measurements.conductivity_fit",
    "GroundSection": "geo.ground.atlas",
    "HfSkip": "studies.hf_skip",
    "Interference": "studies.networks.interference",
    "LocalMeans": "studies.measurements.local_means",
    "Network": "studies.networks.coverage",
    "NightLimit": "studies.networks.night_limit",
    "Overlaps": "studies.networks.overlap",
    "PathProfile": "studies.profile",
    "PhaseRasters": "studies.phase",
    "PointFields": "studies.points",
    "Raster": "results.raster",
    "Region": "results.contours",
    "ServiceContours": "results.contour_distances",
    "SkyWave": "studies.sky_wave",
    "VhfPointFields": "studies.points",
    "VhfProfile": "studies.vhf_profile",
    "apply_reception": "studies.reception",
    "compare_measurements": "studies.measurements.comparison",
    "count_population": "studies.population",
    "fit_conductivity": "studies.measurements.conductivity_fit",
    "local_means": "studies.measurements.local_means",
    "predict_coverage": "studies.coverage",
    "predict_hf_skip": "studies.hf_skip",
    "predict_interference": "studies.networks.interference",
    "predict_network": "studies.networks.coverage",
    "predict_night_limit": "studies.networks.night_limit",
    "predict_overlap": "studies.networks.overlap",
    "predict_phase": "studies.phase",
    "predict_points": "studies.points",
    "predict_profile": "studies.profile",
    "predict_service_contours": "studies.service_contours",
    "predict_sky_wave": "studies.sky_wave",
    "predict_vhf_points": "studies.points",
    "predict_vhf_profile": "studies.vhf_profile",
    "radiated_field_mv_m": "propagation.antenna",
    "service_probability": "studies.reception",
    "trace_contours": "results.contours",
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
    "VerticalCut",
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
