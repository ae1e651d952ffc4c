"""A prediction against measurements."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...inputs import Ground, Propagation, Readings, Station, Terrain
from ...support.aliases import Record
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal
from ..points import values_at_points
from ..study import band_of

_DOUBTFUL_BIAS_DB = 20.0


@dataclass(frozen=True, eq=False)
class Comparison:
    """One value for each reading. A residual is the measured field less the predicted one."""

    distance_km: Floats
    azimuth_deg: Floats
    measured_dbuvm: Floats
    predicted_dbuvm: Floats
    residual_db: Floats
    bias_db: float
    sigma_db: float
    rms_db: float
    record: Record


def compare_measurements(
    station: Station,
    readings: Readings,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    feedback: Feedback | None = None,
) -> Comparison:
    journal, band = Journal(feedback), band_of(station, ground, terrain, propagation)
    found, record = values_at_points(band, readings.x, readings.y, readings.crs, (), journal)
    measured_dbuvm = np.array(readings.field_dbuvm, float)
    residual_db = measured_dbuvm - found["field_dbuvm"]
    known_db = residual_db[~np.isnan(residual_db)]
    if not len(known_db):
        raise InputError("MEASUREMENTS", "none is within range of the transmitter. Check both.")
    bias_db, rms_db = float(known_db.mean()), float(np.sqrt(np.mean(known_db**2)))
    sigma_db = float(known_db.std(ddof=1)) if len(known_db) > 1 else np.nan
    journal.note(
        f"Measured less predicted, over {len(known_db):,} reading(s): bias {bias_db:+.2f} dB, "
        f"standard deviation {sigma_db:.2f} dB, RMS error {rms_db:.2f} dB."
    )
    if abs(bias_db) > _DOUBTFUL_BIAS_DB:
        journal.warn("So large a bias suggests a slip: check the unit, the power and the position.")
    record.update(result="comparemeasurements", notes=journal.notes, warnings=journal.warnings)
    places = (found["distance_km"], found["azimuth_deg"])
    fields = (measured_dbuvm, found["field_dbuvm"], residual_db)
    return Comparison(*places, *fields, bias_db, sigma_db, rms_db, record)
