"""Examples and generators."""
