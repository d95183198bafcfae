"""Find the 1-median of a graph, and see how."""
