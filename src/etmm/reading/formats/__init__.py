"""From bytes to a table whose columns have no roles yet."""
