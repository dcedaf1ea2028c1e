"""Where each part of the reconstruction comes from, in the words that users see."""

from sim.engine.settings.kinds import Number

PUBLISHED = "Dudley's published equations, or Dudley and Soderquist (1999)"
NOTES = "The notes of Dudley's model (2007)"
RECONSTRUCTED = "Reconstructed from the variable list of Dudley's model"
PINNED = "Reconstructed, and pinned down by legible fragments of Dudley's model"
GUARDED = RECONSTRUCTED + "; the cap is our guard"


def adjustment_time(
    name: str,
    label: str,
    default: float,
    slider: tuple[float, float, float],
    help: str,
    source: str = RECONSTRUCTED,
    time_constant: float = 1,
) -> Number:
    return Number(
        name, label, default,
        unit="years", slider=slider, valid=(0.05, 200), time_constant=time_constant,
        source=source, help=help,
    )  # fmt: skip
