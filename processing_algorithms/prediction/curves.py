"""groundwave:curves"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputDefinition,
    QgsProcessingOutputHtml,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterString,
)

from ... import engine
from ...engine.inputs import CONDUCTIVITY_RANGE_MS_M, METHOD_TITLES, check_frequency, title_of
from ...engine.inputs.levels import parse_quantities
from ...engine.results.record import make_record
from ...engine.support.errors import check_range
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, chart_destination, choice, described, tr
from ..framework.run import Results, Run
from ..layers.outputs import ChartOutput, VectorOutput
from ..layers.tables import plain_table

if TYPE_CHECKING:
    from ...engine.studies.curve_family import Curve

_MOST_CURVES = 36
_USUAL = (0, 4, 6)
_FIELDS = ("frequency_khz", "conductivity_ms_m", "permittivity", "distance_km", "field_dbuvm")


def _grounds() -> list[tuple[str, float, float]]:
    """The grounds of the figures of ITU-R P.368, with their mS/m and permittivities."""
    return [
        (tr("Sea water"), 5000, 70),
        (tr("Sea water, low salinity"), 1000, 80),
        (tr("Fresh water"), 3, 80),
        (tr("Land"), 30, 40),
        (tr("Wet ground"), 10, 30),
        (tr("Land"), 3, 22),
        (tr("Medium dry ground"), 1, 15),
        (tr("Dry ground"), 0.3, 7),
        (tr("Very dry ground"), 0.1, 3),
        (tr("Ice, −1 °C"), 0.03, 3),
        (tr("Ice, −10 °C"), 0.01, 3),
    ]


class CurveChart(Algorithm):
    ID = "curves"

    def displayName(self) -> str:
        return tr("Propagation curves")

    def shortHelpString(self) -> str:
        return tr(
            "Charts the field against distance over a smooth earth of one ground, for 1 kW and "
            "terminals on the ground, as ITU-R P.368 prints it.\n"
            "There is a curve for each frequency and each ground, up to 36."
        )

    def definitions(self) -> Iterator[Definition]:
        yield described(
            QgsProcessingParameterString("FREQUENCIES", tr("Frequencies (kHz)"), "200, 1000"),
            tr("A list, from 10 to 30,000 kHz."),
        )
        yield choice(
            "GROUNDS",
            tr("Grounds of ITU-R P.368"),
            tr("If neither these nor conductivities are given: sea, wet and medium dry ground."),
            [f"{name} ({sigma:g} mS/m, ε {epsilon:g})" for name, sigma, epsilon in _grounds()],
            allowMultiple=True,
            optional=True,
            defaultValue=None,
        )
        yield described(
            QgsProcessingParameterString(
                "CONDUCTIVITIES", tr("Other conductivities (mS/m)"), optional=True
            ),
            tr("A list. Their permittivities are those that the curves pair with them."),
        )
        yield choice(
            "CURVES",
            tr("Propagation curves"),
            tr("The smooth-earth curves. A regulator may prescribe the edition."),
            METHOD_TITLES[engine.Curves],
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Table of curves"), compat.TABLE_LAYER, optional=True
            ),
            tr("frequency_khz, conductivity_ms_m, permittivity, distance_km and field_dbuvm."),
        )
        yield chart_destination()

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputHtml("CHART_PAGE", tr("Chart"))

    def execute(self, run: Run) -> Results:
        frequencies_khz = parse_quantities(run.text("FREQUENCIES"), "kHz", "FREQUENCIES")
        for frequency_khz in frequencies_khz:
            check_frequency("FREQUENCIES", frequency_khz)
        grounds = _chosen_grounds(run)
        if not 0 < len(frequencies_khz) * len(grounds) <= _MOST_CURVES:
            problem = f"with the grounds they make {len(frequencies_khz) * len(grounds):,} curves."
            raise engine.InputError("FREQUENCIES", f"{problem} Give 1 to {_MOST_CURVES}.")
        propagation = engine.Propagation(engine.Curves(run.choice("CURVES")))
        table, chart = VectorOutput(run, "OUTPUT"), ChartOutput(run, "OUTPUT_CHART")

        def work(log: engine.Feedback) -> tuple[list[float], list[Curve]]:
            from ...engine.studies.curve_family import DISTANCES_KM, family

            curves = family(frequencies_khz, grounds, propagation, Journal(log))
            return DISTANCES_KM.tolist(), curves

        distances_km, curves = run.engine(work)

        def draw(kind: str) -> bytes:
            from ...engine.reports.curve_chart import family_chart

            return family_chart(curves, propagation, kind)

        results: Results = {**chart.write(draw)}
        if table.wanted:
            rows = (
                (curve.frequency_khz, curve.conductivity_ms_m, curve.permittivity, *point)
                for curve in curves
                for point in zip(distances_km, curve.field_dbuvm.tolist())
            )
            record = make_record(
                "curves", run.journal, methods={"curves": title_of(propagation.curves)}
            )
            listed = plain_table(dict.fromkeys(_FIELDS, float), rows, record)
            results["OUTPUT"] = table.write(listed, "table")
        return results


def _chosen_grounds(run: Run) -> list[tuple[float, float | None]]:
    others_ms_m = parse_quantities(run.text("CONDUCTIVITIES"), "mS/m", "CONDUCTIVITIES")
    for value_ms_m in others_ms_m:
        check_range("CONDUCTIVITIES", value_ms_m, *CONDUCTIVITY_RANGE_MS_M, "mS/m")
    chosen = [] if run.value("GROUNDS") in (None, []) else run.read("Enums", "GROUNDS")
    listed = [_grounds()[index][1:] for index in chosen or (() if others_ms_m else _USUAL)]
    return [*listed, *((value_ms_m, None) for value_ms_m in others_ms_m)]
