"""Questions that take a run, or many, to answer."""
