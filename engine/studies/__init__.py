"""The questions that the API answers, from inputs to results. ``study.py`` is their one road.

It may import any folder of the engine but ``reports``. Its folders import the modules here, never
the reverse.
"""
