"""MSI Planet (.msi, .pln): keys, then two cuts of an angle and the dB below the peak."""

from __future__ import annotations

import re
from contextlib import suppress

from ...inputs import AzimuthPattern
from ...inputs.units import read_quantity, split_words
from ...support.feedback import Journal
from .cuts import (
    OVER_PEAK_DB,
    CutFile,
    Line,
    Point,
    check_circle,
    check_peak,
    field_of,
    vertical_circle,
)
from .remarks import is_anticlockwise, is_telling, states_other_azimuths

_SECTION = re.compile(r'"?(horizontal|vertical)(?:[\s,;:="]+(\d{1,6}))?[\s,;"]*', re.IGNORECASE)
_KEY = re.compile(r'"?([^\s,;:="]*)[\s,;:="]*(.*)')
# Keys that describe the antenna, and change nothing.
_DESCRIPTIVE = {
    *("name", "filename", "make", "model", "family", "comment", "comments", "description", "date"),
    *("h_width", "v_width", "front_to_back", "polarization", "polarisation", "electrical_tilt"),
}
_MOST_FREQUENCY_RATIO = 1.25


def is_msi(file: CutFile) -> bool:
    """By its name, or a cut's count of lines: a table may have the word alone for a title."""
    by_name = file.path.suffix.lower() in (".msi", ".pln")
    found = (_SECTION.fullmatch(line.text) for line in file.lines)
    return any(each and (by_name or each[2]) for each in found)


def read_msi(file: CutFile, frequency_khz: float | None, journal: Journal) -> AzimuthPattern:
    keys, cuts = _sections(file)
    if not cuts.get("HORIZONTAL"):
        raise file.error(None, "it has no HORIZONTAL cut. Check that the file is whole.")
    peak = _linear_peak(file, cuts, journal)
    mirrored = _runs_anticlockwise(file, keys, journal)
    if mirrored:
        cuts["HORIZONTAL"] = [p._replace(angle_deg=-p.angle_deg) for p in cuts["HORIZONTAL"]]
    journal.note(
        f"PATTERN: {file.name} is read as MSI Planet: "
        f"{'relative fields' if peak else 'dB below the peak'}, by azimuth "
        f"{'anti' * mirrored}clockwise and by the angle below the horizon."
    )
    _report_keys(file, keys, frequency_khz, journal)
    fields = {
        name: file.by_angle([point._replace(value=point.value / peak) for point in points])
        if peak
        else _fields(file, name, points, journal)
        for name, points in cuts.items()
        if points
    }
    horizontal, vertical = fields["HORIZONTAL"], None
    check_circle(file.name, list(horizontal), journal)
    check_peak(max(max(own.values()) for own in fields.values()), journal)
    if "VERTICAL" in fields:
        vertical = vertical_circle(file.name, fields["VERTICAL"], journal)
    else:
        journal.warn(f"PATTERN: {file.name} has no VERTICAL cut. Check that the file is whole.")
    return AzimuthPattern(list(horizontal), list(horizontal.values()), False, file.name, vertical)


def _sections(file: CutFile) -> tuple[list[Line], dict[str, list[Point]]]:
    keys: list[Line] = []
    sections: dict[str, tuple[Line, str | None, list[Line]]] = {}
    own = keys
    for line in file.lines:
        if opening := _SECTION.fullmatch(line.text):
            if (name := opening[1].upper()) in sections:
                raise file.error(line, f"this is a second {name} cut. Keep one antenna in a file.")
            own = []
            sections[name] = (line, opening[2], own)
        else:
            # Some makers put keys between the cuts, or after them.
            (keys if line.text[0].isalpha() else own).append(line)
    cuts = {}
    for name, (line, count, lines) in sections.items():
        cuts[name] = points = file.points(lines, "an attenuation")
        closed = len(points) > 1 and abs(points[-1].angle_deg - points[0].angle_deg) == 360
        if count and int(count) not in (len(points), len(points) - closed):
            problem = f"{name} announces {count} lines, and has {len(points)}."
            raise file.error(line, f"{problem} Check that the file is whole, or correct the count.")
    return keys, cuts


