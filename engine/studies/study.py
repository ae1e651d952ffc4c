"""The one road from a station, its ground and its terrain to the field on radials."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..formulas.paths import Receivers
from ..geo.ground.atlas import Atlas, map_ground
from ..geo.maps.radial_pixels import Places
from ..geo.plane import Plane
from ..geo.terrain.about_station import Relief
from ..geo.terrain.along_radials import Tally
from ..geo.terrain.dem import DemCache
from ..geo.terrain.height_window import HeightWindow
from ..inputs import Ground, Propagation, Terrain, doubts
from ..inputs.vhf import AnyPropagation, AnyStation, VhfPropagation, VhfStation
from ..propagation.band import Band
from ..propagation.ground_wave.band import GroundWaveBand
from ..propagation.model import Fan, Findings, Model, Rays, Site, Values
from ..propagation.vhf.band import VhfBand
from ..readers.conductivity_raster import zones_of_raster
from ..results.record import make_record
from ..support.aliases import Json, Record
from ..support.arrays import Floats, Ints
from ..support.feedback import Journal
from ..support.parallel import map_blocks, slices

_PATHS_PER_BLOCK = 1024


@dataclass(frozen=True)
class Shared:
    """The polygons and the DEM's tiles, read once for the studies of one ground and terrain."""

    atlas: Atlas
    tiles: DemCache


class Study:
    """Everything about one station that its radials share. ``phase`` makes delays available."""

    def __init__(
        self,
        band: Band,
        radius_km: float,
        journal: Journal,
        phase: bool = False,
        shared: Shared | None = None,
    ) -> None:
        self.band, self.journal = band, journal
        station, ground, terrain = band.station, band.ground, band.terrain
        self.plane = plane = Plane(station.longitude_deg, station.latitude_deg)
        band.announce(journal)
        for doubt in doubts.of_station(band.station):
            journal.warn(doubt)
        self.antenna = band.antenna
        self.antenna.report(journal)
        self.relief = None
        if terrain and terrain.path:
            tiles = shared.tiles if shared else None
            self.relief = Relief(station.frequency_khz, terrain, plane, journal, tiles)

        beneath = Ground()
        if ground.raster:
            beneath = zones_of_raster(ground.raster, plane, radius_km, journal)
        atlas = shared.atlas if shared else Atlas(ground, journal)
        self.ground_map = map_ground(
            plane, ground, atlas, beneath, radius_km, band.usual_permittivity, journal
        )
        site = Site(plane, self.ground_map, terrain, radius_km, journal)
        self.model = band.model_for(site, phase)

        kind = self.ground_map.edges.sections(np.zeros(1), np.ones(1)).ground[0]
        band.report_station_ground(self.ground_map, kind, journal)
        if self.relief:
            self.relief.stand_station(radius_km, bool(self.ground_map.is_sea[kind]))
        else:
            journal.note("There is no DEM: the earth is taken as smooth.")

    def fan(
        self,
        azimuth_deg: Floats,
        length_km: Floats,
        window: HeightWindow | None,
        model: Model | None = None,
        nearest_km: Floats | float = 0.0,
    ) -> Fan:
        """Radials for the study's model or another. No receiver is before ``nearest_km``."""
        model = model or self.model
        sections, is_sea = (
            self.ground_map.edges.sections(azimuth_deg, length_km),
            self.ground_map.is_sea,
        )
        terrain = None
        if self.relief and window:
            start_km = np.maximum(nearest_km - model.reach_km, np.zeros_like(length_km))
            span_km = (start_km, np.maximum(length_km, model.least_profile_km))
            terrain = self.relief.along(window, azimuth_deg, span_km, sections, is_sea)
        rays = Rays(azimuth_deg, length_km, sections, is_sea, terrain)
        return Fan(model, rays, self.band.aim_along(rays))

    def path_values(
        self,
        azimuth_deg: Floats,
        distance_km: Floats,
        wanted: Sequence[str],
        progress: tuple[float, float],
        report: bool = True,
    ) -> Values:
        """Values at receivers, each on a radial of its own."""
        found = {name: np.empty(len(azimuth_deg)) for name in wanted}
        groups: Iterable[tuple[Ints, HeightWindow | None]] = [(np.arange(len(azimuth_deg)), None)]
        if self.relief:
            read_km = np.maximum(distance_km, self.model.least_profile_km)
            groups = self.relief.read_paths(
                Places.from_polar(azimuth_deg, read_km), self.model.reach_km
            )

        def work(task: tuple[Ints, HeightWindow | None]) -> Findings:
            index, window = task
            places = Places.from_polar(azimuth_deg[index], distance_km[index])
            receivers = Receivers(
                np.arange(len(index), dtype=np.int32),
                np.zeros(len(index), np.float32),
                places.distance_km.astype(np.float32),
            )
            fan = self.fan(
                places.azimuth_deg, places.distance_km, window, nearest_km=places.distance_km
            )
            for name, values in fan.values(receivers, places, wanted).items():
                found[name][index] = values
            return fan.findings

        findings = []
        done, per_path = progress[0], (progress[1] - progress[0]) / len(azimuth_deg)
        per_block = min(_PATHS_PER_BLOCK, self.model.radials_per_block(distance_km.max()))
        for group, window in groups:
            group = group[np.argsort(azimuth_deg[group])]
            tasks = [(group[block], window) for block in slices(len(group), per_block)]
            findings += map_blocks(work, tasks, self.journal, (done, done + per_path * len(group)))
            done += per_path * len(group)
        if report:
            self.report(findings)
        return found

    def report(self, findings: Sequence[Findings]) -> None:
        """Say what the radials met."""
        ground_km = np.sum([found.ground_km for found in findings], axis=0)
        self.band.report_ground(self.ground_map, ground_km, self.journal)
        counts: Counter[str] = sum((found.counts for found in findings), Counter())
        self.model.report(min(found.nearest_km for found in findings), counts, self.journal)
        if self.relief:
            self.relief.report(sum((found.terrain for found in findings), Tally()))

    def record(self, result: str, **parameters: Json) -> Record:
        """How a result of this study was made."""
        described = self.band.describe()
        described["parameters"].update(self.model.parameters(), **parameters)
        return make_record(result, self.journal, **described)


def band_of(
    station: AnyStation,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: AnyPropagation | None = None,
) -> Band:
    """A station in its band, with the usual ground and options where none are given."""
    ground = ground or Ground()
    if isinstance(station, VhfStation):
        if not isinstance(propagation := propagation or VhfPropagation(), VhfPropagation):
            raise TypeError("a VhfStation needs a VhfPropagation")
        return VhfBand(station, ground, terrain, propagation)
    if not isinstance(propagation := propagation or Propagation(), Propagation):
        raise TypeError("a Station needs a Propagation")
    return GroundWaveBand(station, ground, terrain, propagation)
