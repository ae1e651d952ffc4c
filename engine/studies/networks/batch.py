"""Runs many stations over one ground and terrain, on threads or on any executor."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...geo.ground.atlas import Atlas
from ...geo.isobands import reprojected
from ...geo.maps.layout import MapLayout
from ...geo.terrain.dem import DemCache
from ...inputs import Ground, Propagation, Radials, Station, Terrain
from ...inputs.levels import Level
from ...inputs.networks import NamedStation
from ...propagation.model import FIELD
from ...results.contours import ContourArea
from ...results.field_raster import FieldRaster
from ...results.work_folder import Store
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal, Quiet
from ...support.parallel import POLL_S, explain_compiling, on_this_thread, slices, thread_count
from ..coverage import map_values
from ..service_contours import contour_areas, search_radius_km
from ..study import Shared, Study, band_of

_TILE_BYTES = 256_000_000
# Another process is sent the ground with each task, so it gets several stations at a time.
_STATIONS_PER_TASK, _TASKS_AT_ONCE = 8, 256
_BYTES_AT_ONCE = 500_000_000
_GOOD_LAND_MS_M, _SHARE_OVER_TERRAIN = 10.0, 0.7


@dataclass(frozen=True)
class Job:
    """A station's raster in a ``window``, and its contours at ``levels``: either, or both."""

    named: NamedStation
    radius_km: float
    window: MapLayout | None = None
    levels: Sequence[Level] = ()


@dataclass(frozen=True, eq=False)
class StationResult:
    """What one station gave, or the ``error`` that says why it gave nothing."""

    name: str
    raster: FieldRaster | None = None
    contours: list[ContourArea] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    error: InputError | None = None
    resumed: bool = False


class Batch:
    """What the jobs have in common. Contours are brought into ``crs_wkt``."""

    def __init__(
        self,
        ground: Ground,
        terrain: Terrain | None,
        propagation: Propagation,
        crs_wkt: str,
        journal: Journal,
        map_radials: int | None = None,
        contour_radials: int = Radials.count,
        work_folder: Path | None = None,
    ) -> None:
        self._surroundings, self._crs_wkt = (ground, terrain, propagation), crs_wkt
        self._map_radials, self._radials = map_radials, Radials(contour_radials)
        self.shared = Shared(Atlas(ground, journal), DemCache(_TILE_BYTES))
        self._store = None
        if work_folder:
            settings = (propagation, crs_wkt, map_radials, contour_radials)
            self._store = Store(work_folder, ground, self.shared.atlas, terrain, settings)

    def run(
        self, jobs: Sequence[Job], journal: Journal, executor: Executor | None = None
    ) -> Iterator[StationResult]:
        """The results in order. Only a few are held at a time."""
        stop, size, at_once = Quiet(), _STATIONS_PER_TASK, _TASKS_AT_ONCE
        if executor is None:
            size, at_once = 1, 2 * thread_count()
        elif pixels := max(
            (j.window.shape[0] * j.window.shape[1] for j in jobs if j.window), default=0
        ):
            size, at_once = 1, max(min(at_once, _BYTES_AT_ONCE // (4 * pixels)), 2)
        pool = executor or ThreadPoolExecutor(thread_count(), thread_name_prefix="groundwave")
        tasks, pending, done = (
            deque(slices(len(jobs), size)),
            deque[Future[list[StationResult]]](),
            0,
        )
        try:
            while tasks or pending:
                while tasks and len(pending) < at_once:
                    pending.append(pool.submit(_run_some, self, jobs[tasks.popleft()], stop))
                while not wait([pending[0]], POLL_S).done:
                    journal.stop_if_cancelled()
                    explain_compiling(journal)
                for result in pending.popleft().result():
                    journal.stop_if_cancelled()
                    yield result
                    journal.feedback.progress((done := done + 1) / len(jobs))
        finally:
            stop.cancelled = True
            for future in pending:
                future.cancel()
            if executor is None:
                pool.shutdown(wait=False)

    def result_of(self, job: Job, feedback: Feedback) -> StationResult:
        name, station, journal = job.named.name, job.named.station, Journal(feedback)
        try:
            key = (
                self._store.key(station, job.radius_km, job.window, job.levels)
                if self._store
                else ""
            )
            if self._store and (kept := self._store.load(key)):
                return StationResult(name, *kept, resumed=True)
            raster = self._raster(job, job.window, journal) if job.window else None
            contours, warnings = self._contours(job, feedback) if job.levels else ([], [])
        except InputError as error:
            return StationResult(name, error=error)
        warnings = list(dict.fromkeys(journal.warnings + warnings))
        if self._store:
            self._store.save(key, raster, contours, warnings)
        return StationResult(name, raster, contours, warnings)

    def study(self, station: Station, radius_km: float, journal: Journal) -> Study:
        return Study(band_of(station, *self._surroundings), radius_km, journal, shared=self.shared)

    def _raster(self, job: Job, window: MapLayout, journal: Journal) -> FieldRaster:
        study = self.study(job.named.station, window.radius_km, journal)
        values, details = map_values(study, window, self._map_radials, [FIELD])
        record = study.record("coverage", **details, station=job.named.name)
        return FieldRaster(values[FIELD], window.transform, self._crs_wkt, record)

    def _contours(self, job: Job, feedback: Feedback) -> tuple[list[ContourArea], list[str]]:
        """Most stations reach no further than good land would carry them: that is tried first."""
        levels, propagation = list(job.levels), self._surroundings[2]
        radius_km = search_radius_km(job.named.station, levels, propagation, _GOOD_LAND_MS_M)
        if self._surroundings[1]:
            radius_km *= _SHARE_OVER_TERRAIN
        while True:
            radius_km, journal = min(radius_km, job.radius_km), Journal(feedback)
            study = self.study(job.named.station, radius_km, journal)
            areas = contour_areas(study, levels, self._radials, radius_km)
            if radius_km == job.radius_km or not any(area.truncated for area in areas):
                moved = reprojected([area.geometry for area in areas], study.plane, self._crs_wkt)
                return [replace(a, geometry=g) for a, g in zip(areas, moved)], journal.warnings
            radius_km *= 2.5


def _run_some(batch: Batch, jobs: Sequence[Job], feedback: Feedback) -> list[StationResult]:
    with on_this_thread():
        return [batch.result_of(job, feedback) for job in jobs]


class Summary:
    """Says each kind of warning once, however many stations have it."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._kinds: dict[str, tuple[str, int]] = {}

    def add(self, name: str, warnings: Sequence[str]) -> None:
        for kind, warning in {re.sub(r"[\d.,]+", "", w): w for w in reversed(warnings)}.items():
            first, count = self._kinds.get(kind, (f"{name}: {warning}", 0))
            self._kinds[kind] = (first, count + 1)

    def report(self) -> None:
        for first, count in self._kinds.values():
            self._journal.warn(first + f" The like holds for {count - 1:,} more." * (count > 1))
