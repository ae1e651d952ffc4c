"""The chart of a family of curves."""

from __future__ import annotations

import io
from collections.abc import Sequence

from ..inputs import Propagation, title_of
from ..studies.curve_family import DISTANCES_KM, UNATTENUATED_DBUVM, Curve
from .charts import drawing
from .colours import LEVEL_COLOURS


def family_chart(curves: Sequence[Curve], propagation: Propagation, kind: str) -> bytes:
    """Colours tell frequencies apart and dashes grounds; at one frequency, colours tell grounds."""
    frequencies = list(dict.fromkeys(curve.frequency_khz for curve in curves))
    grounds = list(dict.fromkeys((curve.conductivity_ms_m, curve.permittivity) for curve in curves))
    dashes = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 3)))
    picture = io.BytesIO()
    with drawing(10, 7, picture, kind) as figure:
        axes = figure.add_subplot(xscale="log", xlim=(1, 1e4), ylim=(-30, 120))
        axes.plot(DISTANCES_KM, UNATTENUATED_DBUVM, color="#999999", lw=1, label="Inverse distance")
        for curve in curves:
            own = (
                frequencies.index(curve.frequency_khz),
                grounds.index((curve.conductivity_ms_m, curve.permittivity)),
            )
            hue, dash = own if len(frequencies) > 1 else own[::-1]
            dash += hue // len(LEVEL_COLOURS) * (len(grounds) if len(frequencies) > 1 else 1)
            axes.plot(
                DISTANCES_KM,
                curve.field_dbuvm,
                color=LEVEL_COLOURS[hue % len(LEVEL_COLOURS)],
                ls=dashes[dash % len(dashes)],
                lw=1.2,
                label=f"{curve.frequency_khz:g} kHz, "
                f"{curve.conductivity_ms_m:g} mS/m, ε {curve.permittivity:.3g}",
            )
        axes.set(xlabel="Distance (km)", ylabel="Field (dB(µV/m))", yticks=range(-30, 121, 10))
        axes.set_title(
            f"{title_of(propagation.curves)}: 1 kW e.m.r.p., terminals on the ground", fontsize=11
        )
        axes.xaxis.set_major_formatter("{x:,g}")
        axes.grid(which="both", color="#e0e0e0", lw=0.6)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8, frameon=False)
    return picture.getvalue()
