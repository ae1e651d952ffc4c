"""A map of field strength about a station."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..formulas.paths import Receivers
from ..geo.maps.layout import MapLayout, lay_out
from ..geo.maps.radial_pixels import MapGrid, Sector
from ..geo.terrain.height_window import HeightWindow
from ..inputs import MIN_DISTANCE_KM, RADIALS_RANGE, Grid, Ground, Terrain
from ..inputs.vhf import AnyPropagation, AnyStation
from ..propagation.model import FIELD, Findings, Values
from ..results.field_raster import FieldRaster
from ..support.aliases import JsonObject
from ..support.feedback import Feedback, Journal
from ..support.parallel import map_blocks
from .study import Study, band_of

_LEAST_AUTOMATIC_RADIALS = 3600
_TERRAIN_STEPS_BETWEEN_RADIALS = 2.0
_MOST_TERRAIN_SAMPLES = 200_000_000
# A model that is slow on each radial gets fewer of them, unless the user asks.
_MOST_BLOCKS = 150
_PIXELS_PER_SECTOR = 60_000
_SAMPLES_PER_SECTOR = 500_000
# Rounding to a thousandth of a dB clears bits that would only swell the compressed file.
_STEPS_PER_DB = 1024


def predict_coverage(
    station: AnyStation,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: AnyPropagation | None = None,
    grid: Grid | None = None,
    feedback: Feedback | None = None,
) -> FieldRaster:
    """The field in dB(µV/m) at the centre of every pixel within the grid's radius."""
    journal = Journal(feedback)
    grid = grid or Grid()
    layout = lay_out(station, grid, journal)
    study = Study(band_of(station, ground, terrain, propagation), grid.radius_km, journal)
    values, details = map_values(study, layout, grid.radials, [FIELD])
    record = study.record("coverage", **details)
    return FieldRaster(values[FIELD], layout.transform, layout.crs.to_wkt(), record)


def map_values(
    study: Study, layout: MapLayout, chosen_radials: int | None, wanted: Sequence[str]
) -> tuple[Values, JsonObject]:
    """A raster of each wanted value, the field at the station's power; and the grid's record."""
    journal, radius_km = study.journal, layout.radius_km
    journal.feedback.progress(0.1)
    read_km = max(radius_km, study.model.least_profile_km)
    window, nearest_km = None, 0.0
    if study.relief and (box := layout.plane_box):
        window = study.relief.read_box(box, study.model.reach_km)
        nearest_km = math.hypot(max(box.west, -box.east, 0), max(box.south, -box.north, 0))
    elif study.relief:
        window = study.relief.read_circle(read_km, (0.1, 0.3))
    radials = _radial_count(study, layout, chosen_radials, window)
    map_grid = MapGrid(layout)
    rasters = {name: np.full(layout.shape, np.nan, np.float32) for name in wanted}
    # The pixel that holds the station shows the field at its edge, not at the mast.
    least_km = np.float32(max(layout.resolution_m / 2e3, MIN_DISTANCE_KM))

    def fill(sector: Sector) -> Findings:
        places = map_grid.places(sector)
        count = len(sector.radials)
        position = places.azimuth_deg.astype(float) * (radials / 360) - sector.radials.start
        radial = np.clip(position.astype(np.int32), 0, count - 1)
        receivers = Receivers(
            radial,
            np.clip((position - radial).astype(np.float32), 0, 1),
            np.maximum(places.distance_km, least_km),
        )
        azimuth_deg = (sector.radials.start + np.arange(count + 1)) * 360 / radials
        fan = study.fan(azimuth_deg, np.full(count + 1, float(radius_km)), window, None, nearest_km)
        for name, values in fan.values(receivers, places, wanted).items():
            if name == FIELD:
                values = values + study.antenna.power_dbkw(places.azimuth_deg)
                values = np.rint(values * _STEPS_PER_DB) / _STEPS_PER_DB
            rasters[name].reshape(-1)[sector.pixels] = values
        return fan.findings

    per_sector = radials * min(_PIXELS_PER_SECTOR / math.prod(layout.shape), 1 / 32)
    per_sector = min(per_sector, max(study.model.radials_per_block(radius_km), 4))
    if window:
        per_sector = min(per_sector, _SAMPLES_PER_SECTOR * window.step_km / radius_km)
    sectors = map_grid.sectors(radials, max(int(per_sector), 1), journal)
    study.report(map_blocks(fill, sectors, journal, (0.3, 1.0)))
    return rasters, {
        "radius_km": radius_km,
        "resolution_m": layout.resolution_m,
        "radials": radials,
    }


def _radial_count(
    study: Study, layout: MapLayout, chosen: int | None, window: HeightWindow | None
) -> int:
    """Enough radials that, at the rim, neither a pixel nor the terrain slips between two."""
    journal, radius_km = study.journal, layout.radius_km
    rim_km = 2 * math.pi * radius_km
    needed = max(rim_km * 1e3 / layout.resolution_m, _LEAST_AUTOMATIC_RADIALS)
    if window:
        affordable = _MOST_TERRAIN_SAMPLES * window.step_km / radius_km
        for_terrain = rim_km / (window.step_km * _TERRAIN_STEPS_BETWEEN_RADIALS)
        needed = max(needed, min(for_terrain, affordable))
    needed = min(needed, study.model.radials_per_block(radius_km) * _MOST_BLOCKS)
    radials = int(chosen or min(math.ceil(needed / 360) * 360, RADIALS_RANGE[1]))
    height, width = layout.shape
    journal.note(
        f"The map has {width:,} × {height:,} pixels of {layout.resolution_m:g} m, from "
        f"{radials:,} radials that end {rim_km * 1e3 / radials:,.0f} m apart."
    )
    if radials * layout.resolution_m * 4 < rim_km * 1e3:
        journal.warn(
            "The radials are more than four pixels apart at the rim, so coasts and hills between "
            f"them are blurred. RADIALS={math.ceil(rim_km * 1e3 / layout.resolution_m)} is enough."
        )
    return radials
