"""A run's warnings in QGIS's message bar. On the dialog's Log tab alone they go unread."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingUtils
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ...processing_algorithms.framework import qgis_compat as compat
from ...processing_algorithms.framework.definitions import tr
from ...processing_algorithms.framework.run import Run

if TYPE_CHECKING:
    from qgis.gui import QgsMessageBar, QgsMessageBarItem

_IN_THE_BAR = 90
_LISTED = 10
_UNTIL_CLOSED = 0


@dataclass(frozen=True)
class RunWarnings:
    """``subject`` is the algorithm and its files: a new run of it makes the old warnings void."""

    subject: tuple[str, ...]
    title: str
    texts: tuple[str, ...]

    @classmethod
    def of(cls, run: Run) -> RunWarnings:
        scratch = Path(QgsProcessingUtils.tempFolder()).resolve()
        outputs = run.algorithm.destinationParameterDefinitions()
        folders = [each.name() for each in outputs if each.type() == "folderDestination"]
        places = [
            (d.target, d.table) for d in run.delivery.destinations if d.parameter not in folders
        ]
        places += [(Path(text).resolve(), "") for name in folders if (text := _folder(run, name))]
        kept = [place for place in places if scratch not in place[0].parents]
        files = sorted(f"{path}|{table}" for path, table in kept)
        title = run.algorithm.displayName() + (f" ({kept[0][0].name})" if kept else "")
        return cls((run.algorithm.name(), *files), title, tuple(dict.fromkeys(run.warnings)))


def _folder(run: Run, name: str) -> str:
    return "" if run.value(name) is None else str(run.read("FileOutput", name))


class WarningsBar:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar
        self._items: dict[tuple[str, ...], QgsMessageBarItem] = {}

    def show(self, warnings: RunWarnings) -> None:
        self._remove(warnings.subject)
        if not warnings.texts:
            return
        first, count = warnings.texts[0], len(warnings.texts)
        short = first if len(first) <= _IN_THE_BAR else first[:_IN_THE_BAR].rpartition(" ")[0] + "…"
        item = self._bar.createMessage(escape(warnings.title), escape(short))
        item.setToolTip("".join(f"<p>{escape(text)}</p>" for text in warnings.texts[:_LISTED]))
        if count > 1 or short != first:
            button = QPushButton(tr("All warnings") + f" ({count:,})", item)
            button.clicked.connect(lambda: self._open(warnings))
            item.layout().addWidget(button)
        self._bar.pushWidget(item, compat.WARNING, _UNTIL_CLOSED)
        self._items[warnings.subject] = item

    def clear(self) -> None:
        for subject in list(self._items):
            self._remove(subject)

    def _remove(self, subject: tuple[str, ...]) -> None:
        item = self._items.pop(subject, None)
        if item is not None and not sip.isdeleted(item):
            self._bar.popWidget(item)

    def _open(self, warnings: RunWarnings) -> None:
        box = QMessageBox(QMessageBox.Icon.Warning, warnings.title, "", parent=self._bar.window())
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText("\n\n".join(warnings.texts[:_LISTED]))
        if len(warnings.texts) > _LISTED:
            box.setDetailedText("\n".join(warnings.texts))
        box.open()
