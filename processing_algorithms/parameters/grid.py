"""The parameters of a map's extent and pixels."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterCrs

from ... import engine
from ...engine.inputs.vhf import AnyStation
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, described, number, tr
from ..framework.run import Run


def grid_definitions(
    radius_km: float = engine.Grid.radius_km, help_text: str = ""
) -> Iterator[Definition]:
    yield number(
        "RADIUS", tr("Radius (km)"), tr("Up to 10,000 km, or 1000 km at VHF and UHF."), radius_km
    )
    yield number(
        "RESOLUTION",
        tr("Pixel size (m)"),
        help_text
        or tr("If left empty, about a thousandth of the radius. At most 100 million pixels."),
    )
    yield number(
        "RADIALS",
        tr("Number of radials"),
        tr("If left empty, enough that no pixel lies between two. From 8 to 100,000."),
        advanced=True,
        whole=True,
    )
    yield described(
        QgsProcessingParameterCrs("OUTPUT_CRS", tr("Output CRS"), optional=True),
        tr("If left empty, azimuthal equidistant on the station. Distances are true in any."),
        advanced=True,
    )


def read_grid(run: Run, station: AnyStation | None = None) -> engine.Grid:
    """With a station, a map that is too large is refused before any layer is read."""
    crs = None
    if run.value("OUTPUT_CRS") is not None:
        crs = run.read("Crs", "OUTPUT_CRS")
        if not crs.isValid() and isinstance(run.value("OUTPUT_CRS"), str):
            problem = (
                f"{run.value('OUTPUT_CRS')} is not a known CRS. Choose one, or leave it empty."
            )
            raise engine.InputError("OUTPUT_CRS", problem)
    radials = run.optional_number("RADIALS")
    grid = engine.Grid(
        run.number("RADIUS"),
        run.optional_number("RESOLUTION") or None,
        radials or None,  # type: ignore[arg-type]
        None if crs is None else wkt_of(crs),
    )
    if station:
        run.engine(lambda _: _refuse_oversize(station, grid))
    return grid


def _refuse_oversize(station: AnyStation, grid: engine.Grid) -> None:
    from ...engine.geo.maps.layout import lay_out

    lay_out(station, grid)
