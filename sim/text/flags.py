"""Words that differ between the command line, which has flags, and the pages, which have none."""

from sim.text.messages import Message, Text, filled, sentences, sentences_in


class _Flag(Text):
    typed: str
    shown: str

    def in_language(self, language: str) -> str:
        return self.typed.in_language(language) if isinstance(self.typed, Text) else self.typed


def flag(typed: str, on_a_page: str) -> Text:
    """A whole message, or a value in one. It reads as `typed` until `for_a_page` is called."""
    text = _Flag(typed)
    text.typed, text.shown = typed, on_a_page
    return text


def for_a_page(text: str) -> str:
    if isinstance(text, _Flag):
        return for_a_page(text.shown)
    if isinstance(text, Message):
        values = {n: v for n, v in (text.values or {}).items() if isinstance(v, Text)}
        changed = {n: new for n, v in values.items() if (new := for_a_page(v)) is not v}
        return filled(text, **changed) if changed else text
    parts = sentences_in(text)
    if len(parts) > 1 and (new_parts := [*map(for_a_page, parts)]) != parts:
        return sentences(*new_parts)
    return text
