"""The exact methods and DTZ."""
