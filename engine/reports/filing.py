"""The engineering report of a filing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple
from itertools import groupby

import numpy as np

from ..formulas.vhf.curves import FREE_SPACE_1KM_DBUVM
from ..inputs import TowerArray
from ..inputs.levels import Level
from ..inputs.vhf import AnyStation, VhfStation
from ..results.contour_distances import BEYOND_RADIUS, FOUND, ServiceContours
from ..results.record import pattern_record
from ..studies.study import band_of
from ..support.aliases import JsonObject, Record
from ..support.parallel import slices
from .charts import pattern_png, vertical_pattern_png
from .document import Document
from .exports import radial_rows

_LEVELS_PER_TABLE = 7
_LISTED_RADIALS = 36
_LISTED_SECTIONS = 40
_RADIALS = "{radials:,} geodesics on WGS 84; the {crossing} crossing of each level"


def sexagesimal(angle_deg: float, hemispheres: str) -> str:
    """43° 47′ 24.00″ N"""
    minutes, hundredths = divmod(round(abs(angle_deg) * 360_000), 6000)
    side = hemispheres[angle_deg < 0]
    return f"{minutes // 60}° {minutes % 60:02}′ {hundredths / 100:05.2f}″ {side}"


def position(station: AnyStation) -> tuple[str, str]:
    longitude_deg = (station.longitude_deg + 180) % 360 - 180
    return sexagesimal(station.latitude_deg, "NS"), sexagesimal(longitude_deg, "EW")


def frequency_of(station: AnyStation) -> str:
    if isinstance(station, VhfStation):
        return f"{station.frequency_mhz:.10g} MHz"
    return f"{station.frequency_khz:.10g} kHz"


def summary_of(
    name: str, station: AnyStation, found: ServiceContours, manifest: JsonObject
) -> Document:
    """The report up to its map."""
    record = found.record
    is_vhf = isinstance(station, VhfStation)
    report = Document(f"{'Service' if is_vhf else 'Ground-wave'} contours: {name}")
    report.paragraph(
        f"Engineering report of {manifest['created'][:10]}, by Groundwave {record['version']}."
    )
    report.heading("Station")
    report.table((), _station_rows(name, station), "l")
    report.heading("Method")
    report.table((), (_vhf_method_rows if is_vhf else _method_rows)(record), "l")
    report.heading("Contours")
    header = ("mV/m", "dB(µV/m)", "Nearest (km)", "Farthest (km)", "Area (km²)", "Remarks")
    report.table(header, _contour_rows(found), "rrrrrl")
    report.heading("Warnings")
    report.bullets(record["warnings"] or ["None."])
    return report


def details_of(station: AnyStation, found: ServiceContours, manifest: JsonObject) -> Document:
    """The report after its map."""
    report = Document()
    report.heading("Assumptions")
    report.bullets(found.record["notes"])
    report.heading("Inputs")
    _add_inputs(report, manifest)
    report.heading("Antenna pattern", new_page=True)
    report.paragraph(
        "The unattenuated field at 1 km towards the horizon, in mV/m, by true azimuth."
    )
    has_cut = isinstance(station, VhfStation) and station.mounted_cut
    report.picture(
        pattern_png(station), "Polar plot of the antenna's pattern", 440 if has_cut else 560
    )
    if isinstance(station, VhfStation) and has_cut:
        report.paragraph("The vertical pattern through the beam, with any mechanical tilt.")
        report.picture(vertical_pattern_png(station), "The antenna's pattern by elevation", 560)
    if isinstance(station.pattern, TowerArray):
        report.paragraph("Towers, in electrical degrees. A to D are the heights of 47 CFR 73.160.")
        if station.bearing_deg:
            report.paragraph(f"Add the bearing, {station.bearing_deg:g}°, to each orientation.")
        header: tuple[str, ...] = (
            "Tower",
            "Field ratio",
            "Phase",
            "Spacing",
            "Orientation",
            "A",
            "B",
            "C",
            "D",
        )
        towers = enumerate(station.pattern.towers, 1)
        report.table(header, ([f"{v:.6g}" for v in (n, *astuple(tower))] for n, tower in towers))

    report.heading("Distances to the contours", new_page=True)
    report.paragraph(
        "In km from the transmitter. > marks a contour beyond the radius, – a level that is never "
        "reached, and * a radial on which the field recovers above the level. "
        "distances.csv adds the coordinates."
    )
    strongest_first = list(range(len(found.levels)))[::-1]
    for part in slices(len(strongest_first), _LEVELS_PER_TABLE):
        shown = strongest_first[part]
        header = (
            "Azimuth\n(°)",
            "At 1 km\n(mV/m)",
            *(_level_heading(found.levels[i]) for i in shown),
        )
        report.table(header, _distance_rows(found, shown))

    (_add_ground if found.effective_height_m is None else _add_heights)(report, found)
    report.heading("Prepared by")
    report.table(("Name", "Date", "Signature"), [("\n\n", "", "")], "l")
    return report


def _add_ground(report: Document, found: ServiceContours) -> None:
    report.heading("Ground along the radials", new_page=True)
    every = -(-len(found.azimuth_deg) // _LISTED_RADIALS)
    report.paragraph(
        "Each conductivity in mS/m, and the distance in km to which it runs, out to the farthest "
        "contour. ground_sections.csv has every radial and section, with permittivities."
    )
    report.table(
        ("Azimuth (°)", "Sections"), _section_rows(found, set(found.azimuth_deg[::every])), "rl"
    )


def _add_heights(report: Document, found: ServiceContours) -> None:
    report.heading("Effective heights", new_page=True)
    report.paragraph("Towards the farthest contour. radials.csv has every radial.")
    rows = list(radial_rows(found))[:: -(-len(found.azimuth_deg) // _LISTED_RADIALS)]
    header = ("Azimuth (°)", "Effective height (m)", "Sea (km)")
    report.table(header, ((f"{deg:g}", f"{m:,.0f}", f"{km:,.1f}") for deg, m, km in rows))


def _add_inputs(report: Document, manifest: JsonObject) -> None:
    report.paragraph("manifest.json holds the same checksums, and every parameter.")
    files = [(key, file) for key, entry in manifest["inputs"].items() for file in entry["files"]]
    rows = [
        (key, file["name"], f"{file['sha256'][:32]}\n{file['sha256'][32:]}") for key, file in files
    ]
    report.table(("Input", "File", "SHA-256"), rows or [("None", "", "")], "l")


def _station_rows(name: str, station: AnyStation) -> Iterator[tuple[str, str]]:
    latitude, longitude = position(station)
    yield "Name", name
    yield "Latitude (WGS 84)", f"{latitude} ({station.latitude_deg:.6f}°)"
    yield "Longitude (WGS 84)", f"{longitude} ({station.longitude_deg:.6f}°)"
    yield "Frequency", frequency_of(station)
    if not isinstance(station, VhfStation) and station.transmitter_power_kw:
        yield "Transmitter power", f"{station.transmitter_power_kw:g} kW"
    aim, antenna = pattern_record(station)["parameters"], band_of(station).antenna
    if "bearing_deg" in aim:
        yield "Antenna bearing", f"{aim['bearing_deg']:g}° true"
    if tilt_deg := aim.get("tilt_deg"):
        way = f"{'down' if tilt_deg > 0 else 'up'}, towards {aim['tilt_azimuth_deg']:g}° true"
        yield "Mechanical tilt", f"{abs(tilt_deg):g}° {way}"
    azimuth_deg, field_mv_m = antenna.outline
    rms_mv_m = np.sqrt(np.average(field_mv_m[1:] ** 2, weights=np.diff(azimuth_deg)))
    fields_mv_m = {", RMS": rms_mv_m, ", maximum": field_mv_m.max()}
    if "tilt_deg" in aim:
        fields_mv_m = {f"{which} to the horizon": mv_m for which, mv_m in fields_mv_m.items()}
        fields_mv_m[", peak of the beam"] = antenna.most_mv_m
    for which, value_mv_m in (fields_mv_m if station.pattern else {"": rms_mv_m}).items():
        emrp = f"{(value_mv_m / 300) ** 2:.4g} kW e.m.r.p."
        if isinstance(station, VhfStation):
            emrp = f"{(value_mv_m / 10 ** (FREE_SPACE_1KM_DBUVM / 20 - 3)) ** 2:.4g} kW e.r.p."
        yield f"Unattenuated field at 1 km{which}", f"{value_mv_m:.5g} mV/m ({emrp})"


def _method_rows(record: Record) -> Iterator[tuple[str, str]]:
    methods, parameters = record["methods"], record["parameters"]
    yield "Propagation curves", methods["curves"]
    yield "Mixed paths", methods["mixed_path"]
    yield "Terrain", methods["terrain"] or "None: a smooth earth"
    yield "Antenna", methods["pattern"] or "Omnidirectional"
    yield (
        "Terminal heights",
        "Transmitter {tx_height_m:g} m, receiver {rx_height_m:g} m".format(**parameters),
    )
    if parameters["refractivity"]:
        yield "Surface refractivity", f"{parameters['refractivity']:g} N-units"
    yield "Near field", "Included" if parameters["near_field"] else "Left out"
    yield "Radials", _RADIALS.format(**parameters)


def _vhf_method_rows(record: Record) -> Iterator[tuple[str, str]]:
    methods, parameters = record["methods"], record["parameters"]
    yield "Model", methods["model"]
    if methods["curves"]:
        yield "Propagation curves", methods["curves"]
    yield "Terrain", methods["terrain"] or "None: a smooth earth"
    yield "Antenna", methods["pattern"] or "Omnidirectional"
    for title, text in (
        ("Terminal heights", "Transmitter {tx_height_m:g} m, receiver {rx_height_m:g} m"),
        ("Exceeded", "For {time_percent:g} % of the time, at {location_percent:g} % of locations"),
        ("Refractivity gradient ΔN", "{delta_n:g} N-units in the lowest km"),
        ("Allowances", "Building {building_loss_db:g} dB, body {body_loss_db:g} dB"),
        ("Radials", _RADIALS),
    ):
        yield title, text.format(**parameters)


def _contour_rows(found: ServiceContours) -> Iterator[tuple[str, ...]]:
    for area, distance_km, status in list(
        zip(found.contours.areas, found.distance_km, found.status)
    )[::-1]:
        known_km = distance_km[status == FOUND]
        extremes = [f"{f(known_km):,.2f}" if len(known_km) else "–" for f in (np.min, np.max)]
        if area.truncated:
            extremes[1] = f"> {found.record['parameters']['radius_km']:,g}"
        remarks = (
            f"{s} on {(status == s).sum():,} radials" for s in np.unique(status) if s != FOUND
        )
        size = f"{'> ' * area.truncated}{area.area_km2:,.1f}"
        yield (
            f"{area.level_mv_m:.4g}",
            f"{area.level_dbuvm:.1f}",
            *extremes,
            size,
            "; ".join(remarks),
        )


def _level_heading(level: Level) -> str:
    return f"{level.mv_m:.4g}\nmV/m"


def _distance_rows(found: ServiceContours, shown: list[int]) -> Iterator[list[str]]:
    missing = {BEYOND_RADIUS: f"> {found.record['parameters']['radius_km']:,g}"}
    for r, (azimuth_deg, field_mv_m) in enumerate(zip(found.azimuth_deg, found.field_1km_mv_m)):
        cells = [
            "* " * int(found.recovers[i, r])
            + (
                f"{found.distance_km[i, r]:,.2f}"
                if found.status[i, r] == FOUND
                else missing.get(found.status[i, r], "–")
            )
            for i in shown
        ]
        yield [f"{azimuth_deg:g}", f"{field_mv_m:,.2f}", *cells]


def _section_rows(found: ServiceContours, listed_deg: set[float]) -> Iterator[tuple[str, str]]:
    for azimuth_deg, sections in groupby(found.sections, lambda section: section.azimuth_deg):
        if azimuth_deg in listed_deg:
            texts = [f"{s.conductivity_ms_m:.4g}\xa0to\xa0{s.to_km:.1f}" for s in sections]
            more = len(texts) - _LISTED_SECTIONS
            yield (
                f"{azimuth_deg:g}",
                "; ".join(texts[:_LISTED_SECTIONS] + [f"and {more:,} more"] * (more > 0)),
            )
