"""Equations, settings and the stepping of runs. It knows nothing of fisheries."""
