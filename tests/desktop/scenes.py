"""Things that people do in a working day."""

import base64
import os
import re
import zipfile

import checks
import numpy as np
from osgeo import gdal
from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QApplication
from user import until

NICE, CANNES = (7.32, 43.79), (6.95, 43.62)
SMALL = {"FREQUENCY": 702, "RADIUS": 40, "RESOLUTION": 400, "LEVELS": "74, 86"}


def typed(site_deg):
    return "{},{} [EPSG:4326]".format(*site_deg)


def files(user):
    return {"OUTPUT": user.path("field.tif"), "OUTPUT_CONTOURS": user.path("contours.gpkg")}


def all_lie_at(user, site_deg, count):
    layers = list(user.project.mapLayers().values())
    assert len(layers) == count, [layer.source() for layer in layers]
    for layer in layers:
        assert checks.km_between(checks.centre_of(layer), site_deg) < 12, layer.source()
        checks.draws_at(layer, site_deg)
        if layer.providerType() != "memory":
            checks.shows_its_file(layer)
    checks.canvas_is_current(user.canvas)
    checks.no_litter(user.folder)


def write_hills(path):
    """An SRTM tile of made-up hills, zipped as such tiles are handed out."""
    row, column = np.mgrid[:1201, :1201]
    heights_m = (300 + 250 * np.sin(row / 40) * np.cos(column / 55)).astype(">i2")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("N43E007.hgt", heights_m.tobytes())
    return path


def pause_then_file(user):
    scratch = {"OUTPUT": "TEMPORARY_OUTPUT", "OUTPUT_CONTOURS": "TEMPORARY_OUTPUT"}
    for count, outputs in ((2, scratch), (4, files(user))):
        yield from user.run("coverage", TRANSMITTER=typed(NICE), **SMALL, **outputs)
        yield from user.pause()
        yield from user.zoom_to(next(iter(user.project.mapLayers().values())), 1 + count / 10)
        all_lie_at(user, NICE, count)
    given = {"TRANSMITTER": typed(NICE), "FREQUENCY": 702, "LEVELS": "60, 74", "RADIALS": 36}
    for _ in range(2):  # the second replaces the first, whose contours are loaded
        yield from user.run("exportfiling", **given, OUTPUT=user.path("filing"))
        filed = user.iface.addVectorLayer(user.path("filing/contours.gpkg"), "Filed", "ogr")
        yield from user.pause()
        checks.shows_its_file(filed)
    page = (user.folder / "filing/report.html").read_text()
    png = base64.b64decode(re.search(r'base64,([^"]+)" alt="Map', page)[1])
    colours = checks.pixels(QImage.fromData(png))
    assert (colours.max(axis=2) < 40).mean() < 0.02, "the map is not bars of black"
    assert (abs(colours - (0xF5, 0xEB, 0xDC)).max(axis=2) < 4).mean() > 0.1, "it has its sea"


def a_model_then_a_pause(user):
    outputs = {"coverage:Field": user.path("field.tif"), "population:Contours": user.path("c.gpkg")}
    for site_deg in (NICE, CANNES):
        given = {"TRANSMITTER": typed(site_deg), "RADIUS": 40, "LEVELS": "74"}
        yield from user.run("coveragepopulation", **given, **outputs)
        yield from user.pause()
        all_lie_at(user, site_deg, 2)


def move_and_run_again(user):
    dialog = user.open_dialog("coverage", TRANSMITTER=typed(NICE), **SMALL, **files(user))
    yield from user.press_run(dialog)
    assert checks.is_standard(user.project.crs()), user.project.crs().description()
    assert checks.is_standard(user.canvas.mapSettings().destinationCrs())
    (field,) = user.layers_of("field.tif")
    assert user.canvas.extent().contains(type(field.extent().center())(*NICE))
    assert user.canvas.layers()[1] is field, "the contours lie above their raster"
    ids = set(user.project.mapLayers())

    yield from user.set_crs("EPSG:3857")
    for text in ("43°37'12\"N 6°57'E", "{},{}".format(*CANNES)):
        user.type_in(dialog, "TRANSMITTER", text)
        assert "43.62000° N, 6.95000° E" in (yield from user.press_run(dialog)).log
    dialog.close()
    yield from user.zoom_to(field)
    all_lie_at(user, CANNES, 2)
    assert set(user.project.mapLayers()) == ids

    before = checks.on_screen(user.canvas)
    yield from user.run("coverage", TRANSMITTER=typed(CANNES), **SMALL, POWER=10, **files(user))
    all_lie_at(user, CANNES, 2)
    assert checks.share_changed(before, checks.on_screen(user.canvas)) > 0.2
    yield from user.save_and_reopen()
    all_lie_at(user, CANNES, 2)

    # A result that is dragged into a new project.
    yield from user.new_project()
    user.iface.addRasterLayer(user.path("field.tif"), "Dragged")
    yield from user.settle()
    assert checks.is_standard(user.project.crs())
    yield from user.run("coverage", TRANSMITTER=typed(NICE), **SMALL, **files(user))
    all_lie_at(user, NICE, 2)


