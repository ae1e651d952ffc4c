"""Reads the conductivity polygons and the world map about a station."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    QgsApplication,
    QgsFields,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
)

from ..engine import Ground, GroundRaster, InputError, Overlay, Zone, sea_conductivity_ms_m
from ..engine.inputs import unit_doubt
from ..engine.support.errors import check_range
from .crs import wkt_of
from .features import crs_of, features_in, field_index, number_in, polygon_wkb
from .run import Run

_USUAL_FIELDS = ("gnd_cond", "sigma", "conductivity", "conductivity_ms_m")
_PERMITTIVITY_FIELDS = ("permittivity", "permittivi")
_MS_M_PER_UNIT = (1.0, 1000.0)
_LAND_OR_SEA = 0
# The ITU Handbook's section 10.1.3, and Barrick's scale of sea states.
_BUILT_UP_MS_M = 1.0
_KNOTS_PER_SEA_STATE = 5.0
# The world map stops at 179.9° and 89.9°.
_WORLD_LIMIT_DEG = (179.8995, 89.8995)


# The boxes of a CRS that hold a study.
Surround = Callable[[Optional[str]], list[Any]]


def read_ground(run: Run, surround: Surround) -> Ground:
    ground = Ground(
        land_conductivity_ms_m=run.number("LAND_CONDUCTIVITY"),
        land_permittivity=run.optional_number("LAND_PERMITTIVITY"),
        sea_conductivity_ms_m=_sea_ms_m(run),
        wind_knots=_wind_knots(run),
        built_up=_overlay(run, "BUILT_UP", surround),
        measured=_overlay(run, "MEASURED_CONDUCTIVITY", surround),
    )
    source = run.source("CONDUCTIVITY")
    if source is not None:
        crs = wkt_of(crs_of(run, "CONDUCTIVITY", source))
        zones = _zones(run, source, surround(crs))
        name = run.input_name("CONDUCTIVITY", source.sourceName())
        ground = replace(ground, zones=zones, crs=crs, name=name)
    if (layer := run.raster("CONDUCTIVITY_RASTER")) is not None:
        ms_m_per_unit = _MS_M_PER_UNIT[run.choice("CONDUCTIVITY_UNIT")]
        ground = replace(ground, raster=GroundRaster(layer.source, layer.crs_wkt, ms_m_per_unit))
    return replace(ground, land=read_land(run, surround))


def read_land(run: Run, surround: Surround) -> list[bytes] | None:
    if run.choice("BACKGROUND") != _LAND_OR_SEA:
        return None
    run.journal.note(
        "Where there is no polygon, land and sea follow the world map of QGIS (Natural Earth, "
        "1:10 million). Its coast is good to about a kilometre, and it counts lakes as land."
    )
    return world_land(run, surround("EPSG:4326"))


def _sea_ms_m(run: Run) -> float:
    salinity_g_l, temperature_c = run.optional_number("SEA_SALINITY"), run.number("SEA_TEMPERATURE")
    if salinity_g_l is None:
        if temperature_c != 20:
            run.journal.warn("SEA_TEMPERATURE is ignored without SEA_SALINITY.")
        return run.number("SEA_CONDUCTIVITY")
    conductivity_ms_m = sea_conductivity_ms_m(salinity_g_l, temperature_c)
    run.journal.note(
        f"Background sea of {salinity_g_l:g} g/l at {temperature_c:g} °C has "
        f"{conductivity_ms_m:,.0f} mS/m. Polygons of sea keep their own values."
    )
    if conductivity_ms_m < 1000:
        run.journal.warn("Under 1000 mS/m, water counts as land: it has no waves and no sea bed.")
    return conductivity_ms_m


def _wind_knots(run: Run) -> float:
    wind_knots, state = run.optional_number("WIND_SPEED"), run.optional_number("SEA_STATE")
    if state is None:
        return wind_knots or 0.0
    if wind_knots is not None:
        raise InputError("SEA_STATE", "WIND_SPEED is given too. Leave one of them empty.")
    check_range("SEA_STATE", state, 0, 6, hint="For a higher sea, give WIND_SPEED.")
    return state * _KNOTS_PER_SEA_STATE


def _overlay(run: Run, name: str, surround: Surround) -> Overlay | None:
    source = run.source(name)
    if source is None:
        return None
    crs, fields = wkt_of(crs_of(run, name, source)), source.fields()
    columns = [] if name == "BUILT_UP" else _measured_columns(name, fields)
    zones, vague = [], 0
    features = features_in(run, source, surround(crs), [i for i in columns if i is not None])
    for feature in features:
        values = [None if i is None else number_in(feature, i, name) for i in columns]
        sigma, best_fit, epsilon = values or (_BUILT_UP_MS_M, None, None)
        vague += sigma is None and best_fit is not None
        sigma = best_fit if sigma is None else sigma
        if sigma is not None and (wkb := polygon_wkb(feature.geometry())):
            zones.append(Zone(wkb, sigma, epsilon, f"feature {feature.id()} of {name}"))
    if vague:
        run.journal.warn(
            f"{name}: {vague:,} section(s) have a wide interval and no conductivity_ms_m. Their "
            "best_fit_ms_m is used: it reproduces the readings, but is no measurement."
        )
    if len(zones) < len(features):
        run.journal.note(
            f"{name}: {len(features) - len(zones):,} feature(s) have no polygon or no value, so "
            "what lies under them counts."
        )
    if not zones:
        run.journal.warn(f"{name} has no polygon in the study area. Check its CRS.")
    return Overlay(zones, crs, run.input_name(name, source.sourceName()))


def _measured_columns(name: str, fields: QgsFields) -> list[int | None]:
    """Of the conductivity, the best fit and the permittivity, also under a Shapefile's names."""
    names = [field.lower() for field in fields.names()]
    found = [
        next((names.index(known) for known in choices if known in names), None)
        for choices in (
            ("conductivity_ms_m", "conductivi", *_USUAL_FIELDS),
            ("best_fit_ms_m", "best_fit_m"),
            _PERMITTIVITY_FIELDS,
        )
    ]
    if found[0] is None:
        raise InputError(name, "it has no field conductivity_ms_m. Add one, in mS/m.")
    return found


