"""The compiled code. Each kernel names the function of `faom.algorithm.reference` that it speeds up.

Kernels allocate nothing: a Python function beside each makes its arrays. Long ones take a `stop` flag,
and return early once it is set.
"""
