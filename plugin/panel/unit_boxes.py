"""Lets a number be typed with its unit in our dialogs. QGIS's box would read "500 W" as 500."""

from __future__ import annotations

import math
import re

from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtWidgets import QApplication, QDoubleSpinBox, QMessageBox, QWidget

from ...engine.inputs.units import split_unit
from ...processing_algorithms.framework.definitions import typed_number

_MOST_DECIMALS = 12


class UnitBoxes(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._before = 0.0
        QApplication.instance().focusChanged.connect(self._watch)

    def _watch(self, _: QWidget | None, box: QWidget | None) -> None:
        if isinstance(box, QDoubleSpinBox) and _is_ours(box.window()):
            self._before = box.value()
            box.installEventFilter(self)

    def eventFilter(self, box: QDoubleSpinBox, event: QEvent) -> bool:
        """Before the box itself reads its text."""
        enters = event.type() == QEvent.Type.KeyPress and event.key() in (
            Qt.Key.Key_Return,
            Qt.Key.Key_Enter,
        )
        if not (enters or event.type() == QEvent.Type.FocusOut):
            return False
        text = box.text()
        digits, rest = split_unit(text)
        if not (digits and re.match(r"[^\W\d]|['′°]", rest)):  # a number, or a sum for QGIS
            return False
        try:
            # The tooltip opens with the label, in the batch dialog too.
            _show(box, typed_number(text, box.toolTip().partition("</b>")[0]))
        except ValueError as error:
            box.setValue(self._before)
            box.lineEdit().setText(box.textFromValue(self._before))
            _refuse(box, str(error))
            return bool(enters)
        return False


def _is_ours(window: QWidget) -> bool:
    is_dialog = isinstance(window, QgsProcessingAlgorithmDialogBase) and window.algorithm()
    return bool(is_dialog and window.algorithm().id().startswith("groundwave:"))


def _show(box: QDoubleSpinBox, value: float) -> None:
    while box.decimals() < _MOST_DECIMALS and not math.isclose(
        round(value, box.decimals()), value, rel_tol=1e-5
    ):
        box.setDecimals(box.decimals() + 1)
    box.setValue(value)
    box.lineEdit().setText(box.textFromValue(value))


def _refuse(box: QDoubleSpinBox, problem: str) -> None:
    """Modal, so that a click on Run that ended the typing does not run with the old number."""
    message = QMessageBox(QMessageBox.Icon.Warning, "Groundwave", problem, parent=box.window())
    message.setTextFormat(Qt.TextFormat.PlainText)
    message.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    message.open()
