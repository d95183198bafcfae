"""Changes to a graph, as pure functions of a workspace."""
