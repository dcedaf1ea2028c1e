"""A scenario, and the three ways it travels: file, link and preset."""
