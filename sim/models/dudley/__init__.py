"""A reconstruction of R. G. Dudley's fishery management model, a module to each sector."""
