"""The band of the ground wave, and a model for each ``TerrainMethod``.

It may import the modules of ``propagation``, and the folders below ``propagation``.
"""
