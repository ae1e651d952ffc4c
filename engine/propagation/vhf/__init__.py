"""The band of VHF and UHF, and a model for each ``VhfModel``.

It may import the modules of ``propagation``, and the folders below ``propagation``.
"""
