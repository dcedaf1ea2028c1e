"""Observed series: the built-in records, and the reader of users' files."""
