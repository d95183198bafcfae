"""A workspace as a link or a file, and back."""
