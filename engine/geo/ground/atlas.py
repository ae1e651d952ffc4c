"""The ground about a station: its kinds, and the polygons' edges in the station's plane."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...formulas.ground_constants import SEA_FROM_MS_M
from ...inputs import MAX_GROUNDS, Ground, Zone
from ...support.aliases import CrsLike
from ...support.arrays import Bools, Floats, offsets, ranges
from ...support.errors import InputError
from ...support.feedback import Journal
from ...support.parallel import map_blocks, slices
from ..plane import WGS84, Box, Plane, Projection, radians_per_unit, read_crs
from ..rings import NotPolygonError, Rings, read_rings
from .quick_polar import quick_polar
from .sections import Edges

BACKGROUND_SEA, BACKGROUND_LAND, FIRST_ZONE = range(3)

# An edge of this angle (4 km) strays under half a metre from its chord in the plane.
_LONGEST_EDGE_RAD = 6e-4
_USUAL = 0.0  # stands for the permittivity that goes with the conductivity
_VERTICES_PER_BLOCK = 25_000
_ZONES_PER_BLOCK = 10_000


@dataclass(frozen=True)
class GroundSection:
    """A run of one ground on a radial."""

    azimuth_deg: float
    from_km: float
    to_km: float
    conductivity_ms_m: float
    permittivity: float


@dataclass(frozen=True)
class GroundMap:
    """The constants of each kind of ground, and the edges between kinds."""

    conductivity_ms_m: Floats
    permittivity: Floats
    edges: Edges

    @property
    def is_sea(self) -> Bools:
        return self.conductivity_ms_m >= SEA_FROM_MS_M

    def along(self, azimuth_deg: Floats, length_km: Floats) -> list[GroundSection]:
        """The ground along radials."""
        sections = self.edges.sections(azimuth_deg, length_km)
        columns = (
            azimuth_deg[sections.radial],
            sections.start_km,
            sections.end_km(length_km),
            self.conductivity_ms_m[sections.ground],
            self.permittivity[sections.ground],
        )
        joined: list[GroundSection] = []
        for row in zip(*(column.tolist() for column in columns)):
            section = GroundSection(*row)
            # A polygon and the background can be the same ground.
            if joined and replace(joined[-1], from_km=row[1], to_km=row[2]) == section:
                section = replace(section, from_km=joined.pop().from_km)
            joined.append(section)
        return joined


class Layer:
    """Polygons of one CRS, read once for any number of stations."""

    def __init__(
        self, parameter: str, zones: Sequence[Zone], crs: CrsLike, journal: Journal
    ) -> None:
        self.parameter, self.zones, self.crs = parameter, zones, read_crs(crs, parameter)
        pieces, self.zone_of_polygon = [], np.empty(0, int)
        for block in slices(len(zones), _ZONES_PER_BLOCK):
            journal.stop_if_cancelled()
            try:
                rings, owners = read_rings(zone.geometry for zone in zones[block])
            except NotPolygonError as error:
                problem = (
                    f"{zones[block][error.index].name} is not a polygon with finite coordinates."
                )
                raise InputError(parameter, f"{problem} Repair or remove it.") from error
            pieces.append(replace(rings, polygon=rings.polygon + len(self.zone_of_polygon)))
            self.zone_of_polygon = np.concatenate([self.zone_of_polygon, owners + block.start])
        self.rings = Rings.join(pieces)
        self._first = offsets(self.rings.sizes)[:-1]
        self._bounds = [
            extreme.reduceat(values, self._first) if len(values) else values
            for extreme in (np.minimum, np.maximum)
            for values in (self.rings.x, self.rings.y)
        ]
        # Whole areas, taken before clipping, so that the order is the same for every station.
        unit_rad = radians_per_unit(self.crs) if self.crs.is_geographic else None
        self._area = self.rings.polygon_areas(unit_rad, len(self.zone_of_polygon))

    def near(self, projection: Projection, radius_km: float) -> tuple[Rings, list[Zone]]:
        """The rings within a radius, their polygons numbered from the smallest, and their zones."""
        rings = Rings.join([self._within(box) for box in projection.clip_boxes(radius_km)])
        rings = rings.densified(_LONGEST_EDGE_RAD / projection.radians_per_unit)
        present = np.unique(rings.polygon)
        # Of two equal polygons the later wins, as it is drawn on top.
        order = np.lexsort((-present, self._area[present].astype(np.float32)))
        rank = np.argsort(order)[np.searchsorted(present, rings.polygon)]
        zones = [self.zones[index] for index in self.zone_of_polygon[present[order]].tolist()]
        return replace(rings, polygon=rank), zones

    def _within(self, box: Box) -> Rings:
        west, south, east, north = self._bounds
        kept = (west <= box.east) & (east >= box.west) & (south <= box.north) & (north >= box.south)
        if not kept.any():
            return Rings.join([])
        whole = (west >= box.west) & (east <= box.east) & (south >= box.south)
        whole &= north <= box.north
        return Rings.join([self._chosen(whole), self._chosen(kept & ~whole).clipped(box)])

    def _chosen(self, kept: Bools) -> Rings:
        rings = self.rings
        vertices = ranges(self._first[kept], rings.sizes[kept])
        return Rings(rings.x[vertices], rings.y[vertices], rings.sizes[kept], rings.polygon[kept])


class Atlas:
    """A ground's layers, top first, and its land."""

    def __init__(self, ground: Ground, journal: Journal) -> None:
        self.layers = [
            Layer(parameter, zoned.zones, zoned.crs, journal)
            for parameter, zoned in (
                ("MEASURED_CONDUCTIVITY", ground.measured),
                ("BUILT_UP", ground.built_up),
                ("CONDUCTIVITY", ground),
            )
            if zoned and zoned.zones
        ]
        self.land = None
        if ground.land is not None:
            zones = [Zone(each, 1, name=f"land geometry {i}") for i, each in enumerate(ground.land)]
            self.land = Layer("BACKGROUND", zones, WGS84, journal)


