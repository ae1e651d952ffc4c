"""Antenna patterns: ``patterns`` tells the format, and each format has a file.

It may import ``readers`` and the folders below that.
"""
