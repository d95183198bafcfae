"""FAOM, one file for each idea of the paper."""
