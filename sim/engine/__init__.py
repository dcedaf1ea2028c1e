"""Declaring a model, stepping it and holding its results."""
