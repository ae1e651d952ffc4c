"""Latitudes and longitudes as people write them. What cannot be read raises ValueError."""

from __future__ import annotations

import re
from contextlib import suppress
from enum import IntEnum


class Axis(IntEnum):
    LONGITUDE = 0
    LATITUDE = 1


# O is the Spanish and French west.
_HEMISPHERES = {
    word: letter
    for letter, words in {
        "N": "n north norte nord",
        "S": "s south sur sud sul",
        "E": "e east este est leste ost",
        "W": "w o west oeste ouest",
    }.items()
    for word in words.split()
}
_LETTERS = ("EW", "NS")
_MOST_DEG = (360, 90)
_MOST_LETTERS = 80
_SIGNS = str.maketrans("−–—º˚⁰′’‘´`″”“", "---°°°'''''\"\"\"")
_WIDE = {0xFEE0 + code: code for code in range(33, 127)}
_DECIMAL = re.compile(
    r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]\d+)?|[+-]?\d\.\d+e\d", re.ASCII | re.IGNORECASE
)
_PART = r"(\d+(?:\.\d+)?)"
_SEXAGESIMAL = re.compile(
    rf"{_PART}(?:(?: ?[°:-] ?| ){_PART}(?:(?: ?[':-] ?| ){_PART}(?: ?\")?| ?')?| ?°)?", re.ASCII
)
_EXAMPLE = "43.79 or 43°47′24″N"


def hemisphere_named(word: str) -> str | None:
    """N, S, E or W, for a letter or a word such as "Oeste"."""
    return _HEMISPHERES.get(word.strip(" .°").lower())


def read_degrees(text: str, axis: Axis, hemisphere: str | None = None) -> float:
    """Degrees east or north, from 43.79, 43,79 N, 43°47′24″N, 43-47-24, 434724N or 43N4724.

    ``hemisphere`` is N, S, E or W, where the table gives it apart from the number.
    """
    name = axis.name.lower()
    size_deg, negative, own = _angle(text, hemisphere is not None) or (None, False, None)
    if size_deg is None or size_deg > _MOST_DEG[axis] or (own and own not in _LETTERS[axis]):
        raise ValueError(
            f"{text[:_MOST_LETTERS]!r} is not a {name}. Give degrees, such as {_EXAMPLE}."
        )
    if hemisphere and (
        hemisphere not in _LETTERS[axis]
        or own not in (None, hemisphere)
        or (negative and size_deg and hemisphere in "NE")
    ):
        raise ValueError(f"the {name} {text!r} does not agree with {hemisphere}. Correct one.")
    return -size_deg if negative or (own or hemisphere) in ("S", "W") else size_deg


def read_pair(text: str) -> tuple[float, float] | None:
    """The longitude and latitude of ``43°47'24"N 7°19'12"E`` or ``7.32E, 43.79N``.

    None if the text has no degree sign or hemisphere, as a plain x,y pair has none.
    """
    pair = re.sub(r"(?i)\[ ?(EPSG:4326|WGS ?84) ?\]$", "", text.strip()).strip("() \t")
    if named := _named_pair(pair[: 2 * _MOST_LETTERS + 1]):
        return named
    words = re.findall(r"[^\W\d_]+", pair.translate(_SIGNS))
    marked = re.search("[°'\"]", pair.translate(_SIGNS)) or any(map(hemisphere_named, words))
    if not marked or not re.search(r"\d", pair) or len(pair) > 2 * _MOST_LETTERS:
        return None
    numbers = re.split(r"[\s,;]+", pair.partition("[")[0].strip("() "))
    if all(_DECIMAL.fullmatch(each) or _is_power_of_ten(each) for each in numbers):
        return None
    found = set()
    # In 52N30 1W30, the 1 is not the seconds of the first.
    itu = re.fullmatch(r"(?i)(\d+[NSEWO]\d+)[ ,;/]+\d+[NSEWO]\d+", pair)
    for cut in [itu.end(1)] if itu else range(1, len(pair)):
        if re.fullmatch(r"[\d.]{2}|[^\W\d]{2}(?<![NSEWO]{2})", pair[cut - 1 : cut + 1]):
            continue
        halves = [half.strip(" \t,;/") for half in (pair[:cut], pair[cut:])]
        if all((angle := _angle(half, False)) and angle[2] for half in halves):
            for east, north in (halves, halves[::-1]):
                with suppress(ValueError):
                    found.add(
                        (read_degrees(east, Axis.LONGITUDE), read_degrees(north, Axis.LATITUDE))
                    )
    if len(found) != 1:
        raise ValueError(
            f"{text!r} is not a latitude and a longitude, each with its hemisphere. "
            "Write it as 43.79N 7.32E or 43°47′24″N 7°19′12″E."
        )
    return found.pop()


