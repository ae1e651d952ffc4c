"""Parts of a raster of grounds or classes, and the polygons of their equal cells."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator, Sequence

import numpy as np
from affine import Affine
from rasterio.enums import Resampling
from rasterio.features import shapes
from rasterio.windows import Window

from ...support.aliases import Dataset
from ...support.arrays import Floats
from ...support.feedback import Journal
from ...support.parallel import slices
from ..plane import Box
from ..raster_file import read_values

_CELLS_PER_READ = 8_000_000


def window_under(dataset: Dataset, box: Sequence[float]) -> Window | None:
    """The cells under a box of the raster's CRS, or None if there are none."""
    west, south, east, north = Box(*box)
    column, row = ~dataset.transform * (
        np.array([west, west, east, east]),
        np.array([south, north] * 2),
    )
    left, top = max(math.floor(column.min()), 0), max(math.floor(row.min()), 0)
    width = min(math.ceil(column.max()), dataset.width) - left
    height = min(math.ceil(row.max()), dataset.height) - top
    return Window(left, top, width, height) if width > 0 and height > 0 else None


def read_blocks(
    dataset: Dataset, window: Window, size: int, parameter: str, journal: Journal
) -> tuple[Floats, Affine]:
    """The commonest value in blocks of about ``size`` × ``size`` cells, and their transform."""
    shape = (max(round(window.height / size), 1), max(round(window.width / size), 1))
    values, down = np.empty(shape, np.float32), window.height / shape[0]
    for rows in slices(shape[0], _CELLS_PER_READ // (window.width * size)):
        journal.stop_if_cancelled()
        count = rows.stop - rows.start
        part = Window(
            window.col_off, window.row_off + rows.start * down, window.width, count * down
        )
        values[rows] = read_values(
            dataset, parameter, window=part, out_shape=(count, shape[1]), resampling=Resampling.mode
        )
    corner = dataset.transform * Affine.translation(window.col_off, window.row_off)
    return values, corner * Affine.scale(window.width / shape[1], down)


def polygons(values: Floats, transform: Affine, journal: Journal) -> Iterator[tuple[bytes, float]]:
    """The WKB and value of each patch of equal cells. NaN is left out."""
    for shape, value in shapes(values, ~np.isnan(values), transform=transform):
        journal.stop_if_cancelled()
        rings = shape["coordinates"]
        parts = (struct.pack("<I", len(ring)) + np.array(ring, "<f8").tobytes() for ring in rings)
        yield struct.pack("<BII", 1, 3, len(rings)) + b"".join(parts), float(f"{value:.7g}")
