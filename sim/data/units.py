"""Units of catch and biomass, as files name them."""

import re

from sim.data.reader.words import tokens

# In tonnes.
_MASSES = {"t": 1.0, "kg": 1e-3, "lb": 0.45359237e-3}
_MULTIPLES = {"": 1.0, "thousand ": 1e3, "million ": 1e6}
TONNES = {
    f"{m}{unit}": size * mass for unit, mass in _MASSES.items() for m, size in _MULTIPLES.items()
}

_SPELLINGS = {
    "t": r"t|mt|tm|tons?|tonnes?|toneladas?|kt",
    "kg": r"kgs?|kilos?|kilogram\w*",
    "lb": r"lbs?|pounds?|libras?|livres?",
    "fish": r"numbers?|individuals?|individuos",
}


def unit_in(text: str) -> str:
    """The unit that some words name, in our spelling. Empty if they name none."""
    words = " ".join(tokens(re.sub(r"(?<=\d)[, .'](?=000)", "", text).replace("'000", " 1000 ")))
    if re.search(r"\b(millions?|millones|1000000)\b", words):
        multiple = "million "
    else:
        multiple = "thousand " * bool(
            re.search(r"\b(thousands?|miles|mil|milliers?|1000|000|kt)\b", words)
        )
    for unit, spelling in _SPELLINGS.items():
        if re.search(rf"\b({spelling})\b", words):
            return multiple + unit
    return ""


def factor(unit: str, wanted: str) -> float | None:
    """What to multiply by to change between two units, if both are known weights."""
    if unit in TONNES and wanted in TONNES:
        return TONNES[unit] / TONNES[wanted]
    return 1.0 if unit == wanted else None
