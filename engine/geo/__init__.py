"""From maps to radials and back: geodesy, polygons and raster files.

It may import ``formulas``, ``inputs`` and ``support``. Its folders import the modules here, never
the reverse.
"""
