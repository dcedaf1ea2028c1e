import ast
import copy
import pickle

import pytest

from sim.engine.series import Series
from sim.report.parts import Paragraph
from sim.text import languages
from sim.text.errors import InputError, unknown_name
from sim.text.messages import filled, listed, lower, msg, msg_in, plural, sentences, verbatim
from sim.text.numbers import amount, exact, with_unit
from sim.text.translation import translated
from sim.text.units import unit_of
from tools import catalogue

FRENCH = r"""
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=(n > 1);\n"

msgid "{team} caught {share:.1%} in {year}."
msgstr "En {year}, {team} a pris {share:.1%}."

msgid "{count} boat"
msgid_plural "{count} boats"
msgstr[0] "{count} bateau"
msgstr[1] "{count} bateaux"

msgctxt "a dialog"
msgid "Close"
msgstr "Fermer"
"""
PAIRS = {
    "Catch": "Captures", "{number}%": "{number} %", "{most} and {last}": "{most} et {last}",
    "{unit} a year": "{unit} par an", "-${number}": "-{number} $", "Catch in {year}": "En {year}",
    "{number} million": "{number} M", "There is no model called {name}": "Aucun modèle {name}",
}  # fmt: skip


@pytest.fixture
def french(tmp_path, monkeypatch):
    pairs = "".join(f'\nmsgid "{english}"\nmsgstr "{own}"\n' for english, own in PAIRS.items())
    (tmp_path / "fr.po").write_text(FRENCH + pairs, encoding="utf-8")
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    with languages.using("fr"):
        yield


CAUGHT = msg("{team} caught {share:.1%} in {year}.", team="Catch {x}", share=0.125, year=1999)


@pytest.mark.parametrize(
    ("message", "english", "own"),
    [
        (CAUGHT, "Catch {x} caught 12.5% in 1999.", "En 1999, Catch {x} a pris 12,5 %."),
        (plural("{count} boat", "{count} boats", 0), "0 boats", "0 bateau"),
        (plural("{count} boat", "{count} boats", 1), "1 boat", "1 bateau"),
        (msg_in("a dialog", "Close"), "Close", "Fermer"),
        (msg("Close"), "Close", "Close"),
        (listed([lower(msg("Catch")), "A", "B"], "and"), "catch, A and B", "captures, A et B"),
        (sentences(msg("Catch"), "", verbatim("Catch")), "Catch Catch", "Captures Catch"),
        (filled(msg("Catch in {year}"), year=2002), "Catch in 2002", "En 2002"),
        (exact(1234.5), "1,234.5", "1\u202f234,5"),
        (with_unit(exact(3), "boats a year"), "3 boats a year", "3 bateaux par an"),
        (amount(-2.5e6, "$ a year"), "-$2.5 million a year", "-2,5 M $ par an"),
        (amount(2.5, "t a year"), "2.5 t a year", "2,5 t par an"),
    ],
)
def test_a_message_reads_as_english_until_it_is_translated(french, message, english, own):
    assert message == english
    for kept in (message, copy.deepcopy(message), pickle.loads(pickle.dumps(message))):
        assert translated(kept) == own


def test_a_reply_is_translated_throughout_but_not_its_keys(french):
    reply = {msg("Catch"): [Paragraph(msg("Catch")), (1.5, "Catch")]}
    assert translated(reply) == {"Catch": [Paragraph("Captures"), (1.5, "Catch")]}
    assert reply["Catch"][0].text == "Catch"


def test_an_error_keeps_its_message(french):
    with pytest.raises(InputError) as raised:
        raise unknown_name(msg("There is no model called {name}"), "{x}", ["a"])
    assert translated(str(raised.value)).startswith("Aucun modèle '{x}'")


def test_a_declaration_is_ours_unless_marked_as_a_users(french):
    series = Series(name="c", label="Catch", unit="t a year", meaning=verbatim("Catch"), source="")
    shown = translated(series)
    assert (shown.label, shown.meaning, shown.unit) == ("Captures", "Catch", "t par an")
    assert unit_of(shown.unit).is_yearly


@pytest.mark.parametrize(
    ("spelling", "dimension"),
    [
        ("t a year", {"mass": 1, "year": -1}),
        ("million 1976 $ a year", {"money": 1, "year": -1}),
        ("$ a unit a year, each year", {"money": 1, "unit": -1, "year": -2}),
        ("years a year", {}),
        ("of unfished", {}),
    ],
)
def test_a_unit_knows_its_dimension(spelling, dimension):
    assert unit_of(spelling).dimension == dimension


def test_a_catalogue_can_keep_its_labels_capitals(tmp_path, monkeypatch):
    header = 'msgid ""\nmsgstr "X-Labels-Keep-Capitals: yes\\n"\n'
    (tmp_path / "de.po").write_text(f'{header}\nmsgid "Catch"\nmsgstr "Fang"\n')
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    with languages.using("de"):
        assert translated(lower(msg("Catch"))) == "Fang"


@pytest.mark.slow
def test_every_message_in_the_source_reaches_the_catalogue():
    """Babel's extractor can miss a call that is deep inside another's arguments."""
    gathered = {one.id[0] if one.pluralizable else one.id for one in catalogue.gather()}
    written = set()
    for folder in ("sim", "store", "layouts"):
        for file in (catalogue.ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
                match node:
                    case ast.Call(func=ast.Name(id="msg" | "plural"), args=[english, *_]):
                        assert not isinstance(english, ast.JoinedStr), f"{file}:{node.lineno}"
                        written |= {english.value} if isinstance(english, ast.Constant) else set()
    assert len(written) > 1000 and written - gathered == set()


@pytest.mark.parametrize("slip", ["Ronda {ronda}", "Ronda {round", "Ronda {round.real}"])
def test_a_translation_with_a_changed_name_stays_english(tmp_path, monkeypatch, caplog, slip):
    (tmp_path / "es.po").write_text(f'msgid "Round {{round}}"\nmsgstr "{slip}"\n')
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    with languages.using("es"):
        assert translated(msg("Round {round}", round=2)) == "Round 2"
    assert "es.po changes" in caplog.text
