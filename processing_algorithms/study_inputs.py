"""Reads the shared parameters into the engine's inputs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..engine import (
    Curves,
    Ground,
    InputError,
    MixedPath,
    Propagation,
    Station,
    Terrain,
    TerrainMethod,
    read_pattern,
)
from .ground_layers import Surround, boxes_round, read_ground
from .positions import read_position
from .run import Run


@dataclass(frozen=True)
class Surroundings:
    """What a study needs beside its station. The names are those of the engine's arguments."""

    ground: Ground
    terrain: Terrain | None
    propagation: Any


def read_station(run: Run) -> Station:
    run.station_deg = read_site(run)
    station = Station(
        *run.station_deg,
        run.number("FREQUENCY"),
        run.number("POWER"),
        run.optional_number("FIELD_1KM"),
    )
    path, standard = run.file("PATTERN"), bool(run.choice("PATTERN_TYPE"))
    if standard and not path:
        problem = "a standard pattern needs a table of towers. Give one as PATTERN."
        raise InputError("PATTERN_TYPE", problem)
    return replace(
        station,
        pattern=read_pattern(path, station.frequency_khz, standard, run.journal.recorder())
        if path
        else None,
        transmitter_power_kw=run.optional_number("TRANSMITTER_POWER"),
        mast_height_m=run.optional_number("MAST_HEIGHT"),
        efficiency_percent=run.optional_number("EFFICIENCY"),
    )


def read_site(run: Run) -> tuple[float, float]:
    longitude_deg, latitude_deg = read_position(run, "TRANSMITTER")
    run.journal.note(
        f"The transmitter is at {abs(latitude_deg):.5f}° {'NS'[latitude_deg < 0]}, "
        f"{abs(longitude_deg):.5f}° {'EW'[longitude_deg < 0]} (WGS 84)."
    )
    return longitude_deg, latitude_deg


def read_propagation(run: Run) -> Propagation:
    return Propagation(
        Curves(run.choice("CURVES")),
        MixedPath(run.choice("MIXED_PATH")),
        run.number("TX_HEIGHT"),
        run.number("RX_HEIGHT"),
        run.number("REFRACTIVITY"),
        run.read("Boolean", "NEAR_FIELD"),
    )


def read_surroundings(run: Run, station: Station, radius_km: float) -> Surroundings:
    return read_surroundings_in(run, partial(boxes_round, run, station, radius_km))


def read_surroundings_in(run: Run, surround: Surround) -> Surroundings:
    propagation, terrain = read_propagation(run), _terrain(run)
    return Surroundings(read_ground(run, surround), terrain, propagation)


def _terrain(run: Run) -> Terrain | None:
    method, step_m = (
        TerrainMethod(run.choice("TERRAIN_METHOD")),
        run.optional_number("TERRAIN_STEP"),
    )
    terrain = read_dem(run)
    if terrain:
        return replace(terrain, method=method, step_m=step_m)
    return Terrain(None, method, step_m=step_m) if method else None


def read_dem(run: Run) -> Terrain | None:
    layer = run.raster("DEM")
    if layer is None:
        return None
    metres_per_unit = (None, 1.0, 0.3048)[run.choice("DEM_UNIT")]
    return Terrain(
        layer.source, crs=layer.crs_wkt, voids=layer.voids, metres_per_unit=metres_per_unit
    )
