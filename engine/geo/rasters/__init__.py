"""The one reader of users' rasters: files, mosaics and folders of tiles, and what they hold.

It may import the modules of ``geo``, and the folders below ``geo``.
"""
