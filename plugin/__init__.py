"""Loading into QGIS: the provider, the menu, the check of packages and the ZIP.

It may import any folder but ``command``.
"""
