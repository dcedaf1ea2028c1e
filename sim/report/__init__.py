"""Paragraphs, tables and figures as plain values."""
