"""Runs inside QGIS. A scene is a generator: at each ``yield`` QGIS's event loop has its turn."""

import faulthandler
import importlib
import json
import os
import sys
import traceback
from pathlib import Path

from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsNetworkRequestParameters
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QMessageBox
from user import User

HANG_S = 150
_KEPT = []


def start():
    faulthandler.enable(sys.__stderr__)
    folder, name, arguments = json.loads(os.environ["GROUNDWAVE_SCENE"])
    _KEPT.append(Stage(Path(folder), name, arguments))


class Stage:
    def __init__(self, folder, name, arguments):
        self.folder, self.faults = folder, []
        self.user = User(folder / "work")
        self.steps = self.scene(name, arguments)
        sys.excepthook = lambda *error: self.faults.append(
            "".join(traceback.format_exception(*error))
        )
        network = QgsNetworkAccessManager.instance()
        network.requestAboutToBeCreated[QgsNetworkRequestParameters].connect(
            lambda asked: self.faults.append(f"QGIS asked for {asked.request().url().toString()}")
        )
        QgsApplication.messageLog().messageReceived.connect(self.hear)
        self.watch = QTimer(interval=100, timeout=self.answer_boxes)
        self.watch.start()
        QTimer.singleShot(500, self.step)

    def scene(self, name, arguments):
        module, function = name.split(".")
        yield from self.user.begin()
        yield from getattr(importlib.import_module(module), function)(self.user, **arguments)

    def hear(self, message, tag, level):
        if "Traceback" in message:
            self.faults.append(message)

    def answer_boxes(self):
        for box in QApplication.topLevelWidgets():
            if isinstance(box, QMessageBox) and box.isVisible():
                self.user.boxes.append(box.text())
                box.reject()

    def step(self):
        faulthandler.dump_traceback_later(HANG_S, exit=True, file=sys.__stderr__)
        try:
            assert not self.faults, self.faults[0]
            next(self.steps)
        except StopIteration:
            self.end(self.faults[0] if self.faults else "passed")
        except BaseException:
            self.user.screenshot("failure")
            self.end(traceback.format_exc())
        else:
            QTimer.singleShot(10, self.step)

    def end(self, verdict):
        (self.folder / "verdict.txt").write_text(verdict)
        self.watch.stop()
        if verdict != "passed":
            os._exit(0)
        self.user.quit()
