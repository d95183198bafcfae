"""The exact methods, DTZ and the naive methods. methods.py has one entry for each."""
