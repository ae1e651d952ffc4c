"""Words in a title or a comment that change what a pattern's numbers mean."""

from __future__ import annotations

import re

from ..text_table import words_of

_ANTICLOCKWISE = re.compile(r"\b((counter|anti) ?(clock ?wise|horari[oa]s?)|ccw|levogir[oa]s?)\b")
_OTHER_ANGLES = re.compile(
    r"\b(magneti(c|c[oa]s?|ques?)|mag|counter|anti|gons?|grads|gradians|mils|centesimal(es)?)\b"
)
_AZIMUTHS = re.compile(r"\b(a[zc]imut\w*|bearings?|rumbos?|ang(le|ulo)s?|horizontal|north|norte)\b")
_HEDGES = re.compile(
    r"\b(no|not|true|verdader\w+|geogra\w+|declina\w+|conver\w+|corre[cg]\w+|vertical|elevation|"
    r"rota\w+|girad\w+|was|were|original\w*)\b"
)
_OTHER_VALUES = re.compile(
    r"\b(linea[rl](es)?(?! pol)|voltage|radian\w*|mechanical\w*|mecanic\w+|rotated|girad[oa]|"
    r"mirror\w*|zenith|cenit|before|previous|preceding|anterior|lag(s|ging)?|retardos?|"
    r"retrasos?|currents|corrientes)\b"
)


def is_anticlockwise(text: str) -> bool:
    return bool(_ANTICLOCKWISE.search(_plain(text)))


def names_other_angles(text: str) -> bool:
    """Than degrees clockwise from true north."""
    return is_anticlockwise(text) or bool(_OTHER_ANGLES.search(_plain(text)))


def states_other_azimuths(text: str) -> bool:
    """Plainly, and not as in "corrected from magnetic"."""
    plain = _plain(text)
    return names_other_angles(text) and bool(_AZIMUTHS.search(plain)) and not _HEDGES.search(plain)


def is_telling(text: str) -> bool:
    return names_other_angles(text) or bool(_OTHER_VALUES.search(_plain(text)))


def _plain(text: str) -> str:
    return " ".join(words_of(text))
