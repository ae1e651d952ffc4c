"""Radio Mobile (.ant): a gain in dB on each line, 360 by azimuth and then the vertical cut.

That starts at the zenith and runs down the front: to the nadir in version 2, and on round the
back in version 3.
"""

from __future__ import annotations

from ...inputs import AzimuthPattern
from ...support.feedback import Journal
from .cuts import OVER_PEAK_DB, CutFile, Line, check_peak, field_of, vertical_circle

_VERSIONS = {360: 1, 540: 2, 541: 2, 720: 3}


def is_radio_mobile(file: CutFile) -> bool:
    by_name = file.path.suffix.lower() == ".ant"
    if not (by_name or len(file.lines) in _VERSIONS):
        return False
    alone = [len(file.numbers(line, alone=True) or ()) == 1 for line in file.lines]
    if by_name:
        return 2 * sum(alone) > len(alone)
    # "90,1" is also a row of a table.
    return all(alone) and any("," not in line.text or "-" in line.text[:1] for line in file.lines)


def read_radio_mobile(file: CutFile, journal: Journal) -> AzimuthPattern:
    gains_db = gains_db_of(file, journal)
    fields = [field_of(gain_db) for gain_db in gains_db]
    if not any(fields[:360]):
        raise file.error(None, "its horizontal cut has no field. Give dB from the peak.")
    cuts = "azimuth clockwise" + ", and from the zenith down the front" * (len(fields) > 360)
    journal.note(
        f"PATTERN: {file.name} is read as Radio Mobile's version {_VERSIONS[len(fields)]}: dB from "
        f"the peak, by {cuts}."
    )
    check_peak(max(fields), journal)
    vertical = None
    if down := {float((i - 90) % 360): field for i, field in enumerate(fields[360:])}:
        vertical = vertical_circle(file.name, dict(sorted(down.items())), journal)
    return AzimuthPattern(list(map(float, range(360))), fields[:360], False, file.name, vertical)


def gains_db_of(file: CutFile, journal: Journal) -> list[float]:
    """Every line's, from the peak."""
    titles: list[Line] = []
    found: list[tuple[float, Line]] = []
    for line in file.lines:
        values = file.numbers(line, alone=True)
        if values and len(values) == 1:
            found.append((values[0], line))
        elif found or values:
            raise file.error(line, f"{line.text[:40]!r} is not a gain. Give one number of dB.")
        else:
            titles.append(line)
    if len(found) not in _VERSIONS:
        problem = f"it has {len(found):,} values, and a Radio Mobile file has 360, 541 or 720."
        raise file.error(None, f"{problem} Check that the file is whole.")
    file.name_unread(titles, journal)
    (lowest_db, _), (highest_db, line) = min(found), max(found)
    if highest_db > OVER_PEAK_DB or (highest_db > lowest_db >= 0):
        problem = f"{highest_db:g} is above the peak. Give 0 dB there, and negative dB elsewhere."
        raise file.error(line, problem)
    return [gain_db for gain_db, _ in found]
