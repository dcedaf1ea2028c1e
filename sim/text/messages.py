"""Text that can be put into any language.

A message is a `str` that reads as English, and that also keeps its id and its named values. So it
can be cached, compared and printed as it is, and `translation.translated` puts it into a viewer's
language at the last moment. `+`, an f-string, `join` and `lower` all give a plain `str`, which
stays in English: write whole sentences with `msg` and `plural`, and join them with this module.
"""

import string
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any, ClassVar, Self, TypeVar, cast

from sim.text import languages

T = TypeVar("T")


class Text(str):
    """Used as it is, it is the same in every language."""

    def in_language(self, language: str) -> str:
        return str.__str__(self)

    def translated(self, language: str) -> str:
        return self.in_language(language)

    def __str__(self) -> Self:  # So that str(error) keeps its message.
        return self

    def __deepcopy__(self, _memo: object) -> Self:
        return self


def _put(value: str, language: str) -> str:
    return value.in_language(language) if isinstance(value, Text) else value


class Digits(Text):
    """A number as English writes it. Other languages get their own marks."""

    def in_language(self, language: str) -> str:
        return self.translate(languages.number_marks(language))


def halves_up(number: Any) -> Any:
    """Moved just enough that a half rounds away from zero, as it does in a spreadsheet."""
    return number * (1 + 1e-12)


def written_as(number: Any, spec: str) -> str:
    """As `format`, but for halves of a per cent: shares of 200 futures are full of them."""
    return format(halves_up(number) if spec.endswith("%") else number, spec)


class _English(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return written_as(value, format_spec)


def _in_english(form: str, values: Mapping[str, object]) -> str:
    # `format_map` is many times faster.
    return _English().vformat(form, (), values) if "%}" in form else form.format_map(values)


class _Formatter(string.Formatter):
    def __init__(self, language: str) -> None:
        self._language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Real):
            written = written_as(value, format_spec)
            number = Digits(written.removesuffix("%"))
            return (percent(number) if "%" in written else number).in_language(self._language)
        return format(_put(value, self._language), format_spec)


class Message(Text):
    id: str
    # None if the id is the whole text, and any braces in it are not to be filled in.
    values: Mapping[str, object] | None = None
    plural_id: str | None = None
    number: int = 1
    context: str | None = None

    def in_language(self, language: str) -> str:
        if not self.id:  # gettext would give the catalogue's header.
            return ""
        catalogue = languages.catalogue(language)
        if self.plural_id:
            form = catalogue.ngettext(self.id, self.plural_id, self.number)
        elif self.context:
            form = catalogue.pgettext(self.context, self.id)
        else:
            form = catalogue.gettext(self.id)
        return form if self.values is None else _Formatter(language).vformat(form, (), self.values)


class _Unfilled(dict[str, object]):
    """Leaves a name for `filled` to supply."""

    def __missing__(self, name: str) -> str:
        return f"{{{name}}}"


def msg(english: str, /, **values: object) -> Message:
    """`msg("{team} caught {share:.0%} of it.", team=name, share=0.4)`. The English is a literal."""
    message = Message(_in_english(english, _Unfilled(values)) if values else english)
    message.id, message.values = english, values or None
    return message


def plural(one: str, many: str, count: float, /, **values: object) -> Message:
    """`plural("{count} team", "{count} teams", 3)`. Either form may leave the count out."""
    values.setdefault("count", count)
    message = Message(_in_english(one if count == 1 else many, values))
    message.id, message.plural_id, message.values = one, many, values
    # gettext knows only whole numbers, and fractions go with the plural.
    message.number = abs(int(count)) if count % 1 == 0 else 2
    return message


def msg_in(context: str, english: str, /, **values: object) -> Message:
    """For a short text with more than one meaning: `msg_in("a dialog", "Close")`."""
    message = msg(english, **values)
    message.context = context
    return message


def percent(number: str) -> Message:
    return msg("{number}%", number=number)


def verbatim(text: str) -> Text:
    """A user's own words, where a declaration would otherwise take them for ours."""
    return text if isinstance(text, Text) else Text(text)


class _Joined(Text):
    separator: str
    parts: tuple[str, ...]

    def in_language(self, language: str) -> str:
        return _put(self.separator, language).join(_put(part, language) for part in self.parts)


def joined(separator: str, parts: Iterable[str | None]) -> Text:
    """Whole items, with the empty ones left out."""
    kept = tuple(filter(None, parts))
    text = _Joined(separator.join(kept))
    text.separator, text.parts = separator, kept
    return text


def sentences(*parts: str | None) -> Text:
    return joined(" ", parts)


def sentences_in(paragraph: str) -> list[str]:
    """The parts that `sentences` joined."""
    if isinstance(paragraph, _Joined) and paragraph.separator == " ":
        return [one for part in paragraph.parts for one in sentences_in(part)]
    return [paragraph] if paragraph else []


def listed(words: Iterable[str], joiner: str = "or") -> str:
    """`a, b or c`; or with `joiner="and"`, `a, b and c`."""
    *first, last = words
    if not first:
        return last
    if joiner == "and":
        return msg("{most} and {last}", most=joined(", ", first), last=last)
    return msg("{most} or {last}", most=joined(", ", first), last=last)


class _MidSentence(Text):
    label: str

    def in_language(self, language: str) -> str:
        label = _put(self.label, language)
        return label if languages.keeps_capitals(language) else _uncapitalised(label)


def _uncapitalised(label: str) -> str:
    return label if label[:2].isupper() else label[:1].lower() + label[1:]


def lower(label: str) -> Text:
    """One of our labels, named in the middle of a sentence. Initials keep their case.

    The case is changed after translation, unless the catalogue has `X-Labels-Keep-Capitals: yes`.
    """
    text = _MidSentence(_uncapitalised(label))
    text.label = label
    return text


def declared(value: T) -> T:
    """Plain text from a built-in model, preset or lesson, as messages.

    It takes a string, a tuple of them, or a mapping with them as its values. The catalogue gets
    these from the loaded objects, so they need not be literals.
    """
    made: Any = value
    if type(made) is str and made:
        made = msg(made)
    elif type(made) is tuple:
        made = tuple(map(declared, made))
    elif type(made) is dict:
        made = {key: declared(one) for key, one in made.items()}
    return cast(T, made)


def filled(text: str, /, **values: object) -> str:
    """A message with the rest of its `{names}` filled in. Any other text stays as it is."""
    if isinstance(text, Message):
        return msg(text.id, **{**(text.values or {}), **values})
    return text


class Worded:
    """A frozen dataclass of a declaration, whose `text_fields` are written as plain strings."""

    text_fields: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        for name in self.text_fields:
            object.__setattr__(self, name, declared(getattr(self, name)))
