"""Reads a point parameter as a longitude and latitude."""

from __future__ import annotations

import re

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsReferencedPointXY,
)

from ...engine import InputError
from ...engine.inputs.degrees import read_pair
from ..framework.crs import wgs84
from ..framework.lenient import with_comma
from ..framework.run import Run

# A station at a pole lies at the very origin of its CRS.
_POLE_DEG = 89.9


def read_position(run: Run, name: str) -> tuple[float, float]:
    given = run.value(name)
    if given is None:
        raise InputError(name, "it is empty. Give a point.")
    if isinstance(given, str):
        try:
            if pair := read_pair(given):
                return pair
        except ValueError as error:
            raise InputError(name, str(error)) from error
        given = with_comma(given)
        _check_typed(run, name, given)
    values = {name: given}
    point = run.algorithm.parameterAsPoint(values, name, run.context)
    crs = run.algorithm.parameterAsPointCrs(values, name, run.context)
    whose = f"The {name.lower()}'s position"
    named = isinstance(given, QgsReferencedPointXY) or (isinstance(given, str) and "[" in given)
    if not crs.isValid():
        run.journal.note(f"{whose} has no CRS. It is taken as WGS 84.")
    elif crs != wgs84():
        if not crs.isGeographic() and abs(point.x()) <= 180 and abs(point.y()) <= 90:
            if not named:
                run.journal.note(f"{whose} is plainly in degrees. It is taken as WGS 84.")
                return point.x(), point.y()
            if _is_degrees_after_all(run, name, point, crs):
                return point.x(), point.y()
        elif not named and isinstance(given, str):
            run.journal.note(f"{whose} has no CRS, so the project's is used: {crs.description()}.")
        point = _in_wgs84(run, name, point, crs)
    return point.x(), point.y()


def _is_degrees_after_all(
    run: Run, name: str, point: QgsPointXY, crs: QgsCoordinateReferenceSystem
) -> bool:
    """A dialog adds the project's CRS to a point, and leaves it there when the numbers change."""
    pair, cure = f"{point.x():g},{point.y():g}", "If they are degrees, end them in [EPSG:4326]."
    if str(run.value(name)).replace(" ", "").endswith("[]"):  # a click, in a CRS with no code
        raise InputError(
            name,
            f"{pair} could be degrees, or metres in the project's CRS. {cure} If this was a click "
            "on the map, give the project a CRS such as EPSG:4326, and click again.",
        )
    place = _in_wgs84(run, name, point, crs)
    area, project = crs.bounds(), run.context.project()
    is_usable = area.isEmpty() or area.contains(place)
    is_usable = is_usable and max(abs(place.x()), abs(place.y())) > 0.01
    was_added = area.contains(point) or (project is not None and project.crs() == crs)
    if is_usable and (abs(place.y()) > _POLE_DEG or area.isEmpty() or not was_added):
        run.journal.warn(f"{name}: {pair} is read in the units of {crs.description()}. {cure}")
        return False
    run.journal.warn(f"{name}: {pair} is plainly in degrees, so {crs.authid()} is ignored.")
    return True


def _in_wgs84(
    run: Run, name: str, point: QgsPointXY, crs: QgsCoordinateReferenceSystem
) -> QgsPointXY:
    try:
        return QgsCoordinateTransform(crs, wgs84(), run.context.transformContext()).transform(point)
    except QgsCsException as error:
        problem = f"{point.toString(3)} is outside {crs.description()}. Check the CRS."
        raise InputError(name, problem) from error


def _check_typed(run: Run, name: str, text: str) -> None:
    """QGIS would read what it cannot parse as 0,0, and an unknown CRS as the project's."""
    if not run.algorithm.parameterDefinition(name).checkValueIsAcceptable(text):
        problem = f"{text!r} is not a point. Give x,y such as 7.31,43.79, or write 43.79N 7.31E."
        raise InputError(name, problem)
    named = re.search(r"\[(.+)\]", text)
    if named and not QgsCoordinateReferenceSystem(named[1]).isValid():
        raise InputError(name, f"{named[1]} is not a known CRS. Try [EPSG:4326].")
