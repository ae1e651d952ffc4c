"""The formulas of the ground wave: smooth earth, mixed paths, sea and terrain.

It may import the modules of ``formulas``, ``inputs`` and ``support``.
"""
