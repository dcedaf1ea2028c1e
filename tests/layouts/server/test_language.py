"""The page comes in the browser's language, with the messages that its scripts need."""

import json
import re

import pytest

from app import server
from sim.text import languages

POLISH = """
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\n"

msgid "Undo"
msgstr "Cofnij </script><!--"

msgid "There is no page here"
msgstr "Nie ma takiej strony"

msgid "Yellowtail needs JavaScript. Turn it on for this page, then reload."
msgstr "Włącz <JavaScript>"

msgctxt "a button or a step"
msgid "Run"
msgstr "Uruchom"

msgid "{count} minute"
msgid_plural "{count} minutes"
msgstr[0] "{count} minuta"
msgstr[1] "{count} minuty"
msgstr[2] "{count} minut"
"""


@pytest.fixture
def get(tmp_path, monkeypatch):
    (tmp_path / "pl.po").write_text(POLISH, encoding="utf-8")
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    return lambda wanted, path="/": server.test_client().get(
        path, headers={"Accept-Language": wanted, "Accept-Encoding": "identity"}
    )


@pytest.mark.parametrize(
    ("wanted", "given"),
    [
        ("", "en"),
        ("*", "en"),
        ("ja", "en"),
        ("pl;q=0", "en"),
        ("en-GB,pl;q=0.8", "en"),
        ("pl-PL,en;q=0.8", "pl"),
        ("en;q=0.5,ja,pl;q=0.8", "pl"),
    ],
)
def test_the_first_choice_that_has_a_catalogue_is_taken(get, wanted, given):
    page = get(wanted).text
    assert f'<html lang="{given}">' in page
    assert ('id="messages"' in page) == (given != "en")


def test_the_page_holds_only_the_scripts_messages_and_escapes_them(get):
    page = get("pl").text
    held = json.loads(re.search(r'id="messages">(.*?)</script>', page)[1])
    assert held["messages"]["Undo"] == "Cofnij </script><!--"
    assert held["messages"]["a button or a step\x04Run"] == "Uruchom"
    assert "Nie ma takiej strony" not in page
    assert "<noscript>Włącz &lt;JavaScript&gt;</noscript>" in page
    assert list(held["plurals"]) == ["{count} minute"]
    endings = [held["plurals"]["{count} minute"][held["forms"][n]][8:] for n in (1, 2, 12, 122)]
    assert endings == ["minuta", "minuty", "minut", "minuty"]
    assert held["marks"]["decimal"] == ","


def test_caches_are_told_what_differs_by_language(get):
    assert {"Accept-Language", "Accept-Encoding"} <= set(get("pl").vary)
    with get("pl", "/assets/js/main.js") as script:
        assert "Accept-Language" not in script.vary
