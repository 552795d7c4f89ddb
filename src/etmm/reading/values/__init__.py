"""From a column's cells to times and node numbers."""
