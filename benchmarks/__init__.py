"""Speed, measured as ratios within one run. docs/speed.md has the current figures."""
