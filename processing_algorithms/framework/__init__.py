"""What every algorithm stands on: the base class, a run from its inputs to the delivery of its
files, threads, and the differences between versions of QGIS.

It may import only the engine.
"""
