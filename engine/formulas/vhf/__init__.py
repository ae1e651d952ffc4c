"""The formulas of VHF and UHF: curves, diffraction, reflection and variability.

It may import the modules of ``formulas``, ``inputs`` and ``support``.
"""
