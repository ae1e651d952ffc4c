"""The Processing algorithms: a folder for each toolbox group, over three that they share.

An algorithm reads parameters into inputs, calls the engine and writes outputs. It holds no radio
formula, and imports nothing of ``plugin``.
"""
