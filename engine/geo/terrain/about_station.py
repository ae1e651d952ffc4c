"""The terrain about one station, read as its radials need it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...formulas.ground_constants import wavelength_km
from ...formulas.ground_wave import obstacle
from ...formulas.paths import Profiles, Receivers, Sections
from ...inputs import Terrain
from ...inputs.vhf import AnyStation
from ...support.arrays import Bools, Floats, Ints
from ...support.errors import InputError
from ...support.feedback import Journal, Quiet, percent_of
from ..maps.radial_pixels import Places
from ..plane import Box, Plane, cartesian
from ..rasters.meaning import doubt_classes, thinned
from ..rasters.raster_file import RasterFile
from .along_radials import LOOK_AHEAD_KM, Tally, receiver_heights_m, sample_profiles
from .dem import MAX_CELLS, Dem, DemCache, Extent
from .false_heights import doubt_derived, doubt_zeros
from .height_unit import dem_unit_m
from .height_window import HeightWindow, decode

# Detail finer than a third of a wavelength is no obstacle.
_NEEDED_RANGE_M = (30.0, 100.0)
_CELLS_PER_GROUP = 32_000_000
# Few receivers far apart are cheaper to read one by one than all the land between them.
_CELLS_PER_RECEIVER = 1_000_000
_SEARCH_CELLS = 250_000
_HOLE_KM = 5.0
# Profiles end on a whole run of samples, at most this far past the end that was asked for.
_OVERRUN_KM = 7.0
_LOWEST_LAND_M = -440.0


@dataclass(frozen=True)
class FanTerrain:
    """The terrain along some radials."""

    window: HeightWindow
    profiles: Profiles
    tally: Tally
    sections: Sections
    is_sea: Bools

    def ground_m(self, receivers: Receivers, places: Places, climb: bool = True) -> Floats:
        """The height under receivers."""
        sampled_m = self.window.at(places.east_km, places.north_km)
        return receiver_heights_m(
            sampled_m, self.profiles, receivers, self.sections, self.is_sea, climb
        )


class Relief:
    """The terrain about a station."""

    def __init__(
        self,
        frequency_khz: float,
        terrain: Terrain,
        plane: Plane,
        journal: Journal,
        tiles: DemCache | None,
    ) -> None:
        self._journal = journal
        needed_m = float(np.clip(wavelength_km(frequency_khz) * 1e3 / 3, *_NEEDED_RANGE_M))
        near = None if tiles else plane  # a network's stations share one grid
        self._raster = raster = (tiles and tiles.opened) or _opened(terrain, near, journal)
        if tiles:
            tiles.opened = raster
        unit_m = dem_unit_m(raster, terrain.metres_per_unit, journal)
        self._dem = Dem(raster, unit_m, plane, needed_m, journal, tiles)
        self._may_be_classes = not (terrain.metres_per_unit or raster.header.unit)
        self.station_height_m = np.nan

    def stand_station(self, radius_km: float, at_sea: bool) -> None:
        """Find the ground's height at the station, looking no further than the study reaches."""
        search_km = 0.3
        while True:
            box = self._dem.projection.bounds(search_km)
            window = self._dem.read(self._dem.extent(box, _SEARCH_CELLS), _square(search_km))
            own_m = float(window.at(np.zeros(1), np.zeros(1))[0])
            height_m = window.nearest_known_m(0, 0) if np.isnan(own_m) else own_m
            if not np.isnan(height_m):
                break
            if search_km >= radius_km:
                raise InputError(
                    "DEM",
                    f"it has no heights within {radius_km:.4g} km of the transmitter. "
                    "Check the DEM's CRS and that the transmitter has its longitude first, "
                    "or leave the DEM out.",
                )
            search_km = min(search_km * 3, radius_km)
        if at_sea and not own_m > 0:
            height_m = 0.0
        if own_m == 0 and not at_sea:  # a large study would overlook a small hole
            extent = self._dem.extent(self._dem.projection.bounds(_HOLE_KM), _SEARCH_CELLS)
            doubt_zeros(self._dem.read(extent, _square(_HOLE_KM)).cells, self._journal)
        self.station_height_m = height_m
        if np.isnan(own_m):
            source = "sea level" if at_sea else f"the nearest known height, {height_m:.0f} m,"
            self._journal.warn(f"The DEM has no height at the transmitter: {source} is used.")
        else:
            self._journal.note(f"The ground at the transmitter is {height_m:.0f} m high.")

    def read_circle(self, radius_km: float, progress: tuple[float, float] | None) -> HeightWindow:
        """The terrain for radials in every direction."""
        return self._read(*circle_of(self._dem, radius_km), progress)

    def read_box(self, box: Box, reach_km: float) -> HeightWindow:
        """The terrain for receivers in a box of the plane, and for ``reach_km`` before them."""
        whole = Box(min(box.west, 0), min(box.south, 0), max(box.east, 0), max(box.north, 0))
        box = _grown(whole, LOOK_AHEAD_KM) if reach_km == np.inf else _grown(box, reach_km + 1)
        extent = self._dem.extent(self._dem.projection.bounds_of(box), MAX_CELLS)
        return self._read(extent, _grown(box, 2 * _OVERRUN_KM))

    def read_paths(self, places: Places, reach_km: float) -> Iterator[tuple[Ints, HeightWindow]]:
        """Groups of neighbouring receivers, each with the terrain for ``reach_km`` before it."""
        if reach_km == np.inf:
            yield from self.read_fan(places.azimuth_deg, places.distance_km)
            return
        start_km = np.maximum(places.distance_km - reach_km, 0)
        along_km = np.linspace(start_km, places.distance_km + LOOK_AHEAD_KM, 4, axis=1)
        east_km, north_km = cartesian(places.azimuth_deg[:, None], along_km)
        pending = [np.arange(len(east_km))]
        while pending:
            group = pending.pop()
            east, north = east_km[group], north_km[group]
            box = Box(east.min(), north.min(), east.max(), north.max())
            bounds = self._dem.projection.bounds_of(_grown(box, 0.3))
            allowed = min(_CELLS_PER_GROUP, len(group) * _CELLS_PER_RECEIVER)
            small = max(box.east - box.west, box.north - box.south) < 3 * reach_km
            if small or self._dem.extent(bounds).cells <= allowed:
                extent = self._dem.extent(bounds, MAX_CELLS)
                yield group, self._read(extent, _grown(box, reach_km + 2 * _OVERRUN_KM))
            else:
                wide = box.east - box.west > box.north - box.south
                pending += np.array_split(group[np.argsort((east if wide else north)[:, 2])], 2)

    def read_fan(
        self, azimuth_deg: Floats, length_km: Floats
    ) -> Iterator[tuple[Ints, HeightWindow]]:
        """The terrain under whole radials: all at once if it fits, else a quadrant at a time."""
        east_km, north_km = cartesian(azimuth_deg, length_km + LOOK_AHEAD_KM)

        def under(group: Ints) -> Box | None:
            east, north = np.append(east_km[group], 0), np.append(north_km[group], 0)
            box = Box(east.min(), north.min(), east.max(), north.max())
            return self._dem.projection.bounds_of(_grown(box, 0.3))

        plane_box = _square(length_km.max() + LOOK_AHEAD_KM + _OVERRUN_KM)
        everywhere = np.arange(len(azimuth_deg))
        if (whole := self._dem.extent(under(everywhere))).cells <= MAX_CELLS:
            yield everywhere, self._read(whole, plane_box)
            return
        for quadrant in range(4):
            if len(group := np.flatnonzero(azimuth_deg // 90 == quadrant)):
                yield group, self._read(self._dem.extent(under(group), MAX_CELLS), plane_box)

    def along(
        self,
        window: HeightWindow,
        azimuth_deg: Floats,
        span_km: tuple[Floats, Floats],
        sections: Sections,
        is_sea: Bools,
    ) -> FanTerrain:
        """The terrain over ``span_km`` of each radial."""
        profiles, tally = sample_profiles(
            window, azimuth_deg, *span_km, sections, is_sea, self.station_height_m
        )
        return FanTerrain(window, profiles, tally, sections, is_sea)

    def report(self, tally: Tally) -> None:
        """Say what was filled in or looks wrong."""
        if tally.filled:
            self._journal.warn(
                f"{percent_of(tally.filled, tally.samples)} of the terrain samples lie in voids or "
                "outside the DEM. Their heights were filled in along the radials, so what really "
                "stands there casts no shadow: the field may be too high."
            )
        else:
            self._journal.note("The DEM has a height for every terrain sample: 0 % were filled.")
        if tally.sunken:
            say = self._journal.warn if tally.lowest_m < _LOWEST_LAND_M else self._journal.note
            say(
                f"{percent_of(tally.sunken, tally.samples)} of the terrain samples are land below "
                f"sea level, down to {tally.lowest_m:.0f} m. If that is sea bed, cover it with "
                "sea polygons in CONDUCTIVITY."
            )

    def _read(
        self, extent: Extent, plane_box: Box, progress: tuple[float, float] | None = None
    ) -> HeightWindow:
        window = self._dem.read(extent, plane_box, progress)
        if self._may_be_classes:
            doubt_classes(self._raster, decode(thinned(window.cells)), "heights", self._journal)
            doubt_derived(self._raster, window.cells, self._journal)
        doubt_zeros(window.cells, self._journal)
        cell = "{:.0f} × {:.0f} m".format(*self._dem.cell_m(extent.thinning))
        if extent.thinning != self._dem.thinning:
            self._journal.warn(
                f"The study covers so much of the DEM that it is thinned to cells of {cell}. "
                "Narrow ridges may be missed; a smaller study keeps them."
            )
        self._journal.note(
            f"Terrain is read in cells of {cell} and sampled every {window.step_km * 1e3:.0f} m."
        )
        return window


def terrain_files(station: AnyStation, terrain: Terrain, radius_km: float) -> list[Path]:
    """The local files whose contents decide the heights of a study."""
    plane = Plane(station.longitude_deg, station.latitude_deg)
    journal = Journal(Quiet())
    dem = Dem(_opened(terrain, plane, journal), 1.0, plane, _NEEDED_RANGE_M[1], journal)
    return dem.files(radius_km + LOOK_AHEAD_KM)


def raster_files(station: AnyStation, raster: RasterFile, radius_km: float) -> list[Path]:
    """The same for a raster of clutter or conductivity."""
    plane = Plane(station.longitude_deg, station.latitude_deg)
    return raster.files(raster.windows_round(plane, radius_km + LOOK_AHEAD_KM))


def circle_of(dem: Dem, radius_km: float) -> tuple[Extent, Box]:
    """What to read for radials in every direction, and the box of the plane that they stay in."""
    reach_km = radius_km + LOOK_AHEAD_KM
    overrun_km = (obstacle.RUN + 2) * dem.step_km(dem.thinning)
    extent = dem.extent(dem.projection.bounds(reach_km + overrun_km), MAX_CELLS)
    return extent, _square(reach_km + _OVERRUN_KM)


def _opened(terrain: Terrain, near: Plane | None, journal: Journal) -> RasterFile:
    assert terrain.path is not None
    return RasterFile(
        terrain.path, "DEM", terrain.crs, terrain.voids, journal, smooth=True, near=near
    )


def _square(half_km: float) -> Box:
    return Box(-half_km, -half_km, half_km, half_km)


def _grown(box: Box, by_km: float) -> Box:
    return Box(box.west - by_km, box.south - by_km, box.east + by_km, box.north + by_km)
