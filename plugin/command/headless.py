"""Starts QGIS without a screen, and shows a run in the terminal."""

from __future__ import annotations

import os
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingFeedback

from ...engine.support.scratch import Scratch, sweep
from ..provider import register

_BAR_WIDTH = 40


@contextmanager
def running_qgis() -> Iterator[None]:
    """QGIS with the provider, in a scratch profile so that the user's own is not touched."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    sweep(Path(tempfile.gettempdir()))
    scratch = Scratch(Path(tempfile.gettempdir()))
    scratch.path.chmod(0o700)  # Qt asks it of a runtime folder
    profile = str(scratch.path)
    os.environ.setdefault("XDG_RUNTIME_DIR", profile)
    application = QgsApplication([], True, profile)
    application.initQgis()
    provider = register()
    try:
        yield
    finally:
        application.processingRegistry().removeProvider(provider)
        application.exitQgis()
        scratch.remove()


class TerminalFeedback(QgsProcessingFeedback):
    """The log and a progress bar on standard error. Ctrl-C cancels."""

    def __init__(self) -> None:
        super().__init__(False)
        self._halves = 0
        self._on_terminal = sys.stderr.isatty()
        self.progressChanged.connect(self._draw)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: self.cancel())

    def pushInfo(self, info: str) -> None:
        self._say(info)

    def pushWarning(self, warning: str) -> None:
        self._say(f"Warning: {warning}")

    def reportError(self, error: str, fatalError: bool = False) -> None:  # noqa: N803
        self._say(f"Error: {error}")

    def _say(self, message: str) -> None:
        print("\r\x1b[K" * self._on_terminal + message, file=sys.stderr)

    def _draw(self, percent: float) -> None:
        bar = f"[{'#' * round(percent / 100 * _BAR_WIDTH):-<{_BAR_WIDTH}}] {percent:3.0f} %"
        if self._on_terminal:
            print(f"\r{bar}", end="\n" if percent >= 100 else "", file=sys.stderr, flush=True)
        elif percent // 50 != self._halves:
            self._halves = int(percent // 50)
            print(bar, file=sys.stderr)
