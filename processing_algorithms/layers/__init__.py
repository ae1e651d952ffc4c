"""Features out of users' layers, and results into files, layers and print layouts.

It may import ``framework`` and the engine.
"""
