"""The losses and spread of a kind of reception, checked against what a raster already holds."""

from __future__ import annotations

from dataclasses import dataclass

from ..formulas import reception_losses as handbook
from ..inputs.reception import Environment, Reception, Season
from ..propagation.vhf.variability_sigma import location_sigma_db, report_spread
from ..support.aliases import Json, JsonObject
from ..support.errors import InputError
from ..support.feedback import Journal

_VHF_FROM_KHZ = 30_000.0
_SEASONS_MEASURED_KHZ = (150.0, 1700.0)


@dataclass(frozen=True)
class History:
    """The parameters and inputs in a raster's record, and in those that it was made from."""

    steps: list[JsonObject]

    def latest(self, name: str) -> Json:
        return next((step[name] for step in self.steps if step.get(name)), None)

    def site_deg(self) -> tuple[float, float]:
        for step in self.steps:
            if "latitude_deg" in step:
                return step["longitude_deg"], step["latitude_deg"]
        problem = "the raster does not record its transmitter. Use a coverage map, or choose none."
        raise InputError("TIME_VARIABILITY", problem)


def history_of(record: Json) -> History:
    steps = []
    while isinstance(record, dict) and record:
        inputs = {f"{name}_input": value for name, value in record.get("inputs", {}).items()}
        if record.get("result") == "reception":  # its towns are where a loss holds, not ground
            inputs.pop("built_up_input", None)
        sky_wave = record.get("result") == "skywave"
        steps.append({**inputs, **record.get("parameters", {}), "sky_wave": sky_wave})
        record = record.get("raster")
    return History(steps)


class Terms:
    """The loss and the standard deviation in dB, ``inside`` any built-up areas and ``outside``."""

    def __init__(
        self, reception: Reception, history: History, uses_spread: bool, journal: Journal
    ) -> None:
        self._reception, self._journal = reception, journal
        recorded_khz = history.latest("frequency_khz") or 1e3 * (
            history.latest("frequency_mhz") or 0
        )
        if recorded_khz and reception.frequency_khz not in (None, recorded_khz):
            problem = f"the raster was predicted for {recorded_khz:g} kHz. Leave this empty."
            raise InputError("FREQUENCY", problem)
        self.frequency_khz: float = recorded_khz or reception.frequency_khz or 0.0
        if not history.steps:
            journal.warn(
                "The raster has no record of its making. It is taken as the median field out of "
                "doors: check that it holds none of these losses yet."
            )
        if history.latest("sky_wave"):
            journal.warn(
                "The raster is a sky wave. These losses and spreads were measured on ground waves."
            )
        _refuse_twice(reception, history, uses_spread, journal)

        is_vhf = self.frequency_khz > _VHF_FROM_KHZ or bool(history.latest("frequency_mhz"))
        common_db = reception.building_loss_db + reception.body_loss_db
        if is_vhf:
            loss_db, sigma_db = 0.0, self._vhf_sigma_db(uses_spread)
        else:
            common_db += self._season_db()
            loss_db, sigma_db = self._environment()
        if uses_spread and history.latest("environment") and not reception.variability.sigma_db:
            sigma_db = history.latest("location_sigma_db")
            if not sigma_db:
                raise InputError(
                    "INPUT",
                    "its spread differs between town and country. Start from the coverage map, "
                    "and give ENVIRONMENT and BUILT_UP here.",
                )
        own_db = reception.variability.sigma_db
        self.inside = (common_db + loss_db, own_db or sigma_db)
        self.outside = (common_db, own_db or handbook.OPEN_SIGMA_DB)
        journal.note(
            f"The loss is {self.inside[0]:.1f} dB, with a spread of {self.inside[1]:.1f} dB"
            + (
                " in the built-up areas; outside, {:.1f} and {:.1f} dB.".format(*self.outside)
                if reception.built_up
                else "."
            )
        )

    def _vhf_sigma_db(self, uses_spread: bool) -> float:
        reception = self._reception
        for name in ("environment", "season", "built_up"):
            if getattr(reception, name):
                problem = "it was measured at LF and MF. At VHF and UHF, give BUILDING_LOSS."
                raise InputError(name.upper(), problem)
        if uses_spread:
            report_spread(reception.variability, self.frequency_khz / 1e3, self._journal)
        return location_sigma_db(reception.variability, self.frequency_khz / 1e3)

    def _environment(self) -> tuple[float, float]:
        environment, variability = self._reception.environment, self._reception.variability
        if variability.location or variability.time:
            name = "VARIABILITY" if variability.location else "TIME_VARIABILITY"
            raise InputError(name, "this choice is for VHF and UHF. Give SIGMA, or FREQUENCY.")
        if environment == Environment.OPEN_COUNTRY:
            if self._reception.built_up:
                raise InputError("ENVIRONMENT", "BUILT_UP is given. Choose streets or indoors.")
            return 0.0, handbook.OPEN_SIGMA_DB
        if environment == Environment.WIDE_STREETS:
            return 0.0, handbook.TOWN_SIGMA_DB
        if not self.frequency_khz:
            raise InputError("FREQUENCY", "the raster does not record it. Give it in kHz.")
        if environment == Environment.INDOORS:
            self._check_band("indoor loss", handbook.INDOOR_MEASURED_KHZ)
            return handbook.indoor_loss_db(self.frequency_khz), handbook.INDOOR_SIGMA_DB
        return self._street(narrow=environment == Environment.NARROW_STREETS)

    def _street(self, narrow: bool) -> tuple[float, float]:
        chosen = self._reception.survey
        rows = handbook.STREET_SURVEYS[chosen - 1 : chosen] if chosen else handbook.STREET_SURVEYS
        surveys = [(city, khz, own) for city, khz, a, b in rows if (own := b if narrow else a)]
        if not surveys:
            raise InputError("STREET_SURVEY", "it measured no narrow streets. Choose another.")
        city, khz, (loss_db, sigma_db) = min(surveys, key=lambda s: abs(s[1] - self.frequency_khz))
        self._journal.note(
            f"The street loss is that measured in {city} at {khz:g} kHz (ITU Handbook, Table 4). "
            "Cities differ by up to 10 dB: STREET_SURVEY chooses another."
        )
        self._check_band("street loss", handbook.STREETS_MEASURED_KHZ)
        return loss_db, max(sigma_db, handbook.TOWN_SIGMA_DB)

    def _season_db(self) -> float:
        season, temperature_c = self._reception.season, self._reception.january_temperature_c
        if season == Season.ANNUAL:
            return 0.0
        range_db = handbook.seasonal_range_db(temperature_c)
        self._journal.note(
            f"Winter is {range_db:.1f} dB stronger than summer (ITU Handbook, Table 3). The curves "
            "are taken to lie midway. That holds for land paths: over the sea it is too much."
        )
        low_c, high_c = handbook.JANUARY_MEASURED_C
        if not low_c <= temperature_c <= high_c:
            self._journal.warn(
                f"The seasons were measured where January has {low_c:g} to {high_c:g} °C. "
                "The nearer of those is used."
            )
        if self.frequency_khz:
            self._check_band("seasonal change", _SEASONS_MEASURED_KHZ)
        return range_db / 2 if season == Season.SUMMER else -range_db / 2

    def _check_band(self, what: str, measured_khz: tuple[float, float]) -> None:
        if not measured_khz[0] <= self.frequency_khz <= measured_khz[1]:
            self._journal.warn(
                f"The {what} was measured from {measured_khz[0]:g} to {measured_khz[1]:g} kHz. "
                f"At {self.frequency_khz:g} kHz it is an extrapolation."
            )


