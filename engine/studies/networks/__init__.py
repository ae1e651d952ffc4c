"""Studies of many stations: coverage, interference, overlap and night limits.

It may import the modules of ``studies``, and the folders below ``studies``.
"""