def _linear_peak(file: CutFile, cuts: dict[str, list[Point]], journal: Journal) -> float | None:
    """1 or 100, if the cuts rise to that where decibels would fall to 0."""
    given = [points for points in cuts.values() if points]
    ahead = [min(own, key=lambda p: abs((p.angle_deg + 180) % 360 - 180)).value for own in given]
    for peak in (1.0, 100.0):
        fits = [
            min(p.value for p in own) >= 0 and abs(max(p.value for p in own) / peak - 1) <= 0.005
            for own in given
        ]
        # No vertical cut stays within 1 dB, but the ripple of a horizontal one may.
        if all(fits) and (min(ahead) > peak / 2 or (peak == 1 and len(given) > 1)):
            journal.warn(
                f"PATTERN: the cuts of {file.name} rise to {peak:g}, so they are read as relative "
                "fields, and not as the format's dB. If they are powers, give them in dB."
            )
            return peak
        if peak == 1 and any(fits):
            journal.warn(
                f"PATTERN: a cut of {file.name} lies between 0 and 1, and is read as dB below the "
                "peak. If it holds relative fields, give them in dB."
            )
    return None


def _runs_anticlockwise(file: CutFile, keys: list[Line], journal: Journal) -> bool:
    stated = [line for line in (*keys, *file.comments) if states_other_azimuths(line.text)]
    for line in stated:
        if not is_anticlockwise(line.text) or "magn" in line.text.lower():
            continue  # a file's 0° is wherever BEARING puts it
        journal.warn(
            f"PATTERN: {file.name} says {line.text[:80]!r}, so its azimuths are read anticlockwise."
        )
        keys[:] = [key for key in keys if key != line]
        file.comments = [comment for comment in file.comments if comment != line]
        return True
    return False


def _fields(file: CutFile, name: str, points: list[Point], journal: Journal) -> dict[float, float]:
    lowest, sign = min(points, key=lambda point: point.value), -1
    if lowest.value < -OVER_PEAK_DB:
        if max(point.value for point in points) > OVER_PEAK_DB:
            problem = f"{lowest.value:g} is not an attenuation, and other values are positive."
            raise file.error(lowest.line, f"{problem} Give dB below the peak, and not dBi.")
        journal.note(f"PATTERN: the {name} cut has minus signs, and is read as dB below the peak.")
        sign = 1
    return file.by_angle([point._replace(value=field_of(sign * point.value)) for point in points])


def _report_keys(
    file: CutFile, keys: list[Line], frequency_khz: float | None, journal: Journal
) -> None:
    unread = []
    for line in keys:
        parts = _KEY.match(line.text)
        key, value = (parts[1].lower(), parts[2].strip(' \t,;"')[:80]) if parts else ("", "")
        if key == "gain":
            journal.note(
                f"PATTERN: its GAIN of {value} is not added: the station's power includes it."
            )
        elif key == "frequency":
            _check_frequency(file, value, frequency_khz, journal)
        elif key in ("tilt", "mechanical_tilt"):
            # A bare number is the electrical tilt, which is in the cut.
            if "mechanical" in split_words(line.text) and re.search("[1-9]", value):
                journal.warn(
                    f"PATTERN: {line.text[:80]!r} in {file.name} is not applied. If its cuts do "
                    "not include that tilt, give it as TILT."
                )
            elif re.search("[1-9]", value):
                journal.note(f"PATTERN: its TILT of {value} is taken to be in the vertical cut.")
        elif (key.startswith(("comment", "description")) and is_telling(line.text)) or (
            key not in _DESCRIPTIVE and (line != file.lines[0] or _may_be_an_angle(value))
        ):
            unread.append(line)
    file.name_unread(unread, journal)


def _may_be_an_angle(value: str) -> bool:
    return bool(re.fullmatch(r"[+-]?\d{1,3}([.,]\d+)?\W*(deg\w*)?", value))


def _check_frequency(
    file: CutFile, value: str, frequency_khz: float | None, journal: Journal
) -> None:
    ends_khz = []
    unit = "".join(re.findall(r"[a-zA-Z]+$", value))
    for number in re.findall(r"\d+(?:[.,]\d+)?", value):
        with suppress(ValueError):
            ends_khz.append(read_quantity(f"{number} {unit}", "kHz", "MHz"))
    if not (frequency_khz and any(ends_khz)):
        return
    low_khz, high_khz = min(ends_khz), max(ends_khz)
    if not low_khz / _MOST_FREQUENCY_RATIO <= frequency_khz <= high_khz * _MOST_FREQUENCY_RATIO:
        journal.warn(
            f"PATTERN: {file.name} is for {value}{'' if unit else ' MHz'}, and the station is on "
            f"{frequency_khz / 1e3:g} MHz. Check that it is the right antenna."
        )
