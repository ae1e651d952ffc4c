"""All that a ground-wave study takes beside its station."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from ...engine import Ground, Propagation, Terrain
from ...engine.inputs.vhf import AnyPropagation, AnyStation
from ..framework.definitions import Definition
from ..framework.run import Run
from ..layers.search_boxes import boxes_round_all
from ..layers.swapped_sites import warn_if_swapped
from .ground import ground_definitions, read_ground
from .overlays import overlay_definitions
from .propagation import propagation_definitions, read_propagation
from .sea import sea_definitions
from .station import station_definitions
from .terrain import dem_definitions, read_terrain, terrain_method_definitions

_Propagation = TypeVar("_Propagation", bound=AnyPropagation, covariant=True)


@dataclass(frozen=True)
class Surroundings(Generic[_Propagation]):
    ground: Ground
    terrain: Terrain | None
    propagation: _Propagation

    @property
    def arguments(self) -> tuple[Ground, Terrain | None, _Propagation]:
        """In the order in which the engine's studies take them."""
        return self.ground, self.terrain, self.propagation


def study_definitions() -> Iterator[Definition]:
    yield from station_definitions()
    yield from surroundings_definitions()


def surroundings_definitions() -> Iterator[Definition]:
    yield from ground_definitions()
    yield from dem_definitions()
    yield from sea_definitions()
    yield from overlay_definitions()
    yield from terrain_method_definitions()
    yield from propagation_definitions()


def read_surroundings(run: Run, station: AnyStation, radius_km: float) -> Surroundings[Propagation]:
    return read_surroundings_of(run, [(station, radius_km)])


def read_surroundings_of(
    run: Run, circles: Sequence[tuple[AnyStation, float]]
) -> Surroundings[Propagation]:
    """About some stations, each with its radius in km."""
    propagation, terrain = read_propagation(run), read_terrain(run)
    ground = read_ground(run, partial(boxes_round_all, run, circles))
    warn_if_swapped(run, (station for station, _ in circles))
    return Surroundings(ground, terrain, propagation)
