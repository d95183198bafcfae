"""Histograms, sweeps and comparisons, returned as tables."""
