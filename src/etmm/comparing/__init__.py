"""From each graph's description to the distances between graphs."""
