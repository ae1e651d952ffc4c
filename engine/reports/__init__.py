"""Charts, documents and exports, made from results.

It may import any other folder of the engine, and none of them imports it.
"""
