"""The methods that a user chooses among. A line here is all that registers a model.

The choices of Processing, the record and the reference page follow from these lines. A released
number never changes, so a new method goes at the end.
"""

from __future__ import annotations

from enum import IntEnum

from ..support.errors import InputError


class Method(IntEnum):
    """A number, a title and, for a propagation model, its ``module.Class`` in its band's folder.

    The class is named and not imported, because QGIS lists the choices at start-up.
    """

    title: str
    model_path: str

    def __new__(cls, number: int, title: str = "", model_path: str = "") -> Method:
        method = int.__new__(cls, number)
        method._value_, method.title, method.model_path = number, title, model_path
        return method

    @property
    def common_name(self) -> str:
        """For the middle of a message: "obstacle loss"."""
        return self.name.lower().replace("_", " ")


class Curves(Method):
    """The set of smooth-earth curves."""

    P368_10 = 0, "ITU-R P.368-10"
    GRWAVE = 1, "ITU-R P.368-7 to -9 (GRWAVE)"
    FCC = 2, "FCC 47 CFR 73.184"


class MixedPath(Method):
    """How the curves of different grounds are joined."""

    MILLINGTON = 0, "Millington (ITU-R P.368)"
    EQUIVALENT_DISTANCE = 1, "Equivalent distance (FCC 47 CFR 73.183)"
    WEIGHTED_CONDUCTIVITY = (
        2,
        "Weighted land conductivity (ITU Handbook on Ground Wave Propagation, 2014)",
    )


class TerrainMethod(Method):
    """How a DEM changes the ground wave."""

    OBSTACLE_LOSS = (
        0,
        "Obstacle loss (ITU Handbook on Ground Wave Propagation, 2014)",
        "obstacle_model.ObstacleModel",
    )
    INTEGRAL_EQUATION = (
        1,
        "Integral equation (Hufford and Monteath)",
        "full_wave_model.FullWaveModel",
    )


class VhfModel(Method):
    """The model of VHF and UHF."""

    P370 = 0, "P.370-7 procedure on P.1546 curves", "p370_model.P370Model"
    DIFFRACTION = (
        1,
        "Terrain diffraction (delta-Bullington, ITU-R P.526 and P.1812)",
        "diffraction_model.DiffractionModel",
    )


METHOD_TITLES = {kind: tuple(each.title for each in kind) for kind in Method.__subclasses__()}


def title_of(choice: Method) -> str:
    """A method's name and edition, as dialogs and records give it."""
    return choice.title


def settle_choice(owner: object, field: str, kind: type[IntEnum], parameter: str) -> None:
    """Let a plain number stand for a choice, as it does in Processing."""
    value = getattr(owner, field)
    if value not in list(kind):
        titles = [choice.title if isinstance(choice, Method) else choice.name for choice in kind]
        raise InputError.not_a_choice(parameter, repr(value), titles)
    object.__setattr__(owner, field, kind(value))
