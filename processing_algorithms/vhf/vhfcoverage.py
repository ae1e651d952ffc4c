"""groundwave:vhfcoverage"""

from __future__ import annotations

from ..framework.definitions import tr
from ..parameters.band import VHF
from ..prediction.coverage import Coverage


class VhfCoverage(Coverage):
    ID, GROUP, BAND = "vhfcoverage", "vhf", VHF

    def displayName(self) -> str:
        return tr("VHF and UHF coverage")

    def shortHelpString(self) -> str:
        return tr(
            "Maps the field strength of an FM, television or other transmitter from 30 MHz up.\n"
            "The procedure of ITU-R P.370-7, on the curves of ITU-R P.1546, gives statistics of "
            "time and locations over land and sea, out to 1000 km.\n"
            "Terrain diffraction follows each path's own profile. It is a median without scatter "
            "or ducting, so it is too low far beyond the horizon."
        )
