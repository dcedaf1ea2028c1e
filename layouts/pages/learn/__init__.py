"""Learn: short lessons, each with only the sliders that it needs."""
