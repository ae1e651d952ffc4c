"""One of GDAL's datasets: what it says of itself, its values, and its files."""

from __future__ import annotations

import os
import re
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
import rasterio
from affine import Affine
from rasterio.enums import ColorInterp, MaskFlags, Resampling
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from ...support.aliases import Dataset
from ...support.arrays import Floats
from ...support.errors import InputError
from ..plane import Box

# Before rasterio 1.4, its errors of input and output were not RasterioErrors.
RASTER_ERRORS = (RasterioError, OSError)
MOST_TILES = 30_000

# How QGIS writes GDAL's open options after a path.
_OPTION = "|option:"
_WARNINGS_LOCK = threading.Lock()
_LARGEST = float(np.finfo(np.float32).max)
_COLOURS = {ColorInterp.red, ColorInterp.green, ColorInterp.blue}
_CLASS_TAGS = {"legend", "flag_meanings", "flag_values"}
_TITLE_TAGS = ("tifftag_imagedescription", "description", "title", "long_name", "standard_name")
_Z_UNIT_TAG = re.compile(r"(z|vertical|elevation|height)[ _]?units?")
_NO_UNIT = {"1", "-", "none", "unknown", "undefined", "unspecified", "unitless", "n/a", "dn"}


@dataclass(frozen=True)
class Header:
    """What a raster says of itself and of its first band. ``record`` is a result's JSON."""

    driver: str
    crs_wkt: str | None
    transform: Affine
    width: int
    height: int
    bands: int
    block_rows: int
    dtype: str
    unit: str
    description: str
    scale: float
    offset: float
    nodata: float | None
    masked: bool
    record: str
    is_picture: bool
    has_legend: bool
    # The unit of height that a mosaic's tiles state.
    tiles_unit_m: float | None = None
    # The file's own description, and a unit that it states for heights only.
    title: str = ""
    z_unit: str = ""

    @classmethod
    def of(cls, name: str, parameter: str, **options: str) -> Header:
        with open_dataset(name, parameter, **options) as dataset:
            tags = {key.lower(): text for key, text in (dataset.tags() | dataset.tags(1)).items()}
            unit = (dataset.units[0] or tags.get("units") or tags.get("unit") or "").strip()
            colours, dtype = dataset.colorinterp, dataset.dtypes[0]
            return cls(
                dataset.driver,
                dataset.crs.to_wkt() if dataset.crs else None,
                dataset.transform,
                dataset.width,
                dataset.height,
                1 + sum(colour != ColorInterp.alpha for colour in colours[1:]),
                dataset.block_shapes[0][0],
                dtype,
                "" if unit.lower() in _NO_UNIT else unit,
                dataset.descriptions[0] or "",
                dataset.scales[0],
                dataset.offsets[0],
                dataset.nodata,
                MaskFlags.per_dataset in dataset.mask_flag_enums[0],
                tags.get("groundwave", ""),
                _COLOURS.issubset(colours) and dtype in ("uint8", "uint16"),
                colours[0] == ColorInterp.palette
                or bool(_CLASS_TAGS & set(tags))
                or tags.get("layer_type") == "thematic",
                title="; ".join(tags[key][:300] for key in _TITLE_TAGS if tags.get(key)),
                z_unit=_z_unit(name, dataset.driver, tags),
            )


def _z_unit(name: str, driver: str, tags: dict[str, str]) -> str:
    """From a tag, or from the Zunits of an ArcInfo projection file, which GDAL drops."""
    unit = next((text for key, text in tags.items() if _Z_UNIT_TAG.fullmatch(key)), "")
    if not unit and driver in ("AAIGrid", "EHdr", "AIG"):
        stem, folder = os.path.splitext(name)[0], name if os.path.isdir(name) else Path(name).parent
        for path in (
            [Path(folder, "prj.adf")] if driver == "AIG" else [f"{stem}.prj", f"{stem}.PRJ"]
        ):
            with suppress(OSError), open(path, encoding="latin-1") as file:
                found = re.search(r"(?im)^[ \t]*zunits[ \t]+(\S+)", file.read(4000))
                unit = found[1] if found else unit
    return "" if unit.strip().lower() in {"no", *_NO_UNIT} else unit.strip()


