"""How many motifs a figure shows. The tables behind the figures keep as many."""

MOTIFS_IN_A_ROW = 5
MOTIFS_ON_A_PAGE = 15
MOTIFS_TIMED = 3
MOTIFS_IN_A_PROFILE = 6
LOGS_NAMED = 4  # on the first screen of a report
