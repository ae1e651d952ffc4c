"""Names for what cannot be typed: JSON, and the objects of libraries that have no stubs."""

from typing import Any

Json = Any
JsonObject = dict[str, Json]
# How a result was made, as it is stored in the result's file.
Record = JsonObject

# Whatever pyproj.CRS.from_user_input takes.
CrsLike = Any
# A shapely geometry; and either that or its WKB.
Geometry = Any
GeometryLike = Any
# An open rasterio dataset.
Dataset = Any
# Sixteen numbers as one value, which exists only inside a kernel.
Lanes = Any
