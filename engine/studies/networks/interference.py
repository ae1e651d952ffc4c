"""A wanted station's margin over the others, by day or by night."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, special

from ...formulas.sky_wave import root_sum_square
from ...geo.maps.layout import MapLayout, lay_out
from ...geo.maps.shared_layout import seen_from
from ...geo.plane import WGS84, Plane, transformer
from ...inputs import Grid, Ground, Propagation, Station, Terrain
from ...inputs.levels import Level, both_units, settled
from ...inputs.networks import Fading, NamedStation, Protection
from ...propagation.model import FIELD
from ...propagation.sky_wave.paths import METHOD, sky_paths, sky_warnings
from ...results.contours import Region, region_where
from ...results.raster import Raster
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal, Quiet
from ...support.parallel import map_blocks, slices
from ..coverage import map_values
from ..service_contours import search_radius_km
from .batch import Batch, Job, Summary
from .neighbours import Neighbour, interferers_of

# A ground wave whose nuisance stays this far under the threshold on any ground is left out.
_NEGLIGIBLE_DB = 40.0
_PIXELS_PER_RADIUS = 500
# The sky wave is smooth, so it is computed on this many nodes across and interpolated.
_SKY_NODES = 161
_VALUES_PER_BLOCK = 200_000

Interferers = list[tuple[Neighbour, float]]


@dataclass(frozen=True, eq=False)
class Interference:
    """``margin`` is the wanted field over the nuisance, which includes the protection ratios."""

    margin: Raster
    probability: Raster
    service_area: Region


def study_radius_km(
    station: Station,
    others: Sequence[NamedStation],
    grid: Grid,
    threshold: Level,
    protection: Protection,
    propagation: Propagation,
) -> float:
    """How far from the wanted station the ground can matter."""
    interferers = interferers_of(station, others, protection, Journal(Quiet()))
    near = _by_ground_wave(interferers, grid, threshold, propagation)
    return max([grid.radius_km, *(each.distance_km for each, _ in near)])


def _by_ground_wave(
    interferers: Interferers, grid: Grid, threshold: Level, propagation: Propagation
) -> Interferers:
    def reach_km(station: Station, ratio_db: float) -> float:
        level = Level.from_dbuvm(max(threshold.dbuvm - _NEGLIGIBLE_DB - ratio_db, -200))
        return search_radius_km(station, [level], propagation) + grid.radius_km

    return [(e, db) for e, db in interferers if e.distance_km < reach_km(e.named.station, db)]


def predict_interference(
    station: Station,
    others: Sequence[NamedStation],
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    grid: Grid | None = None,
    threshold: Level | float = 54.0,
    night: bool = False,
    protection: Protection | None = None,
    fading: Fading | None = None,
    feedback: Feedback | None = None,
) -> Interference:
    """The others' ground waves are summed in power. At night, their sky waves are added."""
    journal, grid, (least,) = Journal(feedback), grid or Grid(), settled([threshold])
    protection, fading = protection or Protection(), fading or Fading()
    ground, propagation = ground or Ground(), propagation or Propagation()
    layout = lay_out(station, grid, journal, _PIXELS_PER_RADIUS)
    crs_wkt = layout.crs.to_wkt()
    batch = Batch(ground, terrain, propagation, crs_wkt, journal, grid.radials)
    with journal.stage(0, 0.25):
        study = batch.study(station, grid.radius_km, journal)
        values, details = map_values(study, layout, grid.radials, [FIELD])
    interferers, summary = interferers_of(station, others, protection, journal), Summary(journal)

    near = _by_ground_wave(interferers, grid, least, propagation)
    floor_dbuvm = least.dbuvm - _NEGLIGIBLE_DB
    journal.note(
        f"The threshold is {both_units(least)}. The ground waves of {len(near):,} station(s) can "
        f"matter. Nuisance under {floor_dbuvm:.0f} dB(µV/m) is counted as that much."
    )
    with journal.stage(0.25, 0.85):
        power = _ground_power(batch, near, layout, summary, journal)
    if night:
        power += _sky_power(interferers, layout, protection, summary, journal)
    summary.report()

    wanted_dbuvm = values[FIELD]
    margin_db = wanted_dbuvm - 10 * np.log10(np.maximum(power, 10 ** (floor_dbuvm / 10)))
    margin_db, spare_db = margin_db.astype(np.float32), wanted_dbuvm - least.dbuvm
    record = study.record(
        "interference",
        **details,
        **vars(fading),
        threshold_dbuvm=least.dbuvm,
        night=night,
        protection_db=sorted(protection.ratios_db.items()),
        sky_wave_percent=protection.sky_wave_percent if night else None,
        exclusion_percent=protection.exclusion_percent if night else None,
    )
    percent = 100 * special.ndtr(margin_db / ratio_sigma_db(fading))
    percent *= special.ndtr(spare_db / fading.wanted_sigma_db)
    place = (layout.transform, crs_wkt, record)
    return Interference(
        Raster(margin_db, "margin_db", "dB", *place),
        Raster(percent.astype(np.float32), "locations_percent", "%", *place),
        region_where(np.minimum(margin_db, spare_db), layout, "service area", record, journal),
    )


