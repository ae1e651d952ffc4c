"""The one reader of stations, receivers, readings and population points."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingUtils,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...engine import InputError
from ...engine.readers.point_tables.coordinates import Place, may_be_header
from ...engine.readers.point_tables.files import Limit
from ...engine.readers.point_tables.kept_columns import kept_columns
from ...engine.readers.point_tables.positions import (
    NO_POSITION,
    Positions,
    read_positions,
    with_hemispheres,
)
from ...engine.readers.table import Row, Table, listed
from ..framework import qgis_compat as compat
from ..framework.crs import wgs84
from ..framework.definitions import Definition, described
from ..framework.gdal_calls import layer_names
from ..framework.layer_sources import table_of
from ..framework.run import Run
from .features import crs_of, each_feature, position_of
from .table_files import GPX_SUFFIX, TEXT_SUFFIXES, has_extensions, is_table_file, read_table_file


def points_definition(
    name: str, label: str, help_text: str, *more_kinds: object, optional: bool = False
) -> Definition:
    """A layer of points, or any table."""
    kinds = [compat.POINT_LAYER, *more_kinds, compat.TABLE_LAYER]
    source = QgsProcessingParameterFeatureSource(name, label, kinds, optional=optional)
    return described(source, help_text)


@dataclass(frozen=True)
class Points:
    """A place in ``crs`` for each row of ``table``. A file that is read here has no ``source``."""

    table: Table
    positions: Positions
    crs: QgsCoordinateReferenceSystem
    source: QgsProcessingFeatureSource | None = None
    features: Sequence[QgsFeature] = ()

    @property
    def has_shapes(self) -> bool:
        return self.source is not None and not self.positions.columns

    @property
    def geometry_type(self) -> object:
        return self.source.wkbType() if self.source and self.has_shapes else compat.POINT

    def geometries(self) -> Iterator[QgsGeometry | None]:
        for index, place in enumerate(self.positions.places):
            if not self.has_shapes:
                yield place and QgsGeometry.fromPointXY(QgsPointXY(*place))
                continue
            geometry = self.features[index].geometry()
            if place and place != ((at := geometry.vertexAt(0)).x(), at.y()):
                geometry.translate(place[0] - at.x(), place[1] - at.y())
            yield geometry

    def attributes(self) -> tuple[QgsFields, Sequence[Sequence[object]]]:
        """Every column, to be kept in a result."""
        if self.source is not None:
            return self.source.fields(), [feature.attributes() for feature in self.features]
        fields, columns = QgsFields(), kept_columns(self.table)
        for column in columns:
            field = QgsField(compat.field(column.name, column.kind))
            if column.kind is str and any(len(str(v)) > field.length() for v in column.values):
                field.setLength(0)
            fields.append(field)
        return fields, list(zip(*(column.values for column in columns)))


def read_points(run: Run, name: str, limit: Limit, with_cells: bool = True) -> Points:
    """Without ``with_cells``, the table of a layer of points may have no rows."""
    found = open_points(run, name, limit)
    if isinstance(found, Points):
        return found
    limit.check_count(found.featureCount())
    crs, features = crs_of(run, name, found), list(each_feature(run, found))
    places: list[Place | None] = []
    problems = {}
    for index, feature in enumerate(features):
        try:
            x, y = position_of(feature, name)
        except InputError as error:
            x = y = math.nan
            problems[index] = error.problem.replace(f"feature {feature.id()}", "it")
        places.append(None if math.isnan(x) else (x, y))
    has_degrees = crs.isGeographic() and may_be_header(found.fields().names())
    table = _table_of(run, name, found, features, with_cells or has_degrees)
    if has_degrees:
        with_hemispheres(table, places, run.journal)
    return Points(table, Positions(places, (), problems), crs, found, features)


def open_points(run: Run, name: str, limit: Limit) -> Points | QgsProcessingFeatureSource:
    """The points of a table, or else a layer that has shapes of its own."""
    given = run.value(name)
    is_file = isinstance(given, (str, Path)) and _is_file(Path(given))
    tried = is_file and _is_ours(run, Path(str(given)))
    if tried and (points := _from_file(run, name, run.required_file(name), "", limit)):
        return points
    try:
        source = run.required_source(name)
    except InputError:
        if tried:
            raise InputError(name, f"{Path(str(given)).name}: {NO_POSITION}") from None
        raise
    path, layer = run.input_files.get(name), run.input_layers.get(name)
    # QGIS reads a title or a decimal comma as data, so the whole of a table is read here instead.
    if not tried and path and layer and _is_file(path) and _is_whole_table(source, layer, path):
        part = "" if is_file or path.suffix.lower() in TEXT_SUFFIXES else table_of(layer)
        if points := _from_file(run, name, path, part, limit):
            return points
    if is_file and not tried and path and len(names := layer_names(path)) > 1:
        run.journal.warn(
            f"{name}: only the first layer of {path.name} is read, and not {listed(names[1:])}. "
            f"To choose one, give {path.name}|layername={names[1]}."
        )
    if source.wkbType() != compat.NO_GEOMETRY:
        return source
    limit.check_count(source.featureCount())
    features = list(each_feature(run, source))
    table = _table_of(run, name, source, features, with_cells=True)
    return Points(table, _positions_in(run, name, table), wgs84(), source, features)


def _from_file(run: Run, name: str, path: Path, part: str, limit: Limit) -> Points | None:
    table = read_table_file(path, part, name, limit, run.journal)
    return None if table is None else Points(table, _positions_in(run, name, table), wgs84())


def _positions_in(run: Run, name: str, table: Table) -> Positions:
    positions = read_positions(table, run.journal)
    if places := list(filter(None, positions.places)):
        x, y = zip(*places)
        run.table_extents[name] = (wgs84(), QgsRectangle(min(x), min(y), max(x), max(y)))
    return positions


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):  # a layer's source may be no path at all
        return False


def _is_ours(run: Run, path: Path) -> bool:
    """Whether QGIS knows no more of a file than it says: no filter, edit or CRS."""
    loaded = QgsProcessingUtils.mapLayerFromString(str(path), run.context, False)
    has_crs = path.suffix.lower() == ".csv" and path.with_suffix(".prj").exists()
    return is_table_file(path) and loaded is None and not has_crs


def _is_whole_table(source: QgsProcessingFeatureSource, layer: QgsVectorLayer, path: Path) -> bool:
    changed = layer.subsetString() or layer.isModified()
    if changed or not is_table_file(path) or layer.featureCount() != source.featureCount():
        return False
    if path.suffix.lower() == GPX_SUFFIX:
        is_points = QgsWkbTypes.geometryType(source.wkbType()) == compat.POINT_GEOMETRY
        # GDAL 3.10 gives track points only the standard fields, of which dgpsid is the last.
        bare = table_of(layer) == "track_points" and layer.fields().names()[-1:] == ["dgpsid"]
        return not (is_points and source.featureCount()) or (bare and has_extensions(path))
    # Joined and virtual fields are not in the file.
    if len(layer.fields()) != len(layer.dataProvider().fields()):
        return False
    has_shapes = source.wkbType() != compat.NO_GEOMETRY
    return not has_shapes or (layer.providerType() == "ogr" and not layer.crs().isValid())


def _table_of(
    run: Run,
    name: str,
    source: QgsProcessingFeatureSource,
    features: Sequence[QgsFeature],
    with_cells: bool,
) -> Table:
    rows = [Row(f.id(), list(map(_cell, f.attributes())) if with_cells else []) for f in features]
    title = run.input_name(name, source.sourceName())
    return Table(title, name, source.fields().names(), rows, row_word="feature")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if compat.is_null(value) else str(value).strip()
