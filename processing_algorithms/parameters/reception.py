"""The parameters of where and when a field is received."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsGeometry, QgsProcessingParameterRasterLayer

from ... import engine
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, choice, described, number, polygons, tr
from ..framework.layer_sources import RasterInput
from ..framework.run import Run
from ..layers.features import crs_of, features_in, polygon_wkb
from ..layers.search_boxes import boxes_round_areas


def field_definition() -> Definition:
    return described(
        QgsProcessingParameterRasterLayer("INPUT", tr("Field strength")),
        tr("A raster in dB(µV/m), such as a coverage map."),
    )


def location_definition() -> Definition:
    return number(
        "LOCATION_PERCENT",
        tr("Percentage of locations"),
        tr("The field is exceeded at this share of the places nearby. From 1 to 99."),
        50,
    )


def reception_definitions() -> Iterator[Definition]:
    yield choice(
        "ENVIRONMENT",
        tr("Environment (LF and MF)"),
        tr("The losses and spreads that the ITU Handbook on Ground Wave Propagation reports."),
        [
            tr("Open country"),
            tr("Town, wide streets"),
            tr("Town, medium streets"),
            tr("Town, narrow streets"),
            tr("Indoors"),
        ],
    )
    yield polygons(
        "BUILT_UP",
        tr("Built-up areas"),
        tr("The environment holds in them, and open country outside. If left empty, everywhere."),
    )
    yield choice(
        "SEASON",
        tr("Season (LF and MF)"),
        tr("Over land, the field is stronger in winter."),
        [tr("Annual mean"), tr("Summer"), tr("Winter")],
    )
    yield number(
        "JANUARY_TEMPERATURE",
        tr("Mean temperature of the coldest month (°C)"),
        tr("It sets the range from summer to winter: 4 dB at 4 °C, and 15 dB at −16 °C."),
        0.0,
    )
    yield choice(
        "STREET_SURVEY",
        tr("Survey of street losses"),
        tr("The Handbook's cities differ by up to 10 dB."),
        [
            tr("The nearest in frequency"),
            *("Delhi, 666 kHz", "Madrid, 810 kHz", "México, 1060 kHz", "Madrid, 1260 kHz"),
        ],
        advanced=True,
    )
    yield from allowance_definitions()
    yield from variability_definitions()
    yield number(
        "FREQUENCY",
        tr("Frequency (kHz)"),
        tr("Only for a raster that Groundwave did not make."),
        advanced=True,
    )


def allowance_definitions() -> Iterator[Definition]:
    taken = tr("A plain allowance, taken from the field.")
    yield number("BUILDING_LOSS", tr("Building loss (dB)"), taken, 0.0, advanced=True)
    yield number("BODY_LOSS", tr("Body loss (dB)"), taken, 0.0, advanced=True)


def variability_definitions() -> Iterator[Definition]:
    yield choice(
        "VARIABILITY",
        tr("Variability with location"),
        tr("All but the first are for VHF and UHF."),
        [
            tr("By the environment or, at VHF and UHF, ITU-R P.370-7"),
            tr("Wideband digital (ITU-R P.370-7)"),
            tr("Rural, a wide area (ITU-R P.1406 eq. 1)"),
            tr("Flat urban, a wide area (ITU-R P.1406 eq. 2)"),
            tr("A small area (ITU-R P.1406 eq. 3)"),
        ],
        advanced=True,
    )
    yield number(
        "DELTA_H",
        tr("Terrain irregularity Δh (m)"),
        tr("For ITU-R P.1406 eq. 1."),
        engine.Variability.delta_h_m,
        advanced=True,
    )
    yield number(
        "SIGMA",
        tr("Standard deviation with location (dB)"),
        tr("It replaces the one that the choices give."),
        advanced=True,
    )
    yield choice(
        "TIME_VARIABILITY",
        tr("Variability with time (VHF and UHF)"),
        tr("With ITU-R P.1406 Table 3, percentages are of locations and time together."),
        [tr("None"), tr("Over land"), tr("Over sea")],
        advanced=True,
    )


def read_variability(run: Run) -> engine.Variability:
    return engine.Variability(
        engine.LocationVariability(run.choice("VARIABILITY")),
        engine.TimeVariability(run.choice("TIME_VARIABILITY")),
        run.number("DELTA_H"),
        run.optional_number("SIGMA"),
    )


def read_field(run: Run, layer: RasterInput) -> engine.FieldRaster:
    place = (layer.source, layer.crs_wkt, layer.voids)
    return run.reading(lambda log: engine.FieldRaster.read(*place, log))


def read_reception(run: Run) -> tuple[engine.FieldRaster, engine.Reception]:
    layer, built_up = run.required_raster("INPUT"), None
    raster = read_field(run, layer)
    if (source := run.source("BUILT_UP")) is not None:
        own_crs = wkt_of(crs_of(run, "BUILT_UP", source))
        outline = QgsGeometry.fromRect(layer.extent).asWkb().data()
        near = features_in(run, source, boxes_round_areas(run, [outline], raster.crs_wkt, own_crs))
        built_up = engine.Areas([wkb for f in near if (wkb := polygon_wkb(f.geometry()))], own_crs)
    return raster, engine.Reception(
        engine.Environment(run.choice("ENVIRONMENT")),
        built_up,
        engine.StreetSurvey(run.choice("STREET_SURVEY")),
        engine.Season(run.choice("SEASON")),
        run.number("JANUARY_TEMPERATURE"),
        run.number("BUILDING_LOSS"),
        run.number("BODY_LOSS"),
        read_variability(run),
        run.optional_number("FREQUENCY"),
    )
