"""FAOM. Start with reference.py, which has the whole algorithm in plain Python.

search.py has the public functions, rules.py the search rules, records.py what they return, and kernels/
the compiled code.
"""
