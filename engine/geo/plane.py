"""The station's plane: azimuthal equidistant on WGS 84, in km, where radials are straight."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyproj

from ..support.aliases import CrsLike
from ..support.arrays import Floats
from ..support.errors import InputError

GEOD = pyproj.Geod(ellps="WGS84")
WGS84 = "EPSG:4326"

_ANTIPODE_CLEARANCE_KM = 1000.0
# A smaller circle, further from a pole, is bounded to 12 m by a point on each degree of its rim.
_SMALL_KM, _POLAR_DEG = 300.0, 75.0


class Box(NamedTuple):
    """A rectangle in a CRS, with x to the east."""

    west: float
    south: float
    east: float
    north: float


def read_crs(definition: CrsLike, parameter: str) -> pyproj.CRS:
    """A horizontal CRS from anything that pyproj understands."""
    try:
        crs = pyproj.CRS.from_user_input(definition)
    except pyproj.exceptions.CRSError as error:
        raise InputError(parameter, "the CRS is missing or unknown. Assign one.") from error
    if crs.is_compound:
        crs = crs.sub_crs_list[0]
    if not (crs.is_geographic or crs.is_projected):
        raise InputError(parameter, f"{crs.name} is not a map CRS. Choose one that is.")
    return crs


def transformer(source: CrsLike, target: CrsLike, parameter: str) -> pyproj.Transformer:
    """From one CRS to another, x first."""
    try:
        return pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError as error:
        raise InputError(parameter, "its CRS cannot be related to WGS 84. Check it.") from error


def cartesian(azimuth_deg: Floats, distance_km: Floats) -> tuple[Floats, Floats]:
    """East and north in the plane."""
    azimuth_rad = np.radians(azimuth_deg)
    return distance_km * np.sin(azimuth_rad), distance_km * np.cos(azimuth_rad)


def polar_of(east_km: Floats, north_km: Floats) -> tuple[Floats, Floats]:
    """The inverse of ``cartesian``."""
    return np.degrees(np.arctan2(east_km, north_km)) % 360, np.hypot(east_km, north_km)


@dataclass(frozen=True)
class Plane:
    """Geodesics from one point."""

    longitude_deg: float
    latitude_deg: float

    @property
    def crs(self) -> pyproj.CRS:
        """The same plane as a CRS, in metres."""
        longitude_deg = float(self.longitude_deg - 360 * round(self.longitude_deg / 360))
        definition = pyproj.CRS(
            f"+proj=aeqd +lat_0={float(self.latitude_deg)!r} +lon_0={longitude_deg!r} "
            "+datum=WGS84 +units=m +no_defs"
        ).to_json_dict()
        return pyproj.CRS({**definition, "name": "Azimuthal equidistant on the station"})

    def polar(self, longitude_deg: Floats, latitude_deg: Floats) -> tuple[Floats, Floats]:
        """True azimuth (0 up to 360) and distance in km."""
        azimuth_deg, _, distance_m = GEOD.inv(
            *self._origin(longitude_deg), longitude_deg, latitude_deg
        )
        return azimuth_deg % 360 % 360, distance_m / 1e3  # twice: −1e-20 % 360 is 360

    def lonlat(self, azimuth_deg: Floats, distance_km: Floats) -> tuple[Floats, Floats]:
        """Where geodesics end."""
        longitude_deg, latitude_deg, _ = GEOD.fwd(
            *self._origin(azimuth_deg), azimuth_deg, distance_km * 1e3
        )
        return longitude_deg, latitude_deg

    def poles_within(self, radius_km: float) -> list[float]:
        """The latitudes of the poles that lie within a radius."""
        latitudes_deg = np.array([90.0, -90.0])
        return list(latitudes_deg[self.polar(np.zeros(2), latitudes_deg)[1] <= radius_km])

    def _origin(self, like: Floats) -> tuple[Floats, Floats]:
        return (
            np.full(like.shape, self.longitude_deg, float),
            np.full(like.shape, self.latitude_deg, float),
        )


class Projection:
    """Between the plane and a CRS. Where x wraps round the earth, it runs on past the seam."""

    def __init__(self, plane: Plane, definition: CrsLike, parameter: str) -> None:
        self.plane = plane
        text = definition.srs if isinstance(definition, pyproj.CRS) else definition
        link = _kept_link if isinstance(text, str) else _link
        self.crs, self._from_wgs84, self.period = link(text, parameter)
        self.origin = self._from_wgs84.transform(plane.longitude_deg, plane.latitude_deg)

    @property
    def radians_per_unit(self) -> float:
        return radians_per_unit(self.crs)

    def from_plane(self, east_km: Floats, north_km: Floats) -> tuple[Floats, Floats]:
        """Coordinates in the CRS; NaN where it has none."""
        return self._from_lonlat(*self.plane.lonlat(*polar_of(east_km, north_km)))

    def polar(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Azimuth in degrees and distance in km from the station; NaN off the earth."""
        return self.plane.polar(*self._from_wgs84.transform(x, y, direction="INVERSE"))

    def to_plane(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """East and north in km."""
        return cartesian(*self.polar(x, y))

    def bounds(self, radius_km: float) -> Box | None:
        """The box round a circle about the station, or None if the CRS covers none of it."""
        plain = radius_km < _SMALL_KM and abs(self.plane.latitude_deg) < _POLAR_DEG
        rim_deg, inner_deg = np.arange(0, 360, 1.0 if plain else 0.25), np.arange(0, 360, 10.0)
        inner_km = np.linspace(0, radius_km, 3 if plain else 12, endpoint=False)
        azimuth_deg = np.concatenate([rim_deg, np.tile(inner_deg, len(inner_km))])
        distance_km = np.concatenate(
            [np.full(len(rim_deg), radius_km), np.repeat(inner_km, len(inner_deg))]
        )
        x, y = self._from_lonlat(*self.plane.lonlat(azimuth_deg, distance_km))
        return self._box_round(x, y, self.plane.poles_within(radius_km))

    def bounds_of(self, plane_box: Box) -> Box | None:
        """The same for a box of the plane."""
        west, south, east, north = plane_box
        east_km, north_km = np.meshgrid(np.linspace(west, east, 33), np.linspace(south, north, 33))
        poles_deg = np.array([90.0, -90.0])
        pole_km = cartesian(*self.plane.polar(np.zeros(2), poles_deg))
        held = (
            (west <= pole_km[0])
            & (pole_km[0] <= east)
            & (south <= pole_km[1])
            & (pole_km[1] <= north)
        )
        return self._box_round(
            *self.from_plane(east_km.ravel(), north_km.ravel()), list(poles_deg[held])
        )

    def clip_boxes(self, radius_km: float) -> list[Box]:
        """Boxes that do not overlap, and together hold every polygon within a radius.

        They leave out the antipode, where the plane would turn a ring inside out.
        """
        box = self.bounds(radius_km * 1.02 + 1)
        if box is None:
            return []
        boxes = [box]
        if self.period:
            boxes = [
                box._replace(west=box.west + shift, east=box.east + shift)
                for shift in self.period * np.arange(-2, 3)
                if box.east + shift > -self.period and box.west + shift < self.period * 1.5
            ]
        longitude_deg, latitude_deg = self.plane.longitude_deg + 180, -self.plane.latitude_deg
        x, y = self._from_wgs84.transform(longitude_deg % 360, latitude_deg)
        clearance = _ANTIPODE_CLEARANCE_KM * 1e3 / GEOD.a / self.radians_per_unit
        # A projection far from its home can put the antipode anywhere, even on the study.
        reach_km = self.polar(
            x + clearance * np.array([0.0, -1, 1, 0, 0]),
            y + clearance * np.array([0.0, 0, 0, -1, 1]),
        )[1]
        if not reach_km[0] > 19_000 or (reach_km < radius_km).any():
            return boxes
        for shift in self.period * np.arange(-2, 3) if self.period else [0.0]:
            hole = Box(x + shift - clearance, y - clearance, x + shift + clearance, y + clearance)
            boxes = [piece for box in boxes for piece in _without(box, hole)]
        return boxes

    def _box_round(self, x: Floats, y: Floats, poles_deg: list[float]) -> Box | None:
        for pole_deg in poles_deg:
            # Just short of the pole, which some projections put at infinity.
            near_deg = pole_deg if self.crs.is_geographic else pole_deg * (1 - 1e-5)
            pole_x, pole_y = self._from_lonlat(np.arange(0, 360, 10.0), np.full(36, near_deg))
            x, y = np.append(x, pole_x), np.append(y, pole_y)
        if np.isnan(x).all():
            return None
        box = Box(*(float(f(v)) for f in (np.nanmin, np.nanmax) for v in (x, y)))
        if poles_deg and self.period:
            middle = self.origin[0]
            return box._replace(west=middle - self.period / 2, east=middle + self.period / 2)
        return box

    def _from_lonlat(self, longitude_deg: Floats, latitude_deg: Floats) -> tuple[Floats, Floats]:
        x, y = self._from_wgs84.transform(longitude_deg, latitude_deg)
        placed = np.isfinite(x) & np.isfinite(y)
        x, y = np.where(placed, x, np.nan), np.where(placed, y, np.nan)
        if self.period:
            x = x - self.period * np.round((x - self.origin[0]) / self.period)
        return x, y


def _link(definition: CrsLike, parameter: str) -> tuple[pyproj.CRS, pyproj.Transformer, float]:
    crs = read_crs(definition, parameter)
    return crs, transformer(WGS84, crs, parameter), x_period(crs)


# A network's stations share their CRSs, which take milliseconds to set up.
_kept_link = lru_cache(maxsize=32)(_link)


def radians_per_unit(crs: pyproj.CRS) -> float:
    """The size of a CRS's unit, as an angle at the earth's centre."""
    unit = float(crs.axis_info[0].unit_conversion_factor)
    return unit if crs.is_geographic else unit / GEOD.a


def x_period(crs: pyproj.CRS) -> float:
    """The width of the world in a geographic or cylindrical CRS, else 0."""
    if crs.is_geographic:
        return round(2 * np.pi / float(crs.axis_info[0].unit_conversion_factor), 6)
    longitude_deg, latitude_deg = np.meshgrid(np.arange(-175.0, 180, 10), [10.0, 50.0])
    project = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    x, y = project.transform(longitude_deg, latitude_deg)
    if not np.isfinite(x).all() or not np.allclose(x[0], x[1]) or not np.allclose(y.T, y[:, 0]):
        return 0.0
    return float(np.median(np.diff(x[0]))) * 36


def _without(box: Box, hole: Box) -> list[Box]:
    west, east = max(box.west, hole.west), min(box.east, hole.east)
    south, north = max(box.south, hole.south), min(box.north, hole.north)
    if west >= east or south >= north:
        return [box]
    pieces = [
        box._replace(east=west),
        box._replace(west=east),
        Box(west, box.south, east, south),
        Box(west, north, east, box.north),
    ]
    return [piece for piece in pieces if piece.west < piece.east and piece.south < piece.north]
