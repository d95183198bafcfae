"""Slow checks of FAOM from its definitions."""
