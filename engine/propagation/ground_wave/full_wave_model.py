"""The ground wave by the integral equation, along radials of real terrain and ground."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...formulas.ground_wave import integral_equation as equation
from ...formulas.paths import Receivers
from ...geo.maps.radial_pixels import Places
from ...geo.terrain.along_radials import LOOK_AHEAD_KM
from ...inputs import Curves, MixedPath, Propagation, Terrain, title_of
from ...support.arrays import Complexes, Floats, Ints, resampled
from ...support.errors import InputError
from ...support.feedback import Journal, percent_of
from ..model import ASF, DELAY, FIELD, TERRAIN_LOSS, Predictor, Rays, Site, Values
from .model import GroundWaveModel
from .obstacle_model import ObstacleModel
from .smooth_wave import GroundWave

_MOST_STEPS = 12_000
_PAIRS_PER_BLOCK = 40_000_000
_MOST_GAIN_DB = 12.0
_HIGHEST_KHZ = 3000.0
_MOVED_KM = 0.005
# W is the small difference of large terms, so the equation is followed only down to these levels
# of the smooth earth's: well beyond the horizon, and anywhere.
_LEAST_DIFFRACTED_DB, _LEAST_DB = -55.0, -75.0
_DIFFRACTED_FROM_X, _LAST_X = 1.5, 6.5
# Past that, the smooth earth's curve is kept at its mean offset over this share of the way.
_OFFSET_SHARE = 0.1


class FullWaveModel(GroundWaveModel):
    has_phase = joins_grounds = True

    def __init__(self, wave: GroundWave, site: Site) -> None:
        super().__init__(wave, site)
        self.earth_km = wave.atmosphere.radius_km
        self.bound = (ObstacleModel(wave, replace(site, terrain=None)), _MOST_GAIN_DB)
        frequency_khz, rough, journal = wave.frequency_khz, site.has_dem, site.journal
        own_km = equation.own_step_km(frequency_khz, self.earth_km, wave.impedance, rough)
        step_km = site.terrain.step_m / 1e3 if site.terrain and site.terrain.step_m else own_km
        self.mesh = equation.Mesh(step_km, min(site.radius_km, _MOST_STEPS * step_km))

        journal.note(f"The integral equation takes steps of {step_km * 1e3:.3g} m.")
        if step_km > own_km * 1.05:
            journal.warn(
                f"TERRAIN_STEP is longer than the {own_km * 1e3:.3g} m that this frequency and "
                "ground need. The result may not have converged."
            )
        if rough:
            width_m = equation.smoothing_km(frequency_khz) * 1e3
            journal.note(
                f"For it, the terrain is smoothed by a Gaussian filter of {width_m:.3g} m."
            )
        if rough and frequency_khz > _HIGHEST_KHZ:
            journal.warn(
                f"Above {_HIGHEST_KHZ:g} kHz the wave feels trees, buildings and detail that a DEM "
                "lacks. The integral equation is solved over the DEM as it is."
            )

    @classmethod
    def check(cls, propagation: Propagation, terrain: Terrain, journal: Journal) -> None:
        if propagation.curves == Curves.GRWAVE:
            raise InputError(
                "CURVES",
                "the integral equation needs an effective earth radius, and GRWAVE's atmosphere "
                f"has none. Choose {title_of(Curves.P368_10)}, or the obstacle loss as "
                "TERRAIN_METHOD.",
            )
        if propagation.mixed_path != MixedPath.MILLINGTON:
            raise InputError(
                "MIXED_PATH",
                "the integral equation joins the grounds itself. Leave this at Millington, or "
                "choose the obstacle loss as TERRAIN_METHOD.",
            )

    def along(self, rays: Rays) -> Predictor:
        return _Fan(self, rays).values

    def radials_per_block(self, length_km: float) -> int:
        steps = min(length_km / self.mesh.step_km, _MOST_STEPS)
        return int(_PAIRS_PER_BLOCK / (steps**2 / 2 + 150 * steps + 1e5)) + 1

    def report(self, nearest_km: float, counts: Counter[str], journal: Journal) -> None:
        super().report(nearest_km, counts, journal)
        if counts["steep"]:
            journal.warn(
                f"{percent_of(counts['steep'], counts['samples'])} of the terrain lies on or near "
                f"slopes of over {equation.MOST_SLOPE * 100:.0f} %, which are beyond the integral "
                "equation. They were eased to that slope, so gorges and cliffs are shallower."
            )
        if counts["unsolved"]:
            journal.warn(
                f"{percent_of(counts['unsolved'], counts['nodes'])} of the radials' length is "
                f"beyond the integral equation: over {_MOST_STEPS:,} steps out, or too weak for "
                "it. There the field follows Millington's method from where the equation ends, "
                "and further terrain does not count."
            )


class _Fan:
    def __init__(self, model: FullWaveModel, rays: Rays) -> None:
        self._model, self._rays, self._wave = model, rays, model.wave
        mesh = model.mesh
        needed = mesh.place_of(rays.length_km).astype(int) + 2
        self._node_km = mesh.distance_km[: needed.max()]
        radials, nodes = len(needed), len(self._node_km)
        radial = np.repeat(np.arange(radials, dtype=np.int32), nodes)
        self._nodes = Receivers(
            radial,
            np.zeros(len(radial), np.float32),
            np.tile(self._node_km, radials).astype("f4"),
            True,
        )
        self._smooth_db = smooth_db = self._smooth(phase=False, receivers=self._nodes).reshape(
            radials, nodes
        )
        x = self._node_km / equation.diffraction_km(model.wave.frequency_khz, model.earth_km)
        weak = smooth_db < np.where(x > _DIFFRACTED_FROM_X, _LEAST_DIFFRACTED_DB, _LEAST_DB)
        weak |= x > _LAST_X
        # Beyond a coast the field recovers, so only the last weak stretch is left out.
        self._solved = np.minimum(needed, nodes - np.argmin(weak[:, ::-1], axis=1))
        rays.counts.update(nodes=int(needed.sum()), unsolved=int((needed - self._solved).sum()))
        self._over_terrain = self._solve(*self._terrain())

    def values(self, receivers: Receivers, places: Places, wanted: Sequence[str]) -> Values:
        wave, sections, found = self._wave, self._rays.sections, {}
        if FIELD in wanted:
            attenuation_db = self._at(self._over_terrain[0], False, receivers)
            found[FIELD] = wave.field_1kw_dbuvm(attenuation_db, sections, receivers)
            if TERRAIN_LOSS in wanted:
                found[TERRAIN_LOSS] = self._at(self._level_db, False, receivers) - attenuation_db
        if DELAY in wanted or ASF in wanted:
            lag_rad = self._at(self._over_terrain[1], True, receivers)
            found.update(wave.delays(lag_rad, sections, receivers))
        return found

    @cached_property
    def _level_db(self) -> Floats:
        """The same ground with no terrain."""
        level = np.zeros_like(self._over_terrain[0])
        return (self._solve(level, level) if self._rays.terrain else self._over_terrain)[0]

    @cached_property
    def _smooth_lag_rad(self) -> Floats:
        return self._smooth(True, self._nodes).reshape(self._smooth_db.shape)

    def _smooth(self, phase: bool, receivers: Receivers) -> Floats:
        method = self._wave.pressey if phase else self._wave.mixed_path
        return method.attenuation_db(self._rays.sections, receivers)

    def _terrain(self) -> tuple[Floats, Floats]:
        """The height in km and the slope at the nodes."""
        if self._rays.terrain is None:
            level = np.zeros((len(self._solved), len(self._node_km)))
            return level, level
        profiles = self._rays.terrain.profiles
        width_km = equation.smoothing_km(self._wave.frequency_khz)
        # Fine enough for the filter to round the corners between the DEM's samples.
        spacing_km = min(profiles.step_km, width_km / 2)
        known_km = (profiles.height_m.shape[1] - 1) * profiles.step_km
        fine_km = np.arange(0, min(known_km, self._node_km[-1] + LOOK_AHEAD_KM), spacing_km)
        raw_km = resampled(profiles.height_m / 1e3, fine_km / profiles.step_km)
        gentle_km, moved_km = equation.gentle_km(raw_km, spacing_km, width_km)
        used = fine_km <= self._rays.length_km[:, None]
        steep = used & (moved_km > _MOVED_KM)
        self._rays.counts.update(samples=int(used.sum()), steep=int(steep.sum()))
        slope, place = np.gradient(gentle_km, spacing_km, axis=1), self._node_km / spacing_km
        return resampled(gentle_km, place), resampled(slope, place)

    def _impedance(self, radial: int) -> Complexes:
        """The mean about each node, so that a river narrower than a step still counts."""
        sections = self._rays.sections
        own = slice(sections.first[radial], sections.first[radial + 1])
        node_km = self._model.mesh.distance_km[: len(self._node_km) + 1]
        ends_km = np.append(
            sections.start_km[own], max(node_km[-1], sections.start_km[own][-1]) + 1
        )
        summed = np.cumsum(
            np.append(0, np.diff(ends_km) * self._wave.impedance[sections.ground[own]])
        )
        middle_km = np.concatenate([[0], (node_km[:-1] + node_km[1:]) / 2, node_km[-1:]])
        return np.diff(np.interp(middle_km, ends_km, summed)) / np.diff(middle_km)

    def _solve(self, height_km: Floats, slope: Floats) -> Floats:
        """The dB and the lag at the nodes."""
        model, found = self._model, np.zeros((2, *height_km.shape))
        for r, count in enumerate(self._solved):
            found[:, r, :count] = model.mesh.attenuation(
                self._wave.frequency_khz,
                model.earth_km,
                self._impedance(r)[:count],
                height_km[r, :count],
                slope[r, :count],
            )
        return found

    def _at(self, on_nodes: Floats, phase: bool, receivers: Receivers) -> Floats:
        place = self._model.mesh.place_of(receivers.distance_km.astype(float))
        node = np.minimum(place.astype(int), on_nodes.shape[1] - 2)

        def on_radials(radial: Ints, distance_km: Floats) -> Floats:
            before = on_nodes[radial, node]
            values = before + (place - node) * (on_nodes[radial, node + 1] - before)
            past = np.flatnonzero(place > self._solved[radial] - 1)
            if len(past):
                there = Receivers(radial[past], np.zeros(len(past), "f4"), distance_km[past], True)
                values[past] = (
                    self._smooth(phase, there) + self._offsets(on_nodes, phase)[radial[past]]
                )
            return values

        return receivers.blended(on_radials)

    def _offsets(self, on_nodes: Floats, phase: bool) -> Floats:
        excess = on_nodes - (self._smooth_lag_rad if phase else self._smooth_db)
        last = (slice(int(count * (1 - _OFFSET_SHARE)), count) for count in self._solved)
        return np.array([row[part].mean() for row, part in zip(excess, last)])
