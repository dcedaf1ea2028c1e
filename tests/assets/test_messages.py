"""Translators are given every message of the browser's modules."""

import re

import pytest

from layouts.server.script_messages import messages_in
from tests.scripts import FOLDER, SCRIPTS
from tools.catalogue import gather

CALL = re.compile(r"(?<!function )\b(?:msg|msgIn|plural)\(")


def missed(file):
    return len(CALL.findall(file.read_text(encoding="utf-8"))) - len(list(messages_in(file)))


def test_babel_finds_every_call():
    assert [name for name in SCRIPTS if missed(FOLDER / name)] == []


@pytest.mark.parametrize(
    "source", ['`${msg("Hidden")}`', 'msg("A {b}", { b: msg("Hidden") })', "msg(variable)"]
)
def test_a_call_that_babel_cannot_read_is_noticed(tmp_path, source):
    (tmp_path / "new.js").write_text(source, encoding="utf-8")
    assert missed(tmp_path / "new.js") == 1


def test_the_english_is_a_plain_literal():
    spliced = re.compile(rf'{CALL.pattern}(?!\s*"[^"]*"\s*[,)])')
    assert [name for name, source in SCRIPTS.items() if spliced.search(source)] == []


@pytest.mark.slow
def test_the_catalogue_has_each_in_the_form_that_the_script_asks_for():
    catalogue = gather()
    for name in SCRIPTS:
        for context, english in messages_in(FOLDER / name):
            assert catalogue.get(english, context).id == english
