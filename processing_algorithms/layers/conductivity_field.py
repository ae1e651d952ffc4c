"""A layer's conductivities, in whatever unit its field, its values or a column of units names."""

from __future__ import annotations

import re

from qgis.core import QgsFeature, QgsFields

from ...engine import InputError
from ...engine.inputs import unit_doubt, units
from ..framework import qgis_compat as compat
from ..framework.run import Run

_MS_M = "mS/m"
_NAMES = {"sigma", "σ", "conductivity", "conductividad", "cond"}
_QUALIFIERS = {"ground", "gnd", "soil", "in", "del", "de", "en", "suelo", "terreno"}
_UNIT_FIELDS = {"unit", "units", "unidad", "unidades", "uom", "ud", "uds"}
_RESISTIVITY = re.compile("resistiv|rho$|ρ$")


def named_for_conductivity(fields: QgsFields) -> list[str]:
    """In lower case, the fields with a name such as "Conductividad (S/m)"."""
    words = {name: set(units.split_heading(name)[0]) - _QUALIFIERS for name in fields.names()}
    return [name.strip().lower() for name, own in words.items() if own and own <= _NAMES]


class ConductivityField:
    def __init__(
        self, run: Run, parameter: str, fields: QgsFields, index: int, assumed: str = _MS_M
    ) -> None:
        self._run, self._parameter, self._index = run, parameter, index
        self._unit, self._stated = assumed, False
        self._unstated_ms_m: list[float] = []
        heading = fields.at(index).name()
        symbols = units.split_heading(heading)[1]
        own = {s for s in symbols if units.UNITS[s].quantity == units.Quantity.CONDUCTIVITY}
        is_resistivity = "Ω·m" in symbols or any(
            map(_RESISTIVITY.match, units.split_words(heading))
        )
        if len(own) > 1 or is_resistivity:
            problem = f"the field {heading} does not hold conductivities in one unit."
            raise InputError(parameter, f"{problem} Give them in mS/m, which is 1000 over the Ω·m.")
        if own:
            self._unit, self._stated = own.pop(), True
            if self._unit != assumed:
                run.journal.note(f"{parameter}: {heading} is in {self._unit}, as its name says.")
        names = [set(units.split_words(name)) - _NAMES - _QUALIFIERS for name in fields.names()]
        columns = [i for i, words in enumerate(names) if words and words <= _UNIT_FIELDS]
        self._unit_index = columns[0] if len(columns) == 1 else None
        self._unit_heading = fields.at(columns[0]).name() if columns else ""
        self.indices = [index, *columns[:1]]

    def ms_m(self, feature: QgsFeature) -> float | None:
        value = feature.attribute(self._index)
        if compat.is_null(value) or not str(value).strip():
            return None
        try:
            listed = self._listed_unit(feature)
            if isinstance(value, (int, float)) and not isinstance(value, bool):
                beside, unit = "", listed or self._unit
                found_ms_m = value * 1000.0 if unit == "S/m" else units.convert(value, unit, _MS_M)
            else:
                beside = units.split_unit(str(value))[1]
                found_ms_m = units.read_quantity(str(value), _MS_M, listed or self._unit)
        except ValueError as error:
            raise InputError(self._parameter, f"in feature {feature.id()}, {error}") from error
        if not (beside or listed):
            self._unstated_ms_m.append(found_ms_m)
        return float(found_ms_m)

    def warn_of_the_unit(self) -> None:
        """If the values so far look as if they were in the other of mS/m and S/m."""
        per_unit = {_MS_M: 1, "S/m": 1000}.get(self._unit)
        if (
            per_unit
            and self._unstated_ms_m
            and (doubt := unit_doubt(self._unstated_ms_m, per_unit))
        ):
            if self._stated or self._parameter != "CONDUCTIVITY":
                cure = "Check the unit in the field's name."
                doubt = f"{self._parameter}: {doubt.replace('Check CONDUCTIVITY_UNIT.', cure)}"
            self._run.journal.warn(doubt)

    def _listed_unit(self, feature: QgsFeature) -> str | None:
        """A column named "unit" may as well hold geological units, which mean nothing here."""
        text = None if self._unit_index is None else feature.attribute(self._unit_index)
        try:
            unit = (
                units.unit_named(text, units.Quantity.CONDUCTIVITY)
                if isinstance(text, str)
                else None
            )
        except ValueError:
            return None
        if unit:
            if self._stated and unit != self._unit:
                raise ValueError(
                    f"{text} is not the {self._unit} of the field's name. Correct one."
                )
            self._run.journal.note(f"{self._parameter}: {self._unit_heading} gives the unit.")
        return unit
