"""Play: the user as the manager, a round at a time."""
