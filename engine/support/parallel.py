"""Runs blocks of work on all cores, with progress and cancelling."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

from .feedback import Journal
from .jit import compile_watch

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

POLL_S = 0.05
_THIS_THREAD = threading.local()


def thread_count() -> int:
    """``GROUNDWAVE_THREADS`` if it is set, else the cores that this process may use."""
    chosen = os.environ.get("GROUNDWAVE_THREADS", "")
    if chosen.isdigit() and int(chosen) > 0:
        return int(chosen)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def on_this_thread() -> Iterator[None]:
    """For work that is already one of many at once: its blocks run in turn."""
    before, _THIS_THREAD.alone = getattr(_THIS_THREAD, "alone", False), True
    try:
        yield
    finally:
        _THIS_THREAD.alone = before


def map_blocks(
    work: Callable[[_Item], _Result],
    items: Iterable[_Item],
    journal: Journal,
    progress: tuple[float, float] | None = None,
) -> list[_Result]:
    """``work`` of each item, in order. Progress moves between the two given fractions."""
    journal.stop_if_cancelled()
    results = []
    if getattr(_THIS_THREAD, "alone", False):
        for item in items:
            results.append(work(item))
            journal.stop_if_cancelled()
        return results
    # numba's own threading layer aborts when two algorithms use it at once; a pool does not.
    pool = ThreadPoolExecutor(thread_count(), thread_name_prefix="groundwave")
    try:
        futures = [pool.submit(work, item) for item in items]
        for future in futures:
            while not wait([future], POLL_S).done:
                journal.stop_if_cancelled()
                explain_compiling(journal)
            journal.stop_if_cancelled()
            results.append(future.result())
            if progress:
                start, end = progress
                journal.feedback.progress(start + (end - start) * len(results) / len(futures))
        return results
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def slices(count: int, size: int) -> list[slice]:
    """``range(count)`` in pieces of at most ``size``."""
    size = max(size, 1)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def explain_compiling(journal: Journal) -> None:
    if compile_watch.active and not journal.explained_compiling:
        journal.explained_compiling = True
        journal.feedback.info(
            "Compiling the numerical kernels for this computer. "
            "This takes a few seconds, once after installing or upgrading."
        )
