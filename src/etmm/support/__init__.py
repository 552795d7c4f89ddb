"""Errors, limits, files and compiling: what every stage needs, and no science."""
