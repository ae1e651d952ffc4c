"""The parameters of what lies over the conductivity: towns and measurements."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsFields

from ...engine import InputError, Overlay, Zone
from ..framework.crs import wkt_of
from ..framework.definitions import Definition, polygons, tr
from ..framework.run import Run
from ..layers.conductivity_field import ConductivityField, named_for_conductivity
from ..layers.features import crs_of, features_in, number_in, polygon_wkb
from ..layers.search_boxes import Surround

CONDUCTIVITY_FIELDS = ("gnd_cond", "sigma", "conductivity", "conductivity_ms_m")
PERMITTIVITY_FIELDS = ("permittivity", "permittivi")
# The ITU Handbook's section 10.1.3.
_BUILT_UP_MS_M = 1.0


def overlay_definitions() -> Iterator[Definition]:
    yield polygons(
        "BUILT_UP",
        tr("Built-up areas"),
        tr("They act as ground of 1 mS/m, over the conductivity polygons."),
        advanced=True,
    )
    yield polygons(
        "MEASURED_CONDUCTIVITY",
        tr("Measured conductivity"),
        tr("Polygons with conductivity_ms_m, such as fitted ones. They lie over all other ground."),
        advanced=True,
    )


def read_overlay(run: Run, name: str, surround: Surround) -> Overlay | None:
    source = run.source(name)
    if source is None:
        return None
    crs, fields = wkt_of(crs_of(run, name, source)), source.fields()
    index, *others = (None, None, None) if name == "BUILT_UP" else _measured_columns(name, fields)
    field = None if index is None else ConductivityField(run, name, fields, index)
    wanted = [i for i in (*(field.indices if field else ()), *others) if i is not None]
    zones, vague = [], 0
    features = features_in(run, source, surround(crs), wanted)
    for feature in features:
        sigma = field.ms_m(feature) if field else _BUILT_UP_MS_M
        best_fit, epsilon = (None if i is None else number_in(feature, i, name) for i in others)
        vague += sigma is None and best_fit is not None
        sigma = best_fit if sigma is None else sigma
        if sigma is not None and (wkb := polygon_wkb(feature.geometry())):
            zones.append(Zone(wkb, sigma, epsilon, f"feature {feature.id()} of {name}"))
    if field:
        field.warn_of_the_unit()
    if vague:
        run.journal.warn(
            f"{name}: {vague:,} section(s) have a wide interval and no conductivity_ms_m. Their "
            "best_fit_ms_m is used: it reproduces the readings, but is no measurement."
        )
    if len(zones) < len(features):
        run.journal.note(
            f"{name}: {len(features) - len(zones):,} feature(s) have no polygon or no value, so "
            "what lies under them counts."
        )
    if not zones:
        run.journal.warn(f"{name} has no polygon in the study area. Check its CRS.")
    return Overlay(zones, crs, run.input_name(name, source.sourceName()))


def _measured_columns(name: str, fields: QgsFields) -> list[int | None]:
    """Of the conductivity, the best fit and the permittivity, also under a Shapefile's names."""
    names = [field.lower() for field in fields.names()]
    found = [
        next((names.index(known) for known in choices if known in names), None)
        for choices in (
            (
                "conductivity_ms_m",
                "conductivi",
                *CONDUCTIVITY_FIELDS,
                *named_for_conductivity(fields),
            ),
            ("best_fit_ms_m", "best_fit_m"),
            PERMITTIVITY_FIELDS,
        )
    ]
    if found[0] is None:
        raise InputError(name, "it has no field conductivity_ms_m. Add one, in mS/m.")
    return found
