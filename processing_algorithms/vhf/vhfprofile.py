"""groundwave:vhfprofile"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ... import engine
from ..framework.definitions import Definition, described, number, tr
from ..framework.run import Results, Run
from ..parameters.band import VHF
from ..parameters.positions import read_position
from ..parameters.receivers import path_length_km
from ..parameters.vhf import read_vhf_station, read_vhf_surroundings
from ..prediction.profile import Predicted, Profile


class VhfProfile(Profile):
    ID, GROUP, BAND = "vhfprofile", "vhf", VHF
    FIELDS = (
        "distance_km",
        "height_m",
        "clutter_m",
        "bulge_m",
        "ray_m",
        "fresnel_m",
        "free_space_dbuvm",
        "terrain_loss_db",
        "field_dbuvm",
        "field_mv_m",
        "two_ray_dbuvm",
    )

    def displayName(self) -> str:
        return tr("VHF and UHF path profile")

    def shortHelpString(self) -> str:
        return tr(
            "Gives the field all along one path, as a table and as a chart with the effective "
            "earth, the ray and the first Fresnel zone.\n"
            "With terrain diffraction, a clear, short link also gets the field of the direct ray "
            "and one reflected from flat ground."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from super().definitions()
        reflection = number("REFLECTION", tr("Reflection coefficient"), "")
        reflection.setMinimum(-1)
        yield described(
            reflection, tr("For two rays. If left empty, that of smooth land or sea."), True
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield from super().other_outputs()
        yield QgsProcessingOutputNumber("HORIZON_KM", tr("Radio horizon (km)"))
        yield QgsProcessingOutputNumber("TWO_RAY_DB", tr("Two rays against free space (dB)"))

    def prediction(self, run: Run) -> Callable[[], Predicted]:
        station, (x, y) = read_vhf_station(run), read_position(run, "RECEIVER")
        around = read_vhf_surroundings(run, station, path_length_km(run, station, (x, y)))
        reflection = run.optional_number("REFLECTION")

        def predict() -> Predicted:
            profile = run.engine(
                lambda log: engine.predict_vhf_profile(
                    station, x, y, *around.arguments, reflection, log
                )
            )
            gain_db = float(profile.two_ray_dbuvm[-1] - profile.free_space_dbuvm[-1])
            results: Results = {
                "HORIZON_KM": profile.horizon_km,
                "TWO_RAY_DB": None if math.isnan(gain_db) else gain_db,
            }
            return Predicted(profile, partial(_chart, profile), results)

        return predict


def _chart(profile: engine.VhfProfile, kind: str) -> bytes:
    from ...engine.reports.vhf_profile_chart import vhf_chart

    return vhf_chart(profile, kind)
