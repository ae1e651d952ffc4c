"""The destinations of an algorithm. Files appear only when the whole run has ended well."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ... import engine
from ...engine import Feedback, InputError
from ...engine.results.record import to_json
from ...engine.support.scratch import Scratch
from ...engine.support.staging import write_whole
from ..framework import crs, packages
from ..framework.delivery import Destination
from ..framework.gdal_calls import layer_names
from ..framework.layer_sources import RasterInput
from ..framework.run import Run
from .tables import Table, add_features
from .vector_files import check_format, write_file
from .vector_formats import WORKBOOKS, driver_of

# "memory:" or "postgres://", but not a Windows drive.
_DATABASE = re.compile(r"\w{2,}:")
_HINTS = QgsProcessingUtils.LayerHint


class Output:
    """A destination parameter. Make it after reading the inputs, and before the long work."""

    def __init__(self, run: Run, name: str) -> None:
        self._run = run
        self._name = name
        given = run.value(name)
        self._definition = None
        if isinstance(given, QgsProcessingOutputLayerDefinition):
            self._definition = given
            given, _ = given.sink.valueAsString(run.context.expressionContext())
        self._text = str(given or "")
        self._place: Destination | None = None
        self.destination = self._text

    @property
    def wanted(self) -> bool:
        return bool(self._text)

    def _stage(self, target: str, table: str = "") -> Path:
        run, path = self._run, Path(target).resolve()
        run.refuse_overwriting_input(self._name, Path(target), table)
        self.destination = target
        staged = run.packages.get(path) if table else None
        for other in run.delivery.destinations if staged else ():
            if (other.target, other.table.lower()) == (path, table.lower()):
                problem = f"{target} is also given for {other.parameter}."
                raise InputError(self._name, f"{problem} Give each its own file or layer name.")
        staged = staged or run.staging.path_for(target, self._name)
        if table:
            run.packages[path] = staged
            packages.check_name(path, table, self._name)
        self._place = Destination(self._name, path, table)
        run.delivery.expect([self._place], run.context)
        return staged

    def _load_when_done(self, style: str, hint: QgsProcessingUtils.LayerHint) -> None:
        """Have QGIS load the result, if the user asked for that and it is not there already."""
        run, place, given = self._run, self._place, self._definition
        project = given.destinationProject if given else None
        if place:
            place.style, place.to_be_loaded = style, project is not None

        def register() -> None:
            if place and crs.is_needed():
                crs.lasting(lambda: _make_crs_of(self.destination, hint))
            if place and given and project is not None and not place.shown:
                title = run.algorithm.parameterDefinition(self._name).description()
                details = QgsProcessingContext.LayerDetails(
                    given.destinationName or title, project, self._name, hint
                )
                details.layerSortKey = int(hint == _HINTS.Vector)  # contours above their raster
                run.context.addLayerToLoadOnCompletion(self.destination, details)
            if run.provider:
                run.provider.style_on_load(run.context, self.destination, style)

        run.when_done.append(register)


def _make_crs_of(source: str, hint: QgsProcessingUtils.LayerHint) -> None:
    """A file words its CRS in its own way, which a model's next step would be first to read."""
    if hint == _HINTS.Raster:
        RasterInput.of_source(source)
    else:
        options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        options.skipCrsValidation = True
        QgsVectorLayer(source, "", "ogr", options)


class _FileOutput(Output):
    SUFFIXES: tuple[str, ...] = ()

    def __init__(self, run: Run, name: str) -> None:
        super().__init__(run, name)
        target, usual = self._text, self.SUFFIXES[0]
        if target in ("", QgsProcessing.TEMPORARY_OUTPUT):
            target = QgsProcessingUtils.generateTempFilename(name + usual)
        elif not Path(target).suffix:
            target += usual
        if Path(target).suffix.lower() not in self.SUFFIXES:
            problem = f"{target} is not in a format that can be written."
            raise InputError(name, f"{problem} End it in {' or '.join(self.SUFFIXES)}.")
        self._staged = self._stage(target)


