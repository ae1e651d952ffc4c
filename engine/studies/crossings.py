"""Finds where the field falls through levels along radials."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..formulas.paths import Receivers
from ..geo.maps.radial_pixels import Places
from ..geo.plane import cartesian
from ..geo.terrain.height_window import HeightWindow
from ..inputs import MIN_DISTANCE_KM
from ..propagation.model import FIELD, Findings, Model
from ..support.arrays import Bools, Floats, Ints
from ..support.jit import kernel
from ..support.parallel import map_blocks, slices
from .study import Study

# Samples grow apart by these factors, within and beyond 1 km.
_NEAR_GROWTH, _GROWTH = 1.25, 1.03
_SAMPLES_PER_STEP = 2
_SAMPLES_PER_BLOCK = 250_000
_SAMPLES_PER_STAGE = 128
_ROUNDING_DB, _NO_LEVEL_DB = np.float32(0.01), 1000.0
_TOLERANCE_KM, _TOLERANCE_SHARE, _BOUND_TOLERANCE_SHARE = 1e-6, 4e-6, 5e-3


@dataclass(frozen=True)
class Crossings:
    """A row for each level, and a column for each radial.

    The distance is the radial's length where the crossing lies ``beyond`` it, and 0 where the
    level is never reached. ``recovers`` says that the field comes back above the level.
    """

    distance_km: Floats
    beyond: Bools
    recovers: Bools


@dataclass(frozen=True)
class _Wanted:
    levels_dbuvm: Floats
    last: bool
    whole: bool
    tolerance_share: float = _TOLERANCE_SHARE


def find_crossings(
    study: Study,
    azimuth_deg: Floats,
    levels_dbuvm: Floats,
    radius_km: float,
    last: bool,
    whole: bool = True,
) -> Crossings:
    """The first or last crossing of each level, lowest level first, within a radius.

    Unless the ``whole`` radial is to be searched, no recovery is looked for.
    """
    shape = (len(levels_dbuvm), len(azimuth_deg))
    found = Crossings(np.zeros(shape), np.zeros(shape, bool), np.zeros(shape, bool))
    length_km = np.full(len(azimuth_deg), float(radius_km))

    def search(
        model: Model,
        group: Ints,
        window: HeightWindow | None,
        wanted: _Wanted,
        progress: tuple[float, float],
    ) -> list[Findings]:
        grid_km = _sample_distances_km(length_km[group].max(), window)

        def work(block: slice) -> Findings:
            index = group[block]
            radials = _Radials(study, model, azimuth_deg[index], length_km[index], window)
            for all_radials, part in zip(
                vars(found).values(), vars(radials.crossings(grid_km, wanted)).values()
            ):
                all_radials[: len(part), index] = part
            return radials.fan.findings

        held = len(grid_km) if wanted.whole else len(grid_km) // 4
        most = min(_SAMPLES_PER_BLOCK // held, model.radials_per_block(grid_km[-1]))
        blocks = slices(len(group), most)
        return map_blocks(work, blocks, study.journal, progress)

    everywhere = np.arange(len(azimuth_deg))
    if study.model.bound:
        # The model itself is run only as far as the lowest level could reach.
        smooth, most_gain_db = study.model.bound
        search(
            smooth,
            everywhere,
            None,
            _Wanted(levels_dbuvm[:1] - most_gain_db, True, True, _BOUND_TOLERANCE_SHARE),
            (0.1, 0.2),
        )
        length_km = np.minimum(
            found.distance_km[0] * (1 + 2 * _BOUND_TOLERANCE_SHARE) + 0.1, radius_km
        )
    groups: Iterable[tuple[Ints, HeightWindow | None]] = [(everywhere, None)]
    if study.relief:
        groups = study.relief.read_fan(
            azimuth_deg, np.maximum(length_km, study.model.least_profile_km)
        )
    findings, done = [], 0.2
    for group, window in groups:
        progress = (done, done := done + 0.8 * len(group) / len(azimuth_deg))
        findings += search(
            study.model, group, window, _Wanted(levels_dbuvm, last, whole or last), progress
        )
    # The search starts at the mast, but only the distances that it found are results.
    nearest_km = found.distance_km[found.distance_km > 0].min(initial=radius_km)
    study.report([replace(each, nearest_km=nearest_km) for each in findings])
    return found


def _sample_distances_km(length_km: float, window: HeightWindow | None) -> Floats:
    near_km = MIN_DISTANCE_KM * _NEAR_GROWTH ** np.arange(
        -np.log(MIN_DISTANCE_KM) / np.log(_NEAR_GROWTH)
    )
    distance_km = np.append(near_km, _GROWTH ** np.arange(np.log(length_km) / np.log(_GROWTH)))
    if window is None:
        return distance_km
    step_km = window.step_km / _SAMPLES_PER_STEP
    return np.union1d(distance_km, np.arange(step_km, length_km, step_km))


class _Radials:
    def __init__(
        self,
        study: Study,
        model: Model,
        azimuth_deg: Floats,
        length_km: Floats,
        window: HeightWindow | None,
    ) -> None:
        self._length_km = length_km
        self._towards = np.array([*cartesian(azimuth_deg, np.ones(1)), azimuth_deg], np.float32)
        self._power_dbkw = study.antenna.power_dbkw(azimuth_deg)
        self.fan = study.fan(azimuth_deg, length_km, window, model)

    def crossings(self, grid_km: Floats, wanted: _Wanted) -> Crossings:
        levels_dbuvm, radials = wanted.levels_dbuvm, len(self._length_km)
        shape = (len(levels_dbuvm), radials)
        count, at_end = np.zeros(shape, np.int64), np.zeros(shape, bool)
        near_km, far_km = np.zeros((2, *shape))
        # Outwards in stages, so that a radial can be left once it has fallen under every level.
        size = len(grid_km) if wanted.whole else _SAMPLES_PER_STAGE
        for start in range(0, len(grid_km), size):
            active = (self._length_km > grid_km[start]) & (count == 0).any(axis=0)
            if not active.any():
                break
            to_km = grid_km[start + size] if start + size < len(grid_km) else np.inf
            radial, distance_km = self._samples(active, grid_km[start : start + size + 1], to_km)
            above = self._holds(radial, distance_km, levels_dbuvm[:, None])
            _bracket(radial, distance_km, above, wanted.last, near_km, far_km, count, at_end)

        result_km = np.zeros(shape)
        level, radial = np.nonzero(count)
        bracket_km = (near_km[level, radial], far_km[level, radial])
        result_km[level, radial] = self._narrowed(
            radial.astype(np.int32), levels_dbuvm[level], *bracket_km, wanted
        )
        beyond = at_end & (wanted.last | (count == 0))
        recovers = (count + at_end > 1) & wanted.whole
        return Crossings(np.where(beyond, self._length_km, result_km), beyond, recovers)

    def _narrowed(
        self, radial: Ints, level_dbuvm: Floats, near_km: Floats, far_km: Floats, wanted: _Wanted
    ) -> Floats:
        while (wide := far_km - near_km > _TOLERANCE_KM + wanted.tolerance_share * far_km).any():
            middle_km = (near_km + far_km) / 2
            holds = self._holds(radial, middle_km, level_dbuvm[None])[0]
            near_km, far_km = (
                np.where(wide & holds, middle_km, near_km),
                np.where(wide & ~holds, middle_km, far_km),
            )
        return (near_km + far_km) / 2

    def _samples(self, active: Bools, grid_km: Floats, to_km: float) -> tuple[Ints, Floats]:
        """The grid, each radial's end, and its boundaries, where the field has its sharp turns."""
        sections, own = self.fan.rays.sections, np.flatnonzero(active)
        room = len(own) * len(grid_km) + len(sections.start_km)
        radial, distance_km = np.empty(room, np.int32), np.empty(room)
        count = _merge(
            own,
            grid_km,
            float(to_km),
            self._length_km,
            sections.first,
            sections.start_km,
            radial,
            distance_km,
        )
        return radial[:count], distance_km[:count]

    def _holds(self, radial: Ints, distance_km: Floats, levels_dbuvm: Floats) -> Bools:
        """Whether the field is at or above each row of levels, the lowest first."""
        power_dbkw = self._power_dbkw[radial] if len(self._power_dbkw) > 1 else self._power_dbkw
        for_1kw_dbuvm = (levels_dbuvm - power_dbkw).astype(np.float32)

        def slack_db(field_dbuvm: Floats) -> Floats:
            above_db = np.full(len(field_dbuvm), _NO_LEVEL_DB, np.float32)
            _above_next_level(np.asarray(field_dbuvm, np.float32), for_1kw_dbuvm, above_db)
            return above_db

        placed = np.empty((5, len(radial)), np.float32)
        _place(self._towards, radial, distance_km, placed)
        east_km, north_km, azimuth_deg, along_km, blend = placed
        receivers = Receivers(radial, blend, along_km, True, slack_db)
        places = Places(east_km, north_km, azimuth_deg, distance_km)
        return self.fan.values(receivers, places, [FIELD])[FIELD] >= for_1kw_dbuvm


