"""What the models of VHF and UHF share: their base, the sea's share of a path, and reception."""

from __future__ import annotations

import numpy as np
from scipy import special

from ...formulas.paths import Receivers
from ...formulas.vhf.curves import FREE_SPACE_1KM_DBUVM
from ...inputs.vhf import VhfPropagation
from ...support.arrays import Bools, Floats, Ints
from ..model import ONE_KW_DBUVM, Model, Rays, Site
from .variability_sigma import location_sigma_db, with_time_db

EFFECTIVE_HEIGHT, CLEARANCE, DELTA_H = "effective_height_m", "clearance_deg", "delta_h_m"
SEA_PERCENT = "sea_percent"
RX_EFFECTIVE_HEIGHT, IN_SIGHT, CLUTTER = "rx_effective_height_m", "in_sight", "clutter_m"


class VhfBandModel(Model):
    """The base of a ``VhfModel``. Its ``FIELD`` comes from ``received_dbuvm``."""

    # Whether it gives RX_EFFECTIVE_HEIGHT, IN_SIGHT and CLUTTER, for a profile's two rays.
    traces_rays = False

    def __init__(self, frequency_mhz: float, propagation: VhfPropagation, site: Site) -> None:
        self._frequency_mhz, self._propagation = frequency_mhz, propagation

    @classmethod
    def curves_title(cls, propagation: VhfPropagation) -> str | None:
        """For the record: the curves that it reads, if any."""
        return None

    @classmethod
    def terrain_title(cls, propagation: VhfPropagation) -> str:
        """For the record: what it takes from a DEM."""
        return "Whole profiles"


def sea_share(rays: Rays, receivers: Receivers) -> tuple[Floats, Bools]:
    """Of the path to each receiver; and whether the receiver is at sea."""
    sections = rays.sections
    at_sea = rays.is_sea[sections.ground]
    if not at_sea.any():
        return np.zeros(len(receivers.radial)), np.zeros(len(receivers.radial), bool)
    before_km = np.cumsum(
        np.append(0, (at_sea * (sections.end_km(rays.length_km) - sections.start_km))[:-1])
    )
    before_km -= before_km[sections.first[sections.radial]]

    def on_radials(radial: Ints, distance_km: Floats) -> Floats:
        own = sections.index_at(radial, distance_km)
        sea_km = before_km[own] + at_sea[own] * (distance_km - sections.start_km[own])
        return np.array([np.clip(sea_km / distance_km, 0, 1), at_sea[own]])

    share, wet = receivers.blended(on_radials)
    return share, wet > 0.5


def received_dbuvm(
    median_dbuvm: Floats,
    distance_km: Floats,
    frequency_mhz: float,
    propagation: VhfPropagation,
    ceiling_dbuvm: Floats | float = np.inf,
) -> Floats:
    """From the median for 1 kW e.r.p. to a model's field, at the percentage of locations."""
    field_dbuvm, variability = median_dbuvm, propagation.variability
    if propagation.location_percent != 50:
        sigma_db = location_sigma_db(variability, frequency_mhz)
        spread_db = with_time_db(sigma_db, variability, frequency_mhz, distance_km)
        field_dbuvm = field_dbuvm - special.ndtri(propagation.location_percent / 100) * spread_db
    allowance_db = propagation.building_loss_db + propagation.body_loss_db
    return np.minimum(field_dbuvm, ceiling_dbuvm) + (
        ONE_KW_DBUVM - FREE_SPACE_1KM_DBUVM - allowance_db
    )
