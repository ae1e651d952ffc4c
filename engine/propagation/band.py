"""What a study asks of a band: all that differs between the ground wave and VHF."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ..geo.ground.atlas import GroundMap
from ..inputs import Ground, Terrain
from ..inputs.levels import Level
from ..inputs.vhf import AnyPropagation, AnyStation
from ..support.aliases import JsonObject
from ..support.arrays import Floats
from ..support.feedback import Journal
from .antenna import Antenna
from .model import Aim, Model, Rays, Site


@dataclass(frozen=True, eq=False)
class Band(ABC):
    """A station and its surroundings, as its band treats them. Making one reads no file."""

    station: AnyStation
    ground: Ground
    terrain: Terrain | None
    propagation: AnyPropagation

    most_km: ClassVar[float]
    usual_levels: ClassVar[Sequence[Level]]
    # What is given at a receiver, beside the field.
    point_values: ClassVar[Sequence[str]]

    @property
    @abstractmethod
    def antenna(self) -> Antenna:
        """The station's, at its power."""

    def aim_along(self, rays: Rays) -> Aim | None:
        """For an antenna whose gain changes along a radial."""
        return None

    @abstractmethod
    def announce(self, journal: Journal) -> None:
        """Name the methods, and refuse inputs that do not go together."""

    @abstractmethod
    def usual_permittivity(self, conductivity_ms_m: Floats) -> Floats:
        """That of grounds which were given none."""

    @abstractmethod
    def model_for(self, site: Site, phase: bool) -> Model:
        """The chosen model, set up. ``phase`` makes delays available, where the band has any."""

    @abstractmethod
    def report_station_ground(self, ground_map: GroundMap, kind: int, journal: Journal) -> None:
        """Say what the transmitter stands on."""

    @abstractmethod
    def report_ground(self, ground_map: GroundMap, ground_km: Floats, journal: Journal) -> None:
        """Say how much of the radials lay over background sea, background land, and zones."""

    @abstractmethod
    def search_radius_km(self, levels: Sequence[Level], best_ms_m: float = math.inf) -> float:
        """A radius that the lowest level would hardly pass, over ground up to the best."""

    @abstractmethod
    def basic_loss_db(self, field_1kw_dbuvm: Floats) -> Floats:
        """The basic transmission loss, from a model's ``FIELD``."""

    @abstractmethod
    def describe(self) -> JsonObject:
        """The methods, parameters and inputs of the record. Files are named without folders."""
