"""Keeps finished stations on disk, each under a checksum of all that went into it."""

from __future__ import annotations

import hashlib
import json
import shutil
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from shapely import wkb
from shapely.errors import ShapelyError

from ..geo.ground.atlas import Atlas
from ..geo.isobands import GEOS_LOCK, wkb_of
from ..geo.maps.layout import MapLayout
from ..geo.rasters.raster_file import RasterFile
from ..inputs import Ground, Station, Terrain
from ..inputs.levels import Level
from ..inputs.patterns import bearing_of
from ..support.aliases import JsonObject
from ..support.cache import cache_root
from ..support.errors import InputError
from ..support.staging import Staging
from .contours import ContourArea
from .field_raster import FieldRaster

_KEPT_DAYS = 14


class Store:
    def __init__(
        self, folder: Path, ground: Ground, atlas: Atlas, terrain: Terrain | None, settings: object
    ) -> None:
        self._folder = folder
        digest = hashlib.sha256()
        # Any change to the engine may change a result.
        for path in sorted(Path(__file__).parents[1].rglob("*.py")):
            digest.update(path.read_bytes())
        for layer in filter(None, (*atlas.layers, atlas.land)):
            constants = [(zone.conductivity_ms_m, zone.permittivity) for zone in layer.zones]
            digest.update(repr((layer.parameter, layer.crs.to_wkt(), constants)).encode())
            for values in (*vars(layer.rings).values(), layer.zone_of_polygon):
                digest.update(values.tobytes())
        plain = replace(ground, zones=(), land=None, built_up=None, measured=None)
        rasters = (("CONDUCTIVITY_RASTER", ground.raster), ("DEM", terrain))
        files = [_stamps(RasterFile(r.path, name, r.crs)) for name, r in rasters if r and r.path]
        digest.update(repr((plain, ground.land is None, terrain, settings, files)).encode())
        self._common = digest.hexdigest()

    def key(
        self, station: Station, radius_km: float, window: MapLayout | None, levels: Sequence[Level]
    ) -> str:
        place = window and (window.shape, tuple(window.transform))
        with np.printoptions(threshold=10**9, floatmode="unique"):
            text = repr((self._common, station, radius_km, place, list(levels)))
        if turn_deg := bearing_of(station.pattern, station.bearing_deg):
            text += repr(turn_deg)
        return hashlib.sha256(text.encode()).hexdigest()[:32]

    def load(self, key: str) -> tuple[FieldRaster | None, list[ContourArea], list[str]] | None:
        """None if the station is not there whole."""
        try:
            kept = json.loads((self._folder / f"{key}.json").read_text(encoding="ascii"))
            if kept.pop("sha256") != self._checksum(key, kept):
                return None
            raster = FieldRaster.read(self._folder / f"{key}.tif") if kept["raster"] else None
            with GEOS_LOCK:
                contours = [
                    ContourArea(**{**area, "geometry": wkb.loads(area["geometry"], hex=True)})
                    for area in kept["contours"]
                ]
            return raster, contours, kept["warnings"]
        except (OSError, ValueError, KeyError, TypeError, AttributeError, ShapelyError):
            return None

    def save(
        self, key: str, raster: FieldRaster | None, contours: list[ContourArea], warnings: list[str]
    ) -> None:
        areas = [{**vars(area), "geometry": wkb_of(area.geometry).hex()} for area in contours]
        kept = {"raster": raster is not None, "contours": areas, "warnings": warnings}
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            if raster:
                raster.write(self._folder / f"{key}.tif")
            with Staging() as staging:
                path = staging.path_for(self._folder / f"{key}.json", "WORK_FOLDER")
                sealed = {**kept, "sha256": self._checksum(key, kept)}
                path.write_text(json.dumps(sealed), encoding="ascii")
        except InputError as error:
            raise InputError("WORK_FOLDER", error.problem) from error
        except OSError as error:
            problem = f"cannot write in {self._folder} ({error.strerror}). Choose another folder."
            raise InputError("WORK_FOLDER", problem) from error

    def _checksum(self, key: str, kept: JsonObject) -> str:
        """A damaged file can still be read, and give other numbers."""
        digest = hashlib.sha256(json.dumps(kept).encode())
        if kept["raster"]:
            digest.update((self._folder / f"{key}.tif").read_bytes())
        return digest.hexdigest()


def own_work_folder(identity: Iterable[object]) -> Path:
    """A folder in the user's cache for one batch. Those of batches long abandoned are removed."""
    root = cache_root() / "unfinished"
    for folder in root.glob("*"):
        if folder.stat().st_mtime < time.time() - _KEPT_DAYS * 86_400:
            shutil.rmtree(folder, ignore_errors=True)
    return root / hashlib.sha256(repr(list(identity)).encode()).hexdigest()[:16]


def _stamps(raster: RasterFile) -> list[tuple[str, int, int]]:
    files = raster.files([raster.whole])
    return [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
