"""What the canvas draws: the graph and its trees as arrays, their layouts and colours, and marks on top."""
