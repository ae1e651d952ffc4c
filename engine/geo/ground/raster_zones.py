"""Parts of a raster of grounds or classes, and the polygons of their equal cells."""

from __future__ import annotations

import struct
from collections.abc import Iterator

import numpy as np
from affine import Affine
from rasterio.enums import Resampling
from rasterio.features import shapes
from rasterio.windows import Window

from ...support.arrays import Floats
from ...support.feedback import Journal
from ...support.parallel import slices
from ..rasters.raster_file import RasterFile

_CELLS_PER_READ = 8_000_000


def read_blocks(
    raster: RasterFile, window: Window, size: int, journal: Journal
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
        values[rows] = raster.read(part, (count, shape[1]), Resampling.mode)
    corner = raster.transform * Affine.translation(window.col_off, window.row_off)
    return values, corner * Affine.scale(window.width / shape[1], down)


def polygons(values: Floats, transform: Affine, journal: Journal) -> Iterator[tuple[bytes, float]]:
    """The WKB and value of each patch of equal cells. NaN is left out."""
    for shape, value in shapes(values, ~np.isnan(values), transform=transform):
        journal.stop_if_cancelled()
        rings = shape["coordinates"]
        parts = (struct.pack("<I", len(ring)) + np.array(ring, "<f8").tobytes() for ring in rings)
        yield struct.pack("<BII", 1, 3, len(rings)) + b"".join(parts), float(f"{value:.7g}")
