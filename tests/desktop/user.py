"""What a user does in the QGIS window. Whatever waits is a generator."""

import sys
import time

import processing
from qgis import utils
from qgis.core import Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import QThreadPool
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QLineEdit

EXPIRY_MS = 300


def until(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"Waited in vain for {what}"
        yield


def wait(seconds):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        yield


class Outcome:
    """Of one press of Run. ``results`` is empty if the run failed, or was refused or cancelled."""

    def __init__(self):
        self.results, self.log, self.percent = {}, "", 0


class User:
    def __init__(self, folder):
        self.folder = folder
        self.iface, self.project = utils.iface, QgsProject.instance()
        self.canvas = self.iface.mapCanvas()
        self.boxes = []

    def begin(self):
        self.iface.mainWindow().setGeometry(0, 0, 1400, 900)
        yield from self.new_project()

    def say(self, *words):
        print(*words, file=sys.__stderr__, flush=True)

    def path(self, name):
        return str(self.folder / name)

    def layers_of(self, path):
        return [each for each in self.project.mapLayers().values() if path in each.source()]

    def new_project(self):
        self.iface.newProject(False)
        yield from self.settle()

    def open_dialog(self, algorithm, **parameters):
        dialog = processing.createAlgorithmDialog(f"groundwave:{algorithm}", parameters)
        dialog.show()
        return dialog

    def type_in(self, dialog, name, text):
        dialog.mainWidget().wrappers[name].wrappedWidget().findChild(QLineEdit).setText(text)

    def key_in(self, dialog, name, text):
        """Key by key into a number's box, which is then left."""
        box = dialog.mainWidget().wrappers[name].wrappedWidget()
        QApplication.setActiveWindow(dialog)
        box.setFocus()
        box.selectAll()
        QTest.keyClicks(box, text)
        dialog.runButton().setFocus()
        yield

    def press_run(self, dialog, cancel_at_percent=None):
        outcome = Outcome()
        dialog.setResults({})
        dialog.clearLog()
        dialog.runButton().click()
        feedback = dialog.feedback
        for _ in until(dialog.runButton().isEnabled, "the run to end"):
            outcome.percent = max(outcome.percent, feedback.progress())
            if cancel_at_percent is not None and outcome.percent >= cancel_at_percent:
                dialog.cancelButton().click()
            yield
        dialog.copyLogToClipboard()
        outcome.results, outcome.log = dialog.results(), QApplication.clipboard().text()
        assert "Traceback" not in outcome.log, outcome.log
        yield from self.settle()
        return outcome

    def attempt(self, algorithm, cancel_at_percent=None, **parameters):
        dialog = self.open_dialog(algorithm, **parameters)
        yield
        outcome = yield from self.press_run(dialog, cancel_at_percent)
        dialog.close()
        yield
        return outcome

    def run(self, algorithm, **parameters):
        outcome = yield from self.attempt(algorithm, **parameters)
        assert outcome.results, (self.boxes, outcome.log[-600:])
        assert "not correctly generated" not in outcome.log, outcome.log[-600:]
        return outcome

    def settle(self):
        """Until tasks have ended, and the canvas has drawn whatever it was asked to."""
        quiet_since, quiet_turns = time.monotonic(), 0

        # On a busy machine one turn can take all that time, with a drawing still to start.
        def is_quiet():
            nonlocal quiet_since, quiet_turns
            quiet_turns += 1
            if self.canvas.isDrawing() or QgsApplication.taskManager().countActiveTasks():
                quiet_since, quiet_turns = time.monotonic(), 0
            return quiet_turns > 8 and time.monotonic() - quiet_since > 0.12

        yield from until(is_quiet, "QGIS to fall idle")

    def pause(self):
        """As a minute away: the pool's idle threads end, whatever has been done to their expiry."""
        yield from self.settle()
        pool = QThreadPool.globalInstance()
        pool.setExpiryTimeout(EXPIRY_MS)
        yield from until(lambda: not pool.activeThreadCount(), "the pool to fall idle")
        pool.waitForDone()
        yield from wait(EXPIRY_MS / 1e3)

    def zoom_to(self, layer, factor=1.1):
        extent = self.canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        extent.scale(factor)
        self.canvas.setExtent(extent)
        self.canvas.refresh()
        yield from self.settle()

    def remove(self, layers):
        if layers:
            self.project.removeMapLayers([each.id() for each in layers])
            self.canvas.refresh()  # as the Layers panel does
        yield from self.settle()

    def set_crs(self, name):
        self.project.setCrs(QgsCoordinateReferenceSystem(name))
        yield from self.settle()

    def save_and_reopen(self):
        path = self.path("project.qgz")
        assert self.project.write(path)
        yield from self.new_project()
        assert self.iface.addProject(path)
        yield from self.settle()

    def reload_plugin(self):
        utils.reloadPlugin("groundwave")
        assert utils.isPluginLoaded("groundwave")
        yield from self.settle()

    def choose(self, text):
        (action,) = (a for a in self.iface.mainWindow().findChildren(QAction) if a.text() == text)
        action.trigger()

    def messages(self):
        items = self.iface.messageBar().items()
        return [f"{i.title()}: {i.text()}" for i in items if i.level() == Qgis.MessageLevel.Warning]

    def screenshot(self, name):
        QApplication.primaryScreen().grabWindow(0).save(str(self.folder.parent / f"{name}.png"))

    def quit(self):
        self.project.clear()
        self.iface.actionExit().trigger()
