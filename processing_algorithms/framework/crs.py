"""Keeps CRSs alive under QGIS 3.22.

There, a CRS dies with the thread that first made it, and QGIS's cache goes on handing out the
dead one. Processing's threads end 30 s after they fall idle. So the CRSs of our results are first
made on a thread that never ends. That cannot reach those of other algorithms in a model, for
which the pool is told to keep its threads.
"""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QThreadPool

from . import main_thread
from . import qgis_compat as compat

_Result = TypeVar("_Result")

_NAME = "groundwave-crs"
_NEVER = -1


class _Keeper(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name=_NAME, daemon=True)
        self.jobs: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self.start()

    def run(self) -> None:
        while True:
            self.jobs.get()()


def is_needed() -> bool:
    return compat.CRS_DIES_WITH_ITS_THREAD and not main_thread.is_current()


def keep_pool_threads() -> None:
    if is_needed():
        QThreadPool.globalInstance().setExpiryTimeout(_NEVER)


def lasting(work: Callable[[], _Result]) -> _Result:
    """The result of work that may make a CRS. It must return no layer."""
    if not is_needed() or threading.current_thread().name == _NAME:
        return work()
    outcome: Future[_Result] = Future()

    def job() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    # It is found by name, because it outlives a reload of the plugin.
    jobs = (vars(each)["jobs"] for each in threading.enumerate() if each.name == _NAME)
    (next(jobs, None) or _Keeper().jobs).put(job)
    return outcome.result()


def crs_from(wkt: str) -> QgsCoordinateReferenceSystem:
    def make() -> QgsCoordinateReferenceSystem:
        crs = QgsCoordinateReferenceSystem.fromWkt(wkt)
        QgsCoordinateReferenceSystem(f"wkt:{wkt_of(crs)}")  # as a scratch layer will ask for it
        return crs

    return lasting(make)


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str | None:
    """A CRS as the engine takes it, or None if there is none."""
    return crs.toWkt(compat.WKT2) if crs.isValid() else None


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")
