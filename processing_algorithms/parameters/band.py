"""What differs between the ground wave's algorithms and their twins at VHF and UHF."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ...engine import Level
from ...engine.inputs.levels import FCC_LEVELS, VHF_LEVELS
from ...engine.inputs.vhf import AnyPropagation, AnyStation
from ..framework.definitions import Definition
from ..framework.run import Run
from .propagation import read_propagation
from .station import read_station
from .surroundings import Surroundings, read_surroundings, study_definitions
from .vhf import read_vhf_propagation, read_vhf_station, read_vhf_surroundings, vhf_definitions


@dataclass(frozen=True)
class BandParameters:
    definitions: Callable[[], Iterator[Definition]]
    read_station: Callable[[Run], AnyStation]
    read_propagation: Callable[[Run], AnyPropagation]
    read_surroundings: Callable[[Run, AnyStation, float], Surroundings[AnyPropagation]]
    usual_levels: Sequence[Level]
    radius_km: float
    contour_algorithm: str


GROUND_WAVE = BandParameters(
    study_definitions,
    read_station,
    read_propagation,
    read_surroundings,
    sorted(FCC_LEVELS),
    200.0,
    "servicecontours",
)
VHF = BandParameters(
    vhf_definitions,
    read_vhf_station,
    read_vhf_propagation,
    read_vhf_surroundings,
    sorted(VHF_LEVELS),
    100.0,
    "vhfservicecontours",
)
