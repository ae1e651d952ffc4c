"""The ``groundwave`` command."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from ...engine.results.record import product_version
from .. import package
from . import doctor

_CANCELLED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        return int(options.action(options))
    except OSError as error:
        return _fail(f"{error.filename or 'A file'}: {error.strerror or error}.")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="groundwave", description="Radio coverage with QGIS.")
    parser.add_argument("--version", action="version", version=product_version())
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    demo = commands.add_parser("demo", help="draw an example map of the Salish Sea")
    demo.add_argument("folder", nargs="?", type=Path, default=Path("demo"), help="default: demo")
    demo.set_defaults(action=_with_qgis, job="demo")

    run = commands.add_parser(
        "run",
        help="run an algorithm",
        description="Run an algorithm. Alone, this lists the algorithms; with only an "
        "algorithm, its parameters.",
    )
    run.add_argument("algorithm", nargs="?", metavar="ALGORITHM")
    run.add_argument("settings", nargs="*", metavar="KEY=VALUE")
    run.set_defaults(action=_with_qgis, job="run")

    install = commands.add_parser("install", help="copy the plugin into a QGIS profile")
    install.add_argument(
        "--profile", default="default", help="a profile's name or folder (default: default)"
    )
    install.set_defaults(action=_install)

    commands.add_parser("doctor", help="check QGIS and the Python packages").set_defaults(
        action=_doctor
    )
    return parser


def _with_qgis(options: argparse.Namespace) -> int:
    if find_spec("qgis") is None:
        return _fail(f"{sys.executable} cannot import QGIS. Use the Python that QGIS uses.")
    from qgis.core import QgsProcessingException

    from ...processing_algorithms.framework import runner
    from ..demo import project as demo
    from .headless import TerminalFeedback, running_qgis

    with running_qgis():
        feedback = TerminalFeedback()
        try:
            if options.job == "demo":
                lines = [str(path) for path in demo.build(options.folder, feedback)]
            else:
                lines = runner.run_or_describe(options.algorithm, options.settings, feedback)
        except QgsProcessingException as error:
            return _fail(str(error))
        if feedback.isCanceled():
            return _CANCELLED
        print(*lines, sep="\n")
    return 0


def _install(options: argparse.Namespace) -> int:
    profile = package.profile_folder(options.profile)
    print(f"Installed in {package.install(profile)}")
    if find_spec("qgis") is None:
        print("Start QGIS, and tick Groundwave in Plugins, Manage and Install Plugins.")
        return 0
    from qgis.PyQt.QtCore import QSettings

    major = 4 if "QGIS4" in profile.parts else 3
    maker = "qgis.org" if sys.platform == "darwin" else "QGIS"
    settings = QSettings(str(profile / maker / f"QGIS{major}.ini"), QSettings.Format.IniFormat)
    settings.setValue("PythonPlugins/groundwave", True)
    settings.sync()
    print("Start or restart QGIS: Groundwave is in the Processing toolbox.")
    return 0


def _doctor(_: argparse.Namespace) -> int:
    lines, well = doctor.examine()
    print(*lines, sep="\n")
    return 0 if well else 1


def _fail(message: str) -> int:
    print(f"Error: {message}", file=sys.stderr)
    return 1