def one_geopackage(user):
    path = user.path("job.gpkg")
    with open(user.path("towns.geojson"), "w") as file:
        file.write('{"type": "Point", "coordinates": [7.27, 43.7]}')
    gdal.VectorTranslate(path, user.path("towns.geojson"), layerName="towns").FlushCache()
    towns = user.iface.addVectorLayer(f"{path}|layername=towns", "Towns", "ogr")
    towns.startEditing()
    added = QgsFeature(towns.fields())
    added.setGeometry(QgsGeometry.fromWkt("POINT(7.5 43.78)"))
    towns.addFeature(added)

    into = f"ogr:dbname='{path}' table=\"service\" (geom)"
    for site_deg in (NICE, CANNES):
        given = {"TRANSMITTER": typed(site_deg), "LEVELS": "74", "RADIALS": 36}
        yield from user.run("servicecontours", **given, OUTPUT=into)
        (service,) = user.layers_of("layername=service")
        checks.shows_its_file(service)
        assert checks.km_between(checks.centre_of(service), site_deg) < 12
    assert towns.commitChanges(), towns.commitErrors()
    assert QgsVectorLayer(towns.source()).featureCount() == 2

    service.startEditing()
    refused = yield from user.attempt("servicecontours", **given, OUTPUT=into)
    assert not refused.results
    assert "is being edited" in refused.log
    assert refused.percent < 5


def a_zipped_dem_and_warnings(user):
    dem = write_hills(user.path("N43E007.hgt.zip"))
    given = {**SMALL, "LEVELS": "40", "DEM": dem}
    yield from user.run("coverage", TRANSMITTER=typed(NICE), **given, **files(user))
    (message,) = user.messages()
    assert message.startswith("Ground-wave coverage (field.tif): ")
    assert "of the terrain samples" in message

    def run_as_remembered():
        (dialog,) = (
            each
            for each in QApplication.topLevelWidgets()
            if hasattr(each, "runButton") and each.isVisible()
        )
        dialog.setParameters({"RADIUS": 5, **files(user)})
        dialog.algorithmFinished.connect(lambda done, _: (finished.append(done), dialog.close()))
        dialog.runButton().click()
        if dialog.runButton().isEnabled():
            dialog.close()

    finished = []
    QTimer.singleShot(300, run_as_remembered)
    user.choose("Ground-wave coverage…")
    yield from user.settle()
    assert finished == [True], user.boxes
    record = checks.record_of(user.path("field.tif"))
    assert record["inputs"]["dem"] == "N43E007.hgt.zip"
    assert not any("of the terrain samples" in message for message in user.messages())
    assert not [name for name in os.listdir(user.folder) if "hgt" in name and "aux" in name]
    with zipfile.ZipFile(dem) as archive:
        assert archive.namelist() == ["N43E007.hgt"]
    # QGIS must quit cleanly with a dialog open. The toolbox holds its dialog in this way.
    user.left_open = user.open_dialog("coverage")


def typing_and_other_formats(user):
    path = user.path("job.gpkg")
    outputs = {"OUTPUT": f"{path}|layername=areas", "OUTPUT_TABLE": user.path("distances.mif")}
    dialog = user.open_dialog("servicecontours", TRANSMITTER=typed(NICE), RADIALS=8, **outputs)
    for name, text in (("POWER", "150 mW"), ("FREQUENCY", "1,5 MHz"), ("FREQUENCY", "7 kW")):
        yield from user.key_in(dialog, name, text)
    yield from until(lambda: user.boxes, "the refusal of a frequency in kW", 5)
    assert "not a unit of frequency" in user.boxes.pop()
    assert (yield from user.press_run(dialog)).results
    dialog.close()
    filed = checks.record_of(outputs["OUTPUT"])["parameters"]
    assert (filed["power_kw"], filed["frequency_khz"]) == (0.00015, 1500)

    # The next reading of a GeoPackage after a style is saved into it.
    (areas,) = user.layers_of("layername=areas")
    areas.saveStyleToDatabase("mine", "", True, "")
    given = {"TRANSMITTER": typed(NICE), "RADIALS": 8, "LEVELS": "60", "BUILT_UP": areas.id()}
    outcome = yield from user.run("exportfiling", **given, OUTPUT=user.path("filing"))
    assert "has no polygon" not in outcome.log

    filed = user.iface.addVectorLayer(user.path("filing/contours.shp"), "Filed", "ogr")
    yield from user.run("exportfiling", **given, POWER=5, OUTPUT=user.path("filing"))
    checks.shows_its_file(filed)


def reload_in_a_run(user):
    given = {"TRANSMITTER": typed(NICE), "RADIUS": 300, "RESOLUTION": 100}
    waiting = user.open_dialog("points")
    dialog = user.open_dialog("coverage", **given, **files(user))
    dialog.runButton().click()
    feedback = dialog.feedback
    yield from until(lambda: feedback.progress() > 3, "the run to start")
    yield from user.reload_plugin()
    assert not QgsApplication.taskManager().countActiveTasks()
    assert not list(user.folder.iterdir())
    assert waiting not in [each for each in QApplication.topLevelWidgets() if each.isVisible()]
    yield from user.run("coverage", TRANSMITTER=typed(NICE), **SMALL, **files(user))
    all_lie_at(user, NICE, 2)


def the_demo(user):
    user.choose("Open the demo project")
    yield from user.settle()
    assert not user.boxes, user.boxes
    assert checks.is_standard(user.project.crs())
    (field,) = user.layers_of("coverage.tif")
    site_deg = (-123.5, 48.9)
    outputs = {"OUTPUT": field.source(), "OUTPUT_CONTOURS": "TEMPORARY_OUTPUT"}
    yield from user.run("coverage", TRANSMITTER=typed(site_deg), **SMALL, **outputs)
    yield from user.pause()
    checks.shows_its_file(field)
    assert checks.km_between(checks.centre_of(field), site_deg) < 0.1
    checks.canvas_is_current(user.canvas)
