from layouts.pages.help import page, text
from sim.text import languages
from sim.text.translation import translated
from tests.pseudo_locale import english_in


def words_of(part):
    if isinstance(part, str):
        return [part]
    if isinstance(part, dict):
        return words_of(part["props"]["children"])
    return [words for one in part for words in words_of(one)]


def test_all_of_help_is_translated(pseudo_locale):
    with languages.using(pseudo_locale):
        shown = words_of(translated(page.layout()))
    assert len(shown) > 100
    assert english_in(" ".join(shown)) == []


def test_the_glossary_is_sorted_after_translation(tmp_path, monkeypatch):
    (tmp_path / "fr.po").write_text('msgid "Assessment"\nmsgstr "Évaluation"\n', encoding="utf-8")
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    with languages.using("fr"):
        terms = [term for term, _ in translated(text.load().glossary)]
    at = terms.index("Évaluation")
    assert (terms[at - 1], terms[at + 1]) == ("Error against history", "Feedback loop")
