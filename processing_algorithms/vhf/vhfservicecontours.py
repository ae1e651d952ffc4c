"""groundwave:vhfservicecontours"""

from __future__ import annotations

from ..framework.definitions import tr
from ..parameters.band import VHF
from ..results.servicecontours import ServiceContours


class VhfServiceContours(ServiceContours):
    ID, GROUP, BAND = "vhfservicecontours", "vhf", VHF

    def displayName(self) -> str:
        return tr("VHF and UHF service contours")

    def shortHelpString(self) -> str:
        return tr(
            "Solves the distance to each level along each radial, and joins those distances into "
            "one polygon per level.\n"
            "With the clearance angle or diffraction, the first valley ends a contour. For a "
            "planning contour, choose Δh or no terrain correction, or the last crossing."
        )
