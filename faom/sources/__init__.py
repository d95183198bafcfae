"""Readers, writers, generators and examples."""
