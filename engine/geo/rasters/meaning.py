"""Whether a raster is of the sort that a parameter needs, and in which unit."""

from __future__ import annotations

import re

import numpy as np
from rasterio.windows import Window

from ...inputs.clutter import WORLDCOVER_HEIGHTS_M
from ...inputs.units import UNITS, Quantity, split_words
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Journal
from .labels import check_labels, says_density
from .raster_file import RasterFile
from .stated_units import height_unit_m, height_units_in, length_m, symbol_of, vertical_of

_PATCHES, _PATCH_CELLS = 4, 128
_SAMPLE_CELLS = 60_000
_PER_KM2 = {
    r"km ?(2|²|\^2|-2|\^-2|⁻²)|sq\w*\.? ?(km|kilom)|(km|kil[oó]metros?) cuadrado": 1.0,
    r"\bha\b|hect[aá]re": 100.0,
    r"\bmi ?(2|²|\^2)|sq\w*\.? ?mi": 1 / 2.589988110336,
}


def check_sort(raster: RasterFile, wanted: str, journal: Journal, results: bool = False) -> None:
    """Refuse a picture or, unless ``results`` will do, one of ours. Name bands that are unused."""
    header, name, cure = raster.header, raster.parameter, f"Choose a raster of {wanted}."
    # Years of land cover are stacked in bytes too.
    if header.is_picture or (header.bands >= 3 and header.dtype == "uint8" and wanted != "classes"):
        raise InputError(name, f"this is a colour picture. {cure}")
    if header.record and not results:
        raise InputError(name, f"this is a result of Groundwave. {cure}")
    check_labels(raster, wanted, journal)
    if header.bands > 1:
        first = f" ({header.description})" if header.description else ""
        journal.warn(
            f"{name} has {header.bands} bands, and only the first{first} is read. If another "
            f"holds the {wanted}, save it as a raster of its own."
        )


def stated_height_m(raster: RasterFile, journal: Journal) -> float | None:
    """The unit of a raster of heights, if it states one."""
    header, name = raster.header, raster.parameter
    vertical = vertical_of(raster.given_crs) or vertical_of(header.crs_wkt)
    if vertical and vertical.is_depth:
        raise InputError(name, "its CRS says that it holds depths. Choose a raster of heights.")
    if header.unit and not length_m(header.unit):
        if symbol_of(header.unit) or _counts_people(header.unit):
            raise _other_unit(raster, "heights")
        journal.warn(f"{name}: its unit {header.unit!r} is not known, and is ignored.")
    unit_m = height_unit_m(header, raster.given_crs)
    if unit_m and vertical and abs(unit_m / vertical.unit_m - 1) > 1e-4:
        journal.warn(
            f"{name}: the unit of its heights is {header.unit or f'{unit_m:.4g} m'}, and that of "
            f"its CRS is {vertical.unit_name}. The first is taken."
        )
    if not unit_m and header.z_unit:
        journal.warn(f"{name}: its unit {header.z_unit!r} is not known, and is ignored.")
    return unit_m


def doubt_metres(raster: RasterFile, journal: Journal) -> None:
    """For heights that state no unit, where a text hints at one."""
    for text in (raster.header.description, raster.header.title, raster.file_name):
        if units := sorted(height_units_in(text) - {"m"}):
            cure = "set DEM_UNIT" if raster.parameter == "DEM" else "give its band that unit"
            journal.warn(
                f"{raster.parameter} is read in metres, but {text[:80]!r} suggests {units[0]}. "
                f"If that is the unit of its heights, {cure}."
            )


def stated_unit(raster: RasterFile, quantity: Quantity, journal: Journal) -> str | None:
    """The symbol of the unit that the band states, or that its name holds."""
    text = _own_unit(raster, journal)
    symbol = symbol_of(text or raster.header.description)
    if symbol == "dB" and quantity == Quantity.FIELD:
        return None
    if symbol and UNITS[symbol].quantity == quantity and not _counts_people(text):
        return symbol
    if text and (symbol or length_m(text) or _counts_people(text)):
        raise _other_unit(raster, quantity.value)
    if text:
        journal.warn(f"{raster.parameter}: its unit {text!r} is not known, and is ignored.")
    return None


def stated_density(raster: RasterFile, journal: Journal) -> float | None:
    """People per km² for each unit; 0 if it states people in each cell, and None if neither."""
    unit = _own_unit(raster, journal)
    for label in [unit] if unit else [raster.header.description, raster.header.title]:
        text = label.lower().replace("_", " ")
        of_people = unit or _counts_people(text) or says_density(text)
        per_area = of_people and re.search(r"/|\bp[eo]r\b|-2|⁻²", text)
        for pattern, per_km2 in _PER_KM2.items():
            if per_area and re.search(pattern, text):
                return per_km2
        if re.search(r"(/|\bp[eo]r\b).*(pixel|píxel|cell|celda)", text):
            return 0.0
    if unit and not _counts_people(unit):
        if symbol_of(unit) or length_m(unit):
            raise _other_unit(raster, "people")
        journal.warn(f"{raster.parameter}: its unit {unit!r} is not known, and is ignored.")
    return None


