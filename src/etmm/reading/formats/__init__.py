"""From bytes to a table whose columns have no fields yet."""
