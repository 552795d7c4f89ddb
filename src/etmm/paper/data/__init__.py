"""The published datasets and the synthetic graphs: where each is, and how it becomes a graph."""
