"""What every Groundwave algorithm does the same way."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ...engine import CancelledError, InputError
from ...engine.inputs.units import split_unit
from ...engine.support.staging import Staging
from . import crs
from . import qgis_compat as compat
from .definitions import Definition, tr
from .layer_sources import archived_vector
from .lenient import in_qgis_terms, lenient
from .run import Parameters, Results, Run

RESOURCES = Path(__file__).parents[2] / "resources"

_RUNNING: set[QgsProcessingFeedback] = set()


def icon_path(name: str) -> str:
    return str(RESOURCES / "icons" / f"{name}.svg")


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives its id, texts and ``definitions``, and does its work in ``execute``."""

    ID = ""
    GROUP = "prediction"

    def definitions(self) -> Iterator[Definition]:
        raise NotImplementedError

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        """Outputs beside the destinations."""
        return iter(())

    def execute(self, run: Run) -> Results:
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return {
            "ground": tr("Ground"),
            "measurements": tr("Measurements"),
            "vhf": tr("VHF and UHF"),
            "networks": tr("Networks and sky wave"),
            "prediction": tr("Prediction"),
            "results": tr("Contours and filing"),
        }[self.GROUP]

    def tags(self) -> list[str]:
        return tr("radio,propagation,ground wave,field strength,broadcast,itu").split(",")

    def svgIconPath(self) -> str:
        return icon_path("vhf" if self.ID == "vhfcoverage" else self.ID.removeprefix("vhf"))

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        for definition in self.definitions():
            self.addParameter(lenient(definition))
        for output in self.other_outputs():
            self.addOutput(output)

    def canExecute(self) -> tuple[bool, str]:
        provider = QgsApplication.processingRegistry().providerById("groundwave")
        problem = provider.warningMessage() if provider else ""
        return not problem, problem

    def preprocessParameters(self, parameters: Parameters) -> Parameters:
        return with_qgis_terms(self, parameters)

    def checkParameterValues(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        return check_values(self, parameters, context)

    def processAlgorithm(
        self,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> Results:
        ready, problem = self.canExecute()
        if not ready:
            raise QgsProcessingException(problem)
        feedback = QgsProcessingFeedback() if feedback is None else feedback
        run = Run(self, parameters, context, feedback, Staging())
        crs.keep_pool_threads()
        _RUNNING.add(feedback)
        try:
            return self._to_the_end(run)
        except CancelledError as error:
            error.__traceback__ = None
            feedback.pushInfo("Cancelled. Nothing was written.")
            return {}
        except Exception as error:
            if not (problem := _explained(run, error)):
                raise
            error.__traceback__ = None  # see Run.close
        finally:
            run.close()
            _RUNNING.discard(feedback)
        del context  # QGIS never frees this frame, which would keep the input files open
        raise QgsProcessingException(problem)

    def _to_the_end(self, run: Run) -> Results:
        with run.staging:
            results = self.execute(run)
            run.delivery.deliver(run.context, run.provider.renew if run.provider else None)
        for step in run.when_done:
            step()
        if run.provider:
            run.provider.announce(run)
        run.feedback.setProgress(100)
        return results


def cancel_all() -> bool:
    """Ask every run to stop, and return whether any is still going."""
    running = list(_RUNNING)
    for feedback in running:
        feedback.cancel()
    return bool(running)


def with_qgis_terms(algorithm: QgsProcessingAlgorithm, parameters: Parameters) -> Parameters:
    own = {each.name(): each for each in algorithm.parameterDefinitions()}
    return {k: in_qgis_terms(own[k], v) if k in own else v for k, v in parameters.items()}


def check_values(
    algorithm: QgsProcessingAlgorithm,
    parameters: Parameters,
    context: QgsProcessingContext,
) -> tuple[bool, str]:
    """QGIS's check, with a message that gives the cure."""
    for definition in algorithm.parameterDefinitions():
        given = parameters.get(definition.name())
        by_default = given is None and not compat.is_null(definition.defaultValue())
        if by_default:
            continue
        if not _is_acceptable(definition, given, context):
            return False, str(_refusal(definition, given))
    return True, ""


def _is_acceptable(definition: Definition, given: object, context: QgsProcessingContext) -> bool:
    if definition.type() == "number" and isinstance(given, str) and split_unit(given)[0]:
        return True  # the run reads its unit or its decimal comma, or says why it cannot
    takes_tables = definition.type() == "source" and compat.TABLE_LAYER in definition.dataTypes()
    if takes_tables and isinstance(given, (str, Path)) and os.path.isfile(given):
        return True  # the run reads tables that QGIS cannot, or says why it cannot either
    if definition.type() == "source" and archived_vector(given, context) is not None:
        return True
    return bool(definition.checkValueIsAcceptable(given, context))


def _explained(run: Run, error: Exception) -> str:
    """What to tell the user, or nothing if the error is a fault of ours."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename or 'A file'}: {error.strerror or error}. Nothing was written."
    if isinstance(error, sqlite3.Error):
        return (
            f"An output's GeoPackage cannot be read ({error}). Nothing was written. Close it in "
            "other programs and open the project again, or choose another file."
        )
    if isinstance(error, MemoryError):
        return "There is not enough memory. Give a coarser RESOLUTION or a smaller study."
    return run.provider.explain(error) if run.provider else ""


def _refusal(definition: Definition, given: object) -> InputError:
    name, kind = definition.name(), definition.type()
    if given is None or given == "":
        return InputError(name, f"it is empty. Give a value for “{definition.description()}”.")
    if kind == "enum":
        return InputError.not_a_choice(name, repr(given), definition.options())
    if kind in ("source", "raster", "layer"):
        return InputError.unreadable_layer(name, given)
    cure = {
        "number": "Give a number such as 0.5, and not a negative one.",
        "point": "Give x,y with decimal points, such as 7.31,43.79, or write 43.79N 7.31E.",
    }.get(kind, definition.help())
    return InputError(name, f"{given!r} cannot be used. {cure}")
