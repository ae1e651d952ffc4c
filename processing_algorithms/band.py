"""What differs between the ground wave's algorithms and their twins at VHF and UHF."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..engine import Level
from ..engine.inputs.levels import FCC_LEVELS, VHF_LEVELS
from . import study_inputs, study_parameters, vhf_parameters
from .definitions import Definition
from .run import Run


@dataclass(frozen=True)
class Band:
    definitions: Callable[[], Iterator[Definition]]
    read_station: Callable[[Run], Any]
    read_propagation: Callable[[Run], Any]
    read_surroundings: Callable[[Run, Any, float], study_inputs.Surroundings]
    usual_levels: Sequence[Level]
    radius_km: float
    contour_algorithm: str


GROUND_WAVE = Band(
    study_parameters.study_definitions,
    study_inputs.read_station,
    study_inputs.read_propagation,
    study_inputs.read_surroundings,
    sorted(FCC_LEVELS),
    200.0,
    "servicecontours",
)
VHF = Band(
    vhf_parameters.vhf_definitions,
    vhf_parameters.read_station,
    vhf_parameters.read_propagation,
    vhf_parameters.read_surroundings,
    sorted(VHF_LEVELS),
    100.0,
    "vhfservicecontours",
)
