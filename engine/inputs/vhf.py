"""What a study at VHF or UHF is given. Importing this costs nothing."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Union

from ..support.errors import InputError, check_positive, check_range
from .clutter import Clutter
from .methods import VhfModel, settle_choice
from .patterns import AzimuthPattern, VerticalCut, check_bearing
from .propagation import Propagation
from .reception import Variability, check_allowances, check_locations
from .station import Station, check_site

MAX_VHF_DISTANCE_KM = 1000.0


class ReceiverArea(IntEnum):
    """About the receiver, for its height gain."""

    RURAL = 0
    SUBURBAN = 1
    URBAN = 2


class TerrainCorrection(IntEnum):
    """Of ITU-R P.370-7, with a DEM."""

    CLEARANCE_ANGLE = 0
    DELTA_H = 1
    NONE = 2


@dataclass(frozen=True)
class VhfStation:
    """A transmitter at a WGS 84 position. ``erp_kw`` is against a half-wave dipole.

    ``bearing_deg`` is the true azimuth to which the pattern's 0° points, and ``tilt_deg`` the
    mechanical tilt that way, positive downwards. Each replaces the pattern's own.
    """

    longitude_deg: float
    latitude_deg: float
    frequency_mhz: float = 100.0
    erp_kw: float = 1.0
    pattern: AzimuthPattern | None = None
    bearing_deg: float | None = None
    tilt_deg: float | None = None

    def __post_init__(self) -> None:
        check_site(self.longitude_deg, self.latitude_deg)
        hint = "It is in MHz." * (self.frequency_mhz > 6000)
        check_range("FREQUENCY_MHZ", self.frequency_mhz, 30, 6000, "MHz", hint)
        check_positive("ERP", self.erp_kw, "kW")
        check_bearing(self.bearing_deg)
        check_range("TILT", self.tilt_deg or 0, -90, 90, "degrees", "Downwards is positive.")
        if not (self.pattern is None or isinstance(self.pattern, AzimuthPattern)):
            raise InputError("PATTERN", "towers are for MF. Give a table of azimuths.")

    @property
    def frequency_khz(self) -> float:
        return self.frequency_mhz * 1e3

    @property
    def mounted_cut(self) -> VerticalCut | None:
        """The pattern's vertical cut, with the tilt that applies."""
        cut = self.pattern.vertical if self.pattern else None
        if cut is None or self.tilt_deg is None:
            return cut
        return replace(cut, tilt_deg=self.tilt_deg, tilt_azimuth_deg=0.0)


@dataclass(frozen=True)
class VhfPropagation:
    """Heights are above the ground. Without a DEM, P.370-7 takes ``tx_height_m`` as effective.

    ``delta_n`` is the fall of refractivity in the lowest kilometre.
    """

    model: VhfModel = VhfModel.P370
    tx_height_m: float = 100.0
    rx_height_m: float = 10.0
    time_percent: float = 50.0
    location_percent: float = 50.0
    receiver_area: ReceiverArea = ReceiverArea.RURAL
    delta_n: float = 40.0
    warm_sea: bool = False
    correction: TerrainCorrection = TerrainCorrection.CLEARANCE_ANGLE
    curve_table: str | os.PathLike[str] | None = None
    vertical: bool = False
    clutter: Clutter | None = None
    variability: Variability = Variability()  # noqa: RUF009
    building_loss_db: float = 0.0
    body_loss_db: float = 0.0

    def __post_init__(self) -> None:
        settle_choice(self, "model", VhfModel, "MODEL")
        settle_choice(self, "receiver_area", ReceiverArea, "ENVIRONMENT")
        settle_choice(self, "correction", TerrainCorrection, "TERRAIN_CORRECTION")
        if self.model == VhfModel.P370:
            check_range("TX_HEIGHT", self.tx_height_m, -3000, 3000, "m")
            check_range("RX_HEIGHT", self.rx_height_m, 1.5, 40, "m", "That is P.370-7's range.")
            check_range("TIME_PERCENT", self.time_percent, 1, 50, "%")
        else:
            check_range("TX_HEIGHT", self.tx_height_m, 1, 3000, "m")
            check_range("RX_HEIGHT", self.rx_height_m, 1, 3000, "m")
        if self.model == VhfModel.DIFFRACTION and self.time_percent != 50:
            problem = "terrain diffraction gives a median. Give 50, or choose P.370-7 as MODEL."
            raise InputError("TIME_PERCENT", problem)
        check_locations(self.location_percent)
        check_range("DELTA_N", self.delta_n, 0, 150, "N-units", "It is a fall, so it is positive.")
        check_allowances(self.building_loss_db, self.body_loss_db)
        if self.variability.time and self.time_percent != 50:
            raise InputError(
                "TIME_VARIABILITY", "TIME_PERCENT already allows for time. Choose none."
            )


AnyStation = Union[Station, VhfStation]
AnyPropagation = Union[Propagation, VhfPropagation]
