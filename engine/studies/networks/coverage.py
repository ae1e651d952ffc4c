"""The coverage of many stations on one map."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...geo.maps.layout import MapLayout
from ...geo.maps.shared_layout import centre_of, lay_out_all, window_in
from ...geo.plane import Plane, read_crs
from ...inputs import Grid, Ground, Propagation, Terrain
from ...inputs.levels import Level, both_units, settled
from ...inputs.networks import NamedStation, check_station_count
from ...results.contours import ContourArea
from ...results.field_raster import FieldRaster
from ...results.raster import Raster
from ...results.record import make_record, station_record
from ...support.aliases import JsonObject, Record
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal
from ..study import band_of
from .batch import Batch, Job, Summary

MAPS = ("strongest", "best_server", "servers", "power_sum")


@dataclass(frozen=True, eq=False)
class Network:
    """A map that was not asked for is None. ``best_server`` counts the stations from 1.

    ``contours`` pairs each area with its station's index, and ``skipped`` each reason.
    """

    strongest: FieldRaster | None
    best_server: Raster | None
    servers: Raster | None
    power_sum: FieldRaster | None
    contours: list[tuple[int, ContourArea]]
    skipped: list[tuple[int, InputError]]
    resumed: int
    crs_wkt: str
    record: Record


def predict_network(
    stations: Sequence[NamedStation],
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    grid: Grid | None = None,
    threshold: Level | float = 54.0,
    maps: Collection[str] = ("strongest",),
    levels: Iterable[Level | float] = (),
    each_raster: Callable[[int, FieldRaster], None] | None = None,
    executor: Executor | None = None,
    work_folder: str | os.PathLike[str] | None = None,
    feedback: Feedback | None = None,
) -> Network:
    """Each station out to the grid's radius. One that fails does not stop the rest."""
    journal, grid, ground = Journal(feedback), grid or Grid(), ground or Ground()
    propagation, chosen, (least,) = (
        propagation or Propagation(),
        settled(levels),
        settled([threshold]),
    )
    check_station_count(len(stations))
    if not stations or not set(maps) <= set(MAPS):
        raise InputError("STATIONS", f"give at least one station, and maps out of {MAPS}.")
    planes = [Plane(each.station.longitude_deg, each.station.latitude_deg) for each in stations]
    mosaic = None
    windows: Sequence[MapLayout | None] = [None] * len(stations)
    crs_wkt = (read_crs(grid.crs, "OUTPUT_CRS") if grid.crs else centre_of(planes).crs).to_wkt()
    if maps or each_raster:
        whole, windows = lay_out_all(planes, grid, journal)
        mosaic = _Mosaic(whole, maps, least.dbuvm)
        height, width = whole.shape
        journal.note(f"The map has {width:,} × {height:,} pixels of {whole.resolution_m:g} m.")
    described = _described(stations, ground, terrain, propagation, journal)
    _announce(stations, grid, maps, least, journal)

    folder = Path(work_folder) if work_folder else None
    batch = Batch(ground, terrain, propagation, crs_wkt, journal, grid.radials, work_folder=folder)
    jobs = [Job(each, grid.radius_km, window, chosen) for each, window in zip(stations, windows)]
    summary, contours, skipped, resumed = Summary(journal), [], [], 0
    for index, result in enumerate(batch.run(jobs, journal, executor)):
        summary.add(result.name, result.warnings)
        if result.error:
            journal.warn(f"{result.name} is left out. {result.error}")
            skipped.append((index, result.error))
        resumed += result.resumed
        contours += [(index, area) for area in result.contours]
        if mosaic and result.raster and (window := windows[index]):
            mosaic.add(index, result.raster.field_dbuvm, window)
            if each_raster:
                each_raster(index, result.raster)
    if len(skipped) == len(stations):
        raise skipped[0][1]
    summary.report()
    if resumed:
        journal.note(f"{resumed:,} station(s) were finished earlier, with the same inputs.")

    described["parameters"].update(
        radius_km=grid.radius_km, threshold_dbuvm=least.dbuvm, stations=len(stations) - len(skipped)
    )
    record = make_record("network", journal, **described)
    found = Network(None, None, None, None, contours, skipped, resumed, crs_wkt, record)
    return mosaic.with_maps(found, stations) if mosaic else found


def _described(
    stations: Sequence[NamedStation],
    ground: Ground,
    terrain: Terrain | None,
    propagation: Propagation,
    journal: Journal,
) -> JsonObject:
    described = band_of(stations[0].station, ground, terrain, propagation).describe()
    for part, names in station_record(stations[0].station).items():
        for name in names:
            del described[part][name]
    if len({each.station.frequency_khz for each in stations}) == 1:
        described["parameters"]["frequency_khz"] = stations[0].station.frequency_khz
    journal.note(
        f"Methods: {'; '.join(dict.fromkeys(filter(None, described['methods'].values())))}."
    )
    return described


def _announce(
    stations: Sequence[NamedStation],
    grid: Grid,
    maps: Collection[str],
    least: Level,
    journal: Journal,
) -> None:
    journal.note(f"Each of {len(stations):,} station(s) counts out to {grid.radius_km:g} km.")
    if {"best_server", "servers"} & set(maps):
        journal.note(f"A station serves where it gives {both_units(least)} or more.")
    if "power_sum" in maps and len({each.station.frequency_khz for each in stations}) > 1:
        journal.warn(
            "The power sum is for a synchronised network, but the frequencies differ. "
            "Select the stations of one frequency."
        )


class _Mosaic:
    def __init__(self, whole: MapLayout, maps: Collection[str], threshold_dbuvm: float) -> None:
        self._whole, self._wanted, self._threshold_dbuvm = whole, maps, threshold_dbuvm
        names = {*maps, *["strongest"] * ("best_server" in maps)}
        self._maps = {name: np.full(whole.shape, np.nan, np.float32) for name in names}

    def add(self, index: int, own: Floats, window: MapLayout) -> None:
        place = window_in(self._whole, window)
        maps: dict[str, Floats] = {name: values[place] for name, values in self._maps.items()}
        serves, reached = own >= self._threshold_dbuvm, ~np.isnan(own)
        if "best_server" in maps:
            maps["best_server"][serves & ~(maps["strongest"] >= own)] = index + 1
        if "strongest" in maps:
            np.fmax(maps["strongest"], own, out=maps["strongest"])
        if "servers" in maps:
            maps["servers"][reached] = np.nan_to_num(maps["servers"][reached]) + serves[reached]
        if "power_sum" in maps:
            before = np.nan_to_num(maps["power_sum"][reached], nan=-np.inf)
            nepers = np.float32(np.log(10) / 10)
            maps["power_sum"][reached] = (
                np.logaddexp(before * nepers, own[reached] * nepers) / nepers
            )

    def with_maps(self, found: Network, stations: Sequence[NamedStation]) -> Network:
        place = (self._whole.transform, found.crs_wkt)

        def field(name: str) -> FieldRaster | None:
            wanted = name in self._wanted
            return FieldRaster(self._maps[name], *place, found.record) if wanted else None

        def other(name: str, unit: str, record: Record) -> Raster | None:
            wanted = name in self._wanted
            return Raster(self._maps[name], name, unit, *place, record) if wanted else None

        names = [each.name for each in stations]
        return replace(
            found,
            strongest=field("strongest"),
            best_server=other("best_server", "", {**found.record, "names": names}),
            servers=other("servers", "stations", found.record),
            power_sum=field("power_sum"),
        )
