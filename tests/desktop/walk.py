"""A seeded random walk of a user's actions. After each, every result must be right and in sight."""

import random
from dataclasses import dataclass
from pathlib import Path

import checks
from osgeo import gdal
from qgis.core import QgsApplication, QgsRasterLayer
from scenes import typed, write_hills

DOCS = Path(__file__).parents[2] / "docs"
CRSS = ("EPSG:4326", "EPSG:3857", "EPSG:32632", "EPSG:2154", "EPSG:3035")
MAP = {"RADIUS": 30, "RESOLUTION": 600}
RADIALS = {"RADIALS": 24}
MOST_LAYERS = 9
# Of each algorithm: what it needs from the walk, and its other settings.
JOBS = {
    "coverage": ("site dem", {**MAP, "LEVELS": "70, 85"}),
    "points": ("site dem receivers", {}),
    "profile": ("site dem receiver", {}),
    "curves": ("", {}),
    "contours": ("field", {"LEVELS": "70, 85"}),
    "phase": ("site", MAP),
    "reception": ("field", {}),
    "serviceprobability": ("field", {"THRESHOLD": 75}),
    "servicecontours": ("site dem", {**RADIALS, "LEVELS": "74"}),
    "population": ("areas", {}),
    "exportfiling": ("site dem", {**RADIALS, "LEVELS": "74"}),
    "reproduce": ("manifest", {}),
    "network": ("stations", MAP),
    "interference": ("stations wanted", MAP),
    "overlap": ("stations wanted", RADIALS),
    "skywave": ("site", {"RADIUS": 600, "RESOLUTION": 12_000}),
    "nightlimit": ("stations wanted", RADIALS),
    "hfskip": ("site", {}),
    "localmeans": ("readings", {}),
    "comparemeasurements": ("readings", {"TRANSMITTER": typed((10, 45))}),
    "fitconductivity": ("readings", {"TRANSMITTER": typed((10, 45)), "MAX_SECTIONS": 1}),
    "importconductivity": ("boundaries", {}),
    "groundfromlandcover": ("cover", {}),
    "vhfcoverage": ("site dem", {**MAP, "LEVELS": "60"}),
    "vhfpoints": ("site dem receivers", {}),
    "vhfprofile": ("site dem receiver", {}),
    "vhfservicecontours": ("site", {**RADIALS, "LEVELS": "60"}),
    "vhfexportfiling": ("site", {**RADIALS, "LEVELS": "60"}),
    "coveragepopulation": ("site", {"RADIUS": 30, "LEVELS": "74"}),
    "fccfiling": ("site", {}),
}
OFTEN = ("coverage", "servicecontours", "contours", "vhfcoverage")
# Their results are not about the walk's site.
ELSEWHERE = ("readings", "boundaries", "cover", "field", "areas")


@dataclass(frozen=True)
class Made:
    """The run that last wrote a result."""

    algorithm: str
    site_deg: tuple
    power_kw: float


