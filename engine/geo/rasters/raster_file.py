"""A user's raster, whatever holds it, read as floats with NaN for every kind of void."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyproj
from affine import Affine
from rasterio.enums import Resampling
from rasterio.windows import Window

from ...support.aliases import CrsLike, Dataset
from ...support.arrays import Bools, Floats
from ...support.errors import InputError
from ...support.feedback import Journal, Quiet
from ..plane import Box, Plane, Projection, read_crs
from . import tile_folder
from .datasets import (
    Header,
    box_of,
    local_files,
    open_dataset,
    read_values,
    split_options,
    with_options,
)
from .mosaic import Mosaic

_NEAR_KM = 200.0


class RasterFile:
    """A file, a VRT, or a folder or ZIP of tiles. It holds no open file, so any thread may read.

    ``crs`` overrides the raster's own. ``voids`` are ranges of values that mean no data, and NaN
    is an open end. ``smooth`` says that coarse tiles among fine ones may be interpolated. Only
    the tiles ``near`` a station decide how fine a folder's grid is.
    """

    def __init__(
        self,
        source: str | os.PathLike[str],
        parameter: str,
        crs: CrsLike = None,
        voids: Sequence[tuple[float, float]] = (),
        journal: Journal | None = None,
        smooth: bool = False,
        near: Plane | None = None,
    ) -> None:
        self.parameter, self.given_crs, self._voids = parameter, crs, voids
        self._source, self._options = split_options(source)
        self._name, self._held = self._source, None
        grid = self._options.pop(tile_folder.GRID_OPTION, None)
        journal = journal or Journal(Quiet())
        tiles = self._find_tiles(journal)
        self._mosaic: Mosaic | None
        if len(tiles) > 1 or (tiles and grid):
            cells = self._grid_of(tiles, grid, near)
            frame, header = tile_folder.frame_of(tiles, cells, smooth, parameter)
            self._mosaic = Mosaic(frame, header, parameter, None, tiles)
            journal.note(f"{parameter} is a mosaic of {len(tiles):,} tile(s). Gaps are voids.")
        else:
            self._name = next(iter(tiles), self._name)
            header = Header.of(self._name, parameter, **self._options)
            self._mosaic = Mosaic.of_vrt(self._name, header, parameter)
        self.header: Header = self._mosaic.header if self._mosaic else header
        self.width, self.height = header.width, header.height
        self.crs: CrsLike = crs or header.crs_wkt
        self.transform = self._west_of_180()

    @property
    def file_name(self) -> str:
        return Path(self._source).name

    @property
    def whole(self) -> Window:
        return Window(0, 0, self.width, self.height)

    @property
    def box(self) -> Box:
        return box_of(replace(self.header, transform=self.transform))

    @property
    def pinned_source(self) -> str:
        """A source that keeps a folder's grid when tiles come or go."""
        if not os.path.isdir(self._source):
            return with_options(self._source, self._options)
        grid = {tile_folder.GRID_OPTION: tile_folder.grid_text(self.header)}
        return with_options(self._source, {**self._options, **grid})

    def map_crs(self) -> pyproj.CRS:
        return read_crs(self.crs, self.parameter)

    def window_under(self, box: Sequence[float]) -> Window | None:
        """The cells under a box of the raster's CRS, or None if there are none."""
        west, south, east, north = Box(*box)
        column, row = ~self.transform * (
            np.array([west, west, east, east]),
            np.array([south, north] * 2),
        )
        left, top = max(math.floor(column.min()), 0), max(math.floor(row.min()), 0)
        width = min(math.ceil(column.max()), self.width) - left
        height = min(math.ceil(row.max()), self.height) - top
        return Window(left, top, width, height) if width > 0 and height > 0 else None

    def windows_round(self, plane: Plane, radius_km: float) -> list[Window]:
        """The cells that hold a circle about a station: in two pieces, across a seam."""
        boxes = Projection(plane, self.crs, self.parameter).clip_boxes(radius_km)
        return [window for box in boxes if (window := self.window_under(box))]

    def read(
        self,
        window: Window,
        shape: tuple[int, int] | None = None,
        resampling: Resampling = Resampling.nearest,
    ) -> Floats:
        """A window of the first band, with its scale and offset applied."""
        with self._opened(window) as dataset:
            values = read_values(dataset, self.parameter, window, shape, resampling)
        for low, high in self._voids:
            values[~(values < low) & ~(values > high)] = np.nan
        return values

    def without_overviews(self) -> None:
        """For classes, which an overview may have averaged."""
        self._options["OVERVIEW_LEVEL"] = "NONE"

    @contextmanager
    def held_open(self) -> Iterator[None]:
        """For one thread that reads the same cells again and again: GDAL keeps them unpacked."""
        if self._mosaic:  # each read needs its own few tiles
            yield
            return
        with self._opened(self.whole) as self._held:
            try:
                yield
            finally:
                self._held = None

    def gaps(self, window: Window) -> Bools | None:
        """Which cells lie between a mosaic's tiles, or None if none does."""
        return self._mosaic.gaps(window) if self._mosaic else None

    def resamples(self, window: Window) -> bool:
        """Whether a mosaic's tiles have cells of another size than its own."""
        return bool(self._mosaic and self._mosaic.resamples(window))

    def files(self, windows: Iterable[Window]) -> list[Path]:
        """The local files whose contents decide the values in some windows."""
        names = [self._source]
        for window in windows:
            if self._mosaic:
                names += self._mosaic.files(window)
            else:
                with self._opened(window) as dataset:
                    names += dataset.files
        return local_files(names)

    @contextmanager
    def _opened(self, window: Window) -> Iterator[Dataset]:
        if self._held is not None:
            yield self._held
            return
        name, options = self._mosaic.source(window) if self._mosaic else (self._name, {})
        # A dataset for each read: closing it frees its blocks from GDAL's cache.
        with open_dataset(name, self.parameter, **{**self._options, **options}) as dataset:
            yield dataset

    def _grid_of(
        self, tiles: tile_folder.Tiles, pinned: str | None, near: Plane | None
    ) -> tile_folder.Grid:
        if not self.given_crs:
            tile_folder.check_crs(tiles, self.parameter)
        if pinned:
            return tile_folder.read_grid(pinned, self.parameter)
        crs = self.given_crs or next(iter(tiles.values())).crs_wkt
        boxes = Projection(near, crs, self.parameter).clip_boxes(_NEAR_KM) if near else []
        return tile_folder.grid_round(tiles, boxes)

    def _find_tiles(self, journal: Journal) -> tile_folder.Tiles:
        if os.path.isdir(self._source):
            try:  # ESRI's grids are folders
                Header.of(self._source, self.parameter)
            except InputError:
                return tile_folder.find_tiles(self._source, self.parameter, journal)
        elif tile_folder.is_zip(self._source):
            return tile_folder.find_tiles(self._source, self.parameter, journal)
        return {}

    def _west_of_180(self) -> Affine:
        """A raster that counts longitudes from 0 to 360°, and lies in the western half."""
        transform, (west, _, east, _) = self.header.transform, box_of(self.header)
        if not (180 <= west < east <= 361 and self.crs) or self.header.record:
            return transform
        crs = self.map_crs()
        in_degrees = crs.is_geographic and crs.axis_info[0].unit_name.lower().startswith("degree")
        return Affine.translation(-360, 0) * transform if in_degrees else transform
