"""Workshop: a room of teams on their phones, a console and a projector view."""
