"""The demo's data, projects and maps.

It may import ``panel``, ``styles``, ``processing_algorithms`` and the engine.
"""
