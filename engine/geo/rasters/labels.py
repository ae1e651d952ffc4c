"""What a raster's band, description and file name say that it holds."""

from __future__ import annotations

import re

from ...inputs.units import split_words
from ...support.errors import InputError
from ...support.feedback import Journal
from .raster_file import RasterFile
from .stated_units import symbol_of

# Whole words, without accents, for each thing that a raster may hold.
_WORDS = {
    "heights": r"elev\w*|heights?|altitud\w*|alturas?|cotas?|d[est]m|md[est]|srtm|chm",
    "people": r"pop|ppp|popul\w*|pobla\w*|people|persons?|personas|inhab\w*|habitantes|hab|"
    r"residents?|counts?|densi\w+|census|censo",
    "conductivities": r"cond|conductiv\w*|sigma|σ|ec",
    "classes": r"class\w*|clases?|\w*cover|cobertura|clutter",
    "resistivity": r"resistiv\w*|rho|ρ",
    "permittivity": r"permit+iv\w*|dielectric\w*|epsilon",
    "slopes": r"slopes?|pendientes?",
    "aspects": r"aspect|orientacion(es)?",
    "a hillshade": r"hillshade\w*|shaded|sombreado|sombras",
    "roughness": r"roughness|ruggedness|rugosidad|curvature|curvatura",
    "errors": r"errors?|uncertainty|incertidumbre|stdev|stddev",
}
# "DEM slope" is a slope: these are made from what else the text names.
_DERIVED = {"slopes", "aspects", "a hillshade", "roughness", "errors"}
_NO_LABEL = re.compile(r"(band|banda|layer|capa|b|z|values?|valor|data|gr[ae]y)?\d*")


def things_named(text: str) -> list[str]:
    words = re.findall(r"[^\W\d]+", " ".join(split_words(text)))
    return [thing for thing, known in _WORDS.items() if any(re.fullmatch(known, w) for w in words)]


def says_density(text: str) -> bool:
    words = split_words(text)
    dense = any(re.match(r"(pop)?dens(i|\d|$)|\w*dichte", word) for word in words)
    return dense and not {"count", "counts", "recuento"} & {*words}


def check_labels(raster: RasterFile, wanted: str, journal: Journal) -> None:
    """Refuse a band that is named as something else. Other texts are only cause for doubt."""
    header, name, own = raster.header, raster.parameter, set(wanted.split(" or "))
    if wanted == "classes" or not own <= set(_WORDS):  # classes may be of anything
        return
    texts = {"band": header.description, "description": header.title, "name": raster.file_name}
    for place, text in texts.items():
        named = things_named(text)
        others = [thing for thing in named if thing not in own]
        if place == "band" and others and not own & {*named} and "classes" not in others:
            cure = f"Choose a raster of {wanted} or, if this is one, rename its band."
            raise InputError(name, f"its band, {text[:80]!r}, holds {others[0]}. {cure}")
        if own & {*named}:
            others = [thing for thing in others if thing in _DERIVED and place != "description"]
        if others and not (header.unit and place != "band"):
            journal.warn(
                f"{name}: its {place}, {text[:80]!r}, suggests {others[0]}, but it is read as "
                f"{wanted}. Check it."
            )
    band = header.description
    known = things_named(band) or symbol_of(band) or _NO_LABEL.fullmatch("".join(split_words(band)))
    if not (known or header.unit or "heights" in own):
        journal.warn(f"{name}: its band, {band[:80]!r}, is read as {wanted}. Check it.")
