"""Array types, and the index arithmetic of ragged arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# The names are for the reader: numpy's stubs infer other element types in every version.
Floats = NDArray[Any]
Complexes = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[Any]
Texts = NDArray[Any]
Structs = NDArray[Any]


def offsets(counts: Ints) -> Ints:
    """Where each run of the given lengths starts, and where the last one ends."""
    return np.concatenate(([0], np.cumsum(counts, dtype=np.int64)))


def ranges(starts: Ints, counts: Ints) -> Ints:
    """``arange(start, start + count)`` for each pair, joined."""
    first = offsets(counts)
    index = np.repeat(starts - first[:-1], counts)
    index += np.arange(first[-1])
    return index


def resampled(rows: Floats, place: Floats) -> Floats:
    """Each row at the same fractional columns, by straight lines. The last column is held."""
    place = np.minimum(place, rows.shape[1] - 1)
    before = np.minimum(place.astype(int), rows.shape[1] - 2)
    return rows[:, before] + (place - before) * (rows[:, before + 1] - rows[:, before])
