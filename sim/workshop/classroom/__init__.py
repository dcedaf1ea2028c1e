"""A class in a room: the lessons that it is given, its students' work, and their marks."""
