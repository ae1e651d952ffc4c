"""Curves against distance, tabulated when a study starts so that kernels can look them up.

The nodes are the float32 numbers with five bits of mantissa, so the upper bits of a distance are
its place in the table and no logarithm is needed. Between nodes the error is under 0.001 dB.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...support.arrays import Complexes, Floats, Ints
from ...support.jit import helper
from . import smooth_earth

_DROPPED_BITS = 18
_FIRST_NODE = int(np.float32(2.0**-20).view(np.int32)) >> _DROPPED_BITS
_LAST_NODE = int(np.float32(2.0**14).view(np.int32)) >> _DROPPED_BITS
NODES_KM = (
    (np.arange(_FIRST_NODE, _LAST_NODE + 1, dtype=np.int32) << _DROPPED_BITS)
    .view(np.float32)
    .astype(float)
)
FIRST_KM, LAST_KM = NODES_KM[[0, -2]].astype(np.float32)

_LEAST_ATTENUATION = 1e-300


@dataclass(frozen=True)
class CurveTable:
    """``lines[ground, node]`` holds the dB at a node and the dB per km up to the next."""

    lines: Floats

    @classmethod
    def from_values(cls, values_db: Floats) -> CurveTable:
        slope_db_km = np.diff(values_db) / np.diff(NODES_KM)
        return cls(np.stack([values_db[:, :-1], slope_db_km], axis=-1).astype(np.float32))

    def at(self, ground: Ints, distance_km: Floats) -> Floats:
        """The curve of each ground at each distance, in dB."""
        inside_km = np.clip(distance_km, FIRST_KM, LAST_KM).astype(np.float32)
        node = (inside_km.view(np.int32) >> _DROPPED_BITS) - _FIRST_NODE
        past_km = inside_km - NODES_KM.astype(np.float32)[node]
        return self.lines[ground, node, 0] + self.lines[ground, node, 1] * past_km

    def sampled(self, distance_km: Floats) -> Floats:
        """Every ground's curve at the same distances."""
        return np.ascontiguousarray(self.at(np.arange(len(self.lines))[:, None], distance_km))


@helper
def place_of(distance_km: float) -> tuple[np.uint64, float | np.float32]:
    """For kernels: the node before a distance within the table, and the km past it."""
    node = np.float32(distance_km).view(np.int32) >> _DROPPED_BITS
    node_km = np.int32(node << _DROPPED_BITS).view(np.float32)
    return np.uint64(node - _FIRST_NODE), distance_km - node_km


@helper
def curve_db(lines: Floats, ground: int, node: int, past_km: float) -> float:
    """For kernels: a ground's curve at such a place."""
    row = np.uint32(ground)
    return lines[row, node, 0] + lines[row, node, 1] * past_km


def decibels(attenuation: Complexes) -> Floats:
    return 20 * np.log10(np.maximum(np.abs(attenuation), _LEAST_ATTENUATION))


def lag_rad(attenuation: Complexes, distance_km: Floats) -> Floats:
    """−arg W, unwrapped. Far nodes can be turns apart, so each is foreseen from the last two."""
    lag = -np.angle(attenuation)
    for i in range(2, lag.shape[1]):
        ahead = (distance_km[i] - distance_km[i - 1]) / (distance_km[i - 1] - distance_km[i - 2])
        foreseen = lag[:, i - 1] + (lag[:, i - 1] - lag[:, i - 2]) * min(ahead, 2)
        lag[:, i] += 2 * np.pi * np.round((foreseen - lag[:, i]) / (2 * np.pi))
    return lag


def on_ground(
    frequency_khz: float,
    impedance: Complexes,
    atmosphere: smooth_earth.Atmosphere,
    phase: bool = False,
) -> Floats:
    """20 log |W| at the nodes or, for ``phase``, −arg W, for terminals on the ground."""
    attenuation = smooth_earth.attenuation(frequency_khz, impedance, NODES_KM, atmosphere)
    return lag_rad(attenuation, NODES_KM) if phase else decibels(attenuation)


def height_gains(
    frequency_khz: float,
    impedance: Complexes,
    atmosphere: smooth_earth.Atmosphere,
    tx_height_m: float,
    rx_height_m: float,
    phase: bool = False,
) -> tuple[Floats, Floats]:
    """What raising the transmitter, and what raising the receiver, adds at the nodes.

    Their sum is exact over one ground. Kept apart, each can follow the ground at its own end of
    a mixed path. Nearer than the theory holds, the gains of its shortest distance are kept.
    """
    nearest_km = smooth_earth.GRAZING_RATIO * (tx_height_m + rx_height_m) * 1e-3
    distance_km, node = np.unique(np.maximum(NODES_KM, nearest_km), return_inverse=True)
    attenuations = (
        smooth_earth.attenuation(frequency_khz, impedance, distance_km, atmosphere, heights_m)
        for heights_m in ((0, 0), (tx_height_m, 0), (0, rx_height_m), (tx_height_m, rx_height_m))
    )
    neither, tx, rx, both = (
        (lag_rad(each, distance_km) if phase else decibels(each))[:, node] for each in attenuations
    )
    return (both - neither + tx - rx) / 2, (both - neither - tx + rx) / 2
