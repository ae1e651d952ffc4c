"""From polygons and rasters of ground to sections along radials.

It may import the rest of ``geo``, and the folders below ``geo``.
"""