class ChartOutput(_FileOutput):
    SUFFIXES = (".png", ".svg", ".pdf")

    def write(self, draw: Callable[[str], bytes]) -> dict[str, str]:
        """Save what ``draw`` makes for a format, and a page for the results viewer."""
        if not self.wanted:
            return {}
        picture = self._run.engine(lambda _: draw(self._staged.suffix[1:].lower()))
        write_whole(self._staged, [picture])
        page = QgsProcessingUtils.generateTempFilename("chart.html")
        tag = "embed" if self._staged.suffix.lower() == ".pdf" else "img"
        html = (
            f'<!DOCTYPE html><{tag} src="{Path(self.destination).resolve().as_uri()}" width="100%">'
        )
        write_whole(self._run.staging.path_for(page, self._name), [html.encode()])
        return {self._name: self.destination, "CHART_PAGE": page}


class ReportOutput(_FileOutput):
    SUFFIXES = (".html", ".htm")

    def write(self, make: Callable[[Feedback], str]) -> dict[str, str]:
        if not self.wanted:
            return {}
        write_whole(self._staged, [self._run.engine(make).encode()])
        return {self._name: self.destination}


class RasterOutput(_FileOutput):
    SUFFIXES = (".tif", ".tiff")

    def write(
        self,
        raster: engine.FieldRaster | engine.Raster,
        percent: tuple[float, float],
        style: str = "field",
    ) -> str:
        """Save a raster, and return where it will be."""
        self._run.engine(lambda log: raster.write(self._staged, log), percent, writes=True)
        self._load_when_done(style, _HINTS.Raster)
        return self.destination


class VectorOutput(Output):
    """A vector file, a layer in a package, a scratch layer or a table in a database."""

    def __init__(self, run: Run, name: str) -> None:
        super().__init__(run, name)
        self._staged = None
        target, self._table = self._file_and_layer()
        self._named = bool(self._table)
        if not target:
            return
        if not Path(target).suffix or not driver_of(Path(target)):
            target += ".gpkg"
        path = Path(target)
        check_format(run, name, path)
        if packages.holds_layers(path):
            self._table = self._table or path.name.lstrip(".").partition(".")[0]  # as QGIS
        elif driver_of(path) in WORKBOOKS and len(layer_names(path)) > 1:
            problem = f"{path} has several sheets, which would be lost. Choose another name."
            raise InputError(name, problem)
        self._staged = self._stage(target, self._table * packages.holds_layers(path))

    def write(self, table: Table, style: str) -> str:
        """Save features, and return where they will be."""
        if self._staged:
            self._write_file(self._staged, table)
        else:
            self._write_sink(table)
        self._load_when_done(style, _HINTS.Vector)
        return self.destination

    def _file_and_layer(self) -> tuple[str, str]:
        """Both are empty for what is no file, or is only added to."""
        text, given = self._text, self._definition
        if text == QgsProcessing.TEMPORARY_OUTPUT or (given and given.useRemapping()):
            return "", ""
        if text.startswith("ogr:"):
            address = QgsDataSourceUri(text.removeprefix("ogr:"))
            return (address.database(), address.table()) if address.database() else (text[4:], "")
        if _DATABASE.match(text):
            return "", ""
        target, _, name = text.partition("|layername=")
        return target, name or str((given and given.createOptions.get("layerName")) or "")

    def _write_file(self, staged: Path, table: Table) -> None:
        run, target = self._run, Path(self.destination)
        if staged.exists() and packages.holds_layers(staged):  # with another output's layer
            with Scratch(staged.parent) as folder:
                write_file(run, self._name, folder / staged.name, table, self._table)
                packages.put_layers(folder / staged.name, staged)
        else:
            write_file(run, self._name, staged, table, self._table)
        if self._place and self._place.table:
            beside = [d.table for d in run.delivery.destinations if d.target == self._place.target]
            others = {name.lower() for name in (*layer_names(target), *beside)}
            if kept := sorted(others - {self._table.lower()}):
                run.feedback.pushInfo(
                    f"{self._name} is the layer {self._table} of {target.name}. "
                    f"Its other layers are kept: {', '.join(kept)}."
                )
            if kept or self._named:
                self.destination += f"|layername={self._table}"

    def _write_sink(self, table: Table) -> None:
        run = self._run
        run.journal.stop_if_cancelled()
        sink, self.destination = run.read("Sink", self._name, *table.schema)
        if sink is None:
            raise InputError(self._name, "it cannot be created. Choose another destination.")
        add_features(run, self._name, sink, table)
        del sink
        if self._text.startswith(("memory:", QgsProcessing.TEMPORARY_OUTPUT)):
            layer = QgsProcessingUtils.mapLayerFromString(self.destination, run.context)
            metadata = layer.metadata()
            metadata.setAbstract(to_json(table.record))
            layer.setMetadata(metadata)
