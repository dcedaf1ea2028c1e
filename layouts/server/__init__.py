"""The web server: its frame, routes, files and connections."""
