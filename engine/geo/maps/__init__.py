"""The pixels of a map: their layout, their places, and sums over them.

It may import the modules of ``geo``, and the folders below ``geo``.
"""
