"""Units as values. A declaration spells one, such as `t a year`, and it is read here once."""

import re
from collections import Counter
from functools import lru_cache

from sim.text import languages
from sim.text.messages import Digits, Message, Text, Worded, joined, msg, plural

_ENDINGS = {
    ", each year": ("year", msg("{unit}, each year")),
    " a year": ("year", msg("{unit} a year")),
    " a month": ("month", msg("{unit} a month")),
    " a day": ("day", msg("{unit} a day")),
    " a unit": ("unit", msg("{unit} a unit")),
    " a vessel": ("vessel", msg("{unit} a vessel")),
    " a fish": ("fish", msg("{unit} a fish")),
    " a kg": ("mass", msg("{unit} a kg")),
    " a t": ("mass", msg("{unit} a t")),
    " a tonne": ("mass", msg("{unit} a tonne")),
    " a pound": ("mass", msg("{unit} a pound")),
}
_MULTIPLES = {"thousand ": msg("thousand {unit}"), "million ": msg("million {unit}")}
_COUNTED = {
    "years": plural("{count} year", "{count} years", 2),
    "months": plural("{count} month", "{count} months", 2),
    "vessels": plural("{count} vessel", "{count} vessels", 2),
    "boats": plural("{count} boat", "{count} boats", 2),
    "units": plural("{count} unit", "{count} units", 2),
}
_DIMENSIONS = {
    **dict.fromkeys(("t", "tonnes", "kg", "lb"), ("mass", 1)),
    **{name: (name.removesuffix("s"), 1) for name in (*_COUNTED, "year", "days", "fish")},
    **dict.fromkeys(("a year", "per year"), ("year", -1)),
    "a month": ("month", -1),
}
_DOLLARS = re.compile(r"(\d{4} )?\$")


class Unit(Text):
    """It reads as its English spelling. Ask it what it is; never search that text."""

    # What is measured, after any `million` and before any `a year`.
    head: str
    multiple: str
    endings: tuple[str, ...]

    @property
    def dimension(self) -> dict[str, int]:
        """Such as `{"mass": 1, "year": -1}`. A head that is not known counts as a pure number."""
        powers: Counter[str] = Counter()
        if _DOLLARS.fullmatch(self.head):
            powers["money"] = 1
        elif self.head in _DIMENSIONS:
            powers.update(dict([_DIMENSIONS[self.head]]))
        powers.subtract(_ENDINGS[ending][0] for ending in self.endings)
        return {name: power for name, power in powers.items() if power}

    @property
    def is_share(self) -> bool:
        """From 0 to 1, and shown as a percentage."""
        return (self.head, self.endings) == ("share", ())

    @property
    def is_percent(self) -> bool:
        return self.head[:1] == "%"

    @property
    def is_money(self) -> bool:
        return self.dimension.get("money") == 1

    @property
    def is_yearly(self) -> bool:
        """Whether it is a rate that a year adds up."""
        return self.dimension.get("year", 0) < 0

    @property
    def is_count(self) -> bool:
        """Of vessels, boats or units of effort."""
        return bool(self.dimension.keys() & {"vessel", "boat", "unit"}) and self.head in _COUNTED

    @property
    def is_vessels(self) -> bool:
        return self.dimension in ({"vessel": 1}, {"boat": 1}) and not self.multiple

    @property
    def over_a_year(self) -> "Unit":
        """What a yearly rate adds up to: `t` for `t a year`."""
        endings = self.endings[:-1] if self.endings[-1:] == (" a year",) else self.endings
        return unit_of(self.multiple + self.head + "".join(endings))

    @property
    def a_year(self) -> "Unit":
        """`t a year`, from `t`."""
        return unit_of(f"{self} a year")

    def counted_in(self, other: "Unit") -> "Unit":
        """With `other` as what is measured: `t a year`, from `kg a year` and `t`."""
        return unit_of("".join((other, *self.endings)))

    def per(self, other: "Unit") -> "Unit":
        """`$ a t`, from `$` and `t`."""
        text = msg("{unit} a {other}", unit=self, other=other)
        return unit_of(text) if f" a {other}" in _ENDINGS else worded_unit(text)

    def after(self, number: str) -> Text:
        """A number as written, with this unit: `2 years`, but `1 year`, and `$80 a day`."""
        written: Text
        if self.head == "$" and not self.multiple:
            written = dollars(number)
        elif self.head in _COUNTED and not self.multiple:
            whole = number.replace(",", "")
            forms, count = _COUNTED[self.head], int(whole) if whole.isdecimal() else 2
            written = plural(forms.id, str(forms.plural_id), count, count=number)
        else:
            return joined(" ", (number, self))
        return self._ended(written)

    def _ended(self, text: Text) -> Text:
        for ending in self.endings:
            text = msg(_ENDINGS[ending][1].id, unit=text)
        return text

    def in_language(self, language: str) -> str:
        if not self or languages.catalogue(language).gettext(self) != self:
            return msg(self).in_language(language) if self else ""
        head = self.head if isinstance(self.head, Text) else msg(self.head)
        head = msg(_MULTIPLES[self.multiple].id, unit=head) if self.multiple else head
        return self._ended(head).in_language(language)

    def translated(self, language: str) -> "Unit":
        """In other words, and still the same unit."""
        other = type(self)(self.in_language(language))
        vars(other).update(vars(self))
        return other


