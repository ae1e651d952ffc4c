"""Opens users' rasters, and reads their values as what they mean."""

from __future__ import annotations

import os
import re
import threading
import warnings
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from affine import Affine
from rasterio.enums import MaskFlags
from rasterio.errors import NotGeoreferencedWarning, RasterioError

from ..support.arrays import Floats
from ..support.errors import InputError

# Before rasterio 1.4, its errors of input and output were not RasterioErrors.
RASTER_ERRORS = (RasterioError, OSError)

_ZIPPED_RASTERS = (".hgt", ".tif", ".tiff", ".img", ".asc", ".bil", ".dem", ".dt1", ".dt2", ".flt")
# How QGIS writes GDAL's open options after a path.
_SETTING = re.compile(r"\|option:")
_WARNINGS_LOCK = threading.Lock()


@dataclass(frozen=True)
class Header:
    """What a raster says of itself and of its first band."""

    crs_wkt: str | None
    transform: Affine
    width: int
    height: int
    bands: int
    block_rows: int
    dtype: str
    unit: str
    scale: float
    is_result: bool

    @classmethod
    def of(cls, path: str | os.PathLike[str], parameter: str) -> Header:
        with open_raster(path, parameter) as dataset:
            return cls(
                crs_of(dataset, None),
                dataset.transform,
                dataset.width,
                dataset.height,
                dataset.count,
                dataset.block_shapes[0][0],
                dataset.dtypes[0],
                dataset.units[0] or "",
                dataset.scales[0],
                bool(dataset.tags().get("GROUNDWAVE")),
            )


def open_raster(path: str | os.PathLike[str], parameter: str, **options: str) -> Any:
    """A georeferenced rasterio dataset with at least one band."""
    name, *settings = _SETTING.split(os.fspath(path))
    options.update((key.upper(), value) for key, _, value in (s.partition("=") for s in settings))
    try:
        with _WARNINGS_LOCK, warnings.catch_warnings():
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            dataset = rasterio.open(_inside_zip(name, parameter), sharing=False, **options)
    except RASTER_ERRORS as error:
        problem = f"{os.fspath(path)} cannot be read as a raster ({error}). Choose a raster file."
        raise InputError(parameter, problem) from error
    if not dataset.count or dataset.transform.is_identity or dataset.transform.is_degenerate:
        dataset.close()
        problem = f"{os.fspath(path)} has no georeferenced band. Save one as a GeoTIFF."
        raise InputError(parameter, problem)
    return dataset


def read_values(dataset: Any, parameter: str, **where: Any) -> Floats:
    """The first band as float32, with its scale and offset applied and NaN for no data."""
    try:
        values = dataset.read(1, out_dtype="float32", **where)
        flags = dataset.mask_flag_enums[0]
        if MaskFlags.per_dataset in flags:
            values[dataset.read_masks(1, **where) == 0] = np.nan
    except RASTER_ERRORS as error:
        problem = f"part of it cannot be read ({error}). Check that its files are whole."
        raise InputError(parameter, problem) from error
    if dataset.nodata is not None and abs(dataset.nodata) <= np.finfo(np.float32).max:
        values[values == np.float32(dataset.nodata)] = np.nan
    if (dataset.scales[0], dataset.offsets[0]) != (1, 0):
        values = values * np.float32(dataset.scales[0]) + np.float32(dataset.offsets[0])
    return values


def _inside_zip(path: str, parameter: str) -> str:
    """The one raster in a ZIP, as GDAL names it. Any other path is returned as it is."""
    archive = path.removeprefix("/vsizip/")
    if not (archive.lower().endswith(".zip") and zipfile.is_zipfile(archive)):
        return path
    with zipfile.ZipFile(archive) as opened:
        names = [
            name
            for name in opened.namelist()
            if name.lower().endswith(_ZIPPED_RASTERS) and not name.startswith("__MACOSX/")
        ]
    if len(names) != 1:
        problem = f"{archive} holds {len(names)} rasters. Unpack it, and choose one or build a VRT."
        raise InputError(parameter, problem)
    return f"/vsizip/{os.path.abspath(archive)}/{names[0]}"


def crs_of(dataset: Any, instead: Any) -> Any:
    """The CRS that was given for a raster, or else its own, or else None."""
    return instead or (dataset.crs and dataset.crs.to_wkt()) or None


def local_files(names: Iterable[str]) -> list[Path]:
    """The files on disk that hold what GDAL names. A file in an archive stands for the archive."""
    files = set()
    for name in names:
        if not name.endswith(".aux.xml"):  # QGIS keeps statistics there
            path = Path(re.sub(r"^/vsi(zip|gzip|tar)/", "", _SETTING.split(name)[0]))
            files |= {p.resolve() for p in (path, *path.parents) if p.is_file()}
    return sorted(files)
