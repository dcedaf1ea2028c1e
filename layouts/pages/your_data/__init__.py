"""Your data: from a file to a fitted fishery."""
