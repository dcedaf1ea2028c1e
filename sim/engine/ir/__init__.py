"""The one representation of a model that everything else reads."""
