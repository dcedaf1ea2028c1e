"""Estimators on arrays. They know no model."""
