"""Studies of field measurements: local means, comparison and fitted conductivity.

It may import the modules of ``studies``, and the folders below ``studies``.
"""
