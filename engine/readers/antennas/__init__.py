"""Antenna patterns: ``patterns`` tells the format, and each format has a file."""
