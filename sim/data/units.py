"""Changing between the units of catch and biomass that files use."""

from sim.text.messages import msg

# In tonnes.
_MASSES = {"t": 1.0, "kg": 1e-3, "lb": 0.45359237e-3}
_MULTIPLES = {"": 1.0, "thousand ": 1e3, "million ": 1e6}
TONNES = {
    f"{m}{unit}": size * mass for unit, mass in _MASSES.items() for m, size in _MULTIPLES.items()
}
# Files name these in English. They are messages so that a report can show them in any language.
EFFORT_UNITS = frozenset(
    (msg("days"), msg("hours"), msg("trips"), msg("hooks"), msg("boats"), msg("vessels"))
)


def factor(unit: str, wanted: str) -> float | None:
    """What to multiply by to change between two units, if both are known weights."""
    if unit in TONNES and wanted in TONNES:
        return TONNES[unit] / TONNES[wanted]
    return 1.0 if unit == wanted else None
