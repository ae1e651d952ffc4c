"""One run of an algorithm: its parameters' values, its log and its staged outputs."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol, TypeVar

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsRectangle,
    QgsVectorLayer,
)

from ...engine import Feedback, InputError
from ...engine.results.record import make_record
from ...engine.support.aliases import Json, Record
from ...engine.support.feedback import Journal, Quiet
from ...engine.support.staging import Staging
from . import background
from . import qgis_compat as compat
from .crs import crs_from
from .definitions import typed_number, unit_in_label
from .delivery import Delivery, Destination
from .layer_sources import RasterInput, archived_vector, file_of, table_of, unloaded_raster

_Result = TypeVar("_Result")
# Values as Processing passes them.
Parameters = dict[str, Any]
Results = dict[str, object]


class Services(Protocol):
    """What the plugin's provider lends to a run."""

    def explain(self, error: Exception) -> str: ...

    def announce(self, run: Run) -> None: ...

    def style(self, layer: QgsMapLayer, kind: str) -> None: ...

    def style_on_load(self, context: QgsProcessingContext, destination: str, kind: str) -> None: ...

    def renew(self, layer: QgsMapLayer, destination: Destination) -> None: ...


class _Log(Feedback):
    """The engine's feedback, shown in Processing's log and in a stretch of its progress bar."""

    def __init__(
        self, feedback: QgsProcessingFeedback, warnings: list[str], percent: tuple[float, float]
    ) -> None:
        self._feedback = feedback
        self._warnings = warnings
        self._percent = percent

    def info(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warning(self, message: str) -> None:
        self._warnings.append(message)
        self._feedback.pushWarning(message)

    def progress(self, fraction: float) -> None:
        start, end = self._percent
        if end > start:
            self._feedback.setProgress(start + (end - start) * fraction)

    def is_cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())


