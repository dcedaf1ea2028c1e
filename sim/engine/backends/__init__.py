"""The ways to step a model: numpy, and compiled kernels."""
