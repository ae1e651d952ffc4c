"""A raster of field strength, and its GeoTIFF."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from affine import Affine

from ..geo.plane import read_crs
from ..geo.raster_file import crs_of, open_raster, read_values
from ..inputs import MAX_PIXELS
from ..support.arrays import Floats
from ..support.errors import InputError
from ..support.feedback import Feedback
from .raster import NODATA, Raster
from .record import METADATA_KEY

UNIT = "dB(µV/m)"


@dataclass(frozen=True, eq=False)
class FieldRaster:
    """Field strength in dB(µV/m), NaN where there is none, with the record of its making."""

    field_dbuvm: Floats
    transform: Affine
    crs_wkt: str
    record: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def read(cls, path: str | os.PathLike[str], crs: Any = None) -> FieldRaster:
        """The first band of a raster in dB(µV/m). ``crs`` overrides the file's."""
        with open_raster(path, "INPUT") as dataset:
            if dataset.width * dataset.height > MAX_PIXELS * 1.01:
                raise InputError(
                    "INPUT",
                    f"it has {dataset.width * dataset.height / 1e6:,.0f} million pixels, and the "
                    f"limit is {MAX_PIXELS / 1e6:.0f} million. Clip or resample it.",
                )
            if METADATA_KEY in dataset.tags() and dataset.descriptions[0] not in (
                None,
                "field_dbuvm",
            ):
                problem = f"it holds {dataset.descriptions[0]}. Choose a raster of field strength."
                raise InputError("INPUT", problem)
            crs = read_crs(crs_of(dataset, crs), "INPUT")
            values = read_values(dataset, "INPUT")
            values[np.isinf(values) | (values == NODATA)] = np.nan
            try:
                record = dict(json.loads(dataset.tags().get(METADATA_KEY, "{}")))
            except (ValueError, TypeError):
                record = {}
            return cls(values, dataset.transform, crs.to_wkt(), record)

    def write(self, path: str | os.PathLike[str], feedback: Feedback | None = None) -> None:
        """Save as a compressed Float32 GeoTIFF. A failure leaves an earlier file as it was."""
        place = (self.transform, self.crs_wkt, self.record)
        Raster(self.field_dbuvm, "field_dbuvm", UNIT, *place).write(path, feedback)
