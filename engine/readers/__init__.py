"""Users' files and public data, read into inputs: one file for each format.

It may import ``geo``, ``formulas``, ``inputs`` and ``support``.
"""
