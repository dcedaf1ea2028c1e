"""Puts every message in a reply or a report into the current language."""

import copy
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar, cast

from sim.text import languages
from sim.text.messages import Text

T = TypeVar("T")


def translated(value: T) -> T:
    """A copy, through lists, mappings and dataclasses. Keys are names, and stay as they are.

    Call it where text leaves the product, or is measured, wrapped or sorted. In English it is free.
    A Dash component comes back as the dictionary that would be sent for it.
    """
    language = languages.current()
    return value if language == languages.ENGLISH else cast(T, _walk(value, language))


def _walk(value: Any, language: str) -> Any:
    if isinstance(value, Text):
        return value.translated(language)
    if type(value) in (list, tuple):
        return type(value)(_walk(one, language) for one in value)
    if isinstance(value, dict):
        return {key: _walk(one, language) for key, one in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        other = copy.copy(value)
        for field in fields(value):
            object.__setattr__(other, field.name, _walk(getattr(value, field.name), language))
        return other
    if hasattr(value, "available_properties"):
        return _walk(value.to_plotly_json(), language)
    return value
