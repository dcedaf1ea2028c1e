import re

import pytest

from layouts.commands.flags import parsers
from sim.text import languages
from tests.pseudo_locale import accented, english_in

COMMANDS = parsers()[1]
TYPED = {*COMMANDS, "yellowtail", "sobol", "collapse", "int"}


@pytest.fixture
def in_pseudo(pseudo_locale):
    with languages.using(pseudo_locale):
        yield


def untranslated(text):
    """Apart from what is typed: commands, flags, their choices and their values in capitals."""
    words = english_in(re.sub(r"--?[a-z][\w-]*|FILE\.\w+|\{.*?\}|'\w+'", "", text))
    return [word for word in words if word not in TYPED and not word.isupper()]


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_translated(yellowtail, in_pseudo, capsys, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "200")
    with pytest.raises(SystemExit):
        yellowtail(f"{command} --help")
    out = capsys.readouterr().out
    assert accented("usage") in out
    assert untranslated(out) == []


@pytest.mark.parametrize(
    "line",
    [
        "rnu",
        "run",
        "run --bogus",
        "run --set",
        "run --s x",
        "run schaefer --set effort",
        "export schaefer",
        "compare",
        "brief schaefer -o paper.doc",
        "brief schaefer -o paper.html --xlsx book.csv",
        "brief schaefer -o paper.html --notes a --notes-file b",
        "serve --port x",
        "serve --share=yes",
        "serve --port 70000",
    ],
)
def test_errors_are_translated(yellowtail, in_pseudo, line):
    code, _, err = yellowtail(line)
    assert (code, untranslated(err)) == (2, [])


def test_what_people_read_is_translated(yellowtail, in_pseudo):
    assert english_in(yellowtail("models")[1]) == []
    assert accented("Assumptions") in yellowtail("models schaefer")[1]
    outcomes = yellowtail("run schaefer")[1].split("\n\n")[1]
    assert english_in(outcomes) == []


@pytest.mark.parametrize("form", ["csv", "json"])
@pytest.mark.parametrize(
    "line", ["run dudley", "run flounder --table year", "compare schaefer --futures 5"]
)
def test_what_programs_read_is_the_same_in_every_language(yellowtail, pseudo_locale, line, form):
    english = yellowtail(line, "--format", form)[:2]
    with languages.using(pseudo_locale):
        assert yellowtail(line, "--format", form)[:2] == english
    assert english[0] == 0
