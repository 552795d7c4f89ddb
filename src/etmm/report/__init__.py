"""The comparison with the paper, and the page that presents it."""