def tile_header(name: str, parameter: str) -> Header:
    """Kept while the tile and the files beside it stay the same: runs ask again and again."""
    stem = os.path.splitext(name)[0]
    beside = (f"{name}.aux.xml", *(stem + suffix for suffix in (".prj", ".hdr", ".tfw")))
    paths: Iterable[str | Path] = (
        local_files([name]) if name.startswith("/vsi") else (name, *beside)
    )
    stats = (os.stat(path) for path in paths if os.path.exists(path))
    stamps = tuple((s.st_ino, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for s in stats)
    return _kept_header(name, parameter, stamps) if stamps else Header.of(name, parameter)


@lru_cache(maxsize=MOST_TILES)
def _kept_header(name: str, parameter: str, stamps: object) -> Header:
    return Header.of(name, parameter)


def box_of(header: Header) -> Box:
    width, height = header.width, header.height
    x, y = zip(*(header.transform * (c, r) for c in (0, width) for r in (0, height)))
    return Box(min(x), min(y), max(x), max(y))


def split_options(source: str | os.PathLike[str]) -> tuple[str, dict[str, str]]:
    """A raster's name, and the open options after it."""
    name, *settings = os.fspath(source).split(_OPTION)
    return name, {key.upper(): value for key, _, value in (s.partition("=") for s in settings)}


def with_options(name: str, options: dict[str, str]) -> str:
    return name + "".join(f"{_OPTION}{key}={value}" for key, value in options.items())


@contextmanager
def open_dataset(name: str, parameter: str, **options: str) -> Iterator[Dataset]:
    """A georeferenced dataset with at least one band."""
    # GDAL would note the size of a gzipped tile in a file beside it.
    quiet = rasterio.Env(CPL_VSIL_GZIP_WRITE_PROPERTIES="NO")
    with quiet, _opened(name, parameter, options) as dataset:
        yield dataset


def _opened(name: str, parameter: str, options: dict[str, str]) -> Dataset:
    shown = "its mosaic" if name.startswith("<") else name
    try:
        with _WARNINGS_LOCK, warnings.catch_warnings():
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            dataset = rasterio.open(name, sharing=False, **options)
    except (*RASTER_ERRORS, UnicodeError) as error:
        problem = f"{shown} cannot be read as a raster ({error}). Choose a whole raster file."
        raise InputError(parameter, problem) from error
    if not dataset.count or dataset.transform.is_identity or dataset.transform.is_degenerate:
        problem = "has no georeferenced band. Save one as a GeoTIFF."
    elif dataset.dtypes[0].startswith("complex"):
        problem = "holds complex numbers, as a radar's image does. Choose another raster."
    else:
        return dataset
    dataset.close()
    raise InputError(parameter, f"{shown} {problem}")


def read_values(
    dataset: Dataset,
    parameter: str,
    window: Window,
    shape: tuple[int, int] | None,
    resampling: Resampling,
) -> Floats:
    """The first band as float32, with its scale and offset applied and NaN for no data."""
    where = {"window": window, "out_shape": shape, "resampling": resampling}
    try:
        values = dataset.read(1, out_dtype="float32", **where)
        flags = dataset.mask_flag_enums[0]
        if MaskFlags.per_dataset in flags:
            values[dataset.read_masks(1, **where) == 0] = np.nan
    except RASTER_ERRORS as error:
        problem = f"part of it cannot be read ({error}). Check that its files are whole."
        raise InputError(parameter, problem) from error
    if dataset.nodata is not None and abs(dataset.nodata) > _LARGEST:  # it did not fit in a float32
        values[np.abs(values) >= _LARGEST] = np.nan
    elif dataset.nodata is not None:
        values[values == np.float32(dataset.nodata)] = np.nan
    if (dataset.scales[0], dataset.offsets[0]) != (1, 0):
        values = values * np.float32(dataset.scales[0]) + np.float32(dataset.offsets[0])
    return values


def local_files(names: Iterable[str]) -> list[Path]:
    """The files on disk that hold what GDAL names. A file in an archive stands for the archive."""
    files = set()
    for name in names:
        if not name.endswith(".aux.xml") and not name.startswith("<"):  # QGIS's statistics; a VRT
            path = Path(re.sub(r"^(/vsi(zip|gzip|tar)/)+", "", split_options(name)[0]))
            files |= {p.resolve() for p in (path, *path.parents) if p.is_file()}
    return sorted(files)
