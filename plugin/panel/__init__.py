"""What the plugin adds to the window: the path tool, its station, and a run's warnings.

It may import ``styles``, ``processing_algorithms`` and the engine.
"""
