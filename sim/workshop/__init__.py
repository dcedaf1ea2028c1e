"""A room of teams and its three activities, as plain values."""
