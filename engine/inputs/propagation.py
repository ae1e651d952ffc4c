"""The options of the ground wave."""

from __future__ import annotations

from dataclasses import dataclass

from ..support.errors import check_range
from .methods import Curves, MixedPath, settle_choice

REFRACTIVITY_RANGE = (250.0, 400.0)
MAX_HEIGHT_M = 50.0


@dataclass(frozen=True)
class Propagation:
    """The methods and their options. Heights are above the ground; refractivity is in N-units."""

    curves: Curves = Curves.P368_10
    mixed_path: MixedPath = MixedPath.MILLINGTON
    tx_height_m: float = 0.0
    rx_height_m: float = 0.0
    refractivity: float = 315.0
    near_field: bool = False

    def __post_init__(self) -> None:
        settle_choice(self, "curves", Curves, "CURVES")
        settle_choice(self, "mixed_path", MixedPath, "MIXED_PATH")
        hint = "It is the height of the feed above the ground: 0 for a mast that stands on it."
        check_range("TX_HEIGHT", self.tx_height_m, 0, MAX_HEIGHT_M, "m", hint)
        check_range("RX_HEIGHT", self.rx_height_m, 0, MAX_HEIGHT_M, "m")
        check_range("REFRACTIVITY", self.refractivity, *REFRACTIVITY_RANGE, "N-units")
