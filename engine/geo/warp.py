"""Geodesy for millions of points: exact on a coarse grid, interpolated within a set error."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..support.arrays import Floats
from ..support.jit import kernel
from .plane import Box

Mapping = Callable[[Floats, Floats], tuple[Floats, Floats]]

_FIRST_CELLS = 16
_MOST_CELLS = 256


class Warp:
    """Stands for ``exact`` within a box, to within ``tolerance`` in its output's units.

    The grid is refined until it is good enough. In cells where it never is (a pole, a seam, the
    edge of a projection) and outside the box, ``exact`` itself is called.
    """

    def __init__(self, exact: Mapping, box: Box, tolerance: float) -> None:
        self._exact = exact
        self._box = box
        cells = _FIRST_CELLS
        while True:
            x, y = np.meshgrid(
                np.linspace(box.west, box.east, cells + 1),
                np.linspace(box.south, box.north, cells + 1),
            )
            nodes = np.stack(exact(x.ravel(), y.ravel()), axis=-1).reshape(cells + 1, cells + 1, 2)
            error = _interpolation_error(nodes)
            if cells == _MOST_CELLS or not (error > tolerance).any():
                break
            cells *= 2
        corner = nodes[:-1, :-1]
        across, up = nodes[:-1, 1:] - corner, nodes[1:, :-1] - corner
        self._cells = np.concatenate([corner, across, up, nodes[1:, 1:] - corner - across - up], -1)
        self._cells[~(error <= tolerance)] = np.nan

    def __call__(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """The mapping of one-dimensional arrays, as float32."""
        x, y = np.ascontiguousarray(x, np.float32), np.ascontiguousarray(y, np.float32)
        u, v = np.empty_like(x), np.empty_like(y)
        if _interpolate(self._cells, *map(float, self._box), x, y, u, v):
            missed = np.isnan(u)
            u[missed], v[missed] = self._exact(x[missed].astype(float), y[missed].astype(float))
        return u, v


def _interpolation_error(nodes: Floats) -> Floats:
    """For each cell, the bilinear bound (|f_xx| + |f_yy|) h²/8, from second differences."""
    error = np.zeros(nodes.shape[:2])
    for axis in (0, 1):
        bend = np.linalg.norm(np.diff(nodes, 2, axis=axis), axis=-1)
        error += np.pad(bend, [(1, 1) if a == axis else (0, 0) for a in (0, 1)], mode="edge") / 8
    return np.maximum.reduce([error[:-1, :-1], error[:-1, 1:], error[1:, :-1], error[1:, 1:]])


@kernel
def _interpolate(
    cells: Floats,
    west: float,
    south: float,
    east: float,
    north: float,
    x: Floats,
    y: Floats,
    u: Floats,
    v: Floats,
) -> int:
    size = len(cells)
    x_scale, y_scale = size / (east - west), size / (north - south)
    missed = 0
    for i in range(len(x)):
        column, row = (x[i] - west) * x_scale, (y[i] - south) * y_scale
        if 0 <= column < size and 0 <= row < size:
            c, r = np.uint32(column), np.uint32(row)
            a, b = column - c, row - r
            u[i] = cells[r, c, 0] + a * cells[r, c, 2] + b * (cells[r, c, 4] + a * cells[r, c, 6])
            v[i] = cells[r, c, 1] + a * cells[r, c, 3] + b * (cells[r, c, 5] + a * cells[r, c, 7])
        else:
            u[i] = np.nan
        missed += u[i] != u[i]
    return missed
