"""A station's sky wave at given places.

It may import the modules of ``propagation``, and the folders below ``propagation``.
"""
