"""Bayesian surplus production: the state-space and catch-only assessments."""
