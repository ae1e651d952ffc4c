"""Reads measurements from a layer of points, a table, or a meter's text file."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsVectorLayer,
)

from ...engine import InputError
from ...engine.readers import readings
from ...engine.readers.readings import Readings
from ...engine.support.aliases import Record
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, choice, described, field_of, tr
from ..framework.run import Run
from ..layers.features import crs_of, each_feature, number_in, position_of
from ..layers.tables import Table, with_results

if TYPE_CHECKING:
    from ...engine.support.arrays import Bools, Floats, Ints

_TEXT_SUFFIXES = (".csv", ".txt", ".tsv", ".log", ".dat")


class MeasurementAlgorithm(Algorithm):
    GROUP = "measurements"

    def reads_itself(self, name: str, given: object) -> bool:
        return name == "MEASUREMENTS" and _is_text_file(given)


def measurement_definitions() -> Iterator[Definition]:
    kinds = [compat.POINT_LAYER, compat.TABLE_LAYER]
    yield described(
        QgsProcessingParameterFeatureSource("MEASUREMENTS", tr("Measurements"), kinds),
        tr("Points, or a table or text file with columns of latitude and longitude."),
    )
    yield described(
        field_of("MEASUREMENT_FIELD", tr("Field of the readings"), "MEASUREMENTS"),
        tr("If left empty, the column whose name says that it is a field strength."),
    )
    yield choice(
        "MEASUREMENT_UNIT",
        tr("Unit of the readings"),
        tr("1 mV/m is 60 dB(µV/m)."),
        ["dB(µV/m)", "mV/m"],
    )


@dataclass(frozen=True)
class Measurements:
    """The readings that have a value and a position, and the layer's own attributes of each."""

    readings: Readings
    crs: QgsCoordinateReferenceSystem
    fields: QgsFields
    attributes: Sequence[Sequence[object]]

    def table(
        self,
        run: Run,
        kinds: Mapping[str, type],
        columns: Iterable[Floats | Ints | Bools],
        record: Record,
    ) -> Table:
        """The points, with measured_dbuvm and some arrays of results."""
        own = self.readings
        points = (QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in zip(own.x, own.y))
        values = zip(self.attributes, own.field_dbuvm, *(column.tolist() for column in columns))
        rows = ((point, [*kept, *rest]) for point, (kept, *rest) in zip(points, values))
        fields = with_results(run, self.fields, {"measured_dbuvm": float, **kinds})
        return Table(fields, compat.POINT, self.crs, rows, record)


def read_measurements(run: Run) -> Measurements:
    column, in_mv_m = run.value("MEASUREMENT_FIELD"), bool(run.choice("MEASUREMENT_UNIT"))
    wgs84, source = QgsCoordinateReferenceSystem("EPSG:4326"), None
    if _is_text_file(run.value("MEASUREMENTS")):
        run.file("MEASUREMENTS")
    else:
        source = run.required_source("MEASUREMENTS")
    has_points = source is not None and source.wkbType() != compat.NO_GEOMETRY
    path, layer = run.input_files.get("MEASUREMENTS"), run.input_layers.get("MEASUREMENTS")
    # QGIS reads a title or a decimal comma as data, so a whole text file is read here instead.
    if source is None or (_is_text_file(path) and not has_points and _is_whole(source, layer)):
        found = readings.read_readings(str(path), column, in_mv_m, run.journal.recorder())
        return Measurements(found, wgs84, QgsFields(), [()] * len(found.x))

    readings.check_reading_count(source.featureCount())
    names = source.fields().names()
    axes = [] if has_points else readings.position_columns(names)
    if not (has_points or axes):
        problem = "it has no points, and no fields named latitude and longitude. Add them."
        raise InputError("MEASUREMENTS", problem)
    crs = crs_of(run, "MEASUREMENTS", source) if has_points else wgs84
    index = readings.field_column(names, column, in_mv_m, run.journal)
    rows, attributes, skipped = [], [], []
    for feature in each_feature(run, source):
        if row := _reading(feature, axes, index, in_mv_m):
            rows.append(row)
            attributes.append(feature.attributes())
        else:
            skipped.append(f"feature {feature.id()}")
    readings.report_skipped(skipped, run.journal)
    x, y, field_dbuvm = zip(*rows) if rows else ((), (), ())
    return Measurements(Readings(x, y, field_dbuvm, wkt_of(crs)), crs, source.fields(), attributes)


def _reading(feature: QgsFeature, axes: list[int], index: int, in_mv_m: bool) -> tuple[float, ...]:
    cells = [feature.attribute(i) for i in (*axes, index)]
    if any(compat.is_null(cell) or readings.is_blank(str(cell)) for cell in cells):
        return ()
    value = number_in(feature, index, "MEASUREMENTS")
    place = () if axes else position_of(feature, "MEASUREMENTS")
    try:
        texts = (f"{cell:.9f}" if isinstance(cell, float) else str(cell) for cell in cells[:2])
        x, y = place or map(readings.degrees_of, texts, (0, 1))
        usable = value is not None and not math.isnan(x) and (x or y)
        return (x, y, readings.in_dbuvm(value or 0, in_mv_m)) if usable else ()
    except ValueError as error:
        raise InputError("MEASUREMENTS", f"in feature {feature.id()}, {error}") from error


def _is_whole(source: QgsProcessingFeatureSource, layer: QgsVectorLayer) -> bool:
    unchanged = not (layer.subsetString() or layer.isModified())
    return bool(unchanged and layer.featureCount() == source.featureCount())


def _is_text_file(given: object) -> bool:
    return (
        isinstance(given, (str, Path))
        and str(given).lower().endswith(_TEXT_SUFFIXES)
        and Path(given).is_file()
    )
