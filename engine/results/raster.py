"""A raster of any result, and its GeoTIFF."""

from __future__ import annotations

import os
from dataclasses import dataclass

import numpy as np
import rasterio
from affine import Affine
from rasterio.io import MemoryFile
from rasterio.windows import Window

from ..support.aliases import Record
from ..support.arrays import Floats
from ..support.feedback import Feedback, Journal
from ..support.parallel import slices, thread_count
from ..support.staging import Staging, write_whole
from .record import METADATA_KEY, to_json

NODATA = -9999.0
_TILE = 256
_PIECE_BYTES = 1 << 20
# GDAL 3.6 would compress every tile when closing, which holds the GIL and cannot be cancelled.
# A read that reaches into the next row of tiles makes it write those that it has.
_HOARDS_TILES = rasterio.__gdal_version__.startswith("3.6.")


@dataclass(frozen=True, eq=False)
class Raster:
    """Values of a named quantity, NaN where there is none, with the record of their making."""

    values: Floats
    quantity: str
    unit: str
    transform: Affine
    crs_wkt: str
    record: Record

    def write(self, path: str | os.PathLike[str], feedback: Feedback | None = None) -> None:
        """Save as a compressed Float32 GeoTIFF. A failure leaves an earlier file as it was."""
        with Staging() as staging, MemoryFile() as memory:
            staged = staging.path_for(path, "OUTPUT")
            self._write(memory.name, Journal(feedback))
            write_whole(staged, iter(lambda: memory.read(_PIECE_BYTES), b""))

    def _write(self, path: str, journal: Journal) -> None:
        height, width = self.values.shape
        with rasterio.open(
            path,
            "w+",
            driver="GTiff",
            width=width,
            height=height,
            count=1,
            dtype="float32",
            crs=self.crs_wkt,
            transform=self.transform,
            nodata=NODATA,
            tiled=True,
            blockxsize=_TILE,
            blockysize=_TILE,
            compress="deflate",
            predictor=3,
            zlevel=1,
            num_threads=thread_count(),
        ) as dataset:
            dataset.set_band_description(1, self.quantity)
            dataset.set_band_unit(1, self.unit)
            dataset.update_tags(**{METADATA_KEY: to_json(self.record)})
            for rows in slices(height, _TILE):
                journal.stop_if_cancelled()
                journal.feedback.progress(rows.start / height)
                band = self.values[rows]
                window = Window(0, rows.start, width, len(band))
                dataset.write(np.where(np.isnan(band), np.float32(NODATA), band), 1, window=window)
                if _HOARDS_TILES and rows.stop < height:
                    dataset.read(1, window=Window(0, rows.stop - 1, width, 2))