def _named_pair(text: str) -> tuple[float, float] | None:
    """``lat 52.5 lon -1.5``, in either order, or ``POINT(-1.5 52.5)``."""
    if point := re.fullmatch(r"(?i)point ?\( ?(-?[\d.]+) +(-?[\d.]+)", text):
        return read_degrees(point[1], Axis.LONGITUDE), read_degrees(point[2], Axis.LATITUDE)
    before, *parts = re.split(r"(?i)\b(lat|lon|lng)(?:g?itude?|g)?(?![a-z])\.?", text)
    found = {
        name.lower() == "lat": value.strip(" \t:=,;/&")
        for name, value in zip(parts[::2], parts[1::2])
    }
    if before or len(parts) != 4 or len(found) != 2:
        return None
    return read_degrees(found[False], Axis.LONGITUDE), read_degrees(found[True], Axis.LATITUDE)


def _is_power_of_ten(text: str) -> bool:
    return bool(re.fullmatch(r"[+-]?[\d.]+[eE]\d", text))


def _angle(text: str, has_hemisphere: bool) -> tuple[float, bool, str | None] | None:
    """An angle's size, whether it has a minus sign, and its hemisphere."""
    text = (text if text.isascii() else text.translate(_WIDE)).strip().replace(",", ".")
    if _DECIMAL.fullmatch(text) and not has_hemisphere:
        return abs(float(text)), text[0] == "-", None
    if len(text) > _MOST_LETTERS:
        return None
    text, own = _without_hemisphere(_plain(text))
    if not (own or has_hemisphere):
        # Zero degrees leave their sign to the minutes.
        text = re.sub(r"^(0+(?:° ?| ))-(?=\d[^-]*$)", r"-\1", text)
    negative, body = text.startswith("-"), re.sub(r"^[+-] ?", "", text)
    if own or has_hemisphere:
        # With a hemisphere, digits run together are degrees, minutes and perhaps seconds.
        body = re.sub(r"^(\d{2,3})(\d\d)(\d\d(\.\d+)?)$", r"\1 \2 \3", body)
        body = re.sub(r"^(\d{2,3})(\d\d(\.\d+)?)$", r"\1 \2", body)
        body = re.sub(r"^(\d{1,3})\.(\d\d)\.(\d\d(\.\d+)?)$", r"\1 \2 \3", body)
    if _DECIMAL.fullmatch(body) and body[0] not in "+-":
        return float(body), negative, own
    match = _SEXAGESIMAL.fullmatch(body)
    parts = [part for part in match.groups() if part] if match else []
    if not parts or any("." in part for part in parts[:-1]):
        return None
    whole, minutes, seconds = (*map(float, parts), 0.0, 0.0)[:3]
    # Rounding leaves 60 seconds in some lists.
    if minutes >= 60 or seconds > 60:
        return None
    return round(whole + minutes / 60 + seconds / 3600, 12), negative, own


def _plain(text: str) -> str:
    """With one sign each for degrees, minutes and seconds."""
    text = re.sub(r"\s+", " ", text.translate(_SIGNS)).replace("''", '"').lstrip("'")
    text = re.sub(r"(?i)(?<=[\d ])(degrees|grados|deg|d|\*)(?![a-z])", "°", text)
    # After an m for minutes, a small s is seconds and not south.
    text = re.sub(r"(?<=\d) ?(?:min|m) ?([\d.]+) ?(?:sec|seg|s)(?![a-z])", r"'\1" + '"', text)
    text = re.sub(r"(?<=\d) ?(min|m)(?![a-z])", "'", text)
    return re.sub(r"([°'\"])(\.\d+)(?=[^\d'\"]*$)", r"\2\1", text)


def _without_hemisphere(text: str) -> tuple[str, str | None]:
    match = re.fullmatch(r"([^a-z]*)([a-z]+)(?:\.(?!\d))?([^a-z]*)", text, re.IGNORECASE)
    own = hemisphere_named(match[2]) if match else None
    if not (match and own):
        return text, None
    before, after = match[1].strip(), match[3].strip()
    if not (before and after):
        return before or after, own
    # The ITU puts the hemisphere after the degrees: 007E1912, or 7°E19'12".
    if not re.fullmatch(r"\d{1,3} ?°?", before) or not re.match(r"\d\d", after):
        return text, None
    return before + " " + re.sub(r"^(\d\d)(\d\d)", r"\1 \2", after), own