def implies_density(raster: RasterFile, journal: Journal) -> bool:
    """For a raster with no unit of area that would be summed as counts."""
    header, name = raster.header, raster.parameter
    if band := next(filter(says_density, (header.unit, header.description)), None):
        journal.warn(
            f"{name}: its band says {band[:80]!r}, so it is read as people per km². If it holds "
            "anything else, give the band a unit, such as people/ha or people/cell."
        )
        return True
    # Some maps that are published as densities hold counts.
    if text := next(filter(says_density, (header.title, raster.file_name)), None):
        raise InputError(
            name,
            f"{text[:80]!r} suggests a density, and POPULATION_UNIT says counts. Set it to people "
            "per km² or, if these are counts, reword that or give the band the unit people/cell.",
        )
    return False


def refuse_measures(raster: RasterFile, journal: Journal) -> None:
    """Classes have no unit."""
    unit = _own_unit(raster, journal)
    if unit and (symbol_of(unit) or length_m(unit) or _counts_people(unit)):
        raise _other_unit(raster, "classes")


def doubt_classes(raster: RasterFile, values: Floats, wanted: str, journal: Journal) -> None:
    """Refuse land cover where a measure is wanted, or warn of what may be classes."""
    values, name = thinned(values), raster.parameter
    if not raster.header.has_legend and np.fmax.reduce(values, axis=None) > 100:
        return
    found = np.unique(values[values > 0])
    if not len(found) or (found != np.floor(found)).any():
        return
    if raster.header.has_legend and (is_worldcover(found) or are_class_numbers(found)):
        problem = f"it holds classes, such as land cover. Choose a raster of {wanted}."
        raise InputError(name, problem)
    if raster.header.has_legend:
        journal.warn(f"{name} has a legend, as classes do, but is read as {wanted}. Check it.")
    elif is_worldcover(found) and len(found) >= 3 and found[-1] >= 40:
        journal.warn(f"{name} has the values of ESA WorldCover, but is read as {wanted}. Check it.")


def is_worldcover(distinct: Floats) -> bool:
    return bool(len(distinct) and np.isin(distinct, list(WORLDCOVER_HEIGHTS_M)).all())


def are_class_numbers(distinct: Floats) -> bool:
    """Few and far apart, as those of NLCD, CORINE and ESA CCI."""
    few = 3 <= len(distinct) <= 45 and len(distinct) < 0.5 * np.ptp(distinct)
    return bool(few and np.median(distinct) > 40 and not (distinct % 1).any())


def thinned(values: Floats) -> Floats:
    """Enough of some rows and columns to tell what they hold."""
    step = int(np.sqrt(values.size / _SAMPLE_CELLS)) + 1
    return values[::step, ::step]


def sample(raster: RasterFile, window: Window) -> Floats:
    """Known values from patches over a window, cell for cell. One of fractions ends it."""
    (top, bottom), (left, right) = window.toranges()
    height, width = (
        side if side <= _PATCHES * _PATCH_CELLS else _PATCH_CELLS
        for side in (window.height, window.width)
    )
    found = []
    for row in np.unique(np.linspace(top, bottom - height, _PATCHES).astype(int)):
        for column in np.unique(np.linspace(left, right - width, _PATCHES).astype(int)):
            values = raster.read(Window(column, row, width, height))
            found.append(values[np.isfinite(values)])
            if 2 * np.count_nonzero(found[-1] % 1) > np.count_nonzero(found[-1]):
                return np.concatenate(found)
    return np.concatenate(found)


def _own_unit(raster: RasterFile, journal: Journal) -> str:
    """The band's unit. A GeoTIFF gives every band that of its vertical CRS, whatever it holds."""
    header = raster.header
    vertical = vertical_of(header.crs_wkt)
    if vertical and (length_m(header.unit) or not header.unit):
        journal.warn(f"{raster.parameter} has a vertical CRS. Check that it is not a DEM.")
        return ""
    return header.unit


def _counts_people(text: str) -> bool:
    words = ("people", "person", "pop", "inh", "hab", "pobla", "count", "resident")
    return any(word.startswith(words) for word in split_words(text))


def _other_unit(raster: RasterFile, wanted: str) -> InputError:
    problem = f"its values are in {raster.header.unit}. Choose a raster of {wanted}."
    return InputError(raster.parameter, problem)
