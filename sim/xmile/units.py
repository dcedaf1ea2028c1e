"""Our units as XMILE's unit equations."""

from sim.text.units import unit_of

_PURE_NUMBERS = (
    "", "share", "index", "yes or no", "correlation", "s.d. of log", "× normal", "× the truth",
    "of additions", "of adults", "of capacity", "of costs", "of excess", "of fleet", "of full",
    "of intact", "of landings", "of normal", "of revenue", "of that", "of the limit", "of today",
    "of unfished",
)  # fmt: skip
# Any other head, such as `kg` or a user's `hooks`, stands as it is.
_HEADS = dict.fromkeys(_PURE_NUMBERS, "1") | {
    "years": "year", "months": "month", "vessels": "vessel", "units": "unit",
    "a year": "1/year", "a month": "1/month", "a unit": "1/unit", "t × years": "t*year",
}  # fmt: skip


def units(spelling: str) -> str:
    """`t a year` is `t/year`."""
    unit = unit_of(spelling)
    # Each ending, such as `a year`, closes with what it divides by.
    divisors = (ending.split()[-1] for ending in unit.endings)
    equation = "/".join([unit.multiple + _HEADS.get(unit.head, unit.head), *divisors])
    return "dmnl" if equation == "1" else equation
