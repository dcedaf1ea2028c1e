"""A paper for decision makers, computed from some scenarios."""
