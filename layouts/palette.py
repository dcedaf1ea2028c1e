"""Colours that stay apart for colour-blind people and on a pale projector."""

INK = "#17212b"
MUTED = "#55616e"
GRID = "#e9edf1"
POLICY = "#0b5fc4"
LOSS = "#d55e00"
BASELINE = "#9aa4ae"
# Pins differ by dash as well as by colour, from each other and from every solid line.
PINNED = (
    ("#d55e00", "6px,2px"),
    ("#00825f", "3px,3px"),
    ("#a8409a", "dashdot"),
    ("#8a6d00", "dot"),
)
# From low values to high.
VARIED = ("#e6a800", "#d55e00", "#b0317e", "#4b1d86", "#00825f", "#56b4e9", "#7a4a12", "#000000")
ZONES = {"caution": "#fdf6dd", "warning": "#fde6d0", "danger": "#f8d3d0"}
PERIOD = "rgba(85, 97, 110, 0.07)"
FONT = "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif"