def ratio_sigma_db(fading: Fading) -> float:
    """ITU-R P.1406 eq. 5."""
    wanted, unwanted = fading.wanted_sigma_db, fading.unwanted_sigma_db
    return max(wanted**2 + unwanted**2 - 2 * fading.correlation * wanted * unwanted, 1e-12) ** 0.5


def _ground_power(
    batch: Batch, near: Interferers, layout: MapLayout, summary: Summary, journal: Journal
) -> Floats:
    """The sum of the nuisances, in (µV/m)²."""
    jobs = []
    for each, _ in near:
        station = each.named.station
        window = seen_from(Plane(station.longitude_deg, station.latitude_deg), layout)
        jobs.append(Job(each.named, window.radius_km, window))
    power = np.zeros(layout.shape)
    for (_, ratio_db), result in zip(near, batch.run(jobs, journal)):
        # Without one of the interferers the margin would be too good.
        if result.error or not result.raster:
            problem = f"{result.name} cannot be computed. {result.error}"
            raise InputError("STATIONS", problem)
        summary.add(result.name, result.warnings)
        power += np.nan_to_num(10 ** ((result.raster.field_dbuvm + ratio_db) / 10))
    return power


def _sky_power(
    interferers: Interferers,
    layout: MapLayout,
    protection: Protection,
    summary: Summary,
    journal: Journal,
) -> Floats:
    journal.note(
        f"At night: {METHOD}, for {protection.sky_wave_percent} % of the time, with "
        f"{protection.exclusion_percent:g} % exclusion. The station's own sky wave is not counted."
    )
    for each, _ in interferers:
        summary.add(each.named.name, sky_warnings(each.named.station))
    if not interferers:
        return np.zeros(layout.shape)
    row, column = np.meshgrid(
        *(np.linspace(0.5, n - 0.5, _SKY_NODES) for n in layout.shape), indexing="ij"
    )
    x, y = layout.transform * (column.ravel(), row.ravel())
    longitude_deg, latitude_deg = transformer(layout.crs, WGS84, "OUTPUT_CRS").transform(x, y)

    def summed_uv_m(part: slice) -> Floats:
        places = (longitude_deg[part], latitude_deg[part], protection.sky_wave_percent)
        fields_dbuvm = [
            sky_paths(e.named.station, *places).field_dbuvm + db for e, db in interferers
        ]
        largest_first = np.sort(10 ** (np.array(fields_dbuvm) / 20), axis=0)[::-1]
        return root_sum_square(largest_first, protection.exclusion_percent)[0][-1]

    blocks = slices(len(x), max(_VALUES_PER_BLOCK // len(interferers), 256))
    nodes_uv_m = np.concatenate(map_blocks(summed_uv_m, blocks, journal, (0.85, 0.95)))
    scale = [(_SKY_NODES - 1) / (n - 1) for n in layout.shape]
    grid_uv_m = np.nan_to_num(nodes_uv_m).reshape(row.shape)
    return (
        ndimage.affine_transform(
            grid_uv_m, np.diag(scale), 0, layout.shape, order=1, mode="nearest"
        )
        ** 2
    )
