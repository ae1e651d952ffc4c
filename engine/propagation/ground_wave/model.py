"""What every model of the ground wave is given, and says of itself."""

from __future__ import annotations

from collections import Counter

from ...inputs import Propagation, Terrain
from ...support.feedback import Journal
from ..model import Model, Site
from .smooth_wave import GroundWave


class GroundWaveModel(Model):
    """The base of a ``TerrainMethod``. ``wave`` is the smooth earth of the study's grounds."""

    # Whether the terrain changes its delays, and whether it replaces the mixed-path method.
    has_phase = False
    joins_grounds = False

    def __init__(self, wave: GroundWave, site: Site) -> None:
        self.wave = wave

    @classmethod
    def check(cls, propagation: Propagation, terrain: Terrain, journal: Journal) -> None:
        """Refuse options that it cannot take, and warn of those that it ignores."""
        if terrain.step_m:
            journal.warn("TERRAIN_STEP is ignored: it is the step of the integral equation.")

    def report(self, nearest_km: float, counts: Counter[str], journal: Journal) -> None:
        self.wave.report_range(nearest_km, journal)
