"""Turn-by-turn games and their debriefs, as plain values."""
