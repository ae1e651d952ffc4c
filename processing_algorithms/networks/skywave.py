"""groundwave:skywave"""

from __future__ import annotations

from collections.abc import Iterator

from ... import engine
from ..framework.base import Algorithm
from ..framework.definitions import Definition, number, raster_destination, tr, vector_destination
from ..framework.run import Results, Run
from ..layers.contour_tables import AREA_FIELDS, region_table
from ..layers.outputs import RasterOutput, VectorOutput
from ..layers.tables import polygon_table, values_of
from ..parameters.grid import grid_definitions, read_grid
from ..parameters.levels import level_definitions, read_levels
from ..parameters.station import read_station
from ..parameters.surroundings import read_surroundings, study_definitions

_RADIUS_KM = 1500.0
_USUAL_MV_M = (0.025, 0.1, 0.5)


class SkyWave(Algorithm):
    ID = "skywave"
    GROUP = "networks"

    def displayName(self) -> str:
        return tr("Night-time sky wave")

    def shortHelpString(self) -> str:
        return tr(
            "Maps the sky wave at MF by night, exceeded for 50 % and for 10 % of the time, by "
            "47 CFR 73.190 and with the antenna's vertical pattern. The rule was made for the "
            "Americas.\n"
            "The fading zone is where the ground wave and the median sky wave are nearly equal. "
            "Only it depends on the ground and the terrain."
        )

    def definitions(self) -> Iterator[Definition]:
        yield from study_definitions()
        yield from grid_definitions(_RADIUS_KM, tr("If left empty, about a 500th of the radius."))
        yield from level_definitions(tr("If left empty, 0.5, 0.1 and 0.025 mV/m."))
        yield number(
            "FADING_MARGIN",
            tr("Margin of the fading zone (dB)"),
            tr("The most that the two waves differ by in it."),
            6.0,
        )
        in_db = tr("A GeoTIFF in dB(µV/m).")
        yield raster_destination("OUTPUT", tr("Sky wave, 50 % of the time"), in_db)
        yield raster_destination(
            "OUTPUT_10", tr("Sky wave, 10 % of the time"), in_db, optional=True
        )
        yield vector_destination(
            "OUTPUT_CONTOURS",
            tr("Sky-wave contours"),
            tr("One area for each level and time_percent."),
        )
        yield vector_destination(
            "OUTPUT_FADING", tr("Fading zone"), tr("One area, with area_km2 and truncated.")
        )

    def execute(self, run: Run) -> Results:
        station, levels = read_station(run), read_levels(run)
        grid = read_grid(run, station)
        fading_asked = run.value("OUTPUT_FADING") is not None
        around = read_surroundings(run, station, grid.radius_km) if fading_asked else None
        ground, terrain, propagation = around.arguments if around else (None, None, None)
        median, decile = RasterOutput(run, "OUTPUT"), RasterOutput(run, "OUTPUT_10")
        contours, fading = VectorOutput(run, "OUTPUT_CONTOURS"), VectorOutput(run, "OUTPUT_FADING")
        levels = (levels or list(map(engine.Level.from_mv_m, _USUAL_MV_M))) * contours.wanted
        margin_db = run.number("FADING_MARGIN") if fading.wanted else None
        found = run.engine(
            lambda log: engine.predict_sky_wave(
                station,
                ground,
                terrain,
                propagation,
                grid=grid,
                levels=levels,
                fading_margin_db=margin_db,
                feedback=log,
            ),
            (2, 90),
        )
        for result in (found.median, found.decile, found.fading_zone):
            if result:
                run.complete(result.record)
        results: Results = {"OUTPUT": median.write(found.median, (90, 94))}
        if decile.wanted:
            results["OUTPUT_10"] = decile.write(found.decile, (94, 98))
        if found.median_contours and found.decile_contours:
            rows = [
                (area.geometry, [percent, *values_of(area, AREA_FIELDS)])
                for percent, own in ((50, found.median_contours), (10, found.decile_contours))
                for area in own.areas
            ]
            place = (found.median.crs_wkt, found.median_contours.record)
            table = polygon_table({"time_percent": int, **AREA_FIELDS}, rows, *place)
            results["OUTPUT_CONTOURS"] = contours.write(table, "sky contours")
        if found.fading_zone:
            results["OUTPUT_FADING"] = fading.write(region_table(found.fading_zone), "hatched")
        return results
