"""groundwave:importconductivity"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
)

from ...engine.support.errors import check_range
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, number, tr
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..layers.tables import Table, fields_of, geometry_of

if TYPE_CHECKING:
    from ...engine.readers.m3 import Conflict, Face


class ImportConductivity(Algorithm):
    ID = "importconductivity"
    GROUP = "ground"

    def displayName(self) -> str:
        return tr("Import the FCC's conductivity map")

    def shortHelpString(self) -> str:
        return tr(
            "Makes conductivity polygons from a file in the format of the FCC's m3.seq, which "
            "holds boundary segments and the conductivity on either side.\n"
            "Small gaps are closed. Each area takes the value that most of its boundary, by "
            "length, gives it. Segments that disagree, or have a loose end, are listed as "
            "conflicts: look at them before you rely on the map."
        )

    def definitions(self) -> Iterator[Definition]:
        yield described(
            QgsProcessingParameterFile("INPUT", tr("Boundary file")),
            tr("Such as m3.seq or m3hw.seq."),
        )
        yield number("GAP", tr("Largest gap to close (km)"), tr("From 0 to 50 km."), 3.0)
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Conductivity polygons"), compat.POLYGON_LAYER
            ),
            tr("Polygons with conductivity_ms_m and agreement_percent."),
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT_CONFLICTS", tr("Conflicts"), compat.LINE_LAYER, optional=True
            ),
            tr("Segments with their line in the file, and the problem."),
        )

    def execute(self, run: Run) -> Results:
        path, gap_km = run.required_file("INPUT"), run.number("GAP")
        check_range("GAP", gap_km, 0, 50, "km")
        output, disputed = VectorOutput(run, "OUTPUT"), VectorOutput(run, "OUTPUT_CONFLICTS")

        def work(journal: Journal) -> tuple[list[Face], list[Conflict]]:
            from ...engine.readers.m3 import read_m3

            return read_m3(path, gap_km, journal)

        (faces, conflicts), record = run.recorded(work, parameters={"gap_km": gap_km})
        wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
        fields = fields_of({"conductivity_ms_m": float, "agreement_percent": float})
        rows = ((geometry_of(f.wkb), (f.conductivity_ms_m, f.agreement_percent)) for f in faces)
        results: Results = {
            "OUTPUT": output.write(Table(fields, compat.POLYGON, wgs84, rows, record), "ground")
        }
        if disputed.wanted:
            lines = (
                (
                    QgsGeometry.fromPolylineXY([QgsPointXY(*c.ends[:2]), QgsPointXY(*c.ends[2:])]),
                    (c.line, c.problem),
                )
                for c in conflicts
            )
            table = Table(
                fields_of({"line": int, "problem": str}), compat.LINE, wgs84, lines, record
            )
            results["OUTPUT_CONFLICTS"] = disputed.write(table, "conflicts")
        return results
