"""The toolbox group “Prediction”.

It holds one file for each algorithm, and nothing else.
It may import ``parameters``, ``layers``, ``framework`` and the engine.
"""
