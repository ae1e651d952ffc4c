"""groundwave:reproduce"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
)

from ...engine.results import manifest
from ...engine.results.record import product_version
from ..framework import qgis_compat as compat
from ..framework.base import Algorithm
from ..framework.definitions import Definition, described, tr
from ..framework.run import Results, Run
from ..layers.outputs import VectorOutput
from ..layers.tables import plain_table
from ..parameters.band import GROUND_WAVE, VHF, BandParameters
from ..parameters.clutter import AS_FIRST_FILED
from ..parameters.filed_inputs import input_checksums, reopen
from ..parameters.service import ServiceJob, service_definitions

_LISTED = 20


class _Filed(Algorithm):
    """The parameters that a filing of a band was made with."""

    def __init__(self, band: BandParameters) -> None:
        super().__init__()
        self._band = band

    def createInstance(self) -> _Filed:
        return _Filed(self._band)

    def definitions(self) -> Iterator[Definition]:
        return service_definitions(self._band)


class Reproduce(Algorithm):
    ID = "reproduce"
    GROUP = "results"

    def displayName(self) -> str:
        return tr("Reproduce a filing")

    def shortHelpString(self) -> str:
        return tr(
            "Runs a filing again from its manifest, and reports every input file, filed table or "
            "report, and distance that differs. Distances count as the same within 2 m or 0.01 %.\n"
            "Inputs are looked for where they lay, relative to the filing or not, and beside the "
            "manifest. If they have moved, give their folder."
        )

    def definitions(self) -> Iterator[Definition]:
        yield described(
            QgsProcessingParameterFile("MANIFEST", tr("Manifest"), fileFilter="JSON (*.json)"),
            tr("The manifest.json of a filing."),
        )
        yield described(
            QgsProcessingParameterFile(
                "INPUT_FOLDER", tr("Folder of the inputs"), compat.FOLDER, optional=True
            ),
            tr("Searched first, by file name."),
        )
        yield described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT", tr("Differences"), compat.TABLE_LAYER, optional=True
            ),
            tr("A row for each difference: kind, item, filed and now."),
        )

    def other_outputs(self) -> Iterator[QgsProcessingOutputDefinition]:
        yield QgsProcessingOutputBoolean("IDENTICAL", tr("Nothing differs"))
        yield QgsProcessingOutputNumber("DIFFERENCES", tr("Number of differences"))

    def execute(self, run: Run) -> Results:
        path = run.required_file("MANIFEST")
        filed = manifest.read_manifest(path)
        if filed["version"] != product_version():
            run.journal.note(
                f"Groundwave {filed['version']} made the filing; this is {product_version()}."
            )
        folders = [
            path.parent,
            *([Path(run.value("INPUT_FOLDER"))] if run.value("INPUT_FOLDER") else []),
        ]
        layers = {
            n: reopen(n, entry, folders) for n, entry in filed["inputs"].items() if "path" in entry
        }
        band = VHF if filed.get("algorithm") == VHF.contour_algorithm else GROUND_WAVE
        algorithm = _Filed(band).create()
        parameters = {**AS_FIRST_FILED, **filed["parameters"], **layers}
        again = Run(algorithm, parameters, run.context, run.feedback, run.staging)
        job = ServiceJob.read(again, band)
        run.input_files.update(again.input_files)
        output = VectorOutput(run, "OUTPUT")

        tiled = [name for name, entry in filed["inputs"].items() if entry.get("tiles")]
        inputs = input_checksums(again, job, again.input_files, tiled)
        differences = [
            difference
            for name, entry in filed["inputs"].items()
            for difference in manifest.file_differences(
                "input", name, entry["files"], inputs.get(name, [])
            )
        ]
        beside = [(file, path.parent / Path(file["name"]).name) for file in filed["outputs"]]
        for file, copy in beside:
            if copy.is_file():
                now = manifest.checksums([copy], run.journal)
                differences += manifest.file_differences("output", "", [file], now)
            else:
                run.journal.note(f"{copy.name} is not beside the manifest, so it is not checked.")
        found = job.predict(again, (10, 95))
        differences += manifest.distance_differences(filed, found)
        _report(run, differences, found.distance_km.size)

        results: Results = {"IDENTICAL": not differences, "DIFFERENCES": len(differences)}
        if output.wanted:
            fields = dict.fromkeys(("kind", "item", "filed", "now"), str)
            table = plain_table(fields, map(astuple, differences), found.record)
            results["OUTPUT"] = output.write(table, "table")
        return results


def _report(run: Run, differences: list[manifest.Difference], distances: int) -> None:
    for each in differences[:_LISTED]:
        run.journal.warn(
            f"The {each.kind} {each.item} differs: filed {each.filed}, now {each.now}."
        )
    moved = sum(each.kind == "distance" for each in differences)
    if differences:
        files = len(differences) - moved
        run.journal.warn(f"Not reproduced: {files:,} file(s) and {moved:,} distance(s) differ.")
    else:
        run.journal.note(f"Reproduced: the inputs and all {distances:,} distances are the same.")
