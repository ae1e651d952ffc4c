"""The colours that maps, charts and exports share."""

import math

# Colours that stay apart for the colour-blind (Okabe and Ito), strongest level first.
LEVEL_COLOURS = ("#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#000000", "#56b4e9")

_SEA = "#6baed6"
# Brown to green, every half decade from 0.1 to 30 mS/m.
_LAND = ("8c510a", "bf812d", "dfc27d", "d9f0a3", "78c679", "238443")


def ground_colour(conductivity_ms_m: float) -> str:
    if conductivity_ms_m >= 1000:
        return _SEA
    place = min(max(2 * math.log10(conductivity_ms_m) + 2, 0), len(_LAND) - 1.001)
    poorer, better = (bytes.fromhex(_LAND[int(place) + step]) for step in (0, 1))
    return "#" + bytes(round(a + (b - a) * (place % 1)) for a, b in zip(poorer, better)).hex()
