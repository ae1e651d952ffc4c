"""Describes the public interface as plain values, and finds what breaks an earlier description.

A release adds its own snapshot, and leaves the earlier ones as they are:

    PYTHONPATH=tests .venv/bin/python tests/released/released_interface.py
"""

import argparse
import dataclasses
import enum
import inspect
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

from groundwave import engine
from groundwave.engine.results.record import product_version
from groundwave.plugin.command import arguments
from groundwave.plugin.command.headless import running_qgis
from osgeo import gdal, ogr
from qgis.core import NULL, QgsApplication, QgsProcessingParameterDefinition
from released_runs import STORED, algorithm_of, results_of
from support import ROOT

_PRIVATE = {"InputError.not_a_choice", "InputError.unreadable_layer"}
# Users make these as they make inputs. Other results are only read, by the names of their fields.
_MADE_BY_USERS = {"FieldRaster", "Raster"}
_BY_NAME = {"KEYWORD_ONLY", "VAR_KEYWORD"}


def breaks(released, now, place=""):
    """What was removed or changed. A dict may gain keys, and a list may grow at its end."""
    if isinstance(released, dict) and isinstance(now, dict):
        for key, value in released.items():
            if key not in now:
                yield f"{place}/{key} is gone"
            elif key == "optional" and now[key]:
                continue
            else:
                yield from breaks(value, now[key], f"{place}/{key}")
        if place.endswith("/parameters"):
            for key in sorted(now.keys() - released.keys()):
                if not now[key]["optional"]:
                    yield f"{place}/{key} is new, and is not optional"
    elif isinstance(released, list) and isinstance(now, list) and len(now) >= len(released):
        for index, pair in enumerate(zip(released, now)):
            yield from breaks(*pair, f"{place}/{index}")
    elif released != now:
        yield f"{place} was {released!r}, and is {now!r}"


def algorithm_interface(algorithm):
    return {
        "parameters": {each.name(): _parameter(each) for each in algorithm.parameterDefinitions()},
        "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
    }


def _parameter(definition):
    optional = bool(definition.flags() & QgsProcessingParameterDefinition.FlagOptional)
    default = definition.defaultValue()
    found = {"type": definition.type(), "optional": optional}
    # As text, so that a table's default cannot grow.
    found["default"] = repr(default) if isinstance(default, list) else _plain(default)
    if definition.type() == "enum":
        found.update(choices=definition.options(), several=definition.allowMultiple())
    if definition.isDestination():
        found["made_by_default"] = definition.createByDefault()
    return found


def written(name, outputs, folder):
    """What a real run puts in each of the outputs."""
    results = results_of(name, shutil.copytree(STORED, folder / "stored"), folder, outputs)
    return {key: _output(results[key]) for key in outputs if key in results}


def _output(value):
    if not isinstance(value, str):
        return "boolean" if isinstance(value, bool) else "number"
    path = Path(value)
    if path.is_dir():
        return {file.name: _output(str(file)) for file in sorted(path.iterdir())}
    if path.suffix == ".tif":
        dataset = gdal.Open(value)
        band = dataset.GetRasterBand(1)
        kind = gdal.GetDataTypeName(band.DataType)
        return [band.GetDescription(), band.GetUnitType(), kind, band.GetNoDataValue()]
    if path.suffix in (".gpkg", ".shp", ".mif", ".csv"):
        dataset = ogr.Open(value)
        layer = dataset.GetLayer(0)
        return {
            "geometry": ogr.GeometryTypeToName(layer.GetGeomType()),
            "fields": [f"{each.GetName()}: {_field_type(each, path)}" for each in layer.schema],
        }
    return f"{path.suffix} file" if path.stat().st_size else "empty"


def _field_type(field, path):
    # Whether the older formats tell a boolean from an integer depends on GDAL's version.
    is_boolean = path.suffix == ".gpkg" and field.GetSubType() == ogr.OFSTBoolean
    return "Boolean" if is_boolean else field.GetTypeName()