class Walk:
    def __init__(self, user, seed):
        self.user, self.random = user, random.Random(seed)
        self.site_deg, self.power_kw, self.last = (7.32, 43.79), 1.0, None
        self.made, self.known = {}, {}
        self.dem = write_hills(user.path("N43E007.hgt.zip"))

    def actions(self):
        return {
            self.run_any: 7,
            self.run_again: 5,
            self.move_site: 3,
            self.cancel: 2,
            self.user.pause: 2,
            self.remove_layer: 2,
            self.change_crs: 2,
            self.zoom: 2,
            self.save_and_reopen: 1,
            self.user.reload_plugin: 1,
            self.start_anew: 0.3,
        }

    def run_any(self):
        name = self.random.choice(OFTEN if self.random.random() < 0.3 else list(JOBS))
        self.last = (name, self.random.choice(["files", "files", "package", "scratch"]))
        yield from self.run(*self.last)

    def run_again(self):
        self.power_kw = self.random.choice([kw for kw in (0.5, 1, 2, 5) if kw != self.power_kw])
        yield from self.run(*self.last or ("coverage", "files"))

    def move_site(self):
        self.site_deg = tuple(round(low + self.random.random() * 0.8, 4) for low in (7.1, 43.1))
        yield from self.run_again()

    def cancel(self):
        name, kind = self.last or ("coverage", "files")
        if "filing" not in name:  # these hold the window until they end
            yield from self.run(name, kind, self.random.choice([0, 3, 40, 80]))

    def remove_layer(self):
        layers = self.layers()
        yield from self.user.remove(self.random.sample(layers, min(len(layers), 1)))

    def change_crs(self):
        yield from self.user.set_crs(self.random.choice(CRSS))

    def zoom(self):
        if layers := [e for e in self.layers() if e.isSpatial() and not e.extent().isEmpty()]:
            yield from self.user.zoom_to(self.random.choice(layers), self.random.uniform(0.5, 2))

    def save_and_reopen(self):
        # QGIS does not save scratch layers.
        yield from self.user.remove([e for e in self.layers() if e.providerType() == "memory"])
        yield from self.user.save_and_reopen()

    def start_anew(self):
        yield from self.user.new_project()

    def layers(self):
        return [node.layer() for node in self.user.project.layerTreeRoot().findLayers()]

    def run(self, name, kind, cancel_at_percent=None):
        needs, settings = JOBS[name]
        for need, maker in (
            ("field", "coverage"),
            ("areas", "servicecontours"),
            ("manifest", "exportfiling"),
        ):
            if need in needs.split() and need not in self.known:
                yield from self.run(maker, "files")
        algorithm = QgsApplication.processingRegistry().algorithmById(f"groundwave:{name}")
        outputs = {
            each.name(): self.destination(name, each, kind)
            for each in algorithm.destinationParameterDefinitions()
        }
        parameters = {**settings, **outputs}
        for need in needs.split():
            parameters.update(self.inputs(need, name))
        self.user.say("   ", name, kind, self.site_deg, self.power_kw, cancel_at_percent)
        dialog = self.user.open_dialog(name, **parameters)
        if "site" in needs and self.random.random() < 0.5 and self.user.project.crs().isValid():
            self.user.type_in(dialog, "TRANSMITTER", "{},{}".format(*self.site_deg))
        stamps = self.stamps()
        outcome = yield from self.user.press_run(dialog, cancel_at_percent)
        dialog.close()
        yield from self.user.settle()
        if cancel_at_percent is not None and not outcome.results:
            yield from self.after_cancelling(name, kind, stamps)
            return
        assert outcome.results, (self.user.boxes, outcome.log[-600:])
        assert "not correctly generated" not in outcome.log, outcome.log[-600:]
        placed = not set(needs.split()) & set(ELSEWHERE)
        for key in outputs.keys() & outcome.results.keys():
            made = Made(name, self.site_deg, self.power_kw) if placed else None
            self.made[outcome.results[key]] = made
        if kind == "files" and name in ("coverage", "servicecontours", "exportfiling"):
            need = {"coverage": "field", "servicecontours": "areas"}.get(name, "manifest")
            self.known[need] = outcome.results["MANIFEST" if need == "manifest" else "OUTPUT"]
        if name == "reproduce":
            assert outcome.results["IDENTICAL"], outcome.log[-600:]

    def after_cancelling(self, name, kind, stamps):
        """A model keeps the results of the steps that ended, and a last step may outrun Cancel."""
        if self.stamps() != stamps:
            assert name == "coveragepopulation" or kind != "scratch"
            yield from self.run(name, kind)

    def stamps(self):
        results = (*self.user.folder.glob("*-*"), *self.user.folder.glob("job.gpkg"))
        kept = (path for path in results if path.suffix in (".tif", ".gpkg", ".geojson", ".shp"))
        return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in kept}

    def destination(self, algorithm, definition, kind):
        stem = f"{algorithm}-{definition.name().replace(':', '_').lower()}"
        if kind == "scratch":
            return "TEMPORARY_OUTPUT"
        if definition.type() == "sink" and kind == "package":
            return f"ogr:dbname='{self.user.path('job.gpkg')}' table=\"{stem}\" (geom)"
        if definition.type() == "sink":
            formats = ("gpkg", "geojson", "shp") if definition.hasGeometry() else ("gpkg",)
            return self.user.path(f"{stem}.{formats[len(stem) % len(formats)]}")
        if definition.type() == "folderDestination":
            return self.user.path(stem)
        return self.user.path(f"{stem}.{definition.defaultFileExtension()}")

    def inputs(self, need, algorithm):
        x, y = self.site_deg
        if need == "site":
            power = "ERP" if algorithm.startswith("vhf") else "POWER"
            return {"TRANSMITTER": typed(self.site_deg), power: self.power_kw}
        if need in ("receivers", "stations"):
            rows = [("A", x, y, 702), ("B", x + 0.1, y + 0.05, 702), ("C", x - 0.1, y, 712)]
            return {need.upper(): self.points(rows[need == "receivers" :])}
        if need in ("boundaries", "cover"):
            return {"INPUT": getattr(self, need)()}
        return {
            "dem": {"DEM": self.dem},
            "receiver": {"RECEIVER": typed((x + 0.05, y + 0.05))},
            "wanted": {"WANTED": "A"},
            "readings": {"MEASUREMENTS": str(DOCS / "simulated_readings.csv")},
            "field": {"INPUT": self.known.get("field")},
            "areas": {"INPUT": self.known.get("areas")},
            "manifest": {"MANIFEST": self.known.get("manifest")},
        }[need]

    def points(self, rows):
        features = ",".join(
            f'{{"type":"Feature","geometry":{{"type":"Point","coordinates":[{x},{y}]}},'
            f'"properties":{{"name":"{name}","frequency_khz":{khz},"power_kw":{self.power_kw}}}}}'
            for name, x, y, khz in rows
        )
        path = self.user.folder / "inputs" / f"points{self.random.getrandbits(40)}.geojson"
        path.parent.mkdir(exist_ok=True)
        path.write_text(f'{{"type":"FeatureCollection","features":[{features}]}}')
        return str(path)

    def boundaries(self):
        corners = [(40, 100), (41, 100), (41, 99), (40, 99), (40, 100)]
        sides = [(8, 2), (8, 8), (2, 8), (8, 8)]
        lines = [
            f"{number} {a[0]:.4f} {a[1]:.4f} {b[0]:.4f} {b[1]:.4f} {east} {west}"
            for number, (a, b, (east, west)) in enumerate(zip(corners, corners[1:], sides), 1)
        ]
        (self.user.folder / "m3.seq").write_text("\n".join(["9999 0 0 0 0 0 0", *lines, "9998"]))
        return self.user.path("m3.seq")

    def cover(self):
        path = self.user.path("cover.tif")
        if not Path(path).exists():
            dataset = gdal.GetDriverByName("GTiff").Create(path, 20, 20, 1, gdal.GDT_Byte)
            dataset.SetGeoTransform((7.2, 0.005, 0, 43.9, 0, -0.005))
            dataset.SetProjection("EPSG:4326")
            dataset.GetRasterBand(1).Fill(40)
        return path

    def check(self):
        user, layers = self.user, self.layers()
        sources = [each.source() for each in layers]
        assert len(set(sources)) == len(sources), f"a result is loaded twice: {sources}"
        assert not layers or checks.is_standard(user.project.crs())
        for layer in layers:
            assert layer.isValid(), layer.source()
            if layer.providerType() != "memory":
                checks.shows_its_file(layer)
            made = self.made.get(layer.source()) or self.made.get(layer.id())
            if made and layer.isSpatial() and not layer.extent().isEmpty():
                self.check_result(layer, made)
        checks.canvas_is_current(user.canvas)
        checks.no_litter(user.folder)
        assert not user.boxes, user.boxes

    def check_result(self, layer, made):
        is_map = isinstance(layer, QgsRasterLayer)
        centred = is_map and made.algorithm != "network"
        if centred:
            assert checks.km_between(checks.centre_of(layer), made.site_deg) < 0.01, layer.source()
        else:  # the receivers lie within 10 km
            assert checks.km_from_extent(layer, made.site_deg) < 10, layer.source()
        if is_map:
            checks.draws_at(layer, made.site_deg)
            filed = checks.record_of(layer.source())["parameters"]
            assert not centred or filed.get("erp_kw", filed.get("power_kw")) == made.power_kw


def walk(user, seed, steps):
    walker = Walk(user, seed)
    registry = QgsApplication.processingRegistry()
    assert set(JOBS) == {each.name() for each in registry.providerById("groundwave").algorithms()}
    for step in range(steps):
        actions = walker.actions()
        (action,) = walker.random.choices(list(actions), list(actions.values()))
        user.say(step, action.__name__)
        yield from action()
        walker.check()
        if surplus := walker.layers()[MOST_LAYERS:]:
            yield from user.remove(surplus)