@kernel
def _place(towards: Floats, radial: Ints, distance_km: Floats, placed: Floats) -> None:
    """East, north, azimuth, distance and blend of receivers that lie on their radials."""
    for i in range(len(radial)):
        r, along_km = np.uint32(radial[i]), np.float32(distance_km[i])
        placed[0, i], placed[1, i] = towards[0, r] * along_km, towards[1, r] * along_km
        placed[2, i], placed[3, i], placed[4, i] = towards[2, r], along_km, 0


@kernel
def _above_next_level(field_dbuvm: Floats, levels_dbuvm: Floats, above_db: Floats) -> None:
    """A row of levels has one for each field, or one for all."""
    each = levels_dbuvm.shape[1] > 1
    for row in range(len(levels_dbuvm)):
        for i in range(len(field_dbuvm)):
            over_db = field_dbuvm[i] - (levels_dbuvm[row, i] if each else levels_dbuvm[row, 0])
            if over_db >= 0:
                above_db[i] = max(over_db - _ROUNDING_DB, np.float32(0))


@kernel
def _merge(
    own: Ints,
    grid_km: Floats,
    to_km: float,
    length_km: Floats,
    first: Ints,
    start_km: Floats,
    radial: Ints,
    distance_km: Floats,
) -> int:
    count = 0
    for r in own:
        section, began = first[r], count
        while section < first[r + 1] and start_km[section] <= grid_km[0]:
            section += 1
        for k in range(len(grid_km) + 1):
            next_km = min(grid_km[k] if k < len(grid_km) else to_km, length_km[r])
            while section < first[r + 1] and start_km[section] < next_km:
                distance_km[count] = start_km[section]
                count, section = count + 1, section + 1
            if k < len(grid_km) or next_km == length_km[r]:
                distance_km[count] = next_km
                count += 1
            if next_km == length_km[r]:
                break
        for at in range(began, count):
            radial[at] = r
    return count


@kernel
def _bracket(
    radial: Ints,
    distance_km: Floats,
    above: Bools,
    last: bool,
    near_km: Floats,
    far_km: Floats,
    count: Ints,
    at_end: Bools,
) -> None:
    """Count each radial's falls through each level, and keep the samples round the wanted one."""
    for level in range(len(above)):
        for i in range(len(radial)):
            r = radial[i]
            if i + 1 == len(radial) or radial[i + 1] != r:
                at_end[level, r] = above[level, i]
            elif above[level, i] and not above[level, i + 1]:
                if last or count[level, r] == 0:
                    near_km[level, r], far_km[level, r] = distance_km[i], distance_km[i + 1]
                count[level, r] += 1
