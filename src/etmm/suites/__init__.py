"""Some logs under one set of settings, and the tables that their folder holds.

`etmm report` and the workflow's scripts both call these. results/README.md describes each table.
"""
