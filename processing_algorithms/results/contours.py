"""groundwave:contours"""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterFeatureSink

from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, tr
from ..framework.run import Results, Run
from ..layers.contour_tables import contour_table
from ..layers.outputs import VectorOutput
from ..parameters.levels import level_definitions, read_levels
from ..parameters.reception import field_definition, read_field


class Contours(Algorithm):
    ID = "contours"
    GROUP = "results"

    def displayName(self) -> str:
        return tr("Contours from a field-strength raster")

    def shortHelpString(self) -> str:
        return tr(
            "Draws the area at or above each level of a raster in dB(µV/m), without predicting "
            "the coverage again.\n"
            "Each area is one valid multipolygon that keeps its holes and islands. Its size is "
            "measured on the WGS 84 ellipsoid. One that reaches the edge of the data is flagged "
            "as truncated."
        )

    def definitions(self) -> Iterator[Definition]:
        yield field_definition()
        yield from level_definitions(tr("If left empty, every 10 dB."))
        yield described(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Contours"), compat.POLYGON_LAYER),
            tr("One area for each level: level_dbuvm, level_mv_m, area_km2 and truncated."),
        )

    def execute(self, run: Run) -> Results:
        levels, layer = read_levels(run), run.required_raster("INPUT")
        output = VectorOutput(run, "OUTPUT")
        raster = read_field(run, layer)
        table = contour_table(run, raster, levels, (10, 95))
        run.complete(table.record)
        table.record["inputs"] = {"raster": run.input_name("INPUT", layer.name)}
        return {"OUTPUT": output.write(table, "contours")}
