"""The parameters of the ground wave's curves, terminals and mixed paths."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsProcessingParameterBoolean

from ...engine import Curves, MixedPath, Propagation
from ...engine.inputs import METHOD_TITLES
from ..framework.definitions import Definition, choice, described, number, tr
from ..framework.run import Run


def propagation_definitions() -> Iterator[Definition]:
    yield choice(
        "CURVES",
        tr("Propagation curves"),
        tr("The smooth-earth curves. A regulator may prescribe the edition."),
        METHOD_TITLES[Curves],
        advanced=True,
    )
    yield choice(
        "MIXED_PATH",
        tr("Mixed-path method"),
        tr("How the curves of the grounds along a path are joined."),
        METHOD_TITLES[MixedPath],
        advanced=True,
    )
    yield number(
        "TX_HEIGHT",
        tr("Transmitter height (m)"),
        tr("The feed's height above the ground, up to 50 m: 0 for a mast that stands on it."),
        Propagation.tx_height_m,
        advanced=True,
    )
    yield number(
        "RX_HEIGHT",
        tr("Receiver height (m)"),
        tr("Above the ground, up to 50 m."),
        Propagation.rx_height_m,
        advanced=True,
    )
    yield number(
        "REFRACTIVITY",
        tr("Surface refractivity (N-units)"),
        tr("From 250 to 400. The published curves are for 315."),
        Propagation.refractivity,
        advanced=True,
    )
    yield described(
        QgsProcessingParameterBoolean("NEAR_FIELD", tr("Add the near field"), False),
        tr("The induction and static terms, which count within two wavelengths of the antenna."),
        advanced=True,
    )


def read_propagation(run: Run) -> Propagation:
    return Propagation(
        Curves(run.choice("CURVES")),
        MixedPath(run.choice("MIXED_PATH")),
        run.number("TX_HEIGHT"),
        run.number("RX_HEIGHT"),
        run.number("REFRACTIVITY"),
        run.read("Boolean", "NEAR_FIELD"),
    )
