"""The unit that a heading names."""

import re

from sim.data.reader.words import tokens

_SPELLINGS = {
    "t": r"t|mt|tm|tons?|tonnes?|toneladas?|kt",
    "kg": r"kgs?|kilos?|kilogram\w*|quilos?",
    "lb": r"lbs?|pounds?|libras?|livres?",
    "fish": r"numbers?|individuals?|individuos|ekor",
}


def unit_in(text: str) -> str:
    """The unit that some words name, in our spelling. Empty if they name none."""
    words = " ".join(tokens(re.sub(r"(?<=\d)[, .'](?=000)", "", text).replace("'000", " 1000 ")))
    if re.search(r"\b(millions?|millones|milhoes|juta|1000000)\b", words):
        multiple = "million "
    else:
        multiple = "thousand " * bool(
            re.search(r"\b(thousands?|miles|mil|milliers?|milhares|ribu|1000|000|kt)\b", words)
        )
    for unit, spelling in _SPELLINGS.items():
        if re.search(rf"\b({spelling})\b", words):
            return multiple + unit
    return ""
