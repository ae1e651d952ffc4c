"""Has QGIS's main thread do what only it may: touch the project and its layers."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait

from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

# A script that waits for a task blocks the main thread until the task has ended.
_PATIENCE_S = 5.0


class _Courier(QObject):
    sent = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        if QCoreApplication.instance():
            self.moveToThread(QCoreApplication.instance().thread())
        self.sent.connect(self._do, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object)
    def _do(self, work: Callable[[], None]) -> None:
        work()


_COURIER = _Courier()


def is_current() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


def later(work: Callable[[], None]) -> None:
    _COURIER.sent.emit(work)


def attempt(work: Callable[[], None]) -> bool:
    """Do the work there, and wait for it. False if that thread is blocked: it is then not done."""
    if is_current():
        work()
        return True
    outcome: Future[None] = Future()
    errors: list[BaseException] = []

    def errand() -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                work()
            except BaseException as error:
                errors.append(error)
            outcome.set_result(None)

    later(errand)
    if not wait([outcome], _PATIENCE_S).done and outcome.cancel():
        return False
    outcome.result()
    if errors:
        raise errors.pop()
    return True
