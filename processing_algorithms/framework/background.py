"""Calls the engine on a thread of its own, and relays what it says.

pyproj keeps a context for each Python thread, and crashes when one of Qt's pooled threads uses
it a second time. A thread of our own also lets a cancelled run return at once.
"""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from ...engine import CancelledError, Feedback

_Result = TypeVar("_Result")

_POLL_S = 0.05


class _Relay(Feedback):
    def __init__(self) -> None:
        self.events: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        self.cancelled = False

    def info(self, message: str) -> None:
        self.events.put(("info", message))

    def warning(self, message: str) -> None:
        self.events.put(("warning", message))

    def progress(self, fraction: float) -> None:
        self.events.put(("progress", fraction))

    def is_cancelled(self) -> bool:
        return self.cancelled

    def run(self, work: Callable[[Feedback], object]) -> None:
        try:
            self.events.put(("result", work(self)))
        except BaseException as error:
            self.events.put(("error", error))


def call(work: Callable[[Feedback], _Result], feedback: Feedback, writes: bool = False) -> _Result:
    """The result of ``work``. If it ``writes`` files, cancelling waits for it to stop."""
    relay = _Relay()
    thread = threading.Thread(target=relay.run, args=(work,), name="groundwave")
    thread.start()
    try:
        while not feedback.is_cancelled():
            try:
                kind, value = relay.events.get(timeout=_POLL_S)
            except queue.Empty:
                continue
            if kind == "result":
                return value
            if kind == "error":
                raise value
            getattr(feedback, kind)(value)
        raise CancelledError
    finally:
        relay.cancelled, value = True, None  # an error that stayed here would be in a cycle
        if writes:
            thread.join()
