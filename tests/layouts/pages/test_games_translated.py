"""Games, lessons and rooms hold no English when their routes are asked in another language."""

import json

import pytest

from app import server
from layouts.pages.learn import page as learn
from layouts.pages.play import page as play
from layouts.pages.workshop import page as workshop
from sim.briefing import account
from sim.play.lessons import bundled
from sim.play.setups import playable
from sim.spec.game import ROUNDS
from sim.text import languages
from sim.text.translation import translated
from tests.pseudo_locale import english_in
from tests.sim.workshop.room_papers import said_in
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop, ask
from tests.stored import SAMPLES

# Under these keys are names in code, links and styles, which nobody reads.
UNREAD = {
    "className", "code", "game", "id", "invitation", "key", "kind", "link", "links", "models",
    "name", "namespace", "pass", "role", "start", "style", "type", "regulation", "figure",
    "stage", "when", "slides", "shows", "target",
}  # fmt: skip


@pytest.fixture(autouse=True)
def browser_in_pseudo_locale(pseudo_locale, monkeypatch):
    usual = server.test_client

    def client():
        made = usual()
        made.environ_base["HTTP_ACCEPT_LANGUAGE"] = pseudo_locale
        return made

    monkeypatch.setattr(server, "test_client", client)


def texts(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for one in value:
            yield from texts(one)
    elif isinstance(value, dict):
        if "options" in value and "kind" in value:  # A field, whose value is an option's key.
            value = value | {"options": [words for _, words in value["options"]], "value": None}
        for key, one in value.items():
            if key not in UNREAD and not key.startswith("data-"):
                yield from texts(json.loads(one) if key == "report" else one)
        if drawn := value.get("figure"):
            axes = [drawn["layout"][axis].get("title") for axis in ("xaxis", "yaxis")]
            titles = [one["text"] if isinstance(one, dict) else one for one in axes]
            names = [trace.get("name") for trace in drawn["data"]]
            yield from texts([titles, names, drawn["layout"]["meta"]])


def assert_translated(value):
    found = list(texts(value))
    assert found
    assert {text: words for text in found if (words := english_in(text))} == {}


def test_the_lobbies(pseudo_locale):
    with languages.using(pseudo_locale):
        pages = translated([one.layout() for one in (play, learn, workshop)])
    assert_translated([pages, ask("games_on_offer", link="")["value"]])


@pytest.mark.slow
@pytest.mark.parametrize("model", playable())
def test_a_whole_game(model):
    view = ask("new_game", link=f"model={model}&format=1")["value"]
    assert_translated(ask("replay_game", game=view["game"], round=0)["problem"])
    (low, high, _), usual = view["lever"]["slider"], view["lever"]["value"]
    for round_ in range(ROUNDS):
        assert_translated(view)
        value, survey = (usual, high, low)[round_ % 3], json.dumps(round_ % 2 == 0)
        view = ask("decide", game=view["game"], round=round_, value=value, survey=survey)["value"]
    assert "costliest" in view
    assert_translated(view)


@pytest.mark.parametrize("name", bundled())
def test_a_bundled_lesson(name):
    lesson = ask("open_lesson", name=name)["value"]
    assert lesson.pop("text") == bundled()[name][1].decode()
    lesson["fields"] = [field | {"value": None} for field in lesson["fields"]]
    assert_translated([lesson, lesson["key"], ask("run_lesson", name=name)["value"]])


def test_a_teachers_lesson_keeps_its_words_even_where_they_are_ours():
    ours, content = next(iter(bundled().values()))
    lesson = ask("open_lesson", text=content.decode())["value"]
    assert (lesson["title"], lesson["choices"]) == (ours.title, list(ours.choices))
    assert ours.explanation in lesson["key"] and "Answer key" not in lesson["key"]


def test_a_slip_in_a_lesson():
    sample = (SAMPLES / "lesson-format-1.toml").read_text(encoding="utf-8")
    problem = ask("open_lesson", text=sample.replace("[explain]", "[explian]"))["problem"]
    assert english_in(problem) == ["explain"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["council", "wall", "commons"])
def test_an_activity(empty_database, kind):
    room = Workshop("Å", "É", "Í")
    room.control("start", kind, scenario=FLOUNDER)
    while True:
        for who in ("facilitator", "projector", "Å"):
            view = room.see(who, link=FLOUNDER)
            assert "fault" not in view
            assert_translated(view)
        if view["over"]:
            break
        round_ = room.stored.activity.round
        for team in ("Å", "Í") if round_ == 0 else ("Å",):
            fleet = f"{FLOUNDER}&vessels=26"
            sent = room.decide(team, value=30, buy=1, send=2, link=fleet, reason="Ñó", vote="3")
            assert "value" in sent
        if round_ == 1:
            room.join("Ó")
        if round_ == 2:
            room.control("remove", "2")
            room.control("regulate", "quota", level="500")
        room.control("advance")
    assert_translated(list(room.workbook().items()))
    words = room.send("facilitator", "room_briefing")["value"]["words"]
    told = account.from_json(words["account"])
    said = [*said_in(told.sections).values(), *(one.heading for one in told.sections)]
    assert_translated([words["title"], words["question"], told.summary, told.table, said])
