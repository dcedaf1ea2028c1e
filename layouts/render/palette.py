"""Colours that stay apart for colour-blind people and on a pale projector."""

import numpy as np

INK = "#17212b"
MUTED = "#55616e"
GRID = "#e9edf1"
POLICY = "#0b5fc4"
YOURS = "#7a1f6b"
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
# For several things of equal standing.
EQUALS = ("#d55e00", "#00825f", "#4b1d86", "#e6a800", "#56b4e9", "#b0317e", "#7a4a12", "#17212b")
# For a band of states. The first is the quiet one.
STATES = ("#d5dbe1", "#e6a800", "#4b1d86", "#d55e00", "#00825f", "#56b4e9")
# How much of its line's colour a band of uncertainty has.
BAND = 0.16
_RAMP = ("#f7f3d0", "#a9dcb9", "#41aec3", "#1f5fa8", "#0d1d55")
ZONES = {"caution": "#fdf6dd", "warning": "#fde6d0", "danger": "#f8d3d0"}
SAFE = "#dff1e6"
PERIOD = "rgba(85, 97, 110, 0.07)"
FONT = "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif"


def faded(colour: str, strength: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red}, {green}, {blue}, {strength:.2f})"


def ramp(count: int) -> list[str]:
    """Shades from light to dark, for things in order."""
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in _RAMP]).T
    places = np.linspace(0, len(_RAMP) - 1, count)
    mixed = np.array([np.interp(places, range(len(_RAMP)), channel) for channel in channels])
    return [f"#{bytes(shade.astype(np.uint8)).hex()}" for shade in mixed.T]
