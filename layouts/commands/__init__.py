"""The command line. `flags` declares each command, and names the module whose `act` does it."""
