"""groundwave:exportfiling"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputDefinition,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
)

from ...engine import InputError
from ...engine.results import manifest
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, tr
from ..framework.delivery import Destination
from ..framework.run import Results, Run
from ..layers import filing_files
from ..parameters.band import GROUND_WAVE
from ..parameters.filed_inputs import describe_inputs, plain_parameters
from ..parameters.service import ServiceJob, service_definitions

_LONGEST_NAME = 60  # what a Shapefile holds in any script
# QGIS rewrites these when the user edits the map, so no checksum holds for them.
_EDITABLE = (".qgz", ".gpkg")


class ExportFiling(Algorithm):
    ID = "exportfiling"
    GROUP = "results"
    BAND = GROUND_WAVE

    def displayName(self) -> str:
        return tr("Export a filing")

    def shortHelpString(self) -> str:
        return tr(
            "Solves service contours by radial, and writes a folder for a regulator: the contours "
            "as GeoPackage, GeoJSON, KML, Shapefile and MapInfo MIF; tables of distances and of "
            "ground sections; an engineering report in PDF and HTML; its map as a QGIS project "
            "that you can edit; and a manifest from which the distances can be reproduced.\n"
            "An earlier filing in the folder is replaced only when the new one is whole."
        )

    def flags(self) -> compat.Flags:
        return super().flags() | compat.NO_THREADING  # print layouts belong to the main thread

    def definitions(self) -> Iterator[Definition]:
        yield described(
            QgsProcessingParameterString("STATION_NAME", tr("Station name"), optional=True),
            tr("The call sign or name for the report and the files' attributes."),
        )
        yield from service_definitions(self.BAND)
        yield described(
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Filing folder")),
            tr("Other files in the folder are left as they are."),
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputHtml("REPORT", tr("Report"))
        yield QgsProcessingOutputFile("MANIFEST", tr("Manifest"))

    def execute(self, run: Run) -> Results:
        name, job = _station_name(run), ServiceJob.read(run, self.BAND)
        destination = run.read("FileOutput", "OUTPUT")
        folder = Path(destination).resolve()
        staged = run.staging.path_for(folder / manifest.FILE_NAME, "OUTPUT").parent
        earlier = (Destination("OUTPUT", path) for path in _earlier_filing(folder))
        run.delivery.expect(earlier, run.context)
        parameters = plain_parameters(run, job)
        inputs = describe_inputs(run, job, parameters, staged, folder)
        found = job.predict(run, (5, 50))
        filed = manifest.make_manifest(name, self.BAND.contour_algorithm, parameters, inputs, found)
        filing = filing_files.Filing(name, job.station, found, filed)
        filing_files.write_contours(run, staged, filing)
        run.feedback.setProgress(60)
        picture = filing_files.write_map(run, staged, filing)
        run.feedback.setProgress(80)
        filing_files.write_report(run, staged, filing, picture)
        written = sorted(staged.iterdir())
        _guard(run, folder, [manifest.FILE_NAME, *(path.name for path in written)])
        fixed = [path for path in written if path.suffix not in _EDITABLE]
        filed["outputs"] = manifest.checksums(fixed, Journal(None))
        manifest.write_manifest(staged / manifest.FILE_NAME, filed)
        return {
            "OUTPUT": destination,
            "REPORT": str(folder / "report.html"),
            "MANIFEST": str(folder / manifest.FILE_NAME),
        }


def _station_name(run: Run) -> str:
    """One line, without the control characters that XML and table formats cannot hold."""
    given = run.text("STATION_NAME")
    name = " ".join("".join(c if c.isprintable() else " " for c in given).split())
    if len(name) > _LONGEST_NAME:
        problem = f"it has {len(name):,} letters, and the limit is {_LONGEST_NAME}. Shorten it."
        raise InputError("STATION_NAME", problem)
    return name or "Unnamed station"


def _earlier_filing(folder: Path) -> list[Path]:
    try:
        filed = manifest.read_manifest(folder / manifest.FILE_NAME)["outputs"]
    except InputError:
        return []
    return [folder / Path(file["name"]).name for file in filed]


def _guard(run: Run, folder: Path, names: list[str]) -> None:
    """The user named the folder and not these files, so only an earlier filing is replaced."""
    taken = [folder / name for name in names if (folder / name).exists()]
    for path in taken:
        run.refuse_overwriting_input("OUTPUT", path)
    try:
        if taken:
            manifest.read_manifest(folder / manifest.FILE_NAME)
    except InputError:
        problem = (
            f"{taken[0]} is not part of a filing, and would be replaced. Choose another folder."
        )
        raise InputError("OUTPUT", problem) from None
