"""The toolbox group “Contours and filing”.

It holds one file for each algorithm, and nothing else.
It may import ``parameters``, ``layers``, ``framework`` and the engine.
"""