def world_map_path() -> Path:
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"


def world_map() -> QgsVectorLayer:
    """The countries of the world map that ships with QGIS."""
    path = world_map_path()
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    layer = QgsVectorLayer(f"{path}|layername=countries", "Land", "ogr", options)
    if not layer.isValid():
        raise InputError("BACKGROUND", f"this QGIS has no {path}. Choose “Land everywhere”.")
    return layer


def world_land(run: Run, boxes: list[Any]) -> list[bytes]:
    """The countries that reach into boxes of WGS 84, as WKB."""
    layer = world_map()
    grown = [(west - 0.2, south - 0.2, east + 0.2, north) for west, south, east, north in boxes]
    geometries = [feature.geometry() for feature in features_in(run, layer, grown)]
    if any(
        west < -179.8 < east or west < 179.8 < east or south < -89.8
        for west, south, east, _ in grown
    ):
        geometries = [_to_the_worlds_edge(geometry) for geometry in geometries]
    return [geometry.asWkb().data() for geometry in geometries]


def _to_the_worlds_edge(geometry: QgsGeometry) -> QgsGeometry:
    """Close the strip of sea that the map would leave along the antimeridian."""
    longitude_deg, latitude_deg = _WORLD_LIMIT_DEG
    for index, vertex in enumerate(list(geometry.vertices())):
        x, y = vertex.x(), vertex.y()
        if abs(x) > longitude_deg or y < -latitude_deg:
            x = 180 * x / abs(x) if abs(x) > longitude_deg else x
            geometry.moveVertex(x, -90 if y < -latitude_deg else y, index)
    return geometry


def boxes_round(run: Run, station: Any, radius_km: float, crs: str | None) -> list[Any]:
    return boxes_round_all(run, [(station, radius_km)], crs)


def boxes_round_all(run: Run, circles: Sequence[tuple[Any, float]], crs: str | None) -> list[Any]:
    """Boxes that hold the circles about some stations."""

    def work(_: object) -> list[Any]:
        from ..engine.geo.search_boxes import boxes_round_circles

        places = [(each.longitude_deg, each.latitude_deg, km) for each, km in circles]
        return boxes_round_circles(places, crs)

    return run.engine(work)


def boxes_round_areas(
    run: Run, wkb: Sequence[bytes], own_crs: str | None, crs: str | None
) -> list[Any]:
    def work(_: object) -> list[Any]:
        from ..engine.geo.search_boxes import boxes_round_polygons

        return boxes_round_polygons(wkb, own_crs, crs)

    return run.engine(work)


def _zones(run: Run, source: QgsProcessingFeatureSource, boxes: list[Any]) -> list[Zone]:
    conductivity = field_index(run, "CONDUCTIVITY_FIELD", source.fields(), _USUAL_FIELDS)
    permittivity = field_index(run, "PERMITTIVITY_FIELD", source.fields())
    assert conductivity is not None
    ms_m_per_unit = _MS_M_PER_UNIT[run.choice("CONDUCTIVITY_UNIT")]
    wanted = [index for index in (conductivity, permittivity) if index is not None]
    zones = []
    skipped: dict[str, list[int]] = {"no polygon": [], "no conductivity": []}
    for feature in features_in(run, source, boxes, wanted):
        wkb = polygon_wkb(feature.geometry())
        value = number_in(feature, conductivity, "CONDUCTIVITY")
        if wkb is None or value is None:
            skipped["no polygon" if wkb is None else "no conductivity"].append(feature.id())
            continue
        own = (
            None if permittivity is None else number_in(feature, permittivity, "PERMITTIVITY_FIELD")
        )
        zones.append(Zone(wkb, value * ms_m_per_unit, own, f"feature {feature.id()}"))
    for reason, ids in skipped.items():
        if ids:
            run.journal.warn(
                f"CONDUCTIVITY: {len(ids):,} feature(s) with {reason} are skipped, so what lies "
                f"under them counts. The first is feature {ids[0]}."
            )
    if not zones:
        run.journal.warn(
            f"CONDUCTIVITY: {source.sourceName()} has no polygon in the study area, so the "
            "background is used everywhere. Check the layer's CRS, and that the transmitter has "
            "its longitude first."
        )
    elif doubt := unit_doubt([zone.conductivity_ms_m for zone in zones], ms_m_per_unit):
        run.journal.warn(doubt)
    if permittivity is None and any(
        n.lower() in _PERMITTIVITY_FIELDS for n in source.fields().names()
    ):
        run.journal.note(
            "The layer's permittivities are not used. PERMITTIVITY_FIELD would use them."
        )
    return zones
