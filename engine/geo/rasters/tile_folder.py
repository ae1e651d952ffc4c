"""A folder or a ZIP of tiles, as a VRT that is never written."""

from __future__ import annotations

import os
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from affine import Affine

from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Journal
from ..plane import Box, read_crs
from .datasets import MOST_TILES, Header, box_of, tile_header

# The open option that fixes the grid, which otherwise follows from all the tiles.
GRID_OPTION = "GROUNDWAVE_GRID"

_RASTERS = (
    *(".hgt", ".tif", ".tiff", ".img", ".asc", ".bil", ".dem", ".dt0", ".dt1", ".dt2", ".flt"),
    *(".hgt.gz", ".bt", ".sdat"),
)
_DEEPEST_FOLDER = 3
# The masks and error maps that come with the tiles of ASTER, ALOS, NASADEM and Copernicus.
_COMPANION = re.compile(
    r"(_(num|msk|stk|wbm|edm|flm|hem|acm|inputquality)|(_|\b)ql\w*)\.\w+$", re.I
)
_SNAP_CELLS = 0.02
_MOST_SIDE_CELLS = 2**31 - 1

Tiles = dict[str, Header]
# A transform, a width and a height.
Grid = tuple[Affine, int, int]


def is_zip(name: str) -> bool:
    archive = name.removeprefix("/vsizip/")
    return archive.lower().endswith(".zip") and zipfile.is_zipfile(archive)


def find_tiles(source: str, parameter: str, journal: Journal) -> Tiles:
    """The rasters in a folder or a ZIP, by GDAL's names for them."""
    names = []
    for name in _names_in(Path(os.path.abspath(source.removeprefix("/vsizip/"))), parameter):
        journal.stop_if_cancelled()
        names.append(name)
        if len(names) > MOST_TILES:
            problem = f"{source} holds over {MOST_TILES:,} rasters. Choose a folder with fewer."
            raise InputError(parameter, problem)
    if not names:
        problem = f"{source} holds no raster. Choose one with tiles such as .tif, .hgt or .hgt.zip."
        raise InputError(parameter, problem)
    tiles, places = {}, set()
    # A tile that lies beside its archive counts once, as it is unpacked.
    for name in sorted(names, key=lambda name: (name.startswith("/vsi"), name)):
        journal.stop_if_cancelled()
        header = tile_header(name, parameter)
        place = (_short(name).lower().removesuffix(".gz"), header.transform)
        if not (name.startswith("/vsi") and place in places):
            tiles[name] = header
            places.add(place)
    return _without_strangers(tiles, parameter, journal)


def frame_of(tiles: Tiles, grid: Grid, smooth: bool, parameter: str) -> tuple[Element, Header]:
    """A VRT of tiles on a grid, and its header."""
    first, (transform, width, height) = next(iter(tiles.values())), grid
    places = _places(tiles, transform)
    if np.isnan(places).any() or max(width, height) > _MOST_SIDE_CELLS:
        odd = list(tiles)[int(np.argmax(np.isnan(places[:, 0])))]
        problem = f"the grid of {_short(odd)} does not fit those of the other tiles."
        raise InputError(parameter, f"{problem} Remove it, or warp it to their grid.")
    _check_overlaps(list(tiles), places, parameter)

    frame = Element("VRTDataset", rasterXSize=str(width), rasterYSize=str(height))
    SubElement(frame, "GeoTransform").text = ",".join(map(repr, transform.to_gdal()))
    band = SubElement(frame, "VRTRasterBand", dataType="Float32", band="1")
    SubElement(band, "NoDataValue").text = "nan"
    band.extend(_source(*tile, place, smooth) for tile, place in zip(tiles.items(), places))
    header = replace(
        next((tile for tile in tiles.values() if tile.unit), first),
        transform=transform,
        width=width,
        height=height,
        bands=max(tile.bands for tile in tiles.values()),
        record=first.record if len({tile.record for tile in tiles.values()}) == 1 else "{}",
    )
    return frame, header


def grid_text(header: Header) -> str:
    """The value of ``GRID_OPTION`` that gives this grid."""
    return " ".join(map(repr, (*header.transform.to_gdal(), header.width, header.height)))


def _names_in(path: Path, parameter: str, depth: int = 0) -> Iterator[str]:
    lower = path.name.lower()
    if depth and (lower.startswith(".") or lower == "__macosx"):
        return
    try:
        if path.is_dir():
            for each in sorted(path.iterdir()) if depth <= _DEEPEST_FOLDER else ():
                yield from _names_in(each, parameter, depth + 1)
        elif lower.endswith(".zip"):
            with zipfile.ZipFile(path) as archive:
                yield from (
                    f"/vsizip/{path.as_posix()}/{name}"
                    for name in archive.namelist()
                    if name.lower().endswith(_RASTERS)
                    and not re.search(r"(^|/)(__MACOSX|\._)", name)
                )
        elif lower.endswith(_RASTERS):
            yield f"/vsigzip/{path.as_posix()}" if lower.endswith(".gz") else str(path)
    except (OSError, zipfile.BadZipFile) as error:
        problem = f"{path} cannot be read ({error}). Replace it, or remove it from the folder."
        raise InputError(parameter, problem) from error


