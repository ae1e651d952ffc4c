"""Maps of the night-time sky wave, and the zone where it fights the ground wave."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..geo.maps.layout import MapLayout, lay_out
from ..geo.maps.radial_pixels import MapGrid, Sector
from ..geo.plane import Plane
from ..inputs import Grid, Ground, Propagation, Station, Terrain
from ..inputs.levels import Level
from ..propagation.antenna import Antenna
from ..propagation.model import FIELD
from ..propagation.sky_wave.paths import METHOD, sky_paths, sky_warnings
from ..results.contours import Contours, Region, region_where, trace_contours
from ..results.field_raster import FieldRaster
from ..results.record import make_record, station_record
from ..support.arrays import Floats
from ..support.errors import check_range
from ..support.feedback import Feedback, Journal
from ..support.parallel import map_blocks
from .coverage import map_values
from .study import Study, band_of

DEFAULT_RADIUS_KM = 1500.0
_PIXELS_PER_RADIUS = 500
_PIXELS_PER_SECTOR = 20_000


@dataclass(frozen=True, eq=False)
class SkyWave:
    """The fields exceeded for 50 and 10 % of the time, and what else was asked for."""

    median: FieldRaster
    decile: FieldRaster
    median_contours: Contours | None
    decile_contours: Contours | None
    fading_zone: Region | None


def predict_sky_wave(
    station: Station,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    grid: Grid | None = None,
    levels: Iterable[Level | float] = (),
    fading_margin_db: float | None = None,
    feedback: Feedback | None = None,
) -> SkyWave:
    """The fading zone is where the ground wave is within a margin of the median sky wave."""
    journal, grid, levels = Journal(feedback), grid or Grid(DEFAULT_RADIUS_KM), list(levels)
    if fading_margin_db is not None:
        check_range("FADING_MARGIN", fading_margin_db, 0.1, 60, "dB")
    layout = lay_out(station, grid, journal, _PIXELS_PER_RADIUS)
    journal.note(f"Methods: {METHOD}, with the antenna's vertical pattern.")
    Antenna(station).report(journal)
    if station.pattern is None and not station.mast_height_m:
        journal.note("The vertical pattern is that of a short mast. MAST_HEIGHT gives another.")
    for warning in sky_warnings(station):
        journal.warn(warning)

    fields, crs_wkt = _fields(station, layout, journal), layout.crs.to_wkt()
    rasters = []
    for percent, values in fields.items():
        described = station_record(station)
        described["methods"]["sky_wave"] = METHOD
        described["parameters"].update(
            time_percent=percent, radius_km=grid.radius_km, resolution_m=layout.resolution_m
        )
        record = make_record("skywave", journal, **described)
        rasters.append(FieldRaster(values, layout.transform, crs_wkt, record))
    contours = [trace_contours(r, levels, journal.recorder()) if levels else None for r in rasters]
    zone = None
    if fading_margin_db is not None:
        study = Study(band_of(station, ground, terrain, propagation), grid.radius_km, journal)
        with journal.stage(0.4, 0.9):
            ground_wave, details = map_values(study, layout, grid.radials, [FIELD])
        within_db = fading_margin_db - np.abs(ground_wave[FIELD] - fields[50])
        journal.note(f"In the fading zone the two waves are within {fading_margin_db:g} dB.")
        record = study.record("skywave", **details, fading_margin_db=fading_margin_db)
        zone = region_where(within_db, layout, "fading zone", record, journal)
    return SkyWave(rasters[0], rasters[1], contours[0], contours[1], zone)


def _fields(station: Station, layout: MapLayout, journal: Journal) -> dict[int, Floats]:
    plane, map_grid = Plane(station.longitude_deg, station.latitude_deg), MapGrid(layout)
    fields = {percent: np.full(layout.shape, np.nan, np.float32) for percent in (50, 10)}

    def fill(sector: Sector) -> None:
        places = map_grid.places(sector)
        azimuth_deg = places.azimuth_deg.astype(float)
        ends_deg = plane.lonlat(azimuth_deg, places.distance_km.astype(float))
        for percent, values in fields.items():
            found = sky_paths(station, *ends_deg, percent, azimuth_deg)
            values.reshape(-1)[sector.pixels] = found.field_dbuvm

    count = fields[50].size // _PIXELS_PER_SECTOR + 1
    map_blocks(fill, map_grid.sectors(count, 1, journal), journal, (0, 0.3))
    return fields
