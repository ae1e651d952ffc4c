"""The Processing provider."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingProvider,
)
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon

from ..engine.results.record import product_version
from ..processing_algorithms.framework.base import (
    RESOURCES,
    check_values,
    icon_path,
    with_qgis_terms,
)
from ..processing_algorithms.framework.definitions import Definition
from ..processing_algorithms.framework.delivery import Destination
from ..processing_algorithms.framework.lenient import lenient
from ..processing_algorithms.framework.run import Parameters, Run
from ..processing_algorithms.ground.groundfromlandcover import GroundFromLandCover
from ..processing_algorithms.ground.importconductivity import ImportConductivity
from ..processing_algorithms.measurements.comparemeasurements import CompareMeasurements
from ..processing_algorithms.measurements.fitconductivity import FitConductivity
from ..processing_algorithms.measurements.localmeans import LocalMeans
from ..processing_algorithms.networks.hfskip import HfSkip
from ..processing_algorithms.networks.interference import Interference
from ..processing_algorithms.networks.network import Network
from ..processing_algorithms.networks.nightlimit import NightLimit
from ..processing_algorithms.networks.overlap import Overlap
from ..processing_algorithms.networks.skywave import SkyWave
from ..processing_algorithms.prediction.coverage import Coverage
from ..processing_algorithms.prediction.curves import CurveChart
from ..processing_algorithms.prediction.phase import Phase
from ..processing_algorithms.prediction.points import Points
from ..processing_algorithms.prediction.profile import Profile
from ..processing_algorithms.prediction.reception import Reception
from ..processing_algorithms.prediction.serviceprobability import ServiceProbability
from ..processing_algorithms.results.contours import Contours
from ..processing_algorithms.results.exportfiling import ExportFiling
from ..processing_algorithms.results.population import Population
from ..processing_algorithms.results.reproduce import Reproduce
from ..processing_algorithms.results.servicecontours import ServiceContours
from ..processing_algorithms.vhf.vhfcoverage import VhfCoverage
from ..processing_algorithms.vhf.vhfexportfiling import VhfExportFiling
from ..processing_algorithms.vhf.vhfpoints import VhfPoints
from ..processing_algorithms.vhf.vhfprofile import VhfProfile
from ..processing_algorithms.vhf.vhfservicecontours import VhfServiceContours
from . import dependencies
from .panel import project_study
from .panel.warnings_bar import RunWarnings
from .styles import restyling

_ALGORITHMS = (
    Coverage,
    Points,
    Contours,
    ServiceContours,
    Population,
    ExportFiling,
    Reproduce,
    Profile,
    CurveChart,
    ImportConductivity,
    GroundFromLandCover,
    Phase,
    Reception,
    ServiceProbability,
    Network,
    Interference,
    Overlap,
    SkyWave,
    NightLimit,
    HfSkip,
    LocalMeans,
    CompareMeasurements,
    FitConductivity,
    VhfCoverage,
    VhfPoints,
    VhfProfile,
    VhfServiceContours,
    VhfExportFiling,
)


class _Model(QgsProcessingModelAlgorithm):
    """A model that ships with the plugin. Its id is its file's name, and not its title."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.fromFile(str(path))
        for definition in [each.clone() for each in self.parameterDefinitions()]:
            if not definition.isDestination():  # all are added again, to keep their order
                self.removeParameter(definition.name())
                self.addParameter(lenient(definition))

    def name(self) -> str:
        return self._path.stem

    def preprocessParameters(self, parameters: Parameters) -> Parameters:
        return with_qgis_terms(self, parameters)

    def checkParameterValues(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        return check_values(self, parameters, context)

    def createInstance(self) -> _Model:
        return _Model(self._path)


class Provider(QgsProcessingProvider):
    """Lists the algorithms, and lends them the plugin's styles and its check of packages."""

    studied = pyqtSignal(object)
    ended = pyqtSignal(object)

    def id(self) -> str:
        return "groundwave"

    def name(self) -> str:
        return "Groundwave"

    def versionInfo(self) -> str:
        return product_version()

    def svgIconPath(self) -> str:
        return icon_path("groundwave")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def loadAlgorithms(self) -> None:
        for algorithm in _ALGORITHMS:
            self.addAlgorithm(algorithm())
        # A model looks its steps up in the registry, so it loads only once the provider is there.
        if QgsApplication.processingRegistry().providerById(self.id()):
            for path in sorted((RESOURCES / "models").glob("*.model3")):
                self.addAlgorithm(_Model(path))

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return list(dict.fromkeys([*super().supportedOutputVectorLayerExtensions(), "mif"]))

    def isSupportedOutputValue(
        self, value: object, definition: Definition, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """QGIS would take a layer's name for a part of the file's extension."""
        text = value.sink.staticValue() if hasattr(value, "sink") else value
        if isinstance(text, str) and "|layername=" in text:
            value = text.partition("|layername=")[0]
        return super().isSupportedOutputValue(value, definition, context)

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    def warningMessage(self) -> str:
        return dependencies.missing_message()

    def explain(self, error: Exception) -> str:
        return dependencies.broken_message(error)

    def announce(self, run: Run) -> None:
        """Tell the window of a run that has ended well. This is still on the run's thread."""
        if run.station_deg:
            self.studied.emit(project_study.of_run(run))
        if not getattr(run.feedback, "shows_warnings", False):
            self.ended.emit(RunWarnings.of(run))

    def renew(self, layer: QgsMapLayer, destination: Destination) -> None:
        restyling.renew(layer, destination.style, destination.to_be_loaded)

    def style(self, layer: QgsMapLayer, kind: str) -> None:
        restyling.apply(layer, kind)

    def style_on_load(self, context: QgsProcessingContext, destination: str, kind: str) -> None:
        restyling.apply_on_load(context, destination, kind)


def register() -> Provider | None:
    """Add the provider to Processing, unless another copy of the plugin has."""
    provider = Provider()
    if not QgsApplication.processingRegistry().addProvider(provider):
        return None
    provider.refreshAlgorithms()
    return provider