def command_interface(parser):
    found = {"parameters": {}, "order": [], "commands": {}}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            found["commands"] = {key: command_interface(own) for key, own in action.choices.items()}
            continue
        optional = not action.required or action.nargs == "*"
        for name in action.option_strings or [action.dest]:
            default = None if action.default is None else str(action.default)
            found["parameters"][name] = {
                "optional": optional,
                "count": action.nargs,
                "default": default,
            }
        found["order"] += [action.dest] * (not action.option_strings)
    return found


def api_interface():
    return {name: object_interface(getattr(engine, name)) for name in engine.__all__}


def object_interface(thing):
    if not inspect.isclass(thing):
        return _signature(thing)
    if issubclass(thing, enum.Enum):
        return {"values": {name: each.value for name, each in thing.__members__.items()}}
    found = {"members": dict(_members(thing))}
    if issubclass(thing, Exception):
        found["is_value_error"] = issubclass(thing, ValueError)
    if dataclasses.is_dataclass(thing):
        fields = dataclasses.fields(thing)
        found["members"].update({field.name: "attribute" for field in fields})
        if _is_input(thing.__name__):
            found.update(_signature(thing))
            for field in fields:
                if field.default_factory is not dataclasses.MISSING:
                    found["parameters"][field.name]["default"] = _plain(field.default_factory())
    elif inspect.isfunction(thing.__init__):
        found.update(_signature(thing))
    return found


def _is_input(name):
    page = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    inputs = re.search(r"## Inputs\n(.*?)\n## ", page, re.DOTALL)[1]
    return name in _MADE_BY_USERS or f"`{name}`" in inputs


def _members(kind):
    ours = [base for base in kind.__mro__ if base.__module__ != "builtins"]
    for name in sorted({name for base in ours for name in vars(base)}):
        if not name.startswith("_") and f"{kind.__name__}.{name}" not in _PRIVATE:
            member = getattr(kind, name)
            yield name, _signature(member) if inspect.isroutine(member) else "attribute"


def _signature(function):
    parameters, order = {}, []
    for name, each in inspect.signature(function).parameters.items():
        parameters[name] = {"kind": each.kind.name, "optional": each.kind.name.startswith("VAR")}
        if each.default is not each.empty:
            parameters[name].update(optional=True, default=_plain(each.default))
        order += [name] * (each.kind.name not in _BY_NAME)
    return {"parameters": parameters, "order": order}


def _plain(value):
    if dataclasses.is_dataclass(value):
        return {name: _plain(own) for name, own in vars(value).items()}
    if isinstance(value, enum.Enum):
        return value.value
    if isinstance(value, (str, int, float)):
        return value
    return None if value is None or value == NULL else repr(value)


def _write_snapshot():
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python/plugins"))
    provider = QgsApplication.processingRegistry().providerById("groundwave")
    names = sorted(each.name() for each in provider.algorithms())
    algorithms = {name: algorithm_interface(algorithm_of(name)) for name in names}
    outputs = {}
    for name in names:
        with tempfile.TemporaryDirectory() as folder:
            outputs[name] = written(name, algorithms[name]["outputs"], Path(folder))
    parts = {
        "algorithms": algorithms,
        "written": outputs,
        "command": command_interface(arguments._parser()),
        "api": api_interface(),
    }
    path = Path(__file__).with_name(f"interface_{product_version()}.json")
    with path.open("x", encoding="utf-8") as file:
        file.write(_lines(parts) + "\n")


def _lines(value, indent=""):
    """JSON with a line for each parameter."""
    if not (isinstance(value, dict) and any(isinstance(v, dict) for v in value.values())):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + " "
    rows = (f"{inner}{json.dumps(key)}: {_lines(own, inner)}" for key, own in value.items())
    return "{\n" + ",\n".join(rows) + f"\n{indent}}}"


if __name__ == "__main__":
    with running_qgis():
        _write_snapshot()
