"""The costly work on one log, as records that can be kept and used again."""
