"""Opens only the tiles of a VRT that a read needs, so that its cost ignores all the others."""

from __future__ import annotations

import copy
import os
from xml.etree import ElementTree

import numpy as np
from rasterio.windows import Window

_FEW_TILES = 16


class Mosaic:
    """A raster's path, narrowed to a window if it is a VRT of many tiles."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.fspath(path)
        self._tiles: list[ElementTree.Element] = []
        if not (self.path.lower().endswith(".vrt") and os.path.isfile(self.path)):
            return
        try:
            self._frame = ElementTree.parse(self.path).getroot()
        except ElementTree.ParseError:
            return  # GDAL's parser is more lenient
        band = self._frame.find("VRTRasterBand")
        if band is None or "subClass" in {*self._frame.attrib, *band.attrib}:
            return
        tiles = [child for child in band if child.find("DstRect") is not None]
        if len(tiles) > _FEW_TILES:
            self._tiles = tiles
            band[:] = [child for child in band if child.find("DstRect") is None]
            keys = ("xOff", "yOff", "xSize", "ySize")
            places = (next(tile.iter("DstRect")).attrib for tile in tiles)
            self._places = np.array([[place[key] for key in keys] for place in places], float).T

    def source(self, window: Window) -> tuple[str, dict[str, str]]:
        """What to open for reading a window, and the options to open it with."""
        if not self._tiles:
            return self.path, {}
        column, row, width, height = self._places
        needed = (column <= window.col_off + window.width) & (column + width >= window.col_off)
        needed &= (row <= window.row_off + window.height) & (row + height >= window.row_off)
        frame = copy.deepcopy(self._frame)
        next(frame.iter("VRTRasterBand")).extend(self._tiles[i] for i in np.flatnonzero(needed))
        folder = os.path.dirname(os.path.realpath(self.path))
        return ElementTree.tostring(frame, encoding="unicode"), {"ROOT_PATH": folder}