def _refuse_twice(
    reception: Reception, history: History, uses_spread: bool, journal: Journal
) -> None:
    again = "Start from the coverage map."
    for parameter, name in (
        ("ENVIRONMENT", "environment"),
        ("SEASON", "season"),
        ("BUILDING_LOSS", "building_loss_db"),
        ("BODY_LOSS", "body_loss_db"),
    ):
        if getattr(reception, name) and history.latest(name):
            raise InputError(parameter, f"the raster already holds this loss. {again}")
    percents = {step.get("location_percent", 50) for step in history.steps} - {50}
    if percents and (uses_spread or reception.environment):
        problem = f"it is the field at {min(percents):g} % of locations, and not the median."
        raise InputError("INPUT", f"{problem} {again}")
    if reception.variability.time and history.latest("time_percent") not in (None, 50):
        raise InputError("TIME_VARIABILITY", "the raster is not for 50 % of the time. Choose none.")

    indoors = Environment.INDOORS in (reception.environment, history.latest("environment"))
    if indoors and (reception.building_loss_db or history.latest("building_loss_db")):
        problem = "the indoor loss already includes the building. Use one or the other."
        raise InputError("BUILDING_LOSS", problem)
    if history.latest("built_up_input") and reception.environment == Environment.INDOORS:
        raise InputError(
            "ENVIRONMENT",
            "the indoor loss already includes the town, and this raster counts the town as poor "
            "ground. Predict the coverage without BUILT_UP, and give it here.",
        )
    if history.latest("built_up_input") and reception.environment > Environment.WIDE_STREETS:
        journal.warn(
            "The raster counts the town as poor ground, and the street losses were measured "
            "against curves that do not. Part of the loss may be counted twice."
        )
