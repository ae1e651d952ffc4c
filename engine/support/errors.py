"""What the engine raises, and the checks that raise it."""

from __future__ import annotations

import math
from collections.abc import Sequence


class InputError(ValueError):
    """A mistake in the input. ``parameter`` is the name of the Processing parameter at fault."""

    def __init__(self, parameter: str, problem: str) -> None:
        super().__init__(parameter, problem)
        self.parameter = parameter
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.parameter}: {self.problem}"

    @classmethod
    def not_a_choice(cls, parameter: str, given: str, options: Sequence[str]) -> InputError:
        choices = ", ".join(f"{index} ({option})" for index, option in enumerate(options))
        return cls(parameter, f"{given} is not a choice. Give one of: {choices}.")

    @classmethod
    def unreadable_layer(cls, parameter: str, given: object) -> InputError:
        problem = f"{given} cannot be opened as this kind of layer. Check its path and its format."
        return cls(parameter, problem)


class CancelledError(Exception):
    """The run was cancelled through its ``Feedback``."""


def check_range(
    parameter: str, value: float, low: float, high: float, unit: str = "", hint: str = ""
) -> None:
    """Refuse a value outside ``low`` to ``high``, or one that is not a number."""
    if not low <= value <= high:
        unit = f" {unit}" if unit else ""
        problem = f"{value:,g}{unit} is out of range. Give {low:,g} to {high:,g}{unit}. {hint}"
        raise InputError(parameter, problem.strip())


def check_positive(parameter: str, value: float, unit: str) -> None:
    """Refuse zero, a negative value, infinity or NaN."""
    if not 0 < value < math.inf:
        raise InputError(parameter, f"{value:g} {unit} is not possible. Give a number above 0.")
