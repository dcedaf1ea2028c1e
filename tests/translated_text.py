"""Finds the English that is left once text has been put into the pseudo-locale."""

import re

import pytest

from sim.text import languages
from sim.text.errors import InputError
from sim.text.translation import translated
from tests.pseudo_locale import PSEUDO, english_in


def english_left(text):
    """Apart from a user's own words, which are in quotes. It needs the `pseudo_locale` fixture."""
    with languages.using(PSEUDO):
        return set(english_in(re.sub(r"(?<!\w)'.*?'(?!\w)", "", translated(text))))


def refusal_of(action, *arguments, **keywords):
    with pytest.raises(InputError) as raised:
        action(*arguments, **keywords)
    return str(raised.value)
