"""Runs and describes the provider's algorithms for the command line."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
)

from ...engine import CancelledError
from . import qgis_compat as compat
from .run import Parameters, Results


def run_or_describe(
    name: str | None, settings: Sequence[str], feedback: QgsProcessingFeedback
) -> list[str]:
    """The lines to print: the results, or the choices if there is nothing to run."""
    if name is None:
        return [f"{key:<22}{found.displayName()}" for key, found in _algorithms().items()]
    algorithm = find(name)
    if not settings:
        # QGIS gives a model's help as HTML.
        about = textwrap.wrap(re.sub(r"</?\w+>", "", algorithm.shortHelpString()), 99)
        return [*about, "", *map(_describe, algorithm.parameterDefinitions())]
    results = run(algorithm, _parameters(algorithm, settings), feedback)
    return [f"{key}={value}" for key, value in results.items()]


def find(name: str) -> QgsProcessingAlgorithm:
    algorithms = _algorithms()
    key = name.lower().removeprefix("groundwave:")
    if key not in algorithms:
        problem = f"there is no algorithm {name!r}. Choose one of: {', '.join(algorithms)}."
        raise QgsProcessingException(problem)
    return algorithms[key]


def run(
    algorithm: QgsProcessingAlgorithm, parameters: Parameters, feedback: QgsProcessingFeedback
) -> Results:
    """The results of an algorithm whose outputs are files."""
    context = QgsProcessingContext()
    acceptable, problem = algorithm.checkParameterValues(parameters, context)
    if not acceptable:
        raise QgsProcessingException(problem)
    instance = algorithm.create()
    if not instance.prepare(parameters, context, feedback):
        raise QgsProcessingException("the algorithm could not be prepared.")
    results = instance.runPrepared(parameters, context, feedback)
    return {name: value for name, value in results.items() if not name.startswith("CHILD_")}


def run_whole(name: str, parameters: Parameters, feedback: QgsProcessingFeedback) -> None:
    """For a step that others depend on."""
    if not run(find(name), parameters, feedback):
        raise CancelledError


def _algorithms() -> dict[str, QgsProcessingAlgorithm]:
    provider = QgsApplication.processingRegistry().providerById("groundwave")
    return {algorithm.name(): algorithm for algorithm in provider.algorithms()}


def _parameters(algorithm: QgsProcessingAlgorithm, settings: Sequence[str]) -> Parameters:
    definitions = {d.name().upper(): d for d in algorithm.parameterDefinitions()}
    parameters: Parameters = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            problem = f"{setting!r} is not KEY=VALUE. Put a value with spaces in quotes."
            raise QgsProcessingException(problem)
        if key.upper() not in definitions:
            problem = f"{key} is not a parameter. Choose from: {', '.join(definitions)}."
            raise QgsProcessingException(problem)
        name = definitions[key.upper()].name()
        if name in parameters:
            raise QgsProcessingException(f"{name} is given twice. Give it once.")
        parameters[name] = value
    for definition in definitions.values():
        if definition.name() not in parameters and not compat.is_null(definition.defaultValue()):
            parameters[definition.name()] = definition.defaultValue()
    return parameters


def _describe(definition: QgsProcessingParameterDefinition) -> str:
    text = f"{definition.description()}. {definition.help()}"
    if definition.type() == "enum":
        text += f" {'; '.join(f'{i}: {option}' for i, option in enumerate(definition.options()))}."
    if not compat.is_null(definition.defaultValue()):
        text += f" Default: {definition.defaultValue()}."
    elif not definition.flags() & compat.OPTIONAL:
        text += " Required."
    return textwrap.fill(
        text, 99, initial_indent=f"{definition.name():<22}", subsequent_indent=" " * 22
    )
