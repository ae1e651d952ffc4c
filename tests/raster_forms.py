"""One raster, stored in the many ways that users' rasters are."""

import zipfile
from itertools import product

import numpy as np
import rasterio
from affine import Affine
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRasterRange
from support import write_raster

WGS84 = "EPSG:4326"


def labelled(path, unit=None, legend=False, description=None):
    with rasterio.open(path, "r+") as dataset:
        if unit:
            dataset.units = [unit] * dataset.count
        if description:
            dataset.set_band_description(1, description)
        if legend:
            dataset.write_colormap(1, {value: (value, 90, 0, 255) for value in range(256)})
    return str(path)


def vrt_of(path, tiles, **options):
    gdal.BuildVRT(str(path), list(map(str, tiles)), **options).FlushCache()
    return str(path)


def zipped(path, *files):
    with zipfile.ZipFile(path, "w") as archive:
        for file in files:
            archive.write(file, file.name)
            file.unlink()
    return str(path)


class Forms:
    """Whole numbers from 0 to 30,000, cut into tiles at random. The last but one is a void."""

    def __init__(self, folder, values, transform, seed, pieces=3):
        self.folder, self.transform = folder, transform
        rng = np.random.default_rng(seed)
        spans = []
        for side in values.shape:
            cuts = np.linspace(0, side, pieces + 1).astype(int)
            cuts[1:-1] += rng.integers(-5, 6, pieces - 1)
            spans.append(list(map(slice, cuts.tolist(), cuts[1:].tolist())))
        self.pieces = list(product(*spans))
        self.values = values.astype("float32")
        self.values[self.pieces.pop(-2)] = np.nan

    def write(self, name, values=None, transform=None, crs=WGS84, **options):
        values = self.values if values is None else values
        return write_raster(self.folder / name, values, transform or self.transform, crs, **options)

    def filled(self, void, dtype):
        return np.nan_to_num(self.values, nan=void).astype(dtype)

    def tiles(self, name, **options):
        (self.folder / name).mkdir()
        paths = [self.folder / name / f"tile é {i}.tif" for i in range(len(self.pieces))]
        for path, (rows, columns) in zip(paths, self.pieces):
            corner = self.transform * Affine.translation(columns.start, rows.start)
            self.write(path, self.values[rows, columns].astype("int16"), corner, **options)
        return paths

    def plain(self):
        return self.write("plain.tif")

    def as_integers(self):
        return self.write("int.tif", self.filled(-1, "int16"), nodata=-1, compress="lzw")

    def as_doubles(self):
        lowest = np.finfo(float).min
        values = np.nan_to_num(self.values.astype(float), nan=lowest)
        return self.write("double.tif", values, nodata=lowest)

    def as_scaled(self):
        path = self.write("scaled.tif", self.values * 4 + 8)
        with rasterio.open(path, "r+") as dataset:
            dataset.scales, dataset.offsets = [0.25], [-2]
        return path

    def as_masked(self):
        with rasterio.open(path := self.write("mask.tif", self.filled(77, "int16")), "r+") as file:
            file.write_mask(~np.isnan(self.values))
        return path

    def as_ascii_grid(self):
        return self.write("grid.asc", self.filled(-99, "int32"), driver="AAIGrid", nodata=-99)

    def as_south_up(self):
        turn = Affine(1, 0, 0, 0, -1, len(self.values))
        return self.write("south.tif", self.values[::-1], self.transform * turn)

    def as_mirrored(self):
        turn = Affine(-1, 0, self.values.shape[1], 0, 1, 0)
        return self.write("east.tif", self.values[:, ::-1], self.transform * turn)

    def as_turned(self):
        turn = Affine(0, 1, 0, -1, 0, len(self.values))
        return self.write("turned.tif", self.values[::-1].T, self.transform * turn)

    def as_0_to_360(self):
        return self.write("360.tif", transform=Affine.translation(360, 0) * self.transform)

    def as_layer_with_no_data(self):
        layer = QgsRasterLayer(self.write("marked.tif", self.filled(77.5, "float32")))
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(77.5, 77.5)])
        return layer

    def as_layer_with_crs(self):
        layer = QgsRasterLayer(self.write("no crs.tif", crs=None))
        layer.setCrs(QgsCoordinateReferenceSystem(WGS84))
        return layer

    def as_vrt(self):
        return vrt_of(self.folder / "gap.vrt", self.tiles("of vrt"))

    def as_vrt_that_hides_no_data(self):
        return vrt_of(self.folder / "hidden.vrt", [self.as_integers()], hideNodata=True)

    def as_vrt_of_vrt(self):
        inner = vrt_of(self.folder / "inner.vrt", self.tiles("of inner"))
        return vrt_of(self.folder / "outer.vrt", [inner])

    def as_vrt_in_zip(self):
        tiles = self.tiles("packed")
        vrt_of(self.folder / "packed/all.vrt", tiles)
        archive = zipped(self.folder / "packed.zip", self.folder / "packed/all.vrt", *tiles)
        return f"/vsizip/{archive}/all.vrt"

    def as_folder(self):
        return str(self.tiles("folder", nodata=-32768)[0].parent)

    def as_untidy_folder(self):
        """Archives, a subfolder, a tile beside its own archive, a mask, a picture and a text."""
        tiles, folder = self.tiles("untidy"), self.folder / "untidy"
        unpacked = tiles[0].read_bytes()
        zipped(folder / "first.ZIP", tiles[0])
        tiles[0].write_bytes(unpacked)
        zipped(folder / "two.zip", *tiles[1:3])
        (folder / "more").mkdir()
        tiles[3].rename(folder / "more/TILE.TIF")
        self.write("untidy/tile_WBM.tif", self.filled(0, "uint8"))
        self.write("untidy/photo.tif", np.ones((3, 50, 50), "uint8"))
        (folder / "readme.txt").write_text("Tiles")
        return str(folder)

    def as_zip(self):
        return zipped(self.folder / "tiles.zip", *self.tiles("of zip"))


FORMS = [name for name in vars(Forms) if name.startswith("as_")]
