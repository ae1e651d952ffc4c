"""groundwave:network"""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from ... import engine
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import (
    Definition,
    described,
    raster_destination,
    tr,
    vector_destination,
)
from ..framework.delivery import Destination
from ..framework.run import Results, Run
from ..layers.contour_tables import AREA_FIELDS
from ..layers.outputs import RasterOutput, VectorOutput
from ..layers.tables import Table, polygon_table
from ..parameters.grid import grid_definitions, read_grid
from ..parameters.levels import (
    levels_definition,
    read_levels,
    read_threshold,
    threshold_definitions,
)
from ..parameters.station import pattern_type_definition
from ..parameters.station_table import read_stations, table_definitions
from ..parameters.surroundings import read_surroundings_of, surroundings_definitions

# Each map's parameter, name in the engine, and style.
_MAPS = (
    ("OUTPUT", "strongest", "field"),
    ("OUTPUT_BEST_SERVER", "best_server", "names"),
    ("OUTPUT_SERVERS", "servers", "count"),
    ("OUTPUT_POWER_SUM", "power_sum", "field"),
)


class Network(Algorithm):
    ID = "network"
    GROUP = "networks"

    def displayName(self) -> str:
        return tr("Network coverage")

    def shortHelpString(self) -> str:
        return tr(
            "Maps the strongest ground wave of a table of stations and, if you ask, the best "
            "server, the number of servers, the power sum and each station's contours.\n"
            "A bad row is reported and left out. If a run is interrupted, run it again: stations "
            "that were finished with the same inputs are not computed again."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from table_definitions()
        yield pattern_type_definition()
        yield from surroundings_definitions()
        yield from grid_definitions()
        yield from threshold_definitions()
        yield levels_definition(tr("If left empty, the threshold."))
        yield described(
            QgsProcessingParameterFile(
                "WORK_FOLDER", tr("Work folder"), compat.FOLDER, optional=True
            ),
            tr("Finished stations stay here, so that a later run computes only what has changed."),
            advanced=True,
        )
        in_db = tr("A GeoTIFF in dB(µV/m).")
        yield raster_destination("OUTPUT", tr("Strongest field"), in_db, optional=True)
        for name, label, help_text in (
            (
                "OUTPUT_BEST_SERVER",
                tr("Best server"),
                tr("The strongest station's number, from 1, where it is above the threshold."),
            ),
            ("OUTPUT_SERVERS", tr("Number of servers"), tr("The stations above the threshold.")),
            ("OUTPUT_POWER_SUM", tr("Power sum"), tr("For a synchronised network, in dB(µV/m).")),
        ):
            yield raster_destination(name, label, help_text, optional=True, by_default=False)
        yield vector_destination(
            "OUTPUT_CONTOURS",
            tr("Contours"),
            tr("Each station's service contours, on 360 radials, with its name and frequency."),
            by_default=False,
        )
        yield described(
            QgsProcessingParameterFolderDestination(
                "OUTPUT_FOLDER", tr("A raster for each station"), None, True, False
            ),
            tr("GeoTIFFs named by the station's number and name."),
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputNumber("SKIPPED", tr("Stations left out"))

    def execute(self, run: Run) -> Results:
        (stations, bad), grid, threshold = read_stations(run), read_grid(run), read_threshold(run)
        for problem in bad:
            run.journal.warn(f"Left out. {problem}")
        if not stations:
            raise engine.InputError("STATIONS", f"it has no usable station. {''.join(bad[:1])}")
        circles = [(each.station, grid.radius_km) for each in stations]
        surroundings = read_surroundings_of(run, circles)
        rasters = {name: RasterOutput(run, name) for name, _, _ in _MAPS}
        maps = [key for name, key, _ in _MAPS if rasters[name].wanted]
        contours, folder = VectorOutput(run, "OUTPUT_CONTOURS"), _folder(run)
        staged = _station_files(run, folder, stations) if folder else []
        if not (maps or contours.wanted or folder):
            raise engine.InputError("OUTPUT", "no output is asked for. Give one.")
        levels = (read_levels(run) or [threshold]) if contours.wanted else []
        own_folder = (
            None if run.value("WORK_FOLDER") else run.engine(lambda _: _own_folder(run, grid))
        )

        def save(index: int, raster: engine.FieldRaster) -> None:
            raster.write(staged[index])

        found = run.engine(
            lambda log: engine.predict_network(
                stations,
                *surroundings.arguments,
                grid=grid,
                threshold=threshold,
                maps=maps,
                levels=levels,
                each_raster=save if folder else None,
                work_folder=own_folder or run.value("WORK_FOLDER"),
                feedback=log,
            ),
            (3, 92),
            writes=bool(folder),
        )
        run.complete(found.record, with_inputs=True)
        results: Results = {"SKIPPED": len(bad) + len(found.skipped)}
        for name, key, style in _MAPS:
            if rasters[name].wanted:
                results[name] = rasters[name].write(getattr(found, key), (92, 98), style)
        if contours.wanted:
            results["OUTPUT_CONTOURS"] = contours.write(_table(found, stations), "service")
        if folder:
            results["OUTPUT_FOLDER"] = folder
        if own_folder:
            run.when_done.append(lambda: shutil.rmtree(own_folder, ignore_errors=True))
        return results


def _folder(run: Run) -> str:
    return "" if run.value("OUTPUT_FOLDER") is None else run.read("FileOutput", "OUTPUT_FOLDER")


def _station_files(run: Run, folder: str, stations: list[engine.NamedStation]) -> list[Path]:
    """Where to write each station's raster."""
    staged = run.staging.path_for(Path(folder) / "stations", "OUTPUT_FOLDER").parent
    stems = (re.sub(r"\W+", "_", each.name).strip("_")[:40] for each in stations)
    digits, place = len(str(len(stations))), Path(folder).resolve()
    names = [f"{number:0{digits}}_{stem}.tif" for number, stem in enumerate(stems, 1)]
    for name in names:
        run.refuse_overwriting_input("OUTPUT_FOLDER", place / name)
    run.delivery.expect((Destination("OUTPUT_FOLDER", place / n) for n in names), run.context)
    return [staged / name for name in names]


def _own_folder(run: Run, grid: engine.Grid) -> Path:
    from ...engine.results.work_folder import own_work_folder

    return own_work_folder([run.input_name("STATIONS", ""), grid])


def _table(found: engine.Network, stations: list[engine.NamedStation]) -> Table:
    fields = {"number": int, "name": str, "frequency_khz": float, **AREA_FIELDS}
    rows = [
        (
            area.geometry,
            [
                i + 1,
                stations[i].name,
                stations[i].station.frequency_khz,
                *(getattr(area, n) for n in AREA_FIELDS),
            ],
        )
        for i, area in found.contours
    ]
    return polygon_table(fields, rows, found.crs_wkt, found.record)
