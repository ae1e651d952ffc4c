"""Results as tables to write."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsWkbTypes,
)

from ...engine import Feedback, InputError
from ...engine.support.aliases import Geometry, Record
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.crs import crs_from, wgs84, wkt_of
from ..framework.run import Run
from .features import EMPTY_MULTIPOLYGON, polygon_wkb

Row = tuple[Optional[QgsGeometry], Sequence[object]]

_FEATURES_PER_BATCH = 2000
_QUOTED_LETTERS = 160


@dataclass(frozen=True)
class Table:
    """Rows to be written, each a geometry and its attributes, and the record of their making."""

    fields: QgsFields
    geometry_type: compat.WkbType
    crs: QgsCoordinateReferenceSystem
    rows: Iterable[Row]
    record: Record

    @property
    def schema(self) -> tuple[QgsFields, compat.WkbType, QgsCoordinateReferenceSystem]:
        return self.fields, self.geometry_type, self.crs

    @property
    def features(self) -> Iterator[QgsFeature]:
        for geometry, attributes in self.rows:
            feature = QgsFeature(self.fields)
            if geometry is not None:
                feature.setGeometry(geometry)
            feature.setAttributes([None if value != value else value for value in attributes])
            yield feature

    def with_sample(self) -> tuple[Table, Table]:
        """This table, whose rows may come only once, and one of its first shape alone."""
        rows, seen = iter(self.rows), []
        for geometry, attributes in rows:
            seen.append((geometry, attributes))
            if geometry is not None and not geometry.isEmpty():
                sample: list[Row] = [(geometry, [1])]
                break
        else:
            sample = []
        alone = replace(self, fields=fields_of({"number": int}), rows=sample)
        return replace(self, rows=chain(seen, rows)), alone


def add_features(run: Run, parameter: str, sink: QgsFeatureSink, table: Table) -> tuple[int, int]:
    """Returns how many features there were, and how many had a shape."""
    remaining, features, shapes = table.features, 0, 0
    while batch := list(islice(remaining, _FEATURES_PER_BATCH)):
        run.journal.stop_if_cancelled()
        features += len(batch)
        shapes += sum(not feature.geometry().isEmpty() for feature in batch)
        if not sink.addFeatures(batch):
            said = textwrap.shorten(sink.lastError(), _QUOTED_LETTERS)  # it may list every vertex
            problem = f"a feature cannot be written ({said}). Choose another format."
            raise InputError(parameter, problem)
    if not sink.flushBuffer():
        raise InputError(parameter, f"it cannot be written ({sink.lastError()}). Check the disk.")
    return features, shapes


def in_wgs84(run: Run, parameter: str, table: Table) -> Table:
    """Polygons are cut at the antimeridian, and closed round a pole."""
    if QgsWkbTypes.geometryType(table.geometry_type) != compat.POLYGON_GEOMETRY:
        transform = QgsCoordinateTransform(table.crs, wgs84(), run.context.transformContext())
        moved = ((_moved(shape, transform, parameter), values) for shape, values in table.rows)
        return replace(table, crs=wgs84(), rows=moved)
    rows, crs_wkt = list(table.rows), wkt_of(table.crs)
    shapes = [(shape and polygon_wkb(shape)) or EMPTY_MULTIPOLYGON for shape, _ in rows]

    def work(log: Feedback) -> list[bytes]:
        from ...engine.geo.isobands import wkb_of
        from ...engine.geo.world import on_world

        return list(map(wkb_of, on_world(shapes, crs_wkt, parameter, Journal(log))))

    cut = [(geometry_of(wkb), values) for wkb, (_, values) in zip(run.engine(work), rows)]
    return replace(table, geometry_type=compat.MULTIPOLYGON, crs=wgs84(), rows=cut)


def _moved(
    geometry: QgsGeometry | None, transform: QgsCoordinateTransform, parameter: str
) -> QgsGeometry:
    moved = QgsGeometry() if geometry is None else QgsGeometry(geometry)
    try:
        moved.transform(transform)
    except QgsCsException:
        problem = "a feature lies outside its CRS, and has no place in WGS 84. Choose a GeoPackage."
        raise InputError(parameter, problem) from None
    return moved


def fields_of(kinds: Mapping[str, type]) -> QgsFields:
    fields = QgsFields()
    for name, kind in kinds.items():
        fields.append(compat.field(name, kind))
    return fields


def with_results(run: Run, own: Iterable[QgsField], results: Mapping[str, type]) -> QgsFields:
    """A layer's fields and those of some results.

    The results always get their own names, so that a model never reads an older run's.
    """
    fields = QgsFields()
    taken = {field.name().lower() for field in own} | set(results)
    for original in own:
        field = QgsField(original)
        if field.name().lower() in results:
            name = field.name()
            while name.lower() in taken:
                name = f"old_{name}"
            taken.add(name.lower())
            run.journal.note(f"The layer's own field {field.name()} is kept as {name}.")
            field.setName(name)
        fields.append(field)
    for name, kind in results.items():
        fields.append(compat.field(name, kind))
    return fields


def geometry_of(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def plain_table(
    kinds: Mapping[str, type], rows: Iterable[Sequence[object]], record: Record
) -> Table:
    """Rows with no geometry."""
    no_crs = QgsCoordinateReferenceSystem()
    return Table(fields_of(kinds), compat.NO_GEOMETRY, no_crs, ((None, r) for r in rows), record)


def polygon_table(
    kinds: Mapping[str, type],
    rows: Iterable[tuple[Geometry, Sequence[object]]],
    crs_wkt: str,
    record: Record,
) -> Table:
    """Rows of a shapely multipolygon and its attributes."""
    from ...engine.geo.isobands import wkb_of

    features = ((geometry_of(wkb_of(geometry)), values) for geometry, values in rows)
    crs = crs_from(crs_wkt)
    return Table(fields_of(kinds), compat.MULTIPOLYGON, crs, features, record)


def values_of(item: object, names: Iterable[str]) -> list[object]:
    """Attributes by name. An infinite one has no value."""
    values = (getattr(item, name) for name in names)
    return [None if isinstance(v, float) and math.isinf(v) else v for v in values]
