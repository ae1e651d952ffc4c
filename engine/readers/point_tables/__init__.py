"""Tables with a place in each row: stations, receivers, readings and population points.

``files`` finds the header, ``positions`` the places, and ``columns`` everything else. A layer, a
workbook or a GPX file comes here as the same ``Table`` as a text file.

It may import ``readers`` and the folders below that.
"""
