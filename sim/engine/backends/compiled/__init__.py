"""The compiled path: numba kernels generated from the same declarations as numpy runs."""
