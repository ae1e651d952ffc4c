"""The unit that a raster states for its values: in its band, or in a vertical CRS."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

import pyproj

from ...inputs.units import UNITS, Quantity, split_heading, split_words
from ...support.aliases import CrsLike
from .datasets import Header

_US_FOOT_M = 1200 / 3937
# Those that only rasters use, by their words run together.
_OTHER_HEIGHTS_M = {
    **dict.fromkeys(("ussurveyfoot", "ussurveyfeet", "usfoot", "usfeet", "usft"), _US_FOOT_M),
    **dict.fromkeys(("ftus", "footus", "feetus", "surveyfoot", "surveyfeet"), _US_FOOT_M),
    **dict.fromkeys(("dm", "decimetre", "decimeter", "decimetres", "decimeters"), 0.1),
    **dict.fromkeys(("mm", "millimetre", "millimeter", "millimetres", "millimeters"), 0.001),
    **dict.fromkeys(("decimetro", "decimetros"), 0.1),
    **dict.fromkeys(("milimetro", "milimetros"), 0.001),
}
_HEIGHTS_IN = re.compile(
    r"\b(?:elevaci|elevation|height|altitud|altura|cota|vertical|z\b)\w*"
    r"(?: (?:values?|units?|data|are|is))*(?: in | en | ?[:=(\[] ?)((?:us )?(?:survey )?[a-zí]+)"
)


class Vertical(NamedTuple):
    """The third axis of a CRS."""

    unit_name: str
    unit_m: float
    is_depth: bool


def vertical_of(crs: CrsLike) -> Vertical | None:
    return (_kept_vertical if isinstance(crs, str) else _vertical)(crs) if crs else None


def _vertical(crs: CrsLike) -> Vertical | None:
    try:
        axes = pyproj.CRS.from_user_input(crs).axis_info
    except pyproj.exceptions.CRSError:
        return None
    for axis in axes:
        if axis.direction in ("up", "down"):
            size_m = float(axis.unit_conversion_factor)
            return Vertical(axis.unit_name, size_m, axis.direction == "down")
    return None


_kept_vertical = lru_cache(maxsize=32)(_vertical)


@lru_cache(maxsize=256)
def symbol_of(text: str) -> str | None:
    """The one unit in a band's text, such as "S m-1" or "metres above sea level"."""
    if "".join(split_words(text)) in _OTHER_HEIGHTS_M:
        return None
    symbols = set(split_heading(re.sub(r"[ .·*]m(\^|\*\*)?(-1|⁻¹)", "/m", text))[1])
    return symbols.pop() if len(symbols) == 1 else None


@lru_cache(maxsize=256)
def length_m(text: str) -> float | None:
    """The size of a unit of length, or None if the text is not one."""
    if size_m := _OTHER_HEIGHTS_M.get("".join(split_words(text))):
        return size_m
    symbol = symbol_of(text)
    # Metres per second, or per year, are no heights.
    if (
        symbol
        and UNITS[symbol].quantity == Quantity.LENGTH
        and not re.search(r"/|-1|\bper\b", text)
    ):
        return float(UNITS[symbol].size)
    return None


def height_unit_m(header: Header, given_crs: CrsLike = None) -> float | None:
    """As the band states it, or else a CRS. QGIS may give the horizontal part alone."""
    if size_m := length_m(header.unit) or header.tiles_unit_m:
        return size_m
    if vertical := vertical_of(given_crs) or vertical_of(header.crs_wkt):
        return vertical.unit_m
    if size_m := length_m(header.z_unit):
        return size_m
    # In "DEM 10 ft" the unit is that of the cells, and "DEM_NM" is in New Mexico.
    plain = not header.unit and not re.search(r"\d", header.description)
    if plain and symbol_of(header.description) in ("m", "ft", "cm"):
        return length_m(header.description)
    for text in () if header.unit else (header.description, header.title):
        # "Heights in feet, converted to metres" settles nothing.
        if (found := _HEIGHTS_IN.search(text.lower())) and len(height_units_in(text)) == 1:
            return length_m(found[1])
    return None


def height_units_in(text: str) -> set[str]:
    """Those with no number before them, which would make them the size of a cell."""
    uncounted = re.sub(r"(?<![\d.])\d{1,3}(\.\d+)?[ _-]?[a-zA-Z]+", " ", text)
    return {"m", "ft", "cm"} & {*split_heading(uncounted)[1]}


def ratio_of_units(tile: Header, whole: Header) -> float | None:
    """What turns a tile's values into those of its mosaic, or None if that is not known."""
    tile_m, whole_m = height_unit_m(tile), height_unit_m(whole)
    if tile_m and whole_m:
        return 1.0 if abs(tile_m / whole_m - 1) < 1e-9 else tile_m / whole_m
    symbols = [symbol_of(header.unit) for header in (tile, whole)]
    if symbols[0] and symbols[1]:
        own, wanted = UNITS[symbols[0]], UNITS[symbols[1]]
        linear = own.quantity != Quantity.OTHER and not (own.db_per_decade or wanted.db_per_decade)
        same_kind = own is wanted or (linear and own.quantity == wanted.quantity)
        return own.size / wanted.size if same_kind else None
    # A raster that names no unit is taken to be in the usual one.
    usual = (tile_m or whole_m or 1) == 1 and {*symbols} <= {None, "m", "mS/m", "dB(µV/m)"}
    return 1.0 if usual or tile.unit == whole.unit != "" else None
