"""Units as people write them, in English and Spanish: in a heading, or beside a number.

A unit is named by its symbol, a key of ``UNITS``. What cannot be read raises ValueError, whose
text gives the cure.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum


class Quantity(Enum):
    FREQUENCY = "frequency"
    POWER = "power"
    FIELD = "field strength"
    LENGTH = "length"
    CONDUCTIVITY = "conductivity"
    OTHER = "other quantity"


@dataclass(frozen=True)
class Unit:
    """``size`` is that of one unit, or of 0 dB, in SI. ``db_per_decade`` is 0 if it is linear."""

    symbol: str
    quantity: Quantity
    size: float
    spellings: str
    db_per_decade: int = 0


def _prefixed(prefixes: str, names: str) -> str:
    return " ".join(a + b for a in prefixes.split(",") for b in names.split())


_HERTZ = "hz hertz hercio hercios hertzios ciclos cycles"
_WATTS = "watt watts vatio vatios watio watios"
_PER_METRE = "vm voltm voltsm voltspermetre voltspermeter voltiosm voltiospormetro"
_METRES = "metre metres meter meters metro metros"
_SIEMENS = "sm siemens siemensm siemenspermetre siemenspermeter siemenspormetro mho mhom mhosm"
_F, _P, _E, _L, _C, _OTHER = Quantity
DBUVM = "dB(µV/m)"
UNITS = {
    unit.symbol: unit
    for unit in (
        Unit("Hz", _F, 1, _HERTZ),
        Unit("kHz", _F, 1e3, f"khz kc kcs {_prefixed('kilo', _HERTZ)}"),
        Unit("MHz", _F, 1e6, f"mhz mc mcs {_prefixed('mega', _HERTZ)}"),
        Unit("GHz", _F, 1e9, f"ghz {_prefixed('giga', _HERTZ)}"),
        Unit("mW", _P, 1e-3, f"mw {_prefixed('milli,mili', _WATTS)}"),
        Unit("W", _P, 1, f"w {_WATTS}"),
        Unit("kW", _P, 1e3, f"kw kws {_prefixed('k,kilo', _WATTS)}"),
        Unit("MW", _P, 1e6, _prefixed("mega", _WATTS)),
        Unit("dBm", _P, 1e-3, "dbm dbmw db1mw", 10),
        Unit("dBW", _P, 1, "dbw db1w", 10),
        Unit("dBk", _P, 1e3, "dbk dbkw db1kw", 10),
        Unit("µV/m", _E, 1e-6, f"uv uvm microvolts microvoltios {_prefixed('micro', _PER_METRE)}"),
        Unit(
            "mV/m", _E, 1e-3, f"mv mvm millivolts milivoltios {_prefixed('milli,mili', _PER_METRE)}"
        ),
        Unit("V/m", _E, 1, _PER_METRE),
        Unit(DBUVM, _E, 1e-6, "dbu dbuv dbuvm db1uvm dbre1uvm dbmicrovm", 20),
        Unit("dB(mV/m)", _E, 1e-3, "dbmv dbmvm db1mvm dbre1mvm", 20),
        Unit("dB(V/m)", _E, 1, "dbv dbvm db1vm dbre1vm", 20),
        Unit("cm", _L, 0.01, f"cm {_prefixed('centi', _METRES)}"),
        Unit("m", _L, 1, f"m mts msnm masl magl mamsl {_METRES}"),
        Unit("km", _L, 1e3, f"km kms {_prefixed('kilo', _METRES)}"),
        Unit("ft", _L, 0.3048, "ft feet foot pie pies"),
        Unit("yd", _L, 0.9144, "yd yds yard yards yardas"),
        Unit("mi", _L, 1609.344, "mi mile miles milla millas"),
        Unit("nmi", _L, 1852, "nm nmi nauticalmile nauticalmiles millanautica millasnauticas"),
        Unit("µS/m", _C, 1e-6, f"usm {_prefixed('micro', _SIEMENS)}"),
        Unit("µS/cm", _C, 1e-4, "uscm umhocm umhoscm"),
        Unit("mS/m", _C, 1e-3, f"ms mmhos millimhos {_prefixed('m,milli,mili', _SIEMENS)}"),
        Unit("dS/m", _C, 0.1, "dsm"),
        Unit("mS/cm", _C, 0.1, "mscm mmhocm mmhoscm"),
        Unit("S/m", _C, 1, _SIEMENS),
        # Known only so that they are not taken for one of the others.
        Unit("dB", _OTHER, 1, "db decibels decibelios decibeles"),
        Unit("dB(µA/m)", _OTHER, 1, "dbua dbuam"),
        Unit("A/m", _OTHER, 1, "uam mam"),
        Unit("W/m²", _OTHER, 1, "wm2 mwm2 uwm2 mwcm2 uwcm2 dbwm2 dbmm2"),
        Unit("Ω·m", _OTHER, 1, "ohm ohms ohmm ohmios ωm"),
        Unit("degrees", _OTHER, 1, "deg degrees grados"),
        Unit("wavelengths", _OTHER, 1, "λ wavelength wavelengths"),
        Unit("%", _OTHER, 1, "% percent"),
    )
}
_SPELT = {spelling: unit for unit in UNITS.values() for spelling in unit.spellings.split()}
_IN_DECIBELS = {"mW": "dBm", "W": "dBW", "kW": "dBk"} | {
    unit: f"dB({unit})" for unit in ("µV/m", "mV/m", "V/m")
}
_MOST_WORDS = 7
_GLUED = re.compile(r"([a-z]{3,}?)([kmg]hz|kw|db[wmk]|dbuvm?|mvm|(?<=height)ft|(?<=haat)ft)")
_QUALIFIED = re.compile(r"(k?w|watts?)(rms|emrp|erp|eirp|prav)")
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_LEADING_NUMBER = re.compile(r"[+-]?[.,]?\d(?:[\d.,]|[' ](?=\d))*(?:[eE][+-]?\d+)?", re.ASCII)


def parse_number(text: str) -> float:
    """A number with a decimal point or comma."""
    text = text.strip().replace("−", "-")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(
            f"{text!r} could mean {text.replace(',', '')} or {text.replace(',', '.')}. "
            "Write it one of those ways."
        )
    if not _NUMBER.fullmatch(text.replace(",", ".")):
        raise ValueError(f"{text!r} is not a number. Write the number alone, such as 0.5.")
    return float(text.replace(",", "."))


def split_words(text: str) -> list[str]:
    """Lower-case words without accents, parted also at a capital: "TxAltura" is tx, altura."""
    text = unicodedata.normalize("NFKD", re.sub("[µμ]", "u", text.replace("º", " ")))
    plain = "".join(letter for letter in text if not unicodedata.combining(letter))
    return re.findall(r"[a-zα-ω0-9]+|%", re.sub("(?<=[a-z])(?=[A-Z])", " ", plain).lower())


def split_heading(heading: str) -> tuple[list[str], list[str]]:
    """A heading's other words, and the symbols of its units."""
    others, units = _scan(heading)
    return others, [unit.symbol for unit, _ in units]


