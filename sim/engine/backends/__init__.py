"""The ways to step a definition: numpy, and compiled kernels."""
