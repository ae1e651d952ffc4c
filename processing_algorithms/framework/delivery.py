"""Puts a run's files in their places, under any layers that show them."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProject
from qgis.PyQt import sip

from ...engine import InputError
from ...engine.support.staging import Staging, is_held, replaced_by
from . import loaded_layers, main_thread, packages
from .gdal_calls import layer_names
from .layer_sources import table_of

Loaded = dict[Path, list[QgsMapLayer]]

_TRIES = 5
_TO_CLOSE_S = 15.0
_TO_CLOSE_UNLOADED_S = 1.0
# Runs that end together must not write one GeoPackage from copies of the same age.
_ONE_AT_A_TIME = threading.RLock()


@dataclass
class Destination:
    """A file, or a layer in a package. ``shown`` tells whether the project had it loaded."""

    parameter: str
    target: Path
    table: str = ""
    style: str = ""
    to_be_loaded: bool = False
    shown: bool = False

    def holds(self, layer: QgsMapLayer) -> bool:
        """For a layer of the same file."""
        return not self.table or table_of(layer).lower() in ("", self.table.lower())


class Delivery:
    def __init__(self, staging: Staging, stop_if_cancelled: Callable[[], None]) -> None:
        self._staging, self._stop_if_cancelled = staging, stop_if_cancelled
        self.destinations: list[Destination] = []
        self._merges: list[packages.Merge] = []

    def expect(self, destinations: Iterable[Destination], context: QgsProcessingContext) -> None:
        """Refuse now what could not be replaced at the end."""
        existing = []
        for each in destinations:
            self.destinations.append(each)
            existing += [each] if each.target.is_file() else []

        def check(loaded: Loaded) -> None:
            _replaced_layers(existing, loaded)
            shown = {path.with_suffix("") for path in loaded}  # a .shp holds its .dbf open too
            for each in existing:
                if each.target.with_suffix("") not in shown and not packages.is_package(
                    each.target
                ):
                    _refuse_if_held(each.parameter, _with_parts(each.target), _TO_CLOSE_UNLOADED_S)

        if existing:
            _with_the_layers(check, context)

    def deliver(
        self,
        context: QgsProcessingContext,
        renew: Callable[[QgsMapLayer, Destination], None] | None,
    ) -> None:
        """``renew`` restyles a layer of the project that now shows a new result."""
        written = self._written()

        def show(loaded: Loaded, commit: bool = True) -> None:
            replaced = _replaced_layers(written, loaded, refuse_edited=commit)
            with _ONE_AT_A_TIME:
                if commit:
                    self._prepare_merges(last=True)
                with loaded_layers.released(layer for layer, _ in replaced):
                    if commit:
                        self._commit(_TO_CLOSE_S if replaced else _TO_CLOSE_UNLOADED_S)
            for merge in self._merges:
                for layer in loaded.get(merge.file.target, ()):
                    loaded_layers.reread(layer)
            for layer, destination in replaced:
                if renew and not sip.isdeleted(layer) and layer.isValid() and layer.project():
                    destination.shown = True
                    renew(layer, destination)
            for layout in QgsProject.instance().layoutManager().printLayouts() if replaced else ():
                layout.refresh()

        try:
            self._prepare_merges()  # the slow part, which the window need not wait for
            self._stop_if_cancelled()
            if not _with_the_layers(show, context):
                show({})
                main_thread.later(lambda: show(loaded_layers.by_file(), commit=False))
        finally:
            for merge in self._merges:
                merge.close()

    def _prepare_merges(self, last: bool = False) -> None:
        for file in self._staging.files():
            if packages.holds_more(file.target, file.path):
                aside = file._replace(path=self._staging.withhold(file))
                self._merges.append(packages.Merge(aside, self._stop_if_cancelled))
        for merge in self._merges:
            merge.prepare()
            if last:  # its watch would keep QGIS from closing the file cleanly
                merge.close()

    def _commit(self, to_close_s: float) -> None:
        def finish() -> None:
            for merge in self._merges:
                merge.finish()

        # A drawing that is just starting, or a virus scanner, can open a file that was free.
        for tries_left in reversed(range(_TRIES)):
            for file in self._staging.files():
                _refuse_if_held(file.parameter, [file.path, *replaced_by(file.target)], to_close_s)
            try:
                return self._staging.commit(finish)
            except InputError as error:
                if not (tries_left and isinstance(error.__cause__, PermissionError)):
                    raise
        return None

    def _written(self) -> list[Destination]:
        """The expected destinations that were written, and any files and layers beside them."""
        known = {(each.target, each.table.lower()): each for each in self.destinations}
        return [
            known.get((file.target, name.lower())) or Destination(file.parameter, file.target, name)
            for file in self._staging.files()
            for name in (layer_names(file.path) if packages.holds_layers(file.path) else [""])
        ]


def _with_the_layers(work: Callable[[Loaded], None], context: QgsProcessingContext) -> bool:
    """False if the main thread is blocked, and so the work was not done."""
    if main_thread.is_current():
        work(loaded_layers.by_file(context))
    elif QgsProject.instance().count():
        return main_thread.attempt(lambda: work(loaded_layers.by_file()))
    else:
        work({})
    return True


def _replaced_layers(
    destinations: list[Destination],
    loaded: Loaded,
    refuse_edited: bool = True,
) -> list[tuple[QgsMapLayer, Destination]]:
    found = {
        layer.id(): (layer, each)
        for each in destinations
        for layer in loaded.get(each.target, ())
        if each.holds(layer)
    }
    for layer, each in found.values():
        if layer.isEditable() and refuse_edited:
            problem = f"the layer “{layer.name()}” shows {each.target}, and is being edited."
            raise InputError(each.parameter, f"{problem} Stop editing, or choose another name.")
    return [(layer, each) for layer, each in found.values() if not layer.isEditable()]


def _with_parts(target: Path) -> list[Path]:
    """A Shapefile's table may be open alone, in a spreadsheet."""
    table = target.with_suffix(".dbf")
    return [target, *([table] if target.suffix.lower() == ".shp" and table.exists() else [])]


def _refuse_if_held(parameter: str, paths: list[Path], seconds: float) -> None:
    held = [path for path in paths if is_held(path)]
    if held and (path := loaded_layers.still_held(held, seconds)):
        problem = f"{path} is open in another program or window. Close it there"
        raise InputError(parameter, f"{problem}, or choose another name.")
