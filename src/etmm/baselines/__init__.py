"""The distances that the paper compares its own with.

Temporal motifs walk only a triangle's two quieter sides, and look the busiest up in running sums.
"""
