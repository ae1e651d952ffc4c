"""Fits sections of ground, joined by Millington's method, to readings along one radial.

The number of sections, their boundaries and grounds, the noise and any error in the radiated
field are all sampled from their posterior, by reversible jumps among tempered chains. A reading
is normal about the curve or, now and then, an outlier.

A ground is a number from 0 to 1, which is even under the prior: see ``conductivity_ms_m``.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...support.arrays import Floats, Ints
from ...support.jit import helper, kernel
from .curve_table import FIRST_KM, CurveTable, curve_db, place_of

GROUNDS = np.linspace(0, 1, 101)
# Nine tenths of the prior lie on land, and the rest reaches up to the sea.
LAND_RANGE_MS_M = (0.1, 50.0)
LEAST_READINGS = 4
_ODDS_OF_A_SECTION = 0.2
_OUTLIERS, _OUTLIER_DB = 0.05, 15.0
_NOISE_RANGE_DB = (0.5, 10.0)
_COLDNESS = (1.0, 0.55, 0.3, 0.12)
_ROUNDS, _WARMING, _KEEP_EVERY = 30_000, 6000, 12
# A state is a row of these, then the grounds, then the logarithms of the boundaries.
_COUNT, _NOISE_DB, _LEVEL_DB, _OFFSET_DB, _SCORE, _GROUND = range(6)


def conductivity_ms_m(ground: Floats) -> Floats:
    return np.exp(np.interp(ground, (0, 0.9, 1), np.log((*LAND_RANGE_MS_M, 5000))))


@dataclass(frozen=True)
class Samples:
    """A row for each sample. Boundaries past a sample's last section are infinite."""

    count: Ints
    ground: Floats
    boundary_km: Floats
    offset_db: Floats
    noise_db: Floats

    def conductivity_at(self, distance_km: float) -> Floats:
        section = (self.boundary_km < distance_km).sum(axis=1)
        return conductivity_ms_m(self.ground[np.arange(len(section)), section])


