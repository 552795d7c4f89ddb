"""A function for each question that a user can ask of a log.

The commands, the public functions and the workflow's scripts all call these. They only read
arguments, and write results.
"""
