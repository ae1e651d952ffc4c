"""The methods that a user chooses among, with their titles."""

from __future__ import annotations

from enum import IntEnum

from ..errors import InputError


class Curves(IntEnum):
    """The set of smooth-earth curves."""

    P368_10 = 0
    GRWAVE = 1
    FCC = 2


class MixedPath(IntEnum):
    """How the curves of different grounds are joined."""

    MILLINGTON = 0
    EQUIVALENT_DISTANCE = 1
    WEIGHTED_CONDUCTIVITY = 2


class TerrainMethod(IntEnum):
    """How a DEM changes the field."""

    OBSTACLE_LOSS = 0
    INTEGRAL_EQUATION = 1


METHOD_TITLES: dict[type[IntEnum], tuple[str, ...]] = {
    Curves: ("ITU-R P.368-10", "ITU-R P.368-7 to -9 (GRWAVE)", "FCC 47 CFR 73.184"),
    MixedPath: (
        "Millington (ITU-R P.368)",
        "Equivalent distance (FCC 47 CFR 73.183)",
        "Weighted land conductivity (ITU Handbook on Ground Wave Propagation, 2014)",
    ),
    TerrainMethod: (
        "Obstacle loss (ITU Handbook on Ground Wave Propagation, 2014)",
        "Integral equation (Hufford and Monteath)",
    ),
}


def title_of(choice: IntEnum) -> str:
    """A method's name and edition, as dialogs and records give it."""
    return METHOD_TITLES[type(choice)][choice]


def settle_choice(owner: object, field: str, kind: type[IntEnum], parameter: str) -> None:
    """Let a plain number stand for a choice, as it does in Processing."""
    value = getattr(owner, field)
    if value not in list(kind):
        titles = METHOD_TITLES.get(kind) or [choice.name for choice in kind]
        raise InputError.not_a_choice(parameter, repr(value), titles)
    object.__setattr__(owner, field, kind(value))
