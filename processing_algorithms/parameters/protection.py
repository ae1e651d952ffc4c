"""The protection ratios, and how sky waves are summed."""

from __future__ import annotations

import re
from collections.abc import Iterator

from qgis.core import QgsProcessingParameterMatrix

from ...engine import InputError, Protection
from ...engine.inputs.networks import PROTECTION_9_KHZ_DB, PROTECTION_10_KHZ_DB
from ...engine.inputs.units import parse_number, read_quantity
from ..framework import qgis_compat as compat
from ..framework.definitions import Definition, choice, described, number, tr
from ..framework.run import Run


def protection_definitions() -> Iterator[Definition]:
    yield choice(
        "CHANNEL_PLAN",
        tr("Channels and protection ratios"),
        tr("Check the ratios against the agreement that binds you."),
        [
            tr("10 kHz: 26 dB co-channel, 6 dB adjacent"),
            tr("9 kHz: 30 dB co-channel, 9 dB adjacent"),
        ],
    )
    headers = [tr("Offset (kHz)"), tr("Protection ratio (dB)")]
    yield described(
        QgsProcessingParameterMatrix(
            "PROTECTION", tr("Own protection ratios"), 3, False, headers, optional=True
        ),
        tr("They replace the plan's. An offset between two rows takes the row before it."),
        advanced=True,
    )
    yield choice(
        "SKY_WAVE",
        tr("Interfering sky wave"),
        tr("The share of the time for which it is exceeded."),
        [tr("10 % of the time"), tr("50 % of the time")],
        advanced=True,
    )
    yield number(
        "EXCLUSION",
        tr("Exclusion (%)"),
        tr("A sky wave under this share of the sum so far is left out. The FCC uses 50 and 25."),
        Protection.exclusion_percent,
        advanced=True,
    )


def read_protection(run: Run) -> Protection:
    cells = [] if run.value("PROTECTION") is None else run.read("Matrix", "PROTECTION")
    texts = ["" if compat.is_null(cell) else str(cell).strip() for cell in cells]
    ratios_db: dict[float, float] = {}
    for row, (offset, ratio) in enumerate(zip(texts[::2], [*texts[1::2], ""]), 1):
        try:
            if offset or ratio:
                given_db = parse_number(re.sub(r"(?i) ?dB$", "", ratio))
                if ratios_db.setdefault(abs(read_quantity(offset, "kHz")), given_db) != given_db:
                    raise ValueError(f"{offset} kHz already has a ratio. Keep one.")
        except ValueError as error:
            raise InputError("PROTECTION", f"row {row}: {error}") from error
    plan_db = (PROTECTION_10_KHZ_DB, PROTECTION_9_KHZ_DB)[run.choice("CHANNEL_PLAN")]
    return Protection(
        ratios_db or plan_db, (10, 50)[run.choice("SKY_WAVE")], run.number("EXCLUSION")
    )
