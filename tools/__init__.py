"""Helpers for working on the project. Not part of the installed product."""
