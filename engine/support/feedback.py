"""Progress, messages and cancelling."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from .errors import CancelledError

_LOGGER = logging.getLogger("groundwave")


class Feedback:
    """Hears from a run. Override what you need; by default, messages go to ``logging``.

    Every method is called on the thread that started the run.
    """

    def info(self, message: str) -> None:
        """Something that was chosen or assumed."""
        _LOGGER.info(message)

    def warning(self, message: str) -> None:
        """Something that may make the result wrong."""
        _LOGGER.warning(message)

    def progress(self, fraction: float) -> None:
        """How much is done, from 0 to 1."""

    def is_cancelled(self) -> bool:
        """Return True to stop the run with ``CancelledError``."""
        return False


class Quiet(Feedback):
    """For work whose messages are said later, or elsewhere."""

    def __init__(self, stops_with: Feedback | None = None) -> None:
        self.cancelled, self._stops_with = False, stops_with

    def info(self, message: str) -> None:
        pass

    def warning(self, message: str) -> None:
        pass

    def is_cancelled(self) -> bool:
        return self.cancelled or bool(self._stops_with and self._stops_with.is_cancelled())


class Journal:
    """Passes a run's messages on, and keeps them for the record of the result."""

    def __init__(self, feedback: Feedback | None) -> None:
        self.feedback = feedback or Feedback()
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.explained_compiling = False

    def note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)
            self.feedback.info(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self.feedback.warning(message)

    def stop_if_cancelled(self) -> None:
        if self.feedback.is_cancelled():
            raise CancelledError

    @contextmanager
    def stage(self, start: float, end: float) -> Iterator[None]:
        """Within it, progress from 0 to 1 moves between two fractions of the whole."""
        whole, self.feedback = self.feedback, _Stage(self.feedback, start, end)
        try:
            yield
        finally:
            self.feedback = whole

    def recorder(self) -> Feedback:
        """A feedback for another call, whose messages this journal keeps."""
        return _Recorder(self)


class _Stage(Feedback):
    def __init__(self, whole: Feedback, start: float, end: float) -> None:
        self._whole, self._start, self._end = whole, start, end

    def info(self, message: str) -> None:
        self._whole.info(message)

    def warning(self, message: str) -> None:
        self._whole.warning(message)

    def progress(self, fraction: float) -> None:
        self._whole.progress(self._start + (self._end - self._start) * fraction)

    def is_cancelled(self) -> bool:
        return self._whole.is_cancelled()


class _Recorder(Feedback):
    def __init__(self, journal: Journal) -> None:
        self._journal = journal

    def info(self, message: str) -> None:
        self._journal.note(message)

    def warning(self, message: str) -> None:
        self._journal.warn(message)

    def progress(self, fraction: float) -> None:
        self._journal.feedback.progress(fraction)

    def is_cancelled(self) -> bool:
        return self._journal.feedback.is_cancelled()


def percent_of(part: float, whole: float) -> str:
    """A share, to open a message."""
    share = 100 * part / whole
    return f"{share:.1f} %" if share >= 0.05 else "Under 0.1 %"
