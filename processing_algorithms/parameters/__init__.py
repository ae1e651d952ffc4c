"""Groups of parameters. Each defines itself, and reads itself into an input of the engine.

It may import ``layers``, ``framework`` and the engine.
"""
