"""The manifest of a filing: what went in and what came out, so that it can be run again."""

from __future__ import annotations

import hashlib
import json
import math
import os
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path
from typing import TYPE_CHECKING

from ..readers.text_table import read_text
from ..support.aliases import JsonObject
from ..support.errors import InputError
from ..support.feedback import Journal
from .record import product_version, to_json

if TYPE_CHECKING:  # QGIS imports this module at start-up
    from .contour_distances import ServiceContours

MANIFEST_VERSION = 1
FILE_NAME = "manifest.json"

_KIND = "Groundwave filing"
_MOST_BYTES = 100_000_000
_CHUNK_BYTES = 1 << 22
# Processors round float32 differently.
_SAME_WITHIN_KM = 0.002
_SAME_WITHIN_SHARE = 1e-4


@dataclass(frozen=True)
class Difference:
    """``kind`` is "input", "output" or "distance"."""

    kind: str
    item: str
    filed: str
    now: str


def checksums(paths: Iterable[Path], journal: Journal) -> list[JsonObject]:
    files = []
    for path in paths:
        digest = hashlib.sha256()
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                journal.stop_if_cancelled()
                digest.update(chunk)
        files.append(
            {"name": path.name, "bytes": path.stat().st_size, "sha256": digest.hexdigest()}
        )
        if path.suffix.lower() == ".zip" and (members := _members_checksum(path, journal)):
            files[-1]["members_sha256"] = members
    return files


def _members_checksum(path: Path, journal: Journal) -> str:
    """QGIS saves a raster's statistics into its ZIP, whenever it is loaded as a layer."""
    digest = hashlib.sha256()
    try:
        with zipfile.ZipFile(path) as archive:
            for name in sorted(n for n in archive.namelist() if not n.endswith(".aux.xml")):
                digest.update(f"{name}\0{archive.getinfo(name).file_size}\0".encode())
                with archive.open(name) as member:
                    while chunk := member.read(_CHUNK_BYTES):
                        journal.stop_if_cancelled()
                        digest.update(chunk)
    except (zipfile.BadZipFile, zlib.error, RuntimeError):  # damaged, encrypted or unsupported
        return ""
    return digest.hexdigest()


def make_manifest(
    name: str,
    algorithm: str,
    parameters: JsonObject,
    inputs: JsonObject,
    found: ServiceContours,
) -> JsonObject:
    """Its outputs are added once they are written."""
    return {
        "kind": _KIND,
        "format_version": MANIFEST_VERSION,
        "version": product_version(),
        "created": datetime.now(timezone.utc).isoformat(timespec="seconds"),
        "station_name": name,
        "algorithm": algorithm,
        "parameters": parameters,
        "inputs": inputs,
        "record": found.record,
        "results": _results(found),
        "outputs": [],
    }


def write_manifest(path: Path, manifest: JsonObject) -> None:
    text = json.dumps(json.loads(to_json(manifest)), indent=1, ensure_ascii=False)
    path.write_text(text + "\n", encoding="utf-8")


def read_manifest(path: str | os.PathLike[str]) -> JsonObject:
    name, cure = Path(path).name, f"Choose the {FILE_NAME} of a filing, as it was written."
    try:
        manifest = json.loads(read_text(path, "MANIFEST", _MOST_BYTES, tidy=False))
    except json.JSONDecodeError as error:
        raise InputError(
            "MANIFEST", f"{name}, line {error.lineno}: this is not JSON. {cure}"
        ) from error
    if not isinstance(manifest, dict) or manifest.get("kind") != _KIND:
        raise InputError("MANIFEST", f"{name} is not the manifest of a filing. {cure}")
    if manifest.get("format_version") != MANIFEST_VERSION:
        raise InputError(
            "MANIFEST",
            f"{name} has format version {manifest.get('format_version')}, and this Groundwave "
            f"reads version {MANIFEST_VERSION}. Upgrade Groundwave.",
        )
    try:
        _check_shape(manifest)
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise InputError("MANIFEST", f"{name} is damaged ({error!r}). {cure}") from error
    return manifest


def file_differences(
    kind: str, label: str, filed: list[JsonObject], now: list[JsonObject]
) -> Iterator[Difference]:
    before, after = ({file["name"]: file for file in files} for files in (filed, now))
    if len(before) == len(after) == 1:  # a single file may have been renamed
        after = dict(zip(before, after.values()))
    for name in sorted({*before, *after}):
        old, new = before.get(name, {}), after.get(name, {})
        if not any(key in old and old[key] == new.get(key) for key in ("sha256", "members_sha256")):
            item = f"{label}: {name}" if label else name
            yield Difference(kind, item, old.get("sha256", "absent"), new.get("sha256", "absent"))


def distance_differences(manifest: JsonObject, found: ServiceContours) -> Iterator[Difference]:
    filed, now = _distances(manifest["results"]), _distances(_results(found))
    for key in sorted({*filed, *now}):
        before, after = filed.get(key, "absent"), now.get(key, "absent")
        if isinstance(before, str) or isinstance(after, str):
            same = before == after
        else:
            same = math.isclose(before, after, rel_tol=_SAME_WITHIN_SHARE, abs_tol=_SAME_WITHIN_KM)
        if not same:
            texts = (v if isinstance(v, str) else f"{v:.3f} km" for v in (before, after))
            yield Difference("distance", "{:.4g} mV/m at {:g}°".format(*key), *texts)


def _results(found: ServiceContours) -> JsonObject:
    return {
        "azimuth_deg": found.azimuth_deg.tolist(),
        "contours": [
            {
                "level_dbuvm": level.dbuvm,
                "level_mv_m": level.mv_m,
                "distance_km": [
                    None if math.isnan(d) else round(d, 4) for d in distance_km.tolist()
                ],
                "status": status.tolist(),
            }
            for level, distance_km, status in zip(found.levels, found.distance_km, found.status)
        ],
    }


def _distances(results: JsonObject) -> dict[tuple[float, float], float | str]:
    """By level and azimuth: the distance, or why there is none."""
    return {
        (float(f"{contour['level_mv_m']:.9g}"), round(azimuth_deg, 7)): (
            str(status) if distance_km is None else float(distance_km)
        )
        for contour in results["contours"]
        for azimuth_deg, distance_km, status in zip(
            results["azimuth_deg"], contour["distance_km"], contour["status"]
        )
    }


def _check_shape(manifest: JsonObject) -> None:
    _distances(manifest["results"])
    entries = manifest["inputs"].values()
    files = [*manifest["outputs"], *(file for entry in entries for file in entry["files"])]
    texts = [manifest["version"], *(file[key] for file in files for key in ("name", "sha256"))]
    texts += [
        entry.get(key, "") for entry in entries for key in ("path", "relative_path", "source")
    ]
    if not all(isinstance(text, str) for text in texts):
        raise TypeError("a name is not text")
    if not all(
        isinstance(v, (str, int, float, type(None))) for v in manifest["parameters"].values()
    ):
        raise TypeError("a parameter is not a plain value")
