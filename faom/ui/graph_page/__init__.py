"""The Graph page: the ways to open a graph, and the graph that is open."""
