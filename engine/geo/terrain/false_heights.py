"""Values in a DEM that are no heights: holes filled with 0, a hillshade, or slopes."""

from __future__ import annotations

import numpy as np

from ...support.arrays import Ints
from ...support.errors import InputError
from ...support.feedback import Journal
from ..rasters.labels import things_named
from ..rasters.meaning import thinned
from ..rasters.raster_file import RasterFile
from .height_unit import IF_HEIGHTS
from .height_window import VOID, decode, encode

_SEARCHED_CELLS = 250_000
# Even a coast of cliffs comes lower than this somewhere.
_LOWEST_RIM_M = 40.0
_FEWEST_RIM_CELLS = 4
# Level ground, under the usual sun of 45°.
_LEVEL_SHADES = (180, 181)
_LARGEST = {"slopes": 90, "aspects": 360, "a hillshade": 255}


def doubt_derived(raster: RasterFile, cells: Ints, journal: Journal) -> None:
    """Refuse what is made from a DEM where two signs agree."""
    cells, header = thinned(cells), raster.header
    values = decode(cells[cells != VOID])
    if not len(values) or values.min() < -1 or values.max() > 360 or not np.ptp(values):
        return
    for thing in things_named(f"{raster.file_name} {header.description} {header.title}"):
        if values.max() <= _LARGEST.get(thing, -np.inf):
            raise InputError("DEM", f"by its name and its values it holds {thing}. {IF_HEIGHTS}")
    if values.min() < 0 or values.max() > 255 or (values % 1).any():
        return
    is_level = np.bincount(values.astype(int)).argmax() in _LEVEL_SHADES
    if is_level and header.nodata == 0 and header.dtype.startswith("float"):
        raise InputError("DEM", f"it has the values of a hillshade. {IF_HEIGHTS}")
    if (is_level or header.nodata == 0) and 160 < np.median(values) < 195 and np.ptp(values) > 100:
        journal.warn(f"The DEM's values look like those of a hillshade. {IF_HEIGHTS}")


def doubt_zeros(cells: Ints, journal: Journal) -> None:
    """Warn of a patch of 0 m that has high land all along its edge, as no sea has."""
    zero = encode(np.zeros(1, np.float32), 1.0)[0]
    step = int(np.sqrt(cells.size / _SEARCHED_CELLS)) + 1
    is_zero = cells[::step, ::step] == zero
    if not is_zero.any():
        return
    from scipy import ndimage  # slow to import, and most studies never need it

    patches, count = ndimage.label(is_zero, np.ones((3, 3)))
    lowest_m, rim_cells = np.full(count + 1, np.inf), np.zeros(count + 1)
    onwards = np.arange(1, step + 1)
    for own, labels in ((cells, patches), (cells.T, patches.T)):
        rows, columns = np.nonzero(np.diff(labels > 0))
        leaves = labels[rows, columns] > 0
        columns += ~leaves
        # Cell by cell out of the patch: thinning would turn a shore into a cliff.
        way = columns[:, None] * step + np.where(leaves, 1, -1)[:, None] * onwards
        passed = own[rows[:, None] * step, way]
        rim = passed[np.arange(len(rows)), np.argmax(passed != zero, axis=1)]
        patch = labels[rows, columns][rim != VOID]
        np.minimum.at(lowest_m, patch, decode(rim[rim != VOID]))
        rim_cells += np.bincount(patch, minlength=count + 1)
    # A patch that is most of the study is a sea under cliffs, and lies amid nothing.
    is_lesser = 2 * np.bincount(patches.ravel()) < np.count_nonzero(cells[::step, ::step] != VOID)
    if (is_lesser & (lowest_m > _LOWEST_RIM_M) & (rim_cells >= _FEWEST_RIM_CELLS)).any():
        journal.warn(
            f"The DEM has a patch of exactly 0 m amid land over {_LOWEST_RIM_M:.0f} m high, which "
            "is read as ground at sea level. If it is a hole, make 0 the layer's no-data value."
        )
