"""The parameters of trees and buildings, for terrain diffraction."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterMatrix, QgsProcessingParameterRasterLayer

from ...engine import Clutter, InputError
from ...engine.inputs.clutter import WORLDCOVER_HEIGHTS_M
from ...engine.inputs.units import parse_number, read_quantity
from ...engine.support.aliases import JsonObject
from ..framework import qgis_compat as compat
from ..framework.definitions import Definition, choice, described, number, tile_folder, tr
from ..framework.run import Run

_LAND_COVER = (None, False, True)
_DEFAULT_TABLE = [cell for row in WORLDCOVER_HEIGHTS_M.items() for cell in row]
_UNEVEN = "each row needs a class and a height, with a decimal point: 10,15,50,7.5."
# A filing that lacks CLUTTER_TYPE was made when every raster was read as heights.
AS_FIRST_FILED: JsonObject = {"CLUTTER_TYPE": _LAND_COVER.index(False)}


def clutter_definitions() -> Iterator[Definition]:
    yield described(
        QgsProcessingParameterRasterLayer("CLUTTER", tr("Clutter or land cover"), optional=True),
        tr("For diffraction: heights of trees and buildings above the ground, or land cover."),
        advanced=True,
    )
    yield tile_folder("CLUTTER", tr("Folder of clutter tiles"))
    yield choice(
        "CLUTTER_TYPE",
        tr("Values of the clutter raster"),
        tr("ESA WorldCover is recognised. For other classes, edit the table."),
        [tr("As the raster shows"), tr("Heights"), tr("Classes of land cover")],
        advanced=True,
    )
    yield described(
        QgsProcessingParameterMatrix(
            "CLUTTER_TABLE",
            tr("Clutter height of each class"),
            len(WORLDCOVER_HEIGHTS_M),
            False,
            [tr("Class"), tr("Height (m)")],
            _DEFAULT_TABLE,
        ),
        tr("The default gives ESA WorldCover's classes the clutter heights of ITU-R P.1812."),
        advanced=True,
    )
    yield number(
        "CLUTTER_HEIGHT",
        tr("Clutter height on all land (m)"),
        tr("For diffraction."),
        0.0,
        advanced=True,
    )


def read_clutter(run: Run) -> Clutter | None:
    layer, height_m = run.raster("CLUTTER"), run.number("CLUTTER_HEIGHT")
    land_cover, table = _LAND_COVER[run.choice("CLUTTER_TYPE")], _table(run)
    if layer is not None:
        return Clutter(layer.source, layer.crs_wkt, height_m, layer.voids, land_cover, table)
    if table != WORLDCOVER_HEIGHTS_M:
        run.journal.warn("CLUTTER_TABLE is ignored without a raster of land cover as CLUTTER.")
    return Clutter(height_m=height_m) if height_m else None


def filed_table(run: Run) -> str:
    """The table as a manifest holds it, and as a command gives it."""
    return ",".join(f"{cover:g},{height_m!r}" for cover, height_m in _table(run).items())


def _table(run: Run) -> dict[float, float]:
    given = run.value("CLUTTER_TABLE")
    if isinstance(given, str):
        given = _cells_in(given)
    cells = given if isinstance(given, (list, tuple)) else [given]
    # A script may give rows, where the dialog gives cells.
    cells = [cell for row in cells for cell in (row if isinstance(row, (list, tuple)) else [row])]
    texts = ["" if compat.is_null(cell) else str(cell).strip() for cell in cells]
    if not any(texts):
        return {cover: float(height_m) for cover, height_m in WORLDCOVER_HEIGHTS_M.items()}
    if len(texts) % 2:
        raise InputError("CLUTTER_TABLE", _UNEVEN)
    table: dict[float, float] = {}
    for row, (cover, height) in enumerate(zip(texts[::2], texts[1::2]), 1):
        if not (cover or height):
            continue
        try:
            height_m = read_quantity(height, "m")
            if table.setdefault(parse_number(cover), height_m) != height_m:
                raise ValueError(f"class {cover} already has a row. Keep one.")
        except ValueError as error:
            raise InputError("CLUTTER_TABLE", f"row {row}: {error}") from error
    return table


def _cells_in(text: str) -> list[str]:
    """Semicolons may part the rows, as in "10,15; 50,10"."""
    rows = [row.split(",") for row in text.strip(" ,;").split(";")]
    if len(rows) > 1 and {len(row) for row in rows} not in ({1}, {2}):
        raise InputError("CLUTTER_TABLE", _UNEVEN)
    return [cell for row in rows for cell in row]
