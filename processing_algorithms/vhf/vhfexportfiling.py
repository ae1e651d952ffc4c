"""groundwave:vhfexportfiling"""

from __future__ import annotations

from ..framework.definitions import tr
from ..parameters.band import VHF
from ..results.exportfiling import ExportFiling


class VhfExportFiling(ExportFiling):
    ID, GROUP, BAND = "vhfexportfiling", "vhf", VHF

    def displayName(self) -> str:
        return tr("Export a VHF or UHF filing")

    def shortHelpString(self) -> str:
        return tr(
            "Solves VHF or UHF service contours by radial, and writes the same folder for a "
            "regulator as a ground-wave filing, with effective heights in place of the ground."
        )
