"""How results look, and when they are styled.

It may import ``processing_algorithms`` and the engine.
"""
