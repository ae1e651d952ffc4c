"""What a study asks of a propagation model, and the fan of radials that it asks about."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TypeVar

import numpy as np

from ..formulas.ground_wave.smooth_earth import FIELD_1KM_1KW_MV_M
from ..formulas.paths import Receivers, Sections
from ..geo.ground.atlas import FIRST_ZONE, GroundMap
from ..geo.maps.radial_pixels import Places
from ..geo.plane import Plane
from ..geo.terrain.about_station import FanTerrain
from ..geo.terrain.along_radials import Tally
from ..inputs import Method, Terrain
from ..support.aliases import JsonObject
from ..support.arrays import Bools, Floats
from ..support.feedback import Journal

# The values that can be wanted. The field is for 300 mV/m at 1 km, and includes the terrain's loss.
FIELD, TERRAIN_LOSS = "field_1kw_dbuvm", "terrain_loss_db"
DELAY, ASF = "secondary_delay_us", "asf_us"
# Of an antenna with a vertical cut: its gain along the ray, and the ray's elevation.
BEAM, ELEVATION = "beam_db", "elevation_deg"
ONE_KW_DBUVM = 20 * math.log10(FIELD_1KM_1KW_MV_M * 1e3)

Values = dict[str, Floats]
Predictor = Callable[[Receivers, Places, Sequence[str]], Values]
Aim = Callable[[Receivers, Places], Values]


@dataclass(frozen=True)
class Rays:
    """Some radials, with their ground and terrain. A model counts in ``counts`` what it met."""

    azimuth_deg: Floats
    length_km: Floats
    sections: Sections
    is_sea: Bools
    terrain: FanTerrain | None
    counts: Counter[str] = field(default_factory=Counter)


@dataclass(frozen=True)
class Site:
    """What a study has read about its station, for a model to set itself up."""

    plane: Plane
    ground_map: GroundMap
    terrain: Terrain | None
    radius_km: float
    journal: Journal

    @property
    def has_dem(self) -> bool:
        return bool(self.terrain and self.terrain.path)


class Model:
    """A method, set up for one station. Any thread may use it."""

    # How far before a receiver the terrain counts, and how long any profile must be.
    reach_km = math.inf
    least_profile_km = 0.0
    # A quick model that needs no terrain, and the most that this one can exceed it by, in dB.
    bound: tuple[Model, float] | None = None

    def along(self, rays: Rays) -> Predictor:
        """A function that gives values at receivers among some radials.

        Of those that are wanted, only ``FIELD`` is a must. Any other that it leaves out is NaN.
        """
        raise NotImplementedError

    def radials_per_block(self, length_km: float) -> int:
        """How many radials take about a tenth of a second, if that is few."""
        return 1_000_000

    def report(self, nearest_km: float, counts: Counter[str], journal: Journal) -> None:
        """Say what was outside the method's range."""

    def parameters(self) -> JsonObject:
        """What it settled on reading its inputs, for the record."""
        return {}


_Kind = TypeVar("_Kind", bound=Model)


def model_class(method: Method, kind: type[_Kind]) -> type[_Kind]:
    """The class that a method names. It lies in the folder of ``kind``, and derives from it."""
    module, _, name = method.model_path.rpartition(".")
    found = getattr(import_module(f"..{module}", kind.__module__), name)
    if not issubclass(found, kind):
        raise TypeError(f"{method.model_path} must derive from {kind.__name__}")
    return found


@dataclass(frozen=True)
class Findings:
    """What some radials met on their way."""

    ground_km: Floats
    terrain: Tally
    nearest_km: float
    counts: Counter[str]


class Fan:
    """A model along some radials. ``aim`` gives ``BEAM``, which is then a part of ``FIELD``."""

    def __init__(self, model: Model, rays: Rays, aim: Aim | None = None) -> None:
        self.rays, self._aim = rays, aim
        self._predict = model.along(rays)
        self._nearest_km = math.inf

    def values(self, receivers: Receivers, places: Places, wanted: Sequence[str]) -> Values:
        self._nearest_km = min(self._nearest_km, float(receivers.distance_km.min()))
        found = self._predict(receivers, places, wanted)
        if self._aim:
            found = {**found, **self._aim(receivers, places)}
            found[FIELD] = found[FIELD] + found[BEAM]
        missing = np.broadcast_to(np.nan, len(receivers.radial))
        return {name: found[name] if name == FIELD else found.get(name, missing) for name in wanted}

    @property
    def findings(self) -> Findings:
        rays, sections = self.rays, self.rays.sections
        ground_km = np.bincount(
            np.minimum(sections.ground, FIRST_ZONE),
            sections.end_km(rays.length_km) - sections.start_km,
            FIRST_ZONE + 1,
        )
        tally = rays.terrain.tally if rays.terrain else Tally()
        return Findings(ground_km, tally, self._nearest_km, rays.counts)
