"""GDAL's bindings raise or not as any plugin has told them. Through here, they never do."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal


@contextmanager
def quietly() -> Iterator[None]:
    """GDAL's complaints on this thread are not printed."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


def open_vector(path: str | Path, update: bool = False) -> gdal.Dataset | None:
    """A dataset, or None. It closes with its last reference."""
    try:
        with quietly():
            return gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE * update)
    except RuntimeError:
        return None


def open_raster(name: str, options: list[str]) -> gdal.Dataset | None:
    gdal.SetThreadLocalConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO")  # a file beside it
    try:
        with quietly():
            return gdal.OpenEx(name, gdal.OF_RASTER, open_options=options)
    except RuntimeError:
        return None


def layer_names(path: Path) -> list[str]:
    dataset = open_vector(path) if path.is_file() else None
    if dataset is None:
        return []
    return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]
