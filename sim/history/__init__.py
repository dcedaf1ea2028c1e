"""Observed series, with their sources."""
