"""From a DEM to heights along radials.

It may import ``geo.maps``, ``geo.rasters``, the modules of ``geo``, and the folders below ``geo``.
"""
