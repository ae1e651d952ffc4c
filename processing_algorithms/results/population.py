"""groundwave:population"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple
from typing import TYPE_CHECKING

from qgis.core import (
    QgsFeature,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterLayer,
    QgsWkbTypes,
)

from ... import engine
from ...engine.inputs.population import Population as People
from ...engine.readers.point_tables.people import LIMIT, USUAL_NAMES, people_per_unit, population_in
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, choice, described, tr
from ..framework.run import Results, Run
from ..layers.features import (
    EMPTY_MULTIPOLYGON,
    crs_of,
    each_feature,
    features_in,
    field_index,
    number_in,
    polygon_wkb,
)
from ..layers.outputs import VectorOutput
from ..layers.points import Points, open_points, points_definition
from ..layers.search_boxes import boxes_round_areas
from ..layers.tables import Table, with_results
from ..layers.world_map import world_land

if TYPE_CHECKING:
    from ...engine.geo.plane import Box

_RESULT_FIELDS = (
    "area_km2",
    "land_km2",
    "population",
    "community_area_percent",
    "community_population_percent",
)


class Population(Algorithm):
    ID = "population"
    GROUP = "results"

    def displayName(self) -> str:
        return tr("Area and population within contours")

    def shortHelpString(self) -> str:
        return tr(
            "Adds to each contour its area, its land area, the people within it, and the share of "
            "a community that it covers.\n"
            "People come from a raster, or from points or polygons. A cell or a polygon that a "
            "contour cuts counts by the share of it that is inside.\n"
            "Each contour is counted whole, with the stronger ones inside it."
        )

    def definitions(self) -> Iterator[Definition]:
        def polygons(name: str, label: str, optional: bool = True) -> Definition:
            return QgsProcessingParameterFeatureSource(
                name, label, [compat.POLYGON_LAYER], optional=optional
            )

        yield described(polygons("INPUT", tr("Contours"), False), tr("Polygons in any CRS."))
        yield described(
            QgsProcessingParameterRasterLayer(
                "POPULATION_RASTER", tr("Population raster"), optional=True
            ),
            tr("Give this, or points or polygons, or neither for areas alone."),
        )
        yield choice(
            "POPULATION_UNIT",
            tr("Unit of the raster"),
            tr("Census grids come in both forms."),
            [tr("People in each cell"), tr("People per km²")],
        )
        yield points_definition(
            "POPULATION",
            tr("Population points or polygons"),
            tr("Such as census blocks, their centroids, or a table with latitude and longitude."),
            compat.POLYGON_LAYER,
            optional=True,
        )
        yield described(
            QgsProcessingParameterField(
                "POPULATION_FIELD", tr("Population field"), None, "POPULATION", optional=True
            ),
            tr("If left empty, a field named population, pop or people is used."),
        )
        yield described(
            polygons("COMMUNITY", tr("Community")),
            tr("The place to be served. All of its polygons count as one."),
        )
        yield described(
            polygons("LAND", tr("Land")),
            tr("If left empty, the world map that ships with QGIS."),
            advanced=True,
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Contours with population"), compat.POLYGON_LAYER
            ),
            tr(
                "The contours, with area_km2, land_km2, population, community_area_percent and "
                "community_population_percent."
            ),
        )

    def execute(self, run: Run) -> Results:
        source = run.required_source("INPUT")
        crs, features = crs_of(run, "INPUT", source), list(each_feature(run, source))
        if not features:
            raise engine.InputError("INPUT", "it has no contours. Choose a layer that has some.")
        if source.fields().lookupField("truncated") >= 0 and any(f["truncated"] for f in features):
            run.journal.warn("Some contours are truncated, so their figures are too low.")
        areas = engine.Areas(
            [polygon_wkb(f.geometry()) or EMPTY_MULTIPOLYGON for f in features], wkt_of(crs)
        )
        community = _polygons(run, "COMMUNITY")
        studied = [areas, *([community] if community else [])]
        land = _polygons(run, "LAND", studied)
        if land is None:
            land = engine.Areas(world_land(run, _boxes(run, studied, "EPSG:4326")), "EPSG:4326")
            run.journal.note(
                "Land follows the world map of QGIS, good to about a kilometre. Lakes count."
            )
        population = _population(run, studied)
        output = VectorOutput(run, "OUTPUT")

        counts, record = run.recorded(
            lambda journal: engine.count_population(
                areas, population, land, community, journal.recorder()
            ),
            (20, 95),
        )
        # A contour's own area_km2 is the same figure, so it is simply replaced.
        own = source.fields()
        kept = [i for i, name in enumerate(own.names()) if name != "area_km2"]
        fields = with_results(run, [own.at(i) for i in kept], dict.fromkeys(_RESULT_FIELDS, float))
        rows = (
            (feature.geometry(), [*(feature.attribute(i) for i in kept), *astuple(count)])
            for feature, count in zip(features, counts)
        )
        return {
            "OUTPUT": output.write(Table(fields, source.wkbType(), crs, rows, record), "service")
        }


def _boxes(run: Run, studied: list[engine.Areas], crs: str | None) -> list[Box]:
    return [box for a in studied for box in boxes_round_areas(run, a.geometries, a.crs, crs)]


def _polygons(run: Run, name: str, near: list[engine.Areas] | None = None) -> engine.Areas | None:
    source = run.source(name)
    if source is None:
        return None
    crs = wkt_of(crs_of(run, name, source))
    features = (
        features_in(run, source, _boxes(run, near, crs)) if near else each_feature(run, source)
    )
    return engine.Areas(
        [wkb for feature in features if (wkb := polygon_wkb(feature.geometry()))], crs
    )


def _population(run: Run, studied: list[engine.Areas]) -> People | None:
    raster, given = run.raster("POPULATION_RASTER"), run.value("POPULATION")
    if raster is not None and given is not None:
        raise engine.InputError("POPULATION", "a raster is given too. Leave one of them empty.")
    if raster is not None:
        return engine.PopulationRaster(
            raster.source, bool(run.choice("POPULATION_UNIT")), raster.crs_wkt, raster.voids
        )
    if given is None:
        run.journal.note("No population was given, so only areas are measured.")
        return None
    source = open_points(run, "POPULATION", LIMIT)
    if isinstance(source, Points):
        column = run.text("POPULATION_FIELD")
        return population_in(source.table, source.positions, column, run.journal)
    crs = wkt_of(crs_of(run, "POPULATION", source))
    index = field_index(run, "POPULATION_FIELD", source.fields(), USUAL_NAMES)
    assert index is not None
    scale = people_per_unit(source.fields().at(index).name(), run.journal)
    features = features_in(run, source, _boxes(run, studied, crs), [index])
    if not features:
        run.journal.warn("POPULATION has no feature near the contours. Check its CRS.")
    counted = [
        (f, n * scale) for f in features if (n := _people(f, index)) is not None and f.hasGeometry()
    ]
    if len(counted) < len(features):
        run.journal.warn(
            f"POPULATION: {len(features) - len(counted):,} empty feature(s) are skipped."
        )
    if QgsWkbTypes.geometryType(source.wkbType()) != compat.POINT_GEOMETRY:
        geometries = [
            polygon_wkb(feature.geometry()) or EMPTY_MULTIPOLYGON for feature, _ in counted
        ]
        return engine.PopulationPolygons(geometries, [people for _, people in counted], crs)
    x, y, shares = [], [], []
    for feature, people in counted:
        geometry = feature.geometry()
        points = list(geometry.vertices())
        x += [point.x() for point in points]
        y += [point.y() for point in points]
        shares += [people / len(points) for _ in points]
    return engine.PopulationPoints(x, y, shares, crs)


def _people(feature: QgsFeature, index: int) -> float | None:
    people = number_in(feature, index, "POPULATION_FIELD")
    if people is not None and not people >= 0:
        problem = f"feature {feature.id()} has {people:g} people. Correct it, or filter it out."
        raise engine.InputError("POPULATION_FIELD", problem)
    return people
