"""A class in a room: its students' work, their marks, and its slides."""
