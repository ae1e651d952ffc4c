"""The toolbox group “Measurements”.

It holds one file for each algorithm, and nothing else.
It may import ``parameters``, ``layers``, ``framework`` and the engine.
"""
