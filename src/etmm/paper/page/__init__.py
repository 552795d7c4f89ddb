"""The page that says whether the paper reproduced."""
