"""The parameters of the ground: conductivity polygons, a raster, and the background."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
)

from ...engine import Ground, GroundRaster, Zone
from ...engine.inputs import doubts
from ..framework import qgis_compat as compat
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, choice, described, field_of, number, tr
from ..framework.run import Run
from ..layers.conductivity_field import ConductivityField, named_for_conductivity
from ..layers.features import crs_of, features_in, field_index, number_in, polygon_wkb
from ..layers.search_boxes import Surround
from ..layers.world_map import world_land
from .overlays import CONDUCTIVITY_FIELDS, PERMITTIVITY_FIELDS, read_overlay
from .sea import read_sea_ms_m, read_wind_knots

if TYPE_CHECKING:
    from ...engine.geo.plane import Box

_UNITS = ("mS/m", "S/m")
_MS_M_PER_UNIT = (1.0, 1000.0)
_LAND_OR_SEA = 0


def ground_definitions() -> Iterator[Definition]:
    yield described(
        QgsProcessingParameterFeatureSource(
            "CONDUCTIVITY", tr("Conductivity polygons"), [compat.POLYGON_LAYER], optional=True
        ),
        tr("Areas of one ground, in any CRS. Where they overlap, the smaller one wins."),
    )
    yield described(
        field_of("CONDUCTIVITY_FIELD", tr("Conductivity field"), "CONDUCTIVITY"),
        tr("If left empty, a field named gnd_cond, sigma or conductivity is used."),
    )
    yield described(
        QgsProcessingParameterRasterLayer(
            "CONDUCTIVITY_RASTER", tr("Conductivity raster"), optional=True
        ),
        tr("In place of the polygons, or under them."),
        advanced=True,
    )
    yield choice(
        "CONDUCTIVITY_UNIT",
        tr("Unit of the conductivity"),
        tr("Of polygons and a raster that name none. Land is 0.1 to 30 mS/m, and sea 5000 mS/m."),
        _UNITS,
        advanced=True,
    )
    yield described(
        field_of("PERMITTIVITY_FIELD", tr("Permittivity field"), "CONDUCTIVITY"),
        tr("Relative permittivity. If left empty, it follows from the conductivity."),
        advanced=True,
    )
    yield choice(
        "BACKGROUND",
        tr("Where there is no polygon"),
        tr("The world map that ships with QGIS has a coast good to about a kilometre."),
        [tr("Land or sea, by the world map"), tr("Land everywhere")],
        advanced=True,
    )
    yield number(
        "LAND_CONDUCTIVITY",
        tr("Conductivity of background land (mS/m)"),
        tr("For land that no polygon covers. 3 mS/m is the “land” of ITU-R P.368."),
        Ground.land_conductivity_ms_m,
        advanced=True,
    )
    yield number(
        "LAND_PERMITTIVITY",
        tr("Permittivity of background land"),
        tr("Relative permittivity. If left empty, it follows from the conductivity."),
        advanced=True,
    )
    yield number(
        "SEA_CONDUCTIVITY",
        tr("Conductivity of background sea (mS/m)"),
        tr("For sea that no polygon covers. 5000 mS/m is average salinity."),
        Ground.sea_conductivity_ms_m,
        advanced=True,
    )


def read_ground(run: Run, surround: Surround) -> Ground:
    ground = Ground(
        land_conductivity_ms_m=run.number("LAND_CONDUCTIVITY"),
        land_permittivity=run.optional_number("LAND_PERMITTIVITY"),
        sea_conductivity_ms_m=read_sea_ms_m(run),
        wind_knots=read_wind_knots(run),
        built_up=read_overlay(run, "BUILT_UP", surround),
        measured=read_overlay(run, "MEASURED_CONDUCTIVITY", surround),
    )
    for doubt in doubts.of_background(ground):
        run.journal.warn(doubt)
    source = run.source("CONDUCTIVITY")
    if source is not None:
        crs = wkt_of(crs_of(run, "CONDUCTIVITY", source))
        zones = _zones(run, source, surround(crs))
        name = run.input_name("CONDUCTIVITY", source.sourceName())
        ground = replace(ground, zones=zones, crs=crs, name=name)
    if (layer := run.raster("CONDUCTIVITY_RASTER")) is not None:
        ms_m_per_unit = _MS_M_PER_UNIT[run.choice("CONDUCTIVITY_UNIT")]
        raster = GroundRaster(layer.source, layer.crs_wkt, ms_m_per_unit, layer.voids)
        ground = replace(ground, raster=raster)
    return replace(ground, land=read_land(run, surround))


def read_land(run: Run, surround: Surround) -> list[bytes] | None:
    if run.choice("BACKGROUND") != _LAND_OR_SEA:
        return None
    run.journal.note(
        "Where there is no polygon, land and sea follow the world map of QGIS (Natural Earth, "
        "1:10 million). Its coast is good to about a kilometre, and it counts lakes as land."
    )
    return world_land(run, surround("EPSG:4326"))


def _zones(run: Run, source: QgsProcessingFeatureSource, boxes: list[Box]) -> list[Zone]:
    names = {name.strip().lower() for name in source.fields().names()}
    others = [] if names & {*CONDUCTIVITY_FIELDS} else named_for_conductivity(source.fields())
    index = field_index(run, "CONDUCTIVITY_FIELD", source.fields(), others or CONDUCTIVITY_FIELDS)
    permittivity = field_index(run, "PERMITTIVITY_FIELD", source.fields())
    assert index is not None
    unit = _UNITS[run.choice("CONDUCTIVITY_UNIT")]
    conductivity = ConductivityField(run, "CONDUCTIVITY", source.fields(), index, unit)
    wanted = [*conductivity.indices, *([] if permittivity is None else [permittivity])]
    zones = []
    skipped: dict[str, list[int]] = {"no polygon": [], "no conductivity": []}
    for feature in features_in(run, source, boxes, wanted):
        wkb = polygon_wkb(feature.geometry())
        value = conductivity.ms_m(feature)
        if wkb is None or value is None:
            skipped["no polygon" if wkb is None else "no conductivity"].append(feature.id())
            continue
        own = (
            None if permittivity is None else number_in(feature, permittivity, "PERMITTIVITY_FIELD")
        )
        zones.append(Zone(wkb, value, own, f"feature {feature.id()}"))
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
    conductivity.warn_of_the_unit()
    if permittivity is None and any(
        n.lower() in PERMITTIVITY_FIELDS for n in source.fields().names()
    ):
        run.journal.note(
            "The layer's permittivities are not used. PERMITTIVITY_FIELD would use them."
        )
    return zones
