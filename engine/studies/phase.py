"""Maps of the ground wave's delay, for LF navigation (ITU Handbook, section 19)."""

from __future__ import annotations

from dataclasses import dataclass

from ..geo.maps.layout import lay_out
from ..inputs import Grid, Ground, MixedPath, Propagation, Station, Terrain
from ..propagation.ground_wave.model import GroundWaveModel
from ..propagation.ground_wave.smooth_wave import REFERENCE_SEA
from ..propagation.model import ASF, DELAY, model_class
from ..results.raster import Raster
from ..support.feedback import Feedback, Journal
from .coverage import map_values
from .study import Study, band_of

_HIGHEST_KHZ = 500.0


@dataclass(frozen=True, eq=False)
class PhaseRasters:
    """In µs: the delay behind a wave in the air, and its excess over that of an all-sea path."""

    secondary_delay: Raster
    asf: Raster


def predict_phase(
    station: Station,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    grid: Grid | None = None,
    feedback: Feedback | None = None,
) -> PhaseRasters:
    """By Millington and Pressey's method or, if the terrain says so, the integral equation."""
    journal, grid = Journal(feedback), grid or Grid()
    layout = lay_out(station, grid, journal)
    if terrain and not model_class(terrain.method, GroundWaveModel).has_phase:
        journal.warn(
            f"The {terrain.method.common_name} has no phase, so the DEM is not used. "
            "The integral equation, as TERRAIN_METHOD, would use it."
        )
        terrain = None
    if propagation and propagation.mixed_path != MixedPath.MILLINGTON:
        journal.warn("MIXED_PATH is ignored: phases are joined by Millington and Pressey's method.")
    if station.frequency_khz > _HIGHEST_KHZ:
        journal.warn(
            f"The frequency is {station.frequency_khz:g} kHz. Delays are meant for LF navigation: "
            "eLoran is at 100 kHz."
        )
    journal.note(
        "The delay leaves out the primary factor of the air and the antennas' own phase. The ASF "
        "is its excess over a calm sea of {:g} mS/m, ε {:g}.".format(*REFERENCE_SEA)
    )
    band = band_of(station, ground, terrain, propagation)
    study = Study(band, grid.radius_km, journal, phase=True)
    values, details = map_values(study, layout, grid.radials, [DELAY, ASF])
    place = (layout.transform, layout.crs.to_wkt(), study.record("phase", **details))
    if not terrain:
        place[2]["methods"]["mixed_path"] = "Millington-Pressey"
    return PhaseRasters(*(Raster(values[name], name, "µs", *place) for name in (DELAY, ASF)))