def unit_in(heading: str, quantity: Quantity) -> str | None:
    """The unit of ``quantity`` that a heading names, if any: "Frecuencia (MHz)", "erp_dbw".

    Raises ValueError if it names two, or only a unit of something else.
    """
    found = _scan(heading)[1]
    own = list(dict.fromkeys(unit.symbol for unit, _ in found if unit.quantity == quantity))
    if any(unit.symbol == "dB" for unit, _ in found):  # as in "dB above 1 µV/m"
        own = list(dict.fromkeys(_IN_DECIBELS.get(symbol, symbol) for symbol in own))
    if len(own) > 1:
        raise ValueError(f"{heading!r} names both {own[0]} and {own[1]}. Name one unit.")
    # The "1 km" of "Field at 1 km" is a condition, and not the column's unit.
    others = [unit.symbol for unit, counted in found if not counted]
    return _settled((own or others)[0], quantity, heading) if own or others else None


def unit_named(text: str, quantity: Quantity) -> str:
    """The symbol of a unit that stands alone, such as "mv/m" or "pies"."""
    if quantity == Quantity.LENGTH and text.strip() in ("'", "′", "’"):
        return "ft"
    unit = _SPELT.get("".join(split_words(text)))
    if unit is None or re.search(r"[^\w\s()\[\]/.%·]", text):
        raise ValueError(f"{text.strip()!r} is not a unit of {quantity.value}. {_cure(quantity)}")
    return _settled(unit.symbol, quantity, text.strip())


