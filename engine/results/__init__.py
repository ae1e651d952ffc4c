"""What studies return and store: rasters, contours, records, manifests and work folders.

It may import ``readers``, ``geo``, ``formulas``, ``inputs`` and ``support``.
"""
