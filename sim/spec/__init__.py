"""What a model says of itself: roles, charts, uncertainty, loops and its game."""
