"""The database that all workers share. Nothing that has to last is kept in a worker."""
