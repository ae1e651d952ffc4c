"""The toolbox group “VHF and UHF”.

It holds one file for each algorithm, and nothing else. It may import their twins in ``prediction``
and ``results``, and all that those may.
"""
