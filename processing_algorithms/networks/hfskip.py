"""groundwave:hfskip"""

from __future__ import annotations

import math
from collections.abc import Iterator

from qgis.core import (
    QgsProcessingOutputDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
)

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import (
    Definition,
    described,
    number,
    tr,
    vector_destination,
    with_defaults,
)
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..layers.tables import plain_table, polygon_table
from ..parameters.levels import read_threshold, threshold_definitions
from ..parameters.propagation import read_propagation
from ..parameters.service import search_radius_km
from ..parameters.station import read_station
from ..parameters.surroundings import read_surroundings, study_definitions

_COLUMNS = ("distance_km", "elevation_deg", "muf_mhz", "working_mhz")


class HfSkip(Algorithm):
    ID = "hfskip"
    GROUP = "networks"

    def displayName(self) -> str:
        return tr("HF skip zone")

    def shortHelpString(self) -> str:
        return tr(
            "Draws the skip zone and the reach of one hop, on a curved earth, beside the range of "
            "the ground wave, and gives the maximum usable frequency (MUF) by distance.\n"
            "It is the geometry of the layer that you give, and not a forecast of the ionosphere."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from with_defaults(study_definitions(), FREQUENCY=10_000.0)
        of_layer = tr("Of the reflecting layer, from an ionogram or a forecast.")
        yield number("CRITICAL_FREQUENCY", tr("Critical frequency (MHz)"), of_layer, 6.0)
        yield number("VIRTUAL_HEIGHT", tr("Virtual height (km)"), of_layer, 350.0)
        yield number(
            "DISTANCE", tr("Distance for the MUF (km)"), tr("If left empty, the longest hop.")
        )
        yield from with_defaults(threshold_definitions(), THRESHOLD=40.0)
        yield number(
            "MIN_ELEVATION",
            tr("Lowest elevation (°)"),
            tr("The antenna's lowest useful angle, which sets the longest hop."),
            0.0,
            advanced=True,
        )
        yield described(
            QgsProcessingParameterBoolean("FLAT_EARTH", tr("Take the earth as flat"), False),
            tr("For the textbook figures of the skip distance and the MUF."),
            advanced=True,
        )
        yield vector_destination(
            "OUTPUT",
            tr("HF zones"),
            tr("The ground wave, the skip zone and one hop: zone and area_km2."),
        )
        yield vector_destination(
            "OUTPUT_TABLE",
            tr("MUF by distance"),
            tr("distance_km, elevation_deg, muf_mhz, and working_mhz, which is 85 % of it."),
            compat.TABLE_LAYER,
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("SKIP_KM", tr("Skip distance (km)"))
        yield QgsProcessingOutputNumber("REACH_KM", tr("Longest hop (km)"))
        yield QgsProcessingOutputNumber("MUF_MHZ", tr("Maximum usable frequency (MHz)"))
        yield QgsProcessingOutputNumber("GROUND_WAVE_KM", tr("Farthest ground wave (km)"))

    def execute(self, run: Run) -> Results:
        layer = engine.IonosphericLayer(
            run.number("CRITICAL_FREQUENCY"), run.number("VIRTUAL_HEIGHT")
        )
        station, threshold = read_station(run), read_threshold(run)
        radius_km = search_radius_km(run, station, [threshold], read_propagation(run))
        around = read_surroundings(run, station, radius_km)
        hop = (
            run.number("MIN_ELEVATION"),
            run.optional_number("DISTANCE"),
            run.read("Boolean", "FLAT_EARTH"),
        )
        output, table = VectorOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_TABLE")
        found = run.engine(
            lambda log: engine.predict_hf_skip(
                station, layer, *around.arguments, threshold, *hop, log
            ),
            (5, 95),
        )
        run.complete(found.record)
        results: Results = {
            "SKIP_KM": found.skip_km if math.isfinite(found.skip_km) else None,
            "REACH_KM": found.reach_km,
            "MUF_MHZ": float(found.muf_mhz[-1]),
            "GROUND_WAVE_KM": found.ground_wave_km,
        }
        if output.wanted:
            zones = [(shape, [name, km2]) for name, (km2, shape) in found.zones.items() if km2]
            areas = polygon_table(
                {"zone": str, "area_km2": float}, zones, found.crs_wkt, found.record
            )
            results["OUTPUT"] = output.write(areas, "hf zones")
        if table.wanted:
            rows = zip(*(getattr(found, name).tolist() for name in _COLUMNS))
            listed = plain_table(dict.fromkeys(_COLUMNS, float), rows, found.record)
            results["OUTPUT_TABLE"] = table.write(listed, "table")
        return results
