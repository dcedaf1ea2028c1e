"""Reads the files that people already have: cells, then tables, then what each column means."""
