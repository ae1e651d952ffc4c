"""groundwave:vhfpoints"""

from __future__ import annotations

from ... import engine
from ..framework.definitions import tr
from ..framework.run import Run
from ..parameters.band import VHF
from ..parameters.receivers import Receivers, read_receivers
from ..parameters.vhf import read_vhf_station, read_vhf_surroundings
from ..prediction.points import COMMON_FIELDS, Points, Prediction


class VhfPoints(Points):
    ID, GROUP, BAND = "vhfpoints", "vhf", VHF
    FIELDS = (*COMMON_FIELDS, "effective_height_m", "clearance_deg", "delta_h_m", "sea_percent")

    def displayName(self) -> str:
        return tr("VHF and UHF field at points")

    def shortHelpString(self) -> str:
        return tr(
            "Predicts the field at each receiver within 1000 km, by the same methods as the VHF "
            "and UHF coverage map.\n"
            "The terrain loss is that of the clearance angle or of Δh, or else of diffraction."
        )

    def prediction(self, run: Run) -> tuple[Receivers, Prediction]:
        station, to = read_vhf_station(run), read_receivers(run)
        around = read_vhf_surroundings(run, station, to.reach_km(run, station))
        return to, lambda log: engine.predict_vhf_points(
            station, to.x, to.y, *around.arguments, to.crs_wkt, log
        )
