"""The obstacle loss of the ITU Handbook on Ground Wave Propagation (section 14, eq. 44).

L = (25.1 − 17.2 log d) log(2.84 h): d is in km from the obstacle to the receiver, and h in
wavelengths above the straight line between the terminals. Each logarithm's argument is at least
1, and the largest L over the profile counts.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ...support import lanes
from ...support.arrays import Floats, Ints, Structs
from ...support.jit import helper, kernel
from ..ground_constants import wavelength_km
from ..paths import Profiles, Receivers

REACH_KM = 10 ** (25.1 / 17.2)
FITTED_RANGE_KHZ = (300.0, 3000.0)

# Samples are searched in runs, and a run is skipped if its top cannot beat what has been found.
RUN = 2 * lanes.WIDTH
_PHASES = 64
_NO_OBSTACLE_M = -1e7
# A run's bound is rounded up to 1/64 dB, and holds the run's number in its lowest bits.
_PARTS_PER_DB = np.float32(64)
_MOST_RUNS = 128
_ROUNDER = np.float32(2**23)
# Receivers are searched side by side, so that the processor need not wait for each result.
_BATCH = 128
_SEARCH = np.dtype(
    [
        ("sample", "i8"),  # the first of the receiver's runs, in the flattened heights
        ("weight", "i4"),  # the weight of that sample, likewise
        ("line_m", "f4"),  # the line between the terminals there
        ("bound", "u4"),  # the run to try next
        ("waiting", "u4"),  # a list of the searches that are not finished
    ]
)


@lru_cache(maxsize=8)
def _distance_weights(step_km: float) -> tuple[Floats, Floats]:
    """The first factor of eq. 44, per doubling of h: of each sample, and the most in each run.

    Of the first, row p is for a receiver p/64 of a step past the nearest sample, which is in
    column ``-RUN``. Of the second, row p is for a nearest sample p places into the last run.
    """
    runs = -(-(int(REACH_KM / step_km) // RUN + 2) // lanes.WIDTH) * lanes.WIDTH

    def weight_db(steps_back: Floats) -> Floats:
        per_decade_db = 25.1 - 17.2 * np.log10(np.maximum(steps_back * step_km, 1))
        return (np.maximum(per_decade_db, 0) * np.log10(2)).astype(np.float32)

    back = np.arange(runs * RUN - 1, -RUN, -1)
    of_samples = weight_db(back + np.arange(_PHASES + 1)[:, None] / _PHASES) * (back >= 0)
    run_ends_back = np.arange(RUN)[:, None] + 1 + RUN * np.arange(runs - 2, -2, -1)
    return of_samples, weight_db(run_ends_back)


class Obstacles:
    """Profiles, ready for the search. A height that was filled in is never an obstacle."""

    def __init__(self, frequency_khz: float, profiles: Profiles) -> None:
        self._profiles, height_m = profiles, profiles.height_m
        if profiles.known is not None:
            height_m = np.where(profiles.known, height_m, np.float32(_NO_OBSTACLE_M))
        if height_m.shape[1] % RUN:
            spare = ((0, 0), (0, -height_m.shape[1] % RUN))
            height_m = np.pad(height_m, spare, constant_values=_NO_OBSTACLE_M)
        self._height_m, self._weights = height_m, _distance_weights(profiles.step_km)
        self._runs = self._weights[1].shape[1]
        tops = (len(height_m), self._runs - 1 + height_m.shape[1] // RUN)
        self._top_m, self._stale_rows = np.full(tops, _NO_OBSTACLE_M, np.float32), len(height_m)
        self._per_m = np.float32(2.84 / (wavelength_km(frequency_khz) * 1e3))

    def loss_db(
        self, receivers: Receivers, receiver_height_m: Floats, least_db: Floats | float = 0.0
    ) -> Floats:
        """The loss, or ``least_db`` where that is more: the higher it is, the less is searched."""
        profiles = self._profiles
        steps = receivers.distance_km / np.float32(profiles.step_km)
        loss_db = np.full(len(steps), least_db, np.float32)
        station_m = np.float32(profiles.station_height_m)
        _search(
            self._height_m,
            self._top_m,
            self._stale_rows,
            profiles.skipped,
            station_m,
            *self._weights,
            self._per_m,
            receivers.radial,
            receivers.blend,
            steps,
            (receiver_height_m - station_m) / steps,
            np.empty((_BATCH, self._runs), np.float32),
            np.empty(_BATCH, _SEARCH),
            loss_db,
        )
        self._stale_rows = 0
        return loss_db


@helper
def _doublings(height_m: Floats, at: int, share: float, line_m: Floats, per_m: float) -> Floats:
    """log₂(2.84 h) of some samples, ``share`` of the way to those of the next radial."""
    left_m = lanes.load(height_m, at)
    right_m = lanes.load(height_m, at + height_m.shape[1] * (share > 0))
    return lanes.log2((left_m + (right_m - left_m) * share - line_m) * per_m)


@helper
def _may_beat(bound: int, loss_db: float) -> np.uint64:
    return np.uint64(np.float32(bound // _MOST_RUNS) > loss_db * _PARTS_PER_DB)


@kernel
def _search(
    height_m: Floats,
    top_m: Floats,
    stale_rows: int,
    skipped: Ints,
    station_m: float,
    weights: Floats,
    run_weights: Floats,
    per_m: float,
    radial: Ints,
    blend: Floats,
    steps: Floats,
    rise_m: Floats,
    bounds: Floats,
    searches: Structs,
    loss_db: Floats,
) -> None:
    runs, samples = bounds.shape[1], height_m.shape[1]
    for row in range(stale_rows):
        for run in range(samples // RUN):
            at = row * samples + run * RUN
            both_m = lanes.larger(lanes.load(height_m, at), lanes.load(height_m, at + lanes.WIDTH))
            top_m[row, runs - 1 + run] = lanes.largest(both_m)

    for batch in range(0, len(radial), _BATCH):
        waiting = np.uint64(0)
        for slot in range(min(_BATCH, len(radial) - batch)):
            i, search = np.uint64(batch + slot), searches[slot]
            r, whole = np.uint32(radial[i]), int(steps[i])
            phase = int((steps[i] - np.float32(whole)) * np.float32(_PHASES) + np.float32(0.5))
            nearest = np.uint32(whole - skipped[r])
            last_run, into_run = nearest // RUN, nearest % RUN
            first = (last_run - runs + 1) * RUN
            search.sample = r * samples + first
            search.weight = phase * weights.shape[1] + RUN - 1 - into_run
            search.line_m = station_m + rise_m[i] * np.float32(first + skipped[r])
            lowest_m = search.line_m + min(rise_m[i] * np.float32(RUN - 1), np.float32(0))
            most = lanes.spread(0)
            for run in range(0, runs, lanes.WIDTH):
                line_m = lanes.counting(run) * (rise_m[i] * np.float32(RUN)) + lowest_m
                size = _doublings(
                    top_m, r * top_m.shape[1] + last_run + run, blend[i], line_m, per_m
                )
                parts = lanes.load(run_weights, into_run * runs + run) * size * _PARTS_PER_DB
                bound = (parts + 0.499 + _ROUNDER - _ROUNDER) * _MOST_RUNS + lanes.counting(run)
                lanes.store(bounds, slot * runs + run, bound)
                most = lanes.larger(most, bound)
            search.bound = int(lanes.largest(most))
            searches[waiting].waiting = slot
            waiting += _may_beat(search.bound, loss_db[i])

        # Each receiver's most promising run, then its next, until none can beat its best.
        while waiting:
            count, waiting = waiting, np.uint64(0)
            for k in range(count):
                i, search = np.uint64(batch + searches[k].waiting), searches[searches[k].waiting]
                found_db = lanes.spread(loss_db[i])
                for half in range(RUN // lanes.WIDTH):
                    at = search.bound % _MOST_RUNS * RUN + half * lanes.WIDTH
                    line_m = lanes.counting(at) * rise_m[i] + search.line_m
                    size = _doublings(height_m, search.sample + at, blend[i], line_m, per_m)
                    found_db = lanes.larger(
                        found_db, lanes.load(weights, search.weight + at) * size
                    )
                loss_db[i] = lanes.largest(found_db)
            for k in range(count):
                own = searches[k].waiting
                search, most = searches[own], lanes.spread(0)
                for run in range(0, runs, lanes.WIDTH):
                    untried = lanes.below(lanes.load(bounds, own * runs + run), search.bound)
                    most = lanes.larger(most, untried)
                search.bound = int(lanes.largest(most))
                searches[waiting].waiting = own
                waiting += _may_beat(search.bound, loss_db[np.uint64(batch + own)])
