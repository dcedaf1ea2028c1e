"""A user's own fishery: the Schaefer fit to its data, and the models that carry those data."""
