"""Printable question sheets on one iteration, and their key."""
