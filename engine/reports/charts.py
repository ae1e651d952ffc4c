"""Charts, drawn without pyplot so that any thread may draw them."""

from __future__ import annotations

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..inputs.vhf import AnyStation, VhfStation
from ..propagation.vhf.antenna import VhfAntenna
from ..studies.study import band_of

# matplotlib's caches of fonts and text are shared between figures.
_LOCK = threading.Lock()


@contextmanager
def drawing(
    width_in: float, height_in: float, picture: io.BytesIO, kind: str = "png"
) -> Iterator[Figure]:
    """A figure that is saved into ``picture`` at the end."""
    with _LOCK:
        figure = Figure((width_in, height_in), dpi=150, constrained_layout=True)
        FigureCanvasAgg(figure)
        yield figure
        figure.savefig(picture, format=kind)


def pattern_png(station: AnyStation) -> bytes:
    """A polar plot of the unattenuated field at 1 km along the ground."""
    azimuth_deg, field_mv_m = band_of(station).antenna.outline
    picture = io.BytesIO()
    with drawing(5.2, 5.2, picture) as figure:
        axes = figure.add_subplot(projection="polar", theta_offset=np.pi / 2, theta_direction=-1)
        axes.plot(np.radians(azimuth_deg), field_mv_m, color="#0072b2")
        axes.set_ylim(0, field_mv_m.max() * 1.1)
        axes.set_thetagrids(range(0, 360, 30))
        axes.set_rlabel_position(azimuth_deg[field_mv_m.argmin()] // 30 * 30 + 15)
        axes.tick_params(labelsize=8)
        axes.grid(color="#cccccc", linewidth=0.6)
    return picture.getvalue()


def vertical_pattern_png(station: VhfStation) -> bytes:
    """The pattern by elevation through the beam and opposite to it, as the antenna is mounted."""
    antenna, elevation_deg = VhfAntenna(station), np.linspace(-90, 90, 1801)
    picture = io.BytesIO()
    with drawing(6.5, 2.6, picture) as figure:
        axes = figure.add_subplot()
        for turn_deg, colour, style in ((0, "#0072b2", "-"), (180, "#d55e00", "--")):
            azimuth_deg = (antenna.beam_azimuth_deg + turn_deg) % 360
            gain_db = antenna.beam_db(np.full(1801, azimuth_deg), elevation_deg)
            label = f"Towards {azimuth_deg:g}°"
            axes.plot(elevation_deg, gain_db, style, color=colour, linewidth=1.2, label=label)
        top_db = 20 * np.log10(antenna.most_mv_m / antenna.nominal_mv_m)
        axes.set(xlim=(-90, 90), ylim=(top_db - 40, top_db + 2), xticks=range(-90, 91, 15))
        axes.set_xlabel("Elevation above the horizontal (°)", fontsize=8)
        axes.set_ylabel("Relative field (dB)", fontsize=8)
        axes.tick_params(labelsize=8)
        axes.grid(color="#cccccc", linewidth=0.6)
        axes.legend(fontsize=8, loc="upper right")
    return picture.getvalue()
