"""The parameters of the sea: its water and its waves."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine import InputError, sea_conductivity_ms_m
from ...engine.support.errors import check_range
from ..framework.definitions import Definition, number, tr
from ..framework.run import Run

# Barrick's scale of sea states.
_KNOTS_PER_SEA_STATE = 5.0


def sea_definitions() -> Iterator[Definition]:
    yield number(
        "SEA_SALINITY",
        tr("Salinity of background sea (g/l)"),
        tr("With the temperature, it replaces the sea's conductivity. The oceans have about 35."),
        advanced=True,
    )
    yield number(
        "SEA_TEMPERATURE",
        tr("Temperature of background sea (°C)"),
        tr("Used with the salinity."),
        20.0,
        advanced=True,
    )
    yield number(
        "WIND_SPEED",
        tr("Wind speed at sea (knots)"),
        tr("Up to 50. Waves add loss at HF, on all ground of 1000 mS/m or more."),
        advanced=True,
    )
    yield number(
        "SEA_STATE",
        tr("Sea state"),
        tr("From 0 to 6, in place of the wind speed. Each state stands for 5 knots."),
        advanced=True,
        whole=True,
    )


def read_sea_ms_m(run: Run) -> float:
    salinity_g_l, temperature_c = run.optional_number("SEA_SALINITY"), run.number("SEA_TEMPERATURE")
    if salinity_g_l is None:
        if temperature_c != 20:
            run.journal.warn("SEA_TEMPERATURE is ignored without SEA_SALINITY.")
        return run.number("SEA_CONDUCTIVITY")
    conductivity_ms_m = sea_conductivity_ms_m(salinity_g_l, temperature_c)
    run.journal.note(
        f"Background sea of {salinity_g_l:g} g/l at {temperature_c:g} °C has "
        f"{conductivity_ms_m:,.0f} mS/m. Polygons of sea keep their own values."
    )
    if conductivity_ms_m < 1000:
        run.journal.warn("Under 1000 mS/m, water counts as land: it has no waves and no sea bed.")
    return conductivity_ms_m


def read_wind_knots(run: Run) -> float:
    wind_knots, state = run.optional_number("WIND_SPEED"), run.optional_number("SEA_STATE")
    if state is None:
        return wind_knots or 0.0
    if wind_knots is not None:
        raise InputError("SEA_STATE", "WIND_SPEED is given too. Leave one of them empty.")
    check_range("SEA_STATE", state, 0, 6, hint="For a higher sea, give WIND_SPEED.")
    return state * _KNOTS_PER_SEA_STATE
