"""The compiled path: numba kernels generated from the same definition as numpy runs."""
