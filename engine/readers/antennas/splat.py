"""SPLAT! (.az and .el): two files of one name, each of an angle and a relative field.

The first line of the .az is its rotation. That of the .el is the mechanical tilt and its true
azimuth, and its angles are positive below the horizon.
"""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

from ...inputs import AzimuthPattern, VerticalCut
from ...support.errors import InputError
from ...support.feedback import Journal, Quiet
from .cuts import OVER_PEAK_DB, CutFile, Line, Point, check_circle, check_peak, field_of
from .radio_mobile import gains_db_of, read_radio_mobile

# Half of the last of four decimals, and a little.
_ROUNDING = 5.1e-5
_LEAST_TELLING_VALUES = 20
_LEAST_DEPRESSION_DEG = 80


def is_splat(file: CutFile) -> bool:
    """By its name, unless it is a table whose headings say what it holds."""
    suffix = file.path.suffix.lower()
    if suffix != ".az":
        return suffix == ".el"
    titles, lines = _split(file)
    return not titles or (bool(lines) and len(file.numbers(lines[0]) or ()) == 1)


def read_splat(file: CutFile, journal: Journal) -> AzimuthPattern:
    """Either file of the pair may be given."""
    az, el = (
        file if file.path.suffix.lower() == suffix else _beside(file, suffix)
        for suffix in (".az", ".el")
    )
    files = [own for own in (az, el) if own]
    names = " and ".join(own.name for own in files)
    journal.note(f"PATTERN: {names} {'are' if az and el else 'is'} read as SPLAT!: relative field.")
    rotation_deg, horizontal = 0.0, dict.fromkeys((0.0, 120.0, 240.0), 1.0)
    if az:
        rotation_deg, horizontal = _horizontal(az, journal)
    else:
        journal.warn(f"PATTERN: no .az is beside {file.name}, so it is the same at every azimuth.")
    if not el:
        journal.note(f"PATTERN: no .el is beside {file.name}, so it has no vertical cut.")
    pattern = AzimuthPattern(
        list(horizontal),
        list(horizontal.values()),
        name=file.name,
        vertical=_vertical(el, rotation_deg, journal) if el else None,
        bearing_deg=rotation_deg,
        files=[str(own.path) for own in files],
    )
    pattern = _as_converted(file, pattern, journal)
    check_peak(
        max(pattern.field) * max(pattern.vertical.front if pattern.vertical else [1]), journal
    )
    return pattern


def _beside(file: CutFile, suffix: str) -> CutFile | None:
    """The file of the same name, in any case, as Windows would find it."""
    exact = file.path.with_suffix(suffix.upper() if file.path.suffix.isupper() else suffix)
    found: list[Path] = [exact]
    if not exact.is_file():
        try:
            found = sorted(
                p for p in exact.parent.iterdir() if p.name.lower() == exact.name.lower()
            )
        except OSError:
            found = []
    return CutFile(found[0]) if found else None


def _split(file: CutFile) -> tuple[list[Line], list[Line]]:
    """Any titles, and the lines from the first that opens with a number."""
    first = next(
        (i for i, line in enumerate(file.lines) if not line.text.lstrip('"')[:1].isalpha()),
        len(file.lines),
    )
    return file.lines[:first], file.lines[first:]


def _opening(file: CutFile, journal: Journal) -> tuple[Line, list[float], list[Point]]:
    """The first line with its numbers, and the cut below it."""
    titles, lines = _split(file)
    file.name_unread(titles, journal)
    if len(lines) < 3:
        raise file.error(None, "it has too few lines of numbers. Check that the file is whole.")
    return lines[0], file.numbers(lines[0]) or [], _points(file, lines[1:])


def _points(file: CutFile, lines: list[Line]) -> list[Point]:
    points = file.points(lines, "a relative field")
    for line, _, field in points:
        if not 0 <= field <= field_of(OVER_PEAK_DB):
            problem = f"{field:g} is not a relative field. Give 0 to 1, and not dB or per cent."
            raise file.error(line, problem)
    return points


def _horizontal(file: CutFile, journal: Journal) -> tuple[float, dict[float, float]]:
    line, values, points = _opening(file, journal)
    if len(values) == 2:
        journal.warn(f"PATTERN: {file.name} has no line for its rotation, so that is 0°.")
        values, points = [0.0], _points(file, [line]) + points
    if len(values) != 1 or abs(values[0]) > 360:
        raise file.error(line, f"{line.text[:40]!r} is not a rotation. Give 0 to 360 degrees.")
    fields = file.by_angle(points)
    check_circle(file.name, list(fields), journal)
    return values[0], fields


