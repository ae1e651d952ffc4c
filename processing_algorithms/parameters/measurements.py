"""Reads measurements from a layer of points, a table, a GPX file or a meter's text file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from qgis.core import QgsFields, QgsGeometry, QgsPointXY

from ...engine import Readings
from ...engine.readers.point_tables.readings import LIMIT, readings_in
from ...engine.support.aliases import Record
from ..framework import qgis_compat as compat
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, choice, described, field_of, tr
from ..framework.run import Run
from ..layers.points import Points, points_definition, read_points
from ..layers.tables import Table, with_results

if TYPE_CHECKING:
    from ...engine.support.arrays import Bools, Floats, Ints


def measurement_definitions() -> Iterator[Definition]:
    yield points_definition(
        "MEASUREMENTS",
        tr("Measurements"),
        tr("Points, a GPX file, or a table with latitude and longitude."),
    )
    yield described(
        field_of("MEASUREMENT_FIELD", tr("Field of the readings"), "MEASUREMENTS"),
        tr("If left empty, the column whose name says that it is a field strength."),
    )
    yield choice(
        "MEASUREMENT_UNIT",
        tr("Unit of the readings"),
        tr("For a table that names none. 1 mV/m is 60 dB(µV/m)."),
        ["dB(µV/m)", "mV/m"],
    )


@dataclass(frozen=True)
class Measurements:
    """The readings that have a value and a position, and their indices among the points."""

    readings: Readings
    points: Points
    kept: list[int]

    def table(
        self,
        run: Run,
        kinds: Mapping[str, type],
        columns: Iterable[Floats | Ints | Bools],
        record: Record,
    ) -> Table:
        """The points, with measured_dbuvm and some arrays of results."""
        own, (own_fields, attributes) = self.readings, self.points.attributes()
        fields = list(with_results(run, own_fields, {"measured_dbuvm": float, **kinds}))
        # Scripts count on the results of a text file being the first fields.
        is_text = self.points.table.separator != ""
        cut = len(own_fields) if is_text else 0
        ordered = QgsFields()
        for field in fields[cut:] + fields[:cut]:
            ordered.append(field)
        results = zip(own.field_dbuvm, *(column.tolist() for column in columns))
        values = ([*attributes[index], *result] for index, result in zip(self.kept, results))
        points = (QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in zip(own.x, own.y))
        rows = ((point, row[cut:] + row[:cut]) for point, row in zip(points, values))
        return Table(ordered, compat.POINT, self.points.crs, rows, record)


def read_measurements(run: Run) -> Measurements:
    column, in_mv_m = run.text("MEASUREMENT_FIELD"), bool(run.choice("MEASUREMENT_UNIT"))
    points = read_points(run, "MEASUREMENTS", LIMIT)
    readings, kept = readings_in(points.table, points.positions, column, in_mv_m, run.journal)
    if points.has_shapes:
        readings = replace(readings, crs=wkt_of(points.crs))
    return Measurements(readings, points, kept)
