"""One file for each published method: arrays in, arrays out, no files and no CRS.

It may import ``inputs`` and ``support``. Its folders import the modules here, never the reverse.
"""
