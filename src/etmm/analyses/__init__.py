"""A function for each question that a user can ask of a log.

The commands, the public functions and the tables of a suite all call these.
"""
