"""Numbers as people type them and read them."""

import math
import re

from sim.text.messages import Digits, Text, joined, msg, written_as
from sim.text.messages import percent as as_percent
from sim.text.units import unit_of

_TYPED = re.compile(r"\$?\s*([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?)(?:/\s*(\d+))?\s*(.*)")
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:{mark}\d{{3}})+"
_MULTIPLES = {"k": 1e3, "thousand": 1e3, "m": 1e6, "million": 1e6}
_UNIT_SPELLINGS = (
    {"t", "tonne", "tonnes", "ton", "tons"},
    {"y", "yr", "yrs", "year", "years"},
)


def readings(text: str, unit: str = "", *, percent: bool = False) -> list[float]:
    """What `text` may mean, likeliest first: `1,095` is 1095 or else 1.095. Empty if no number."""
    tidy = " ".join(text.replace("\N{MINUS SIGN}", "-").lower().split())
    match = _TYPED.fullmatch(tidy) if len(tidy) <= 100 else None
    if not match:
        return []
    digits, denominator, suffix = match.groups()
    word, _, rest = suffix.partition(" ")
    scale, divisor = 1.0, float(denominator or 1)
    if word in _MULTIPLES:
        scale, suffix = _MULTIPLES[word], rest
    elif word == "%" and percent:
        divisor, suffix = divisor * 100, rest
    if divisor == 0 or not _names_unit(suffix, unit.lower()):
        return []
    numbers = [number * scale / divisor for number in _plain_readings(digits.strip())]
    # 7.3% is 0.073, not the 0.07299999... that dividing leaves.
    return numbers if scale == divisor == 1 else [float(f"{n:.15g}") for n in numbers]


def _names_unit(suffix: str, unit: str) -> bool:
    first = unit.partition(" ")[0]
    return suffix in ("", unit, first) or any({suffix, first} <= same for same in _UNIT_SPELLINGS)


def _plain_readings(digits: str) -> list[float]:
    candidates = []
    for group, point in ((",", "."), (".", ","), (" ", "."), (" ", ","), ("'", ".")):
        whole, marked, fraction = digits.partition(point)
        # A lone dot is always a decimal point, as everywhere else in the product.
        lone_dot = group == "." and not marked and whole.count(".") == 1
        if not lone_dot and re.fullmatch(_GROUPED.format(mark=re.escape(group)), whole):
            candidates.append(f"{whole.replace(group, '')}.{fraction}")
    candidates.append(digits.replace(",", "."))
    numbers = []
    for candidate in candidates:
        try:
            numbers.append(float(candidate))
        except ValueError:
            continue
    return numbers


def exact(number: float) -> Digits:
    """A setting's value in full, with thousands marks."""
    return Digits(f"{number:,.10f}".rstrip("0").rstrip("."))


def rounded(number: float, figures: int = 3) -> Digits:
    """A result to about `figures` significant figures, never dropping whole digits."""
    if abs(number) < 1e-9:
        return Digits("0")
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(number))))
    return exact(round(number, decimals))


def formatted(number: float, spec: str) -> Text:
    """As `format` writes it, such as with `,.1f` or `.0%`, and fit to stand alone in a cell."""
    written = written_as(number, spec)
    return as_percent(Digits(written[:-1])) if written.endswith("%") else Digits(written)


def with_unit(text: str, unit: str) -> Text:
    """A number as written, then its unit: `2 years`, but `1 year`, and `$80 a day`."""
    return unit_of(unit).after(text)


def amount(number: float, unit: str) -> Text:
    """A result with its unit, as in a sentence: `$112 million`, `38%`, `4,430 t`."""
    known, size = unit_of(unit), abs(number)
    if known.is_share:
        return formatted(number, ".0%")
    text: Text
    if size >= 1e9:
        text = msg("{number} billion", number=rounded(number / 1e9))
    elif size >= 1e6:
        text = msg("{number} million", number=rounded(number / 1e6))
    else:
        text = rounded(number if size >= 0.005 else 0)
    return joined("", (text, known)) if known.is_percent else known.after(text)
