"""Numbers as people type them and read them."""

import math
import re

_TYPED = re.compile(r"\$?\s*([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?)(?:/\s*(\d+))?\s*(.*)")
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:{mark}\d{{3}})+"
_MULTIPLES = {"k": 1e3, "thousand": 1e3, "m": 1e6, "million": 1e6}
_PLURAL = re.compile(r"^(year|month|vessel|boat|unit)s\b")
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


def exact(number: float) -> str:
    """A setting's value in full, with thousands marks."""
    return f"{number:,.10f}".rstrip("0").rstrip(".")


def rounded(number: float, figures: int = 3) -> str:
    """A result to about `figures` significant figures, never dropping whole digits."""
    if abs(number) < 1e-9:
        return "0"
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(number))))
    return exact(round(number, decimals))


def with_unit(text: str, unit: str) -> str:
    """A number as written, then its unit: `2 years`, but `1 year`, and `$80 a day`."""
    if unit.startswith("$"):
        digits = text.removeprefix("-")
        return f"{text.removesuffix(digits)}${digits}{unit[1:]}"
    if text == "1":
        unit = _PLURAL.sub(r"\1", unit)
    return f"{text} {unit}".rstrip()


def amount(number: float, unit: str) -> str:
    """A result with its unit, as in a sentence: `$112 million`, `38%`, `4,430 t`."""
    if unit == "share":
        return f"{number:.0%}"
    size = abs(number)
    if size >= 1e9:
        text = f"{rounded(size / 1e9)} billion"
    elif size >= 1e6:
        text = f"{rounded(size / 1e6)} million"
    else:
        text = rounded(size if size >= 0.005 else 0)
    sign = "-" if number < 0 and text != "0" else ""
    return with_unit(f"{sign}{text}", unit).replace(" %", "%")
