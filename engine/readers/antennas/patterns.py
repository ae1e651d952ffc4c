"""Reads a pattern in any format. docs/antennas.md describes them."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

from ...inputs import AzimuthPattern, TowerArray
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal
from .azimuth_table import read_azimuth_table
from .cuts import CutFile
from .msi import is_msi, read_msi
from .radio_mobile import is_radio_mobile, read_radio_mobile
from .splat import is_splat, read_splat
from .tables import open_table
from .tower_table import has_towers, read_towers

_STEEPEST_BEAM_DEG = 45


def read_pattern(
    path: str | os.PathLike[str],
    frequency_khz: float | None = None,
    standard: bool = False,
    feedback: Feedback | None = None,
) -> AzimuthPattern | TowerArray:
    """A table of azimuths or towers, or an MSI Planet, SPLAT! or Radio Mobile file.

    The frequency is needed for towers in metres or feet, and is checked against an MSI file's.
    """
    journal, file = Journal(feedback), CutFile(Path(path))
    if is_msi(file):
        pattern = read_msi(file, frequency_khz, journal)
    elif is_splat(file):
        pattern = read_splat(file, journal)
    elif is_radio_mobile(file):
        pattern = read_radio_mobile(file, journal)
    elif has_towers(table := open_table(path)):
        return TowerArray(read_towers(table, frequency_khz, journal), standard, table.name)
    else:
        pattern = read_azimuth_table(table, journal)
    if standard:
        problem = f"a standard pattern needs towers, and {pattern.name} has azimuths."
        raise InputError("PATTERN_TYPE", f"{problem} Choose the pattern as given.")
    if cut := pattern.vertical:
        beam_deg = min(zip(cut.front, cut.elevation_deg), key=lambda p: (-p[0], abs(p[1])))[1]
        if abs(beam_deg) > _STEEPEST_BEAM_DEG:
            journal.warn(
                f"PATTERN: the beam of {pattern.name} points {abs(beam_deg):g}° "
                f"{'above' if beam_deg > 0 else 'below'} the horizon. Check where its vertical "
                "angles start."
            )
    return replace(pattern, files=pattern.files or (str(path),))