def _without_strangers(tiles: Tiles, parameter: str, journal: Journal) -> Tiles:
    """Results, pictures and masks lie among users' tiles. Alone, they are judged as any raster."""
    kept = {
        name: tile
        for name, tile in tiles.items()
        if not (tile.is_picture or _COMPANION.search(name))
    } or tiles
    kept = {name: tile for name, tile in kept.items() if not tile.record} or kept
    if left := [_short(name) for name in tiles if name not in kept]:
        listed = ", ".join(left[:5]) + f" and {len(left) - 5:,} more" * (len(left) > 5)
        journal.note(f"{parameter}: left out as masks, pictures or results: {listed}.")
    return kept


def check_crs(tiles: Tiles, parameter: str) -> None:
    names = {tile.crs_wkt: _short(name) for name, tile in tiles.items()}
    if None in names:
        problem = f"{names[None]} has no CRS. Assign one to it, or to a VRT of the tiles."
        raise InputError(parameter, problem)
    (first, first_name), *others = ((read_crs(wkt, parameter), n) for wkt, n in names.items())
    for crs, name in others:
        if not crs.equals(first, ignore_axis_order=True):
            problem = f"{first_name} is in {first.name}, and {name} in {crs.name}."
            raise InputError(parameter, f"{problem} Keep the tiles of one CRS, or warp the others.")


def grid_round(tiles: Tiles, near: Sequence[Box]) -> Grid:
    """The grid of the finest tile in some boxes, or of all if they hold none, over all tiles."""
    close = [tile for tile in tiles.values() if any(_meet(box_of(tile), box) for box in near)]
    finest = min((t.transform for t in close or tiles.values()), key=lambda t: abs(t.determinant))
    places = _places(tiles, finest)
    left, top = np.floor(np.nanmin(places[:, :2], axis=0))
    right, bottom = np.ceil(np.nanmax(places[:, 2:], axis=0))
    return (
        finest * Affine.translation(float(left), float(top)),
        int(right - left),
        int(bottom - top),
    )


def _meet(a: Box, b: Box) -> bool:
    return a.west < b.east and b.west < a.east and a.south < b.north and b.south < a.north


def read_grid(text: str, parameter: str) -> Grid:
    try:
        *numbers, width, height = text.split()
        transform = Affine.from_gdal(*map(float, numbers))
        if not transform.is_degenerate:
            return transform, int(width), int(height)
    except (TypeError, ValueError):
        pass
    raise InputError(parameter, f"{text!r} is not a grid. Use the manifest as written.")


def _places(tiles: Tiles, grid: Affine) -> Floats:
    """Left, top, right and bottom of each tile in cells. NaN if it is turned or mirrored."""
    places = np.full((len(tiles), 4), np.nan)
    for place, tile in zip(places, tiles.values()):
        own = ~grid * tile.transform
        skew = max(abs(own.b) * tile.height, abs(own.d) * tile.width)
        if own.a > 0 and own.e > 0 and skew < _SNAP_CELLS:
            place[:] = (own.c, own.f, *(own * (tile.width, tile.height)))
    whole = np.rint(places)
    return np.where(abs(places - whole) < _SNAP_CELLS, whole, places)


def _check_overlaps(names: list[str], places: Floats, parameter: str) -> None:
    """Tiles may share a margin. Two rasters of one place are two years, or two quantities."""
    order = np.argsort(places[:, 0], kind="stable")
    places = places[order]
    areas = (places[:, 2:] - places[:, :2]).prod(axis=1)
    for i, end in enumerate(np.searchsorted(places[:, 0], places[:, 2])):
        others = places[i + 1 : end]
        sides = np.minimum(others[:, 2:], places[i, 2:]) - np.maximum(others[:, :2], places[i, :2])
        shared = np.maximum(sides, 0).prod(axis=1) / np.minimum(areas[i + 1 : end], areas[i])
        if (shared > 0.75).any():
            one, other = (_short(names[order[k]]) for k in (i, i + 1 + np.argmax(shared)))
            problem = f"{one} and {other} cover the same place."
            raise InputError(parameter, f"{problem} Keep one of them in the folder, or give a VRT.")


def _source(name: str, tile: Header, place: Floats, smooth: bool) -> Element:
    left, top, right, bottom = place.tolist()
    source = Element("ComplexSource")
    if smooth and (right - left) * (bottom - top) > 1.01 * tile.width * tile.height:
        source.set("resampling", "bilinear")
    SubElement(source, "SourceFilename", relativeToVRT="0", shared="0").text = name
    SubElement(source, "SourceBand").text = "1"
    for tag, numbers in (
        ("SrcRect", (0, 0, tile.width, tile.height)),
        ("DstRect", (left, top, right - left, bottom - top)),
    ):
        SubElement(source, tag, dict(zip(("xOff", "yOff", "xSize", "ySize"), map(repr, numbers))))
    if tile.masked:
        SubElement(source, "UseMaskBand").text = "true"
    elif tile.nodata is not None or tile.dtype.startswith("float"):
        SubElement(source, "NODATA").text = "nan" if tile.nodata is None else repr(tile.nodata)
    if (tile.scale, tile.offset) != (1, 0):
        SubElement(source, "ScaleRatio").text = repr(tile.scale)
        SubElement(source, "ScaleOffset").text = repr(tile.offset)
    return source


def _short(name: str) -> str:
    return PurePosixPath(name.replace("\\", "/")).name
