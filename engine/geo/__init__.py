"""From maps to radials and back: geodesy and polygons.

It may import ``formulas``, ``inputs`` and ``support``. Its folders import the modules here, never
the reverse.
"""