def sample_posterior(
    curves: CurveTable, distance_km: Floats, attenuation_db: Floats, most: int, fit_offset: bool
) -> Samples:
    """``curves`` are those of ``GROUNDS``, and the readings are in order of distance."""
    states = np.zeros((len(_COLDNESS) + 1, _GROUND + 2 * most))
    states[:, : _GROUND + 1] = 1, 4, np.median(attenuation_db), 0, -np.inf, 0.5
    kept = np.empty(((_ROUNDS - _WARMING) // _KEEP_EVERY, states.shape[1]))
    readings = np.array([distance_km, np.log(distance_km), attenuation_db, 0 * distance_km], float)
    _run_chains(curves.lines, readings, fit_offset, states, kept)
    count = kept[:, _COUNT].astype(int)
    boundary_km = np.exp(kept[:, _GROUND + most : -1])
    boundary_km[np.arange(most - 1) >= count[:, None] - 1] = np.inf
    ground = kept[:, _GROUND : _GROUND + most]
    return Samples(count, ground, boundary_km, kept[:, _OFFSET_DB], kept[:, _NOISE_DB])


@helper
def _ground_db(lines: Floats, ground: float, distance_km: float) -> float:
    place = min(ground, 0.999999) * (len(lines) - 1)
    node, past_km = place_of(max(np.float32(distance_km), FIRST_KM))
    poorer_db = curve_db(lines, int(place), node, past_km)
    return poorer_db + (place % 1) * (curve_db(lines, int(place) + 1, node, past_km) - poorer_db)


@kernel
def _score(lines: Floats, readings: Floats, fit_offset: bool, state: Floats) -> float:
    """The log likelihood, or −∞ outside the prior."""
    count, edge = int(state[_COUNT]), (len(state) + _GROUND) // 2
    distance_km, model_db, total = readings[0], readings[3], len(readings[0])
    if not _NOISE_RANGE_DB[0] <= state[_NOISE_DB] <= _NOISE_RANGE_DB[1]:
        return -np.inf
    first = 0
    for s in range(count):
        last = total if s == count - 1 else np.searchsorted(readings[1], state[edge + s])
        if last - first < LEAST_READINGS or not 0 <= state[_GROUND + s] <= 1:
            return -np.inf
        for i in range(first, last):
            ends_db = _ground_db(lines, state[_GROUND], distance_km[i])
            model_db[i] = ends_db + _ground_db(lines, state[_GROUND + s], distance_km[i])
        first = last
    for s in range(1, count):
        before, after, at_km = (
            state[_GROUND + s - 1],
            state[_GROUND + s],
            np.exp(state[edge + s - 1]),
        )
        step_db = _ground_db(lines, before, at_km) - _ground_db(lines, after, at_km)
        for i in range(np.searchsorted(readings[1], state[edge + s - 1]), total):
            back_km = distance_km[i] - at_km
            model_db[i] += (
                step_db + _ground_db(lines, after, back_km) - _ground_db(lines, before, back_km)
            )
    # The chains move the curve's mean level, which the grounds hardly affect, and not its offset.
    if fit_offset:
        state[_OFFSET_DB] = state[_LEVEL_DB] - model_db.mean() / 2
    noise_db, score = state[_NOISE_DB], 0.0
    for i in range(total):
        square = (readings[2, i] - model_db[i] / 2 - state[_OFFSET_DB]) ** 2
        normal = (1 - _OUTLIERS) / noise_db * np.exp(-square / (2 * noise_db**2))
        score += np.log(normal + _OUTLIERS / _OUTLIER_DB * 0.8 / (1 + square / _OUTLIER_DB**2))
    return score


@kernel
def _propose(state: Floats, nearest: float, farthest: float, fit_offset: bool) -> float:
    """Change a state at random, and return the log of the prior odds of the change."""
    count, edge = int(state[_COUNT]), (len(state) + _GROUND) // 2
    move, size = np.random.random(), np.random.normal() * 10 ** (-1.5 * np.random.random())
    chosen, side = np.random.randint(count), np.random.randint(2)
    if move < 0.15:
        if count == edge - _GROUND:
            return -np.inf
        at = nearest + (farthest - nearest) * np.random.random()
        split = np.searchsorted(state[edge : edge + count - 1], at)
        for s in range(count, split, -1):
            state[_GROUND + s], state[edge + s - 1] = state[_GROUND + s - 1], state[edge + s - 2]
        state[edge + split], state[_GROUND + split + side] = at, np.random.random()
        state[_COUNT] += 1
        return np.log(_ODDS_OF_A_SECTION)
    if move < 0.3:
        if count == 1:
            return -np.inf
        joined = np.random.randint(count - 1)
        for s in range(joined + side, count - 1):
            state[_GROUND + s] = state[_GROUND + s + 1]
        for s in range(joined, count - 2):
            state[edge + s] = state[edge + s + 1]
        state[_COUNT] -= 1
        return -np.log(_ODDS_OF_A_SECTION)
    if move < 0.38:
        state[_NOISE_DB] *= np.exp(0.25 * np.random.normal())
    elif move < 0.46 and fit_offset:
        state[_LEVEL_DB] += 3 * size
    else:
        state[_GROUND + chosen] += 0.3 * size * (move < 0.85 or count == 1)
        if move > 0.68 and count > 1:
            state[edge + min(max(chosen - side, 0), count - 2)] += abs(size) * np.random.normal()
    return 0.0


@kernel
def _run_chains(
    lines: Floats, readings: Floats, fit_offset: bool, states: Floats, kept: Floats
) -> None:
    np.random.seed(1)
    trial, width = states[-1], states.shape[1]
    for turn in range(_ROUNDS):
        for chain in range(len(_COLDNESS)):
            for n in range(width):
                trial[n] = states[chain, n]
            odds = _propose(trial, readings[1, 0], readings[1, -1], fit_offset)
            if odds > -np.inf:
                trial[_SCORE] = _score(lines, readings, fit_offset, trial)
                gain = _COLDNESS[chain] * (trial[_SCORE] - states[chain, _SCORE])
                if np.log(np.random.random()) < odds + gain:
                    for n in range(width):
                        states[chain, n] = trial[n]
        cold = turn % (len(_COLDNESS) - 1)
        gain = (_COLDNESS[cold] - _COLDNESS[cold + 1]) * (
            states[cold + 1, _SCORE] - states[cold, _SCORE]
        )
        if np.log(np.random.random()) < gain:
            for n in range(width):
                states[cold, n], states[cold + 1, n] = states[cold + 1, n], states[cold, n]
        if turn >= _WARMING:
            for n in range(width):
                kept[(turn - _WARMING) // _KEEP_EVERY, n] = states[0, n]
