"""Runs one job in a new QGIS process, and prints its times and memory as JSON."""

from __future__ import annotations

import json
import sys
import threading
import time
from pathlib import Path
from typing import Any

from groundwave.plugin.command.headless import running_qgis
from groundwave.processing_algorithms.framework import runner
from qgis.core import QgsProcessingFeedback


def _memory_mb(kind: str) -> float:
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status[kind].split()[0]) / 1024


def _seconds(algorithm: str, parameters: dict[str, Any], cancel_after_s: float | None) -> float:
    """How long a run takes or, if it is cancelled, how long it takes to stop."""
    feedback = QgsProcessingFeedback(False)
    start_s = time.perf_counter() + (cancel_after_s or 0)
    if cancel_after_s is not None:
        threading.Timer(cancel_after_s, feedback.cancel).start()
    runner.run(runner.find(algorithm), parameters, feedback)
    return time.perf_counter() - start_s


def main(algorithm: str, parameters: dict[str, Any], runs: list[float | None]) -> None:
    with running_qgis():
        own_mb = _memory_mb("VmRSS")
        times_s = [_seconds(algorithm, parameters, runs[0])]
        peak_mb = _memory_mb("VmHWM") - own_mb
        times_s += [_seconds(algorithm, parameters, run) for run in runs[1:]]
        print(json.dumps({"times_s": times_s, "peak_mb": peak_mb}))


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
