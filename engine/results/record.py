"""The record of how a result was made, which travels inside the result's file."""

from __future__ import annotations

import configparser
import json
from functools import cache
from pathlib import Path

from ..inputs import AzimuthPattern, Station, TowerArray
from ..inputs.patterns import bearing_of
from ..inputs.vhf import AnyStation, VhfStation
from ..support.aliases import Json, JsonObject, Record
from ..support.feedback import Journal

FORMAT_VERSION = 1
METADATA_KEY = "GROUNDWAVE"


@cache
def product_version() -> str:
    """The version in the plugin's metadata."""
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def make_record(result: str, journal: Journal, **details: Json) -> Record:
    """A record of a kind of result, with the run's messages."""
    return {
        "product": "Groundwave",
        "version": product_version(),
        "format_version": FORMAT_VERSION,
        "result": result,
        **details,
        "notes": list(journal.notes),
        "warnings": list(journal.warnings),
    }


def station_record(station: Station) -> JsonObject:
    pattern = pattern_record(station)
    return {
        "methods": pattern["methods"],
        "parameters": {
            "longitude_deg": station.longitude_deg,
            "latitude_deg": station.latitude_deg,
            "frequency_khz": station.frequency_khz,
            "power_kw": station.power_kw,
            "transmitter_power_kw": station.transmitter_power_kw,
            "mast_height_m": station.mast_height_m,
            "efficiency_percent": station.efficiency_percent,
            "field_1km_mv_m": station.field_1km_mv_m,
            **pattern["parameters"],
        },
        "inputs": pattern["inputs"],
    }


def pattern_record(station: AnyStation) -> JsonObject:
    """The antenna's part. It has a bearing or a tilt only if one applies."""
    pattern, method, aim = station.pattern, _pattern_method(station), {}
    turn_deg = bearing_of(pattern, station.bearing_deg)
    if pattern and (turn_deg or station.bearing_deg is not None):
        aim["bearing_deg"] = turn_deg
    if isinstance(station, VhfStation) and (cut := station.mounted_cut):
        method = "Horizontal and vertical cuts, at the ray's elevation"
        aim.update(
            bearing_deg=turn_deg,
            tilt_deg=cut.tilt_deg,
            tilt_azimuth_deg=(turn_deg + cut.tilt_azimuth_deg) % 360,
        )
    inputs: JsonObject = {"pattern": pattern.name if pattern else None}
    if isinstance(pattern, AzimuthPattern) and len(pattern.files) > 1:
        inputs["pattern_files"] = [Path(file).name for file in pattern.files]
    return {"methods": {"pattern": method}, "parameters": aim, "inputs": inputs}


def _pattern_method(station: AnyStation) -> str | None:
    if isinstance(station.pattern, TowerArray):
        return (
            f"{'Standard' if station.pattern.standard else 'Theoretical'} pattern (47 CFR 73.150)"
        )
    return "Azimuth table" if station.pattern else None


def to_json(record: Record) -> str:
    """A record as one line of ASCII, which every format's metadata can hold."""
    return json.dumps(record, default=lambda number: number.item())