class _Currency(Unit):
    """A user's own name for money. It is never read as another unit, nor translated."""

    is_share = is_percent = is_count = False

    @property
    def dimension(self) -> dict[str, int]:
        return {"money": 1, **{_ENDINGS[ending][0]: -1 for ending in self.endings}}

    @property
    def a_year(self) -> Unit:
        return currency(self.head, *self.endings, " a year")

    @property
    def over_a_year(self) -> Unit:
        return currency(self.head, *(one for one in self.endings if one != " a year"))

    def per(self, other: Unit) -> Unit:
        return worded_unit(msg("{unit} a {other}", unit=self, other=other))

    def after(self, number: str) -> Text:
        return super().after(number) if self.head == "$" else joined(" ", (number, self))

    def in_language(self, language: str) -> str:
        return self._ended(Text(self.head)).in_language(language)


def currency(name: str, *endings: str) -> Unit:
    """Such as `EUR`, or with the ending ` a year`."""
    unit = _Currency("".join((name, *endings)))
    unit.head, unit.multiple, unit.endings = Text(name), "", endings
    return unit


def dollars(number: str) -> Message:
    """`$80` or `-$80`."""
    if not number.startswith("-"):
        return msg("${number}", number=number)
    if isinstance(number, Message) and number.values:  # Such as -3 million.
        size = Digits(str(number.values["number"])[1:])
        return msg("-${number}", number=msg(number.id, number=size))
    return msg("-${number}", number=Digits(number[1:]))


def unit_of(spelling: str) -> Unit:
    return spelling if isinstance(spelling, Unit) else _read(str.__str__(spelling))


def worded_unit(text: Message) -> Unit:
    """One that is put together at run time, and that has no parts to read."""
    unit = Unit(text)
    unit.head, unit.multiple, unit.endings = text, "", ()
    return unit


@lru_cache(maxsize=1024)
def _read(spelling: str) -> Unit:
    unit, head = Unit(spelling), spelling
    unit.endings = ()
    while ending := next(filter(head.endswith, _ENDINGS), None):
        head, unit.endings = head.removesuffix(ending), (ending, *unit.endings)
    unit.multiple = next(filter(head.startswith, _MULTIPLES), "")
    unit.head = head.removeprefix(unit.multiple)
    return unit


class Measured(Worded):
    """A declaration with a `unit`, which is written as its spelling."""

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "unit", unit_of(vars(self)["unit"]))