def _vertical(file: CutFile, rotation_deg: float, journal: Journal) -> VerticalCut:
    line, values, points = _opening(file, journal)
    first_deg, second_deg = (point.angle_deg for point in points[:2])
    if values == [0]:
        values = [0.0, 0.0]
    if len(values) != 2 or abs(values[0]) > 90 or abs(values[1]) > 360:
        problem = f"{line.text[:40]!r} is not a tilt and its azimuth. Give both, such as 2 45."
        raise file.error(line, problem)
    in_step = math.isclose(first_deg - values[0], second_deg - first_deg)
    if in_step and any(values) and 0 <= values[1] <= 1:
        journal.warn(f"PATTERN: {file.name} has no line for its tilt, so that is 0°.")
        values, points = [0.0, 0.0], _points(file, [line]) + points
    for line, angle_deg, _ in points:
        if abs(angle_deg) > 90:
            raise file.error(line, f"{angle_deg:g} is not an elevation. Give -10 to 90 degrees.")
    fields = file.by_angle(points, wrap=False)
    if min(fields) > -90 or max(fields) < 90:
        whole = min(fields) < 0 and max(fields) >= _LEAST_DEPRESSION_DEG
        (journal.note if whole else journal.warn)(
            f"PATTERN: {file.name} runs from {min(fields):g}° to {max(fields):g}°, positive below "
            "the horizon. Beyond those, its end values hold."
        )
    return VerticalCut(
        [0.0 - angle_deg for angle_deg in reversed(fields)],
        list(reversed(fields.values())),
        tilt_deg=values[0],
        tilt_azimuth_deg=(values[1] - rotation_deg) % 360 if values[0] else 0.0,
    )


def _as_converted(file: CutFile, pattern: AzimuthPattern, journal: Journal) -> AzimuthPattern:
    """Signal-Server's ant2azel.py writes ratios of power for fields, which doubles every dB.

    It writes them beside the .ant, which then proves it, and has the cuts unrounded.
    """
    cut = pattern.vertical
    try:
        source = _beside(file, ".ant")
        gains_db = gains_db_of(source, Journal(Quiet())) if source else []
    except InputError:
        source, gains_db = None, []
    written = list(zip(pattern.azimuth_deg, pattern.field))
    if cut:
        written += [(450 - up_deg, field) for up_deg, field in zip(cut.elevation_deg, cut.front)]
    if source and _are_powers(written, gains_db):
        journal.warn(
            f"PATTERN: {file.name} was converted from {source.name} as ratios of power, which "
            f"doubles every dB. The cuts are taken from {source.name}."
        )
        true = read_radio_mobile(source, journal)
        if cut and true.vertical:
            cut = replace(
                true.vertical, tilt_deg=cut.tilt_deg, tilt_azimuth_deg=cut.tilt_azimuth_deg
            )
        files = [*pattern.files, str(source.path)]
        return replace(
            pattern, azimuth_deg=true.azimuth_deg, field=true.field, vertical=cut, files=files
        )
    if _in_tenths_of_power([field for _, field in written]):
        journal.warn(
            f"PATTERN: {file.name} looks converted from tenths of a dB as ratios of power, as "
            "Signal-Server's ant2azel.py does, which doubles every dB. It is read as fields all "
            "the same. If there is a .ant, give that."
        )
    return pattern


def _are_powers(written: list[tuple[float, float]], gains_db: list[float]) -> bool:
    """Whether each value is the power on its line of the .ant, and not also the field."""
    if not all(line == int(line) and line < len(gains_db) for line, _ in written):
        return False
    pairs = [(value, field_of(gains_db[int(line)])) for line, value in written]
    return all(abs(value - field**2) <= _ROUNDING for value, field in pairs) and any(
        abs(value - field) > 0.01 for value, field in pairs
    )


def _in_tenths_of_power(values: list[float]) -> bool:
    """Fields from tenths of a dB would fall between these steps half of the time."""
    telling = sorted({value for value in values if value > 0.05})
    tenths = [round(100 * math.log10(value)) for value in telling]
    steps = {b - a for a, b in zip(tenths, tenths[1:])}
    on_steps = all(abs(10 ** (n / 100) - value) <= _ROUNDING for n, value in zip(tenths, telling))
    return on_steps and len(telling) >= _LEAST_TELLING_VALUES and {1, 2} <= steps
