"""A raster of field strength, and its GeoTIFF."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from affine import Affine

from ..geo.rasters import meaning
from ..geo.rasters.raster_file import RasterFile
from ..inputs import MAX_PIXELS
from ..inputs.units import UNITS, Quantity, convert
from ..support.aliases import CrsLike, Record
from ..support.arrays import Floats
from ..support.errors import InputError
from ..support.feedback import Feedback, Journal
from .raster import NODATA, Raster

UNIT = "dB(µV/m)"
# Marks for no data, such as the lowest float.
_HUGE = 1e30


@dataclass(frozen=True, eq=False)
class FieldRaster:
    """Field strength in dB(µV/m), NaN where there is none, with the record of its making."""

    field_dbuvm: Floats
    transform: Affine
    crs_wkt: str
    record: Record = field(default_factory=dict)

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        crs: CrsLike = None,
        voids: Sequence[tuple[float, float]] = (),
        feedback: Feedback | None = None,
    ) -> FieldRaster:
        """The first band of a raster, in dB(µV/m) unless it states another unit of field.

        ``crs`` and ``voids`` are as those of a ``Terrain``.
        """
        journal = Journal(feedback)
        raster = RasterFile(path, "INPUT", crs, voids, journal)
        _check(raster, journal)
        unit, crs_wkt = (
            meaning.stated_unit(raster, Quantity.FIELD, journal),
            raster.map_crs().to_wkt(),
        )
        values = raster.read(raster.whole)
        values[(values > _HUGE) | (values < -_HUGE) | (values == NODATA)] = np.nan
        if unit and unit != UNIT:
            journal.note(f"INPUT is in {unit}, and is converted to {UNIT}.")
            values = _in_dbuvm(values, unit)
        elif not (unit or raster.header.record):
            meaning.doubt_classes(raster, values, "field strength", journal)
            _doubt_unit(meaning.thinned(values), journal)
        try:
            record = dict(json.loads(raster.header.record or "{}"))
        except (ValueError, TypeError):
            record = {}
        return cls(values, raster.transform, crs_wkt, record)

    def write(self, path: str | os.PathLike[str], feedback: Feedback | None = None) -> None:
        """Save as a compressed Float32 GeoTIFF. A failure leaves an earlier file as it was."""
        place = (self.transform, self.crs_wkt, self.record)
        Raster(self.field_dbuvm, "field_dbuvm", UNIT, *place).write(path, feedback)


def _check(raster: RasterFile, journal: Journal) -> None:
    if (pixels := raster.width * raster.height) > MAX_PIXELS * 1.01:
        raise InputError(
            "INPUT",
            f"it has {pixels / 1e6:,.0f} million pixels, and the limit is "
            f"{MAX_PIXELS / 1e6:.0f} million. Clip or resample it.",
        )
    meaning.check_sort(raster, "field strength", journal, results=True)
    holds = raster.header.description
    other_result = raster.header.record and holds not in ("", "field_dbuvm")
    if other_result or re.match(r"(?i)(path|basic)?[ _]?(loss|p[eé]rdida)", holds):
        raise InputError("INPUT", f"it holds {holds}. Choose a raster of field strength.")


def _in_dbuvm(values: Floats, unit: str) -> Floats:
    """A linear field of 0 or less is no value."""
    if UNITS[unit].db_per_decade:
        return values + np.float32(convert(0, unit, UNIT))
    values[values <= 0] = np.nan
    return 20 * np.log10(values) + np.float32(convert(1, unit, UNIT))


def _doubt_unit(values: Floats, journal: Journal) -> None:
    known = values[~np.isnan(values)]
    if not len(known):
        return
    lowest, usual, highest = np.percentile(known, [0, 50, 100])
    if highest > 200:
        look = "µV/m or mV/m, or like no field at all"
    elif lowest >= 0 and usual < 10 and highest > 10 * usual:
        look = "mV/m"
    elif usual < -40 and highest < 20:
        look = "dBm"
    else:
        return
    journal.warn(
        f"INPUT states no unit, and is read as {UNIT}. Its values, {lowest:.4g} to {highest:.4g}, "
        f"look like {look}. Convert it, or set its band's unit."
    )
