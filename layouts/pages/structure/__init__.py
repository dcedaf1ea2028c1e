"""The How it works page: a model's structure, generated from its declaration."""