def split_unit(text: str) -> tuple[str, str]:
    """The number that a text opens with, and the rest. Either may be empty."""
    text = re.sub(r"\s", " ", text.replace("−", "-")).strip()
    number = _LEADING_NUMBER.match(text)
    return (number[0], text[number.end() :].strip()) if number else ("", text)


def convert(value: float, unit: str, wanted: str) -> float:
    """A value in another unit of the same quantity."""
    if unit == wanted:
        return value
    old, new = UNITS[unit], UNITS[wanted]
    if old.quantity != new.quantity or old.quantity == Quantity.OTHER:
        raise ValueError(f"{unit} cannot be turned into {wanted}. {_cure(new.quantity)}")
    ratio = old.size / new.size
    if old.db_per_decade and new.db_per_decade:
        return value + round(new.db_per_decade * math.log10(ratio), 9)
    if new.db_per_decade:
        if value <= 0:
            raise ValueError(f"{value:g} {unit} is not possible. Give a number above 0.")
        return new.db_per_decade * (math.log10(value) + math.log10(ratio))
    if old.db_per_decade:
        if value > 1000:
            raise ValueError(f"{value:g} {unit} is not possible. Check the unit.")
        value = 10 ** (value / old.db_per_decade)
    # 1.017 MHz is 1017 kHz, and not a hair under it.
    return float(f"{value * ratio:.15g}")


def read_quantity(
    text: str,
    wanted: str,
    assumed: str | None = None,
    number: Callable[[str], float] = parse_number,
) -> float:
    """A number such as "500 W", in the unit ``wanted``.

    With no unit beside it, it is in ``assumed``, or else in ``wanted``.
    """
    if _NUMBER.fullmatch(text):
        return convert(number(text), assumed or wanted, wanted)
    digits, rest = split_unit(text)
    if not digits or re.match(r"[\d+.,:-]", rest):
        raise ValueError(f"{text.strip()!r} is not a number. Write one, such as 5 or 5 {wanted}.")
    unit = unit_named(rest, UNITS[wanted].quantity) if rest else assumed or wanted
    return convert(number(digits), unit, wanted)


def _scan(heading: str) -> tuple[list[str], list[tuple[Unit, bool]]]:
    """The other words, and each unit with whether a number stands before it."""
    words: list[str] = []
    for word in split_words(heading):
        glued = None if word in _SPELT else _GLUED.fullmatch(word) or _QUALIFIED.fullmatch(word)
        words += glued.groups() if glued else [word]
    others, units, at = [], [], 0
    while at < len(words):
        for end in range(min(at + _MOST_WORDS, len(words)), at, -1):
            if unit := _SPELT.get("".join(words[at:end])):
                units.append((unit, at > 0 and words[at - 1].isdigit()))
                at = end
                break
        else:
            others.append(words[at])
            at += 1
    return others, units


def _settled(symbol: str, quantity: Quantity, text: str) -> str:
    if symbol == "dB" and quantity == Quantity.FIELD:
        return DBUVM
    if UNITS[symbol].quantity != quantity:
        problem = f"{text!r} is in {symbol}, which is not a unit of {quantity.value}."
        raise ValueError(f"{problem} {_cure(quantity)}")
    if symbol != "mW" or "mW" in text or "mil" in text.lower():
        return symbol
    # Only the letter's case tells them apart, and a heading in capitals has lost it.
    if "MW" in text and (not text.isupper() or text.strip("()[] ") == "MW"):
        return "MW"
    raise ValueError(f"{text!r} could be in milliwatts or megawatts. Write mW, or use W or kW.")


def _cure(quantity: Quantity) -> str:
    symbols = [unit.symbol for unit in UNITS.values() if unit.quantity == quantity]
    return f"Give it in {', '.join(symbols[:-1])} or {symbols[-1]}."
