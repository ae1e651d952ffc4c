"""Terrain along radials, with the sea bed raised and the voids filled."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...formulas.ground_wave.obstacle import RUN
from ...formulas.paths import Profiles, Receivers, Sections
from ...support.arrays import Bools, Floats, Ints
from ...support.jit import kernel
from .height_window import HeightWindow

# A profile runs on past its last receiver, to find the far side of a void that it stands in.
LOOK_AHEAD_KM = 5.0

# Shores and polders lie a little below the datum; deeper ground is worth a message.
_SUNKEN_M = -10.0
_ROUGHNESS_KM = 2.0


@dataclass(frozen=True)
class Tally:
    """What the samples of some profiles were like."""

    samples: int = 0
    filled: int = 0
    sunken: int = 0
    lowest_m: float = 0.0

    def __add__(self, other: Tally) -> Tally:
        return Tally(
            self.samples + other.samples,
            self.filled + other.filled,
            self.sunken + other.sunken,
            min(self.lowest_m, other.lowest_m),
        )


def sample_profiles(
    window: HeightWindow,
    azimuth_deg: Floats,
    from_km: Floats,
    to_km: Floats,
    sections: Sections,
    is_sea: Bools,
    station_height_m: float,
) -> tuple[Profiles, Tally]:
    """Profiles that cover ``from_km`` to ``to_km`` on each radial."""
    step_km = window.step_km
    skipped = (from_km / step_km).astype(np.int64)
    used = (to_km / step_km).astype(np.int64) + 1 - skipped
    seen = used + int(LOOK_AHEAD_KM / step_km) + 1
    samples = -(-int(seen.max()) // RUN) * RUN
    height_m = window.along(azimuth_deg, skipped, samples)

    known = None
    tally = Tally(int(used.sum()))
    lowest_m = height_m.min()
    if not lowest_m >= 0:
        on_path = np.arange(samples) < used[:, None]
        if np.isnan(lowest_m):
            height_m[np.arange(samples) >= seen[:, None]] = np.nan
            known = ~np.isnan(height_m)
            tally += Tally(filled=int(np.count_nonzero(on_path & ~known)))
        if np.fmin.reduce(height_m, axis=None) < 0:
            at_sea = sea_samples(sections, is_sea, skipped, samples, step_km)
            np.maximum(height_m, 0, out=height_m, where=at_sea)
            sunken_m = height_m[on_path & (height_m < _SUNKEN_M)]
            tally += Tally(sunken=len(sunken_m), lowest_m=float(sunken_m.min(initial=0)))
    if known is not None:
        _fill_voids(height_m, np.float32(station_height_m))
    return Profiles(step_km, skipped, height_m, known, station_height_m), tally


def receiver_heights_m(
    sampled_m: Floats,
    profiles: Profiles,
    receivers: Receivers,
    sections: Sections,
    is_sea: Bools,
    climb: bool,
) -> Floats:
    """The ground's height under receivers. Past the DEM's edge they ``climb`` out of shadow."""
    height_m = sampled_m.copy()
    doubtful = np.flatnonzero(~(height_m >= 0))
    if len(doubtful):
        radial, distance_km = receivers.nearest_radial[doubtful], receivers.distance_km[doubtful]
        at_sea = is_sea[sections.ground[sections.index_at(radial, distance_km)]]
        void = np.isnan(height_m[doubtful])
        height_m[doubtful[at_sea]] = 0
        height_m[doubtful[void]] = _filled_m(
            profiles if climb else replace(profiles, known=None),
            radial[void],
            distance_km[void],
            at_sea[void],
        )
    return height_m


def _filled_m(profiles: Profiles, radial: Ints, distance_km: Floats, at_sea: Bools) -> Floats:
    steps = distance_km / profiles.step_km
    before = steps.astype(int) - profiles.skipped[radial]
    near_m, far_m = profiles.height_m[radial, before], profiles.height_m[radial, before + 1]
    height_m = near_m + (steps % 1) * (far_m - near_m)
    if profiles.known is None:
        return height_m
    last = profiles.known.shape[1] - 1 - np.argmax(profiles.known[:, ::-1], axis=1)
    last_steps = np.maximum(last + profiles.skipped, 1)[radial]
    # Where the last known height is held, rising ground would end in a brow that shades the
    # rest of the radial. The line to the receiver is therefore kept from passing under it.
    rise_m = np.maximum(height_m - profiles.station_height_m, 0) / last_steps
    # A gorge at the edge would be drawn out into a spoke of shadow, so the receiver also climbs
    # as steeply as the last known ground is rough. Plains and the sea stay level.
    back = np.arange(max(round(_ROUGHNESS_KM / profiles.step_km), 2) + 1)
    before_edge_m = np.take_along_axis(profiles.height_m, np.maximum(last[:, None] - back, 0), 1)
    rise_m += np.where(at_sea, 0, np.abs(np.diff(before_edge_m)).mean(axis=1)[radial])
    return height_m + rise_m * np.maximum(steps - last_steps, 0)


def sea_samples(
    sections: Sections, is_sea: Bools, skipped: Ints, samples: int, step_km: float
) -> Bools:
    radial = sections.radial
    start = np.clip(np.ceil(sections.start_km / step_km) - skipped[radial], 0, samples)
    counts = np.diff(start.astype(int) + radial * samples, append=len(skipped) * samples)
    return np.repeat(is_sea[sections.ground], counts).reshape(len(skipped), samples)


@kernel
def _fill_voids(height_m: Floats, otherwise_m: float) -> None:
    """Bridge between known heights; before the first and after the last, hold the nearest."""
    samples = height_m.shape[1]
    for r in range(len(height_m)):
        last = -1
        for i in range(samples):
            here_m = height_m[r, i]
            if here_m != here_m:
                continue
            if i > last + 1:
                from_m = height_m[r, last] if last >= 0 else here_m
                for j in range(last + 1, i):
                    height_m[r, j] = from_m + (here_m - from_m) * (j - last) / (i - last)
            last = i
        for j in range(last + 1, samples):
            height_m[r, j] = height_m[r, last] if last >= 0 else otherwise_m