class Run:
    """What an algorithm's ``execute`` works with."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        staging: Staging,
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.feedback = feedback
        self.staging = staging
        # Not the algorithm's own, which a reload of the plugin deletes under a waiting task.
        registry = QgsApplication.processingRegistry()
        self.provider: Services | None = registry.providerById("groundwave")
        self.warnings: list[str] = []
        self.journal = Journal(_Log(feedback, self.warnings, (0, 0)))
        self.delivery = Delivery(staging, self.journal.stop_if_cancelled)
        self.packages: dict[Path, Path] = {}
        self.table_extents: dict[str, tuple[QgsCoordinateReferenceSystem, QgsRectangle]] = {}
        self.input_rasters: dict[str, RasterInput] = {}
        self.input_files: dict[str, Path] = {}
        self.input_layers: dict[str, QgsMapLayer] = {}
        self.station_deg: tuple[float, float] | None = None
        self.when_done: list[Callable[[], None]] = []

    def close(self) -> None:
        """Let go of the context. Held in a cycle, its layers could be destroyed on any thread."""
        self.when_done.clear()
        self.input_layers.clear()
        del self.context

    def engine(
        self,
        work: Callable[[Feedback], _Result],
        percent: tuple[float, float] = (0, 0),
        writes: bool = False,
    ) -> _Result:
        """Call the engine. Whatever imports numba, pyproj or rasterio goes through here."""
        return background.call(work, _Log(self.feedback, self.warnings, percent), writes)

    def reading(self, work: Callable[[Feedback], _Result]) -> _Result:
        """Call one of the engine's readers, whose messages go into the result's record."""
        return background.call(work, self.journal.recorder(), False)

    def recorded(
        self,
        work: Callable[[Journal], _Result],
        percent: tuple[float, float] = (0, 0),
        **details: Json,
    ) -> tuple[_Result, Record]:
        """Call a part of the engine that keeps no record, and make one."""

        def with_record(log: Feedback) -> tuple[_Result, Record]:
            journal = Journal(log)
            return work(journal), make_record(self.algorithm.name(), journal, **details)

        result, record = self.engine(with_record, percent)
        self.complete(record, with_inputs=True)
        return result, record

    def complete(self, record: Record, with_inputs: bool = False) -> None:
        """Add what was said while reading the layers to a result's record."""
        if with_inputs:
            names = {name.lower(): path.name for name, path in self.input_files.items()}
            record["inputs"] = {**record.get("inputs", {}), **names}
        record["notes"][:0] = self.journal.notes
        record["warnings"][:0] = self.journal.warnings

    def input_name(self, name: str, otherwise: str) -> str:
        """What a record calls an input: its file without the folder, if it has one."""
        return self.input_files[name].name if name in self.input_files else otherwise

    def read(self, kind: str, name: str, *more: object) -> Any:
        """QGIS's own ``parameterAs<kind>``."""
        return getattr(self.algorithm, f"parameterAs{kind}")(
            self.parameters, name, self.context, *more
        )

    def value(self, name: str) -> Any:
        """A parameter as given, with any expression evaluated; None if it is empty."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value, _ = value.value(self.context.expressionContext())
        empty = compat.is_null(value) or (isinstance(value, str) and not value.strip())
        return None if empty else value

    def text(self, name: str) -> str:
        """A text, or the default. A list from a script is joined by semicolons."""
        value = self.value(name)
        if value is None:
            value = self.algorithm.parameterDefinition(name).defaultValue()
        if isinstance(value, (list, tuple)):
            return "".join(f"{item};" for item in value)
        return "" if compat.is_null(value) else str(value)

    def optional_number(self, name: str) -> float | None:
        """A number, or the default. QGIS itself would take the default for any mistyped text."""
        value = self.value(name)
        if value is None:
            value = self.algorithm.parameterDefinition(name).defaultValue()
        if compat.is_null(value):
            return None
        with suppress(TypeError, ValueError):
            return float(value)
        label = self.algorithm.parameterDefinition(name).description()
        try:
            number, unit = typed_number(str(value), label), unit_in_label(label)
        except ValueError as error:
            raise InputError(name, str(error)) from error
        self.journal.note(f"{name}: {value} is read as {number:.10g} {unit}".strip() + ".")
        return number

    def number(self, name: str) -> float:
        value = self.optional_number(name)
        if value is None:
            raise InputError(name, "it is empty. Give a number.")
        return value

    def choice(self, name: str) -> int:
        index = self.number(name)
        options = self.algorithm.parameterDefinition(name).options()
        if index not in range(len(options)):
            raise InputError.not_a_choice(name, f"{index:g}", options)
        return int(index)

    def source(self, name: str) -> QgsProcessingFeatureSource | None:
        """A vector input, or None if an optional one was left empty."""
        if (archived := archived_vector(self.value(name), self.context)) is not None:
            self.context.temporaryLayerStore().addMapLayer(archived)
        source = self._loaded("Source", name)
        if source is not None:
            given = self.parameters[name]
            if (layer := self._layer_of(name, getattr(given, "source", given))) is not None:
                self.input_layers[name] = layer
                self._note_file(name, layer.providerType(), layer.source())
        return source

    def input_extents(self) -> dict[str, tuple[QgsCoordinateReferenceSystem, QgsRectangle]]:
        """Of the inputs that have been read."""
        vectors = {n: v for n, v in self.input_layers.items() if n not in self.input_rasters}
        return {
            **{
                name: (each.crs(), each.extent())
                for name, each in vectors.items()
                if each.featureCount()
            },
            **{name: (each.crs, each.extent) for name, each in self.input_rasters.items()},
            **self.table_extents,
        }

    def required_source(self, name: str) -> QgsProcessingFeatureSource:
        source = self.source(name)
        assert source is not None
        return source

    def required_raster(self, name: str) -> RasterInput:
        layer = self.raster(name)
        assert layer is not None
        return layer

    def file(self, name: str) -> Path | None:
        if self.value(name) is None:
            return None
        self.input_files[name] = Path(str(self.value(name)))
        return self.input_files[name]

    def required_file(self, name: str) -> Path:
        path = self.file(name)
        if path is None:
            raise InputError(name, "it is empty. Choose a file.")
        return path

    def refuse_overwriting_input(self, name: str, target: Path, table: str = "") -> None:
        """A ``table`` may share its package with an input."""
        for parameter, path in self.input_files.items():
            if not (path.exists() and target.exists() and path.samefile(target)):
                continue
            layer = self.input_layers.get(parameter)
            if not table or (
                isinstance(layer, QgsVectorLayer) and table_of(layer).lower() in ("", table.lower())
            ):
                raise InputError(
                    name, f"{target} is also the input {parameter}. Choose another name."
                )

    def raster(self, name: str) -> RasterInput | None:
        """A raster that GDAL reads or a folder of tiles; None if an optional one is empty."""
        given = self._tile_folder(name) or self.value(name)
        if isinstance(given, QgsProcessingOutputLayerDefinition):  # a model's earlier step
            given, _ = given.sink.valueAsString(self.context.expressionContext())
        raster = given if isinstance(given, RasterInput) else unloaded_raster(given, self.context)
        if raster is None:
            layer = self._loaded("RasterLayer", name)
            if layer is None:
                return None
            if layer.providerType() != "gdal":
                raise InputError(
                    name,
                    f"{layer.name()} is a web or virtual layer, whose values cannot be read. "
                    "Choose a raster file, or export this one as a GeoTIFF of raw data.",
                )
            self.input_layers[name], raster = layer, RasterInput.of_layer(layer)
        if raster.tiles:
            self.input_files[name], raster = raster.tiles, self._placed(name, raster)
        else:
            self._note_file(name, "gdal", raster.source)
        self.input_rasters[name] = raster
        return raster

    def _tile_folder(self, raster: str) -> str | None:
        name = f"{raster}_FOLDER"
        if self.algorithm.parameterDefinition(name) is None or self.value(name) is None:
            return None
        if self.value(raster) is not None:
            raise InputError(name, f"{raster} is given too. Leave one of them empty.")
        if not Path(folder := str(self.value(name))).is_dir():
            raise InputError(name, f"{folder} is not a folder. Choose the one that has the tiles.")
        return folder

    def _placed(self, name: str, tiles: RasterInput) -> RasterInput:
        def work(log: Feedback) -> tuple[str, tuple[float, ...]]:
            from ...engine.geo.rasters.raster_file import RasterFile

            raster = RasterFile(tiles.source, name, journal=Journal(Quiet(log)))
            return raster.map_crs().to_wkt(), raster.box

        crs_wkt, box = self.engine(work)
        return replace(tiles, crs=crs_from(crs_wkt), extent=QgsRectangle(*box))

    def _loaded(self, kind: str, name: str) -> Any:
        given = self.value(name)
        if given is None:
            if self.algorithm.parameterDefinition(name).flags() & compat.OPTIONAL:
                return None
            raise InputError(name, "it is empty. Choose a layer.")
        layer = self.read(kind, name)
        if layer is None:
            raise InputError.unreadable_layer(name, given)
        return layer

    def _layer_of(self, name: str, given: object) -> QgsMapLayer | None:
        if isinstance(self.parameters[name], QgsMapLayer):
            return self.parameters[name]
        return self.algorithm.parameterAsVectorLayer({name: given}, name, self.context)

    def _note_file(self, name: str, provider: str, source: str) -> None:
        if path := file_of(provider, source):
            self.input_files[name] = path
