"""The parameters of the station, ground, terrain and methods, which all predictions share."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
)

from ..engine import Curves, Ground, MixedPath, Propagation, Station, TerrainMethod
from ..engine.inputs import METHOD_TITLES
from . import qgis_compat as compat
from .definitions import Definition, choice, described, field_of, number, polygons, tr


def study_definitions() -> Iterator[Definition]:
    yield from station_definitions()
    yield from surroundings_definitions()


def surroundings_definitions() -> Iterator[Definition]:
    yield from _ground()
    yield from _sea_and_towns()
    yield from _methods()


def station_definitions() -> Iterator[Definition]:
    yield described(
        QgsProcessingParameterPoint("TRANSMITTER", tr("Transmitter")),
        tr(
            "The antenna's position, x first: 7.31,43.79 [EPSG:4326]. "
            "Without a CRS, numbers that can be degrees are degrees; others take the project's."
        ),
    )
    yield number(
        "FREQUENCY", tr("Frequency (kHz)"), tr("From 10 to 30,000 kHz."), Station.frequency_khz
    )
    yield number(
        "POWER",
        tr("Power (kW e.m.r.p.)"),
        tr("Effective monopole radiated power: 1 kW gives 300 mV/m at 1 km."),
        Station.power_kw,
    )
    yield number(
        "FIELD_1KM",
        tr("Unattenuated field at 1 km (mV/m)"),
        tr("It replaces the power. For towers it is the RMS of their theoretical pattern."),
        advanced=True,
    )
    yield number(
        "TRANSMITTER_POWER",
        tr("Transmitter power (kW)"),
        tr("With the mast or the towers and the efficiency, it replaces the e.m.r.p."),
        advanced=True,
    )
    yield number(
        "MAST_HEIGHT",
        tr("Mast height (m)"),
        tr("For the gain over a short mast, which is taken if this is left empty."),
        advanced=True,
    )
    yield number(
        "EFFICIENCY",
        tr("Antenna efficiency (%)"),
        tr("The share of the transmitter's power that is radiated. If left empty, all of it."),
        advanced=True,
    )
    yield described(
        QgsProcessingParameterFile(
            "PATTERN",
            tr("Antenna pattern"),
            optional=True,
            fileFilter=tr("Tables (*.csv *.txt *.tsv);;All files (*)"),
        ),
        tr(
            "A table of azimuth_deg with relative_field, relative_db or field_mv_m; or of towers, "
            "with field_ratio, phase_deg, spacing_deg, orientation_deg and height_deg."
        ),
    )
    yield pattern_type_definition()


def pattern_type_definition() -> Definition:
    return choice(
        "PATTERN_TYPE",
        tr("Pattern of the towers"),
        tr("The standard pattern adds the FCC's allowance, which depends on the power."),
        [tr("Theoretical, or as given"), tr("Standard (47 CFR 73.150)")],
        advanced=True,
    )


def _ground() -> Iterator[Definition]:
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
        tr("Land is 0.1 to 30 mS/m, and sea water about 5000 mS/m (5 S/m)."),
        ["mS/m", "S/m"],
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
    yield described(
        QgsProcessingParameterRasterLayer("DEM", tr("Terrain (DEM)"), optional=True),
        tr("Heights in metres above sea level, in any CRS. Without it the earth is smooth."),
    )


def _sea_and_towns() -> Iterator[Definition]:
    yield number(
        "SEA_SALINITY",
        tr("Salinity of background sea (g/l)"),
        tr("With the temperature, it replaces the sea's conductivity. The oceans have about 35."),
        advanced=True,
    )
    yield number(
        "SEA_TEMPERATURE",
        tr("Temperature of background sea (°C)"),
        tr("Used with the salinity."),
        20.0,
        advanced=True,
    )
    yield number(
        "WIND_SPEED",
        tr("Wind speed at sea (knots)"),
        tr("Up to 50. Waves add loss at HF, on all ground of 1000 mS/m or more."),
        advanced=True,
    )
    yield number(
        "SEA_STATE",
        tr("Sea state"),
        tr("From 0 to 6, in place of the wind speed. Each state stands for 5 knots."),
        advanced=True,
        whole=True,
    )
    yield polygons(
        "BUILT_UP",
        tr("Built-up areas"),
        tr("They act as ground of 1 mS/m, over the conductivity polygons."),
        advanced=True,
    )
    yield polygons(
        "MEASURED_CONDUCTIVITY",
        tr("Measured conductivity"),
        tr("Polygons with conductivity_ms_m, such as fitted ones. They lie over all other ground."),
        advanced=True,
    )


def _methods() -> Iterator[Definition]:
    yield choice(
        "DEM_UNIT",
        tr("Unit of the DEM's heights"),
        tr("Few files state that their heights are in feet."),
        [tr("As the file states, or else metres"), tr("Metres"), tr("Feet")],
        advanced=True,
    )
    yield choice(
        "TERRAIN_METHOD",
        tr("Terrain method"),
        tr(
            "The obstacle loss is quick, and was fitted from 300 to 3000 kHz. The integral "
            "equation solves terrain and ground together, with a DEM or without."
        ),
        METHOD_TITLES[TerrainMethod],
        advanced=True,
    )
    yield number(
        "TERRAIN_STEP",
        tr("Step of the integral equation (m)"),
        tr("If left empty, it follows from the frequency and the ground."),
        advanced=True,
    )
    yield choice(
        "CURVES",
        tr("Propagation curves"),
        tr("The smooth-earth curves. A regulator may prescribe the edition."),
        METHOD_TITLES[Curves],
        advanced=True,
    )
    yield choice(
        "MIXED_PATH",
        tr("Mixed-path method"),
        tr("How the curves of the grounds along a path are joined."),
        METHOD_TITLES[MixedPath],
        advanced=True,
    )
    yield number(
        "TX_HEIGHT",
        tr("Transmitter height (m)"),
        tr("The feed's height above the ground, up to 50 m: 0 for a mast that stands on it."),
        Propagation.tx_height_m,
        advanced=True,
    )
    yield number(
        "RX_HEIGHT",
        tr("Receiver height (m)"),
        tr("Above the ground, up to 50 m."),
        Propagation.rx_height_m,
        advanced=True,
    )
    yield number(
        "REFRACTIVITY",
        tr("Surface refractivity (N-units)"),
        tr("From 250 to 400. The published curves are for 315."),
        Propagation.refractivity,
        advanced=True,
    )
    yield described(
        QgsProcessingParameterBoolean("NEAR_FIELD", tr("Add the near field"), False),
        tr("The induction and static terms, which count within two wavelengths of the antenna."),
        advanced=True,
    )
