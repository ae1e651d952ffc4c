"""What a heading, or a line above it, says of how angles are written and on which side they lie."""

from __future__ import annotations

import math
import re

from ...inputs.degrees import hemisphere_named
from ...inputs.units import split_words

DEGREES_PER = {"radians": 180 / math.pi, "grads": 0.9}

_D, _M, _S = "(?:d+|g+|deg(?:rees?)?|grados)", "(?:m+|min(?:ut[eo]s?|s)?)", "(?:s+|se[cg][a-z]*)"
_FORMATS = {
    name: re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])")
    for name, pattern in {
        "radians": "rads?|radian(e?s)?",
        "grads": "grads|gons?|gradian(e?s)?|centesimal(es)?",
        "dd.mmss": rf"{_D}[.,]{_M}[. ]?{_S}",
        "ddmm.ss": r"[dg]+mm[.,]ss+",
        "ddmmss": "[dg]+mmss+",
        "dd mm ss": rf"{_D}[\W_]*{_M}[\W_]*(and |y )?{_S}|sexagesimal(?! ?dec)",
        "dd.mm": rf"{_D}\.{_M}",
        "ddmm": "[dg]+mm+|nmea",
        "dd mm": rf"ddm|{_D}[\W_]+(and |y )?(decimal )?{_M}",
    }.items()
}
_ADJECTIVES = {
    "N": "north(ern|erly|wards?)|boreal|septentrional",
    "S": "south(ern|erly|wards?)|austral|meridional",
    "E": "east(ern|erly|wards?)|oriental|oriente",
    "W": "west(ern|erly|wards?)|occidental|occidente|poniente|ovest",
}
_ABOUT_POSITIONS = re.compile(r"(?i)coord|posi[tc]i[oó]n|\blat|\blon|\bangles|[áa]ngulos|mmss")
_OF_AXIS = ("lon(g|gitude?s?)?", "lat(itude?s?)?")
_FILLER = re.compile(r"all|the|are|is|in|of|degrees|todas|las|son|en|de|grados|and|y|greenwich")
_HEMISPHERE = re.compile("hemispheres?|hemisferios?")


def side_described(word: str) -> str | None:
    """As ``hemisphere_named``, and for a word such as "westerly", which in a cell is a region."""
    described = (side for side, pattern in _ADJECTIVES.items() if re.fullmatch(pattern, word))
    return hemisphere_named(word) or next(described, None)


def format_named(text: str) -> str:
    """Empty for decimal degrees, or if it does not say."""
    plain = re.sub("(?<=[a-z])(?=[A-Z])", " ", text[:200]).lower()
    return next((name for name, pattern in _FORMATS.items() if pattern.search(plain)), "")


def format_stated(line: str) -> str:
    """From a line such as "Coordinates in DD.MMSS", but not "Positions converted from DMS"."""
    other = re.search(r"(?i)decimal(?! min)|convert|\b(from|not?|nmea)\b", line)
    return format_named(line) if _ABOUT_POSITIONS.search(line) and not other else ""


def sides_stated(line: str) -> set[str]:
    """From a clause that says nothing else: "Southern hemisphere", "All longitudes are west"."""
    found: set[str] = set()
    subject = re.compile("|".join((*_OF_AXIS, _HEMISPHERE.pattern)))
    for clause in re.split(r"[,;.]|^\w+: (?=\w+ \w)", line[:200]):
        words = [word for word in split_words(clause) if not _FILLER.fullmatch(word)]
        rest = [word for word in words if not subject.fullmatch(word)]
        sides = [side_described(word) for word in rest if not word.startswith("positiv")]
        if len(rest) < len(words) and all(sides):
            found.update(filter(None, sides))
    return found


def as_sexagesimal(text: str, layout: str) -> str:
    """Parts the degrees, minutes and seconds of a bare number. Raises ValueError."""
    match = re.fullmatch(r"([NSEWO]? ?[+-]?)(\d+)(?:[.,](\d+))?°?( ?[NSEWO]?)", text, re.I)
    if not match:
        return text
    sign, whole, decimals, side = match[1], match[2], match[3] or "0", match[4]
    if layout in ("dd.mmss", "dd.mm"):
        digits = decimals.ljust(4, "0")
        rest = f" {digits[2:4]}.{digits[4:]}0" if layout == "dd.mmss" else f".{digits[2:]}"
        return f"{sign}{whole} {digits[:2]}{rest}{side}"
    if layout == "ddmm.ss":
        digits = decimals.ljust(2, "0")
        return as_sexagesimal(f"{sign}{whole.zfill(3)}{digits[:2]}.{digits[2:]}0{side}", "ddmmss")
    if layout != "ddmm" and len(whole) <= 3 and side.strip() and not match[3]:
        return text
    # 52 could be degrees or seconds, unless the digits are said to be run together.
    is_short = " " in layout and len(whole) <= 2 and int(whole) > 0
    if is_short or (layout != "ddmm" and len(whole) <= 3 and match[3]):
        raise ValueError(
            f"{text!r} is not in the degrees and minutes that the table names. Write “DD.MMSS” "
            "or “decimal degrees” in their place, whichever is true."
        )
    if layout.endswith("ss"):
        whole = whole.zfill(5)
        return f"{sign}{whole[:-4]} {whole[-4:-2]} {whole[-2:]}.{decimals}{side}"
    whole = whole.zfill(3)
    return f"{sign}{whole[:-2]} {whole[-2:]}.{decimals}{side}"


def from_parts(cells: list[str]) -> str:
    """Degrees, minutes and seconds as one text. Zero degrees leave their sign to the minutes."""
    parts = [cell.strip("°º'′\"″ ").replace("−", "-") for cell in cells]
    if not parts[1]:
        return f"{parts[0]} ?"
    if not any(re.match(r"-\d", part) for part in parts[1:]):
        return " ".join(parts).strip()
    if not next((part for part in parts if re.search("[1-9]", part)), "-").startswith("-"):
        raise ValueError(f"{' '.join(parts)!r} has a sign inside it. Put it before the degrees.")
    return "-" + " ".join(part.lstrip("-") for part in parts).strip()
