"""A VRT, rewritten in memory for each read.

It keeps only the tiles that the read needs, so that the cost ignores all the others. Its gaps
become voids, where GDAL gives 0. Its tiles' units count, which ``gdalbuildvrt`` drops.
"""

from __future__ import annotations

import copy
import os
from dataclasses import replace
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from rasterio.windows import Window

from ...support.arrays import Bools, Floats
from ...support.errors import InputError
from .datasets import Header, open_dataset, tile_header
from .stated_units import height_unit_m, ratio_of_units

_FEW_TILES = 16
_DEEPEST = 4
# Tiles that are this close, in cells, leave no gap between them.
_SEAM_CELLS = 0.01
_CHANGES_VALUES = ("ScaleRatio", "ScaleOffset", "Exponent", "LUT", "ColorTableComponent")


class Mosaic:
    """``path`` is the VRT's own, or None if ``frame`` was made of the tiles in ``known``."""

    def __init__(
        self,
        frame: Element,
        header: Header,
        parameter: str,
        path: str | None,
        known: dict[str, Header] | None = None,
        depth: int = 0,
    ) -> None:
        self._frame, self._parameter, self._path, self._depth = frame, parameter, path, depth
        self._folder = os.path.dirname(_real(path or ""))
        self._known, self._own = known or {}, header
        band = next(frame.iter("VRTRasterBand"))
        self._tiles = [child for child in band if child.tag.endswith("Source")]
        band[:] = [child for child in band if not child.tag.endswith("Source")]
        whole = [0.0, 0.0, header.width, header.height]
        places = [_rectangle(tile, "DstRect") or whole for tile in self._tiles]
        self._places = np.array(places, float).reshape(-1, 4).T
        self._is_warped = frame.find("GDALWarpOptions") is not None
        marks_voids = band.find("NoDataValue") is not None and band.find("HideNoDataValue") is None
        derived = "subClass" in {*frame.attrib, *band.attrib} and not self._is_warped
        self._fills_with_0 = not (marks_voids or header.masked or derived)
        self._derived = derived
        self._opened: dict[int, tuple[Header | None, Mosaic | None]] = {}
        self.header = header if path is None else self._with_what_tiles_say(header)

    @classmethod
    def of_vrt(cls, path: str, header: Header, parameter: str, depth: int = 0) -> Mosaic | None:
        """None for a raster of another format, or a VRT of a kind that has no tiles."""
        if header.driver != "VRT" or depth > _DEEPEST:
            return None
        try:
            frame = ElementTree.parse(path).getroot()
        except (ElementTree.ParseError, OSError):  # in an archive, or GDAL's parser is more lenient
            with open_dataset(path, parameter) as dataset:
                text = dataset.tags(ns="xml:VRT").get("xml:VRT", "")
            try:
                frame = ElementTree.fromstring(text)
            except ElementTree.ParseError:
                return None
        if frame.find("VRTRasterBand") is None:
            return None
        return cls(frame, header, parameter, path, depth=depth)

    def source(self, window: Window) -> tuple[str, dict[str, str]]:
        """What to open for reading a window, and the options to open it with."""
        mended = self._mended(window)
        if mended is None and self._path and len(self._tiles) <= _FEW_TILES:
            return self._path, {}
        return self._text(self._narrowed(window) if mended is None else mended)

    def files(self, window: Window) -> list[str]:
        """The files that hold a window, as GDAL names them."""
        sources: list[tuple[str, dict[str, str]]]
        if self._path is None:
            sources = [(self._name(self._tiles[i]), {}) for i in self._needed(window)]
        elif len(self._tiles) <= _FEW_TILES:
            sources = [(self._path, {})]
        else:
            sources = [self._text(self._narrowed(window))]
        names = [self._path] if self._path else []
        for name, options in sources:
            with open_dataset(name, self._parameter, **options) as dataset:
                names += dataset.files
        return names

    def gaps(self, window: Window) -> Bools | None:
        """Which cells of a window no tile covers, or None if there are none."""
        x, y, bare = self._bare(window)
        if not bare.any():
            return None
        columns = np.searchsorted(x, window.col_off + np.arange(window.width) + 0.5) - 1
        rows = np.searchsorted(y, window.row_off + np.arange(window.height) + 0.5) - 1
        return bare[np.ix_(rows, columns)]

    def resamples(self, window: Window) -> bool:
        """Whether any tile under a window has cells of another size than the mosaic's."""
        for index in self._needed(window):
            tile, cells = self._tiles[index], self._places[2:, index].prod()
            own = _rectangle(tile, "SrcRect")
            plain = self._path is None or not _changes_values(tile)
            if own and plain and abs(own[2] * own[3] - cells) > 0.01 * cells:
                return True
        return False

    def _needed(self, window: Window) -> list[int]:
        column, row, width, height = self._places
        needed = (column <= window.col_off + window.width) & (column + width >= window.col_off)
        needed &= (row <= window.row_off + window.height) & (row + height >= window.row_off)
        return np.flatnonzero(needed).tolist()

    def _bare(self, window: Window) -> tuple[Floats, Floats, Bools]:
        """A window cut along its tiles' edges, and which of the pieces are in no tile."""
        column, row, width, height = self._places[:, self._needed(window)]
        spans = []
        for start, size, low, length in (
            (column, width, window.col_off, window.width),
            (row, height, window.row_off, window.height),
        ):
            ends = np.clip([start - _SEAM_CELLS, start + size + _SEAM_CELLS], low, low + length)
            cuts = np.unique(np.append(ends, [low, low + length]))
            spans.append((cuts, np.searchsorted(cuts, ends)))
        (x, across), (y, down) = spans
        bare = np.full((len(y) - 1, len(x) - 1), bool(self._tiles))
        for left, right, top, bottom in zip(*across, *down):
            bare[top:bottom, left:right] = False
        return x, y, bare

    def _narrowed(self, window: Window, tiles: list[Element] | None = None) -> Element:
        frame = copy.deepcopy(self._frame)
        own = [self._tiles[i] for i in self._needed(window)] if tiles is None else tiles
        next(frame.iter("VRTRasterBand")).extend(own)
        return frame

    def _text(self, frame: Element) -> tuple[str, dict[str, str]]:
        options = {"ROOT_PATH": self._folder} if self._folder else {}
        return ElementTree.tostring(frame, encoding="unicode"), options

    def _mended(self, window: Window) -> Element | None:
        """The narrowed VRT in floats with NaN for voids, or None if GDAL reads it rightly."""
        if self._derived:
            return None
        needed = self._needed(window)
        tiles = [self._mended_tile(index) for index in needed]
        changed = any(tile is not self._tiles[index] for tile, index in zip(tiles, needed))
        skips = any(t.find(tag) is not None for t in tiles for tag in ("NODATA", "UseMaskBand"))
        holed = self._fills_with_0 and (skips or self._is_warped or self._bare(window)[2].any())
        if not (changed or holed):
            return None
        frame = self._narrowed(window, tiles)
        band = next(frame.iter("VRTRasterBand"))
        band.set("dataType", "Float32")
        band[:] = [child for child in band if child.tag != "ColorTable"]
        if self._fills_with_0:
            band[:] = [child for child in band if child.tag != "HideNoDataValue"]
            _set(band, "NoDataValue", "nan")
            for warp in frame.iter("GDALWarpOptions"):
                _warp_onto_voids(warp)
        return frame

    def _mended_tile(self, index: int) -> Element:
        tile, (header, inner) = self._tiles[index], self._open(index)
        ratio = self._ratio(tile, header) if header else 1.0
        nested = inner._inlined() if inner else None
        if ratio == 1 and nested is None:
            return tile
        tile = copy.deepcopy(tile)
        tile.tag = "ComplexSource"
        if ratio != 1:
            for tag, usual in (("ScaleRatio", "1"), ("ScaleOffset", "0")):
                _set(tile, tag, repr(float(tile.findtext(tag, usual)) * ratio))
        if nested is not None:
            tile[:] = [child for child in tile if child.tag != "SourceProperties"]
            _set(tile, "SourceFilename", nested).attrib = {"relativeToVRT": "0", "shared": "0"}
            if inner and inner._fills_with_0:
                _set(tile, "NODATA", "nan")
        return tile

    def _ratio(self, tile: Element, header: Header) -> float:
        ratio = ratio_of_units(header, self.header)
        if ratio is None or (ratio != 1 and self._path and self._own.offset):
            name = os.path.basename(self._name(tile))
            problem = f"{name} does not state the unit that other tiles do."
            raise InputError(self._parameter, f"{problem} Convert the tiles to one unit.")
        return ratio

    def _inlined(self) -> str | None:
        """The mended whole, to stand in another VRT in place of its file's name."""
        frame = self._mended(Window(0, 0, self._own.width, self._own.height))
        if frame is None:
            return None
        frame = copy.deepcopy(frame)
        for name in (*frame.iter("SourceFilename"), *frame.iter("SourceDataset")):
            name.text = self._absolute(name)
            name.set("relativeToVRT", "0")
        return self._text(frame)[0]

    def _open(self, index: int) -> tuple[Header | None, Mosaic | None]:
        """A tile's header, if its unit counts, and the tile as a mosaic, if it is one."""
        if index not in self._opened:
            self._opened[index] = self._opened_now(self._tiles[index])
        return self._opened[index]

    def _opened_now(self, tile: Element) -> tuple[Header | None, Mosaic | None]:
        name = self._name(tile)
        if self._path is None:
            return self._known[name], None
        if tile.findtext("SourceBand", "1").strip() != "1":
            return None, None
        try:
            header = tile_header(name, self._parameter)
        except InputError:  # a tile need have no place of its own; a missing one fails when read
            return None, None
        inner = Mosaic.of_vrt(name, header, self._parameter, self._depth + 1)
        header, own = inner.header if inner else header, self._own
        converted = _changes_values(tile) or (header.scale, header.offset) != (
            own.scale,
            own.offset,
        )
        stated_alike = own.unit or (not header.unit and height_unit_m(own))
        return None if converted or self._derived or stated_alike else header, inner

    def _with_what_tiles_say(self, header: Header) -> Header:
        first = self._open(0)[0] if self._tiles else None
        if first is None:
            return header
        return replace(
            header,
            unit=first.unit,
            description=header.description or first.description,
            record=header.record or (first.record and "{}"),
            has_legend=header.has_legend or first.has_legend,
            tiles_unit_m=height_unit_m(first),
        )

    def _name(self, tile: Element) -> str:
        name = tile.find("SourceFilename")
        return "" if name is None else self._absolute(name)

    def _absolute(self, name: Element) -> str:
        relative = {key.lower(): value for key, value in name.items()}.get("relativetovrt") == "1"
        return os.path.join(self._folder, name.text or "") if relative else name.text or ""


def _real(path: str) -> str:
    return os.path.realpath(path) if os.path.isfile(path) else path


def _changes_values(tile: Element) -> bool:
    return any(tile.find(tag) is not None for tag in _CHANGES_VALUES)


def _rectangle(tile: Element, tag: str) -> list[float] | None:
    place = tile.find(tag)
    try:
        keys = ("xOff", "yOff", "xSize", "ySize")
        return None if place is None else [float(place.attrib[key]) for key in keys]
    except (KeyError, ValueError):
        return None


def _set(parent: Element, tag: str, text: str) -> Element:
    child = parent.find(tag)
    child = SubElement(parent, tag) if child is None else child
    child.text = text
    return child


def _warp_onto_voids(warp: Element) -> None:
    """A warped VRT has a collar round its source."""
    _set(warp, "WorkingDataType", "Float32")
    warp[:] = [child for child in warp if child.get("name") != "INIT_DEST"]
    SubElement(warp, "Option", name="INIT_DEST").text = "NO_DATA"
    for mapping in warp.iter("BandMapping"):
        _set(mapping, "DstNoDataReal", "nan")
        _set(mapping, "DstNoDataImag", "0")
