"""The ``groundwave`` command, and other uses of QGIS with no window.

It may import any folder, and none imports it.
"""

from .arguments import main

__all__ = ["main"]