def map_ground(
    plane: Plane,
    ground: Ground,
    atlas: Atlas,
    beneath: Ground,
    radius_km: float,
    usual_permittivity: Callable[[Floats], Floats],
    journal: Journal,
) -> GroundMap:
    """Bring the polygons within a radius into the plane. ``beneath`` adds zones under the own."""
    under = (
        [Layer("CONDUCTIVITY_RASTER", beneath.zones, beneath.crs, journal)] if beneath.zones else []
    )
    pieces: list[Rings] = []
    constants = [
        (ground.sea_conductivity_ms_m, _USUAL),
        (ground.land_conductivity_ms_m, ground.land_permittivity or _USUAL),
    ]
    ground_of_polygon: list[int] = []
    kinds: dict[tuple[float, float], int] = {}
    for layer in filter(None, (*atlas.layers, *under, atlas.land)):
        projection = Projection(plane, layer.crs, layer.parameter)
        rings, zones = layer.near(projection, radius_km)
        rings = replace(rings, polygon=rings.polygon + len(ground_of_polygon))
        pieces.append(_in_plane(rings, projection, journal))
        for zone in zones:
            key = (zone.conductivity_ms_m, zone.permittivity or _USUAL)
            ground_of_polygon.append(
                BACKGROUND_LAND
                if layer is atlas.land
                else kinds.setdefault(key, FIRST_ZONE + len(kinds))
            )
    if len(kinds) > MAX_GROUNDS:
        raise InputError(
            "CONDUCTIVITY",
            f"the study area has {len(kinds):,} different grounds, and the limit is "
            f"{MAX_GROUNDS:,}. Round the values to two or three figures.",
        )
    constants += kinds
    ground_of_polygon.append(BACKGROUND_LAND if ground.land is None else BACKGROUND_SEA)

    conductivity_ms_m, permittivity = np.array(constants, float).T
    permittivity = np.where(
        permittivity == _USUAL, usual_permittivity(conductivity_ms_m), permittivity
    )
    edges = Edges(Rings.join(pieces), np.array(ground_of_polygon, np.int32))
    return GroundMap(conductivity_ms_m, permittivity, edges)


def _in_plane(rings: Rings, projection: Projection, journal: Journal) -> Rings:
    """The same rings with azimuth in degrees for x, and distance in km for y."""
    azimuth_deg, distance_km = np.empty_like(rings.x), np.empty_like(rings.y)

    def convert(block: slice) -> None:
        azimuth_deg[block], distance_km[block] = quick_polar(
            projection, rings.x[block], rings.y[block]
        )

    map_blocks(convert, slices(len(rings.x), _VERTICES_PER_BLOCK), journal)
    if not np.isfinite(distance_km).all():
        raise InputError(
            "CONDUCTIVITY",
            f"some polygons reach outside the world of their CRS ({projection.crs.name}). "
            "Check that the layer has the right CRS, or reproject it to WGS 84.",
        )
    return replace(rings, x=azimuth_deg, y=distance_km)
