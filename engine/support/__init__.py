"""Errors, feedback, threads, compiling, caches and staging: nothing about radio.

It imports no other folder.
"""
