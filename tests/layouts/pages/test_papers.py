from layouts.pages.papers.page import layout
from sim.text import languages
from sim.text.translation import translated
from tests.pseudo_locale import english_in


def text_of(part):
    if isinstance(part, dict):
        return text_of(part["props"]["children"])
    return part if isinstance(part, str) else " ".join(map(text_of, part))


def test_the_page_can_be_translated(pseudo_locale):
    with languages.using(pseudo_locale):
        text = text_of(translated(layout()))
    assert "✓" in text and "✗" in text
    assert english_in(text) == []
