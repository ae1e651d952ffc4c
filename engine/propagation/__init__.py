"""Antennas, a ``Band`` for each kind of station, and a ``Model`` for each method.

It may import any folder of the engine but ``studies`` and ``reports``. Its folders import the
modules here, never the reverse.
"""
