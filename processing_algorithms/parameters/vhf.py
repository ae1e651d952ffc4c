"""The parameters that the algorithms of VHF and UHF share, and their values."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import cast

from qgis.core import QgsProcessingParameterFile

from ... import engine
from ...engine.inputs import METHOD_TITLES, doubts
from ...engine.inputs.vhf import AnyStation
from ...engine.support.aliases import CrsLike
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, choice, described, number, only, polygons, tr
from ..framework.run import Run
from ..layers.features import crs_of, features_in, polygon_wkb
from ..layers.search_boxes import boxes_round
from ..layers.swapped_sites import warn_if_swapped
from .clutter import clutter_definitions, read_clutter
from .ground import read_land
from .reception import (
    allowance_definitions,
    location_definition,
    read_variability,
    variability_definitions,
)
from .station import bearing_definition, pattern_definition, read_site
from .surroundings import Surroundings, study_definitions
from .terrain import read_dem


def vhf_definitions() -> Iterator[Definition]:
    usual = engine.VhfPropagation
    yield from only(study_definitions(), "TRANSMITTER")
    yield number(
        "FREQUENCY_MHZ",
        tr("Frequency (MHz)"),
        tr("From 30 to 1000 MHz for ITU-R P.370-7, and to 6000 MHz for diffraction."),
        engine.VhfStation.frequency_mhz,
    )
    yield number(
        "ERP", tr("Power (kW e.r.p.)"), tr("Against a half-wave dipole."), engine.VhfStation.erp_kw
    )
    yield from _antenna()
    yield number(
        "TX_HEIGHT",
        tr("Transmitter height (m)"),
        tr("Above the ground. Without a DEM it is the effective height, and can be negative."),
        usual.tx_height_m,
    )
    yield number(
        "RX_HEIGHT",
        tr("Receiver height (m)"),
        tr("Above the ground. For ITU-R P.370-7, from 1.5 to 40 m."),
        usual.rx_height_m,
    )
    yield from only(study_definitions(), "DEM", "DEM_FOLDER", "DEM_UNIT", "BACKGROUND")
    yield choice(
        "MODEL",
        tr("Model"),
        tr("The curves are statistics of many paths. Diffraction follows this path's terrain."),
        METHOD_TITLES[engine.VhfModel],
    )
    yield number(
        "TIME_PERCENT",
        tr("Percentage of the time"),
        tr("The field is exceeded for this share of it: 1 to 50. Diffraction is for 50 only."),
        usual.time_percent,
    )
    yield location_definition()
    yield choice(
        "ENVIRONMENT",
        tr("Surroundings of the receiver"),
        tr("For the height gain of ITU-R P.370-7."),
        [tr("Rural"), tr("Suburban"), tr("Urban")],
    )
    yield from _advanced()
    yield from variability_definitions()
    yield from allowance_definitions()


def _antenna() -> Iterator[Definition]:
    yield pattern_definition(
        tr(
            "An MSI Planet, SPLAT! or Radio Mobile file, with its vertical cut; or a table of "
            "azimuth_deg with relative_field or relative_db."
        )
    )
    yield bearing_definition()
    tilt = number(
        "TILT",
        tr("Mechanical tilt (°)"),
        tr(
            "Downwards, towards the bearing; negative is upwards. It needs a vertical cut. If left "
            "empty, none, or the tilt in a SPLAT! file."
        ),
    )
    tilt.setMinimum(-90)
    yield tilt


def _advanced() -> Iterator[Definition]:
    yield number(
        "DELTA_N",
        tr("Refractivity gradient ΔN"),
        tr("The fall of refractivity in the lowest kilometre, in N-units."),
        engine.VhfPropagation.delta_n,
        advanced=True,
    )
    yield polygons(
        "SEA", tr("Sea"), tr("Water that counts as sea, over the background."), advanced=True
    )
    yield choice(
        "SEA_TYPE",
        tr("Kind of sea"),
        tr("It matters for under 50 % of the time."),
        [tr("Cold, as the North Sea"), tr("Warm, as the Mediterranean")],
        advanced=True,
    )
    yield choice(
        "TERRAIN_CORRECTION",
        tr("Terrain correction of ITU-R P.370-7"),
        tr("With a DEM. The effective height applies with each of them."),
        [tr("Clearance angle"), tr("Terrain irregularity Δh"), tr("None")],
        advanced=True,
    )
    yield _table(
        "CURVE_TABLE",
        tr("Table of ITU-R P.1546"),
        tr("Your copy of the ITU's values, in place of the built-in fit."),
        advanced=True,
    )
    for_diffraction = tr("For diffraction.")
    polarisations = [tr("Horizontal polarisation"), tr("Vertical polarisation")]
    yield choice("POLARISATION", tr("Polarisation"), for_diffraction, polarisations, advanced=True)
    yield from clutter_definitions()


def _table(name: str, label: str, help_text: str, advanced: bool = False) -> Definition:
    kinds = tr("Tables (*.csv *.txt *.tsv);;All files (*)")
    return described(
        QgsProcessingParameterFile(name, label, optional=True, fileFilter=kinds),
        help_text,
        advanced,
    )


def read_vhf_station(run: Run) -> engine.VhfStation:
    frequency_mhz, path = run.number("FREQUENCY_MHZ"), run.file("PATTERN")
    log = run.journal.recorder()
    found = engine.read_pattern(path, 1e3 * frequency_mhz, feedback=log) if path else None
    pattern = cast("engine.AzimuthPattern | None", found)  # the station refuses towers
    aim_deg = run.optional_number("BEARING"), run.optional_number("TILT")
    return engine.VhfStation(*read_site(run), frequency_mhz, run.number("ERP"), pattern, *aim_deg)


def read_vhf_propagation(run: Run) -> engine.VhfPropagation:
    return engine.VhfPropagation(
        engine.VhfModel(run.choice("MODEL")),
        run.number("TX_HEIGHT"),
        run.number("RX_HEIGHT"),
        run.number("TIME_PERCENT"),
        run.number("LOCATION_PERCENT"),
        engine.ReceiverArea(run.choice("ENVIRONMENT")),
        run.number("DELTA_N"),
        bool(run.choice("SEA_TYPE")),
        engine.TerrainCorrection(run.choice("TERRAIN_CORRECTION")),
        run.file("CURVE_TABLE"),
        bool(run.choice("POLARISATION")),
        read_clutter(run),
        read_variability(run),
        run.number("BUILDING_LOSS"),
        run.number("BODY_LOSS"),
    )


def read_vhf_surroundings(
    run: Run, station: AnyStation, radius_km: float
) -> Surroundings[engine.VhfPropagation]:
    propagation, terrain = read_vhf_propagation(run), read_dem(run)
    surround = partial(boxes_round, run, station, radius_km)
    land, zones, name = read_land(run, surround), [], ""
    crs: CrsLike = engine.Ground.crs
    if (source := run.source("SEA")) is not None:
        crs, name = wkt_of(crs_of(run, "SEA", source)), run.input_name("SEA", source.sourceName())
        shapes = (
            (f.id(), polygon_wkb(f.geometry())) for f in features_in(run, source, surround(crs))
        )
        sea_ms_m = engine.Ground.sea_conductivity_ms_m
        zones = [
            engine.Zone(wkb, sea_ms_m, name=f"feature {key} of SEA") for key, wkb in shapes if wkb
        ]
        if not zones:
            run.journal.warn("SEA has no polygon in the study area. Check its CRS.")
    warn_if_swapped(run, [station])
    for doubt in doubts.of_height_over_terrain(propagation.tx_height_m) if terrain else ():
        run.journal.warn(doubt)
    return Surroundings(engine.Ground(zones, crs, land, name=name), terrain, propagation)
