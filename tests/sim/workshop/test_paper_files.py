"""A room's paper is two pages at any size, and opens again without the room."""

import io
import json

import openpyxl
import pytest

from layouts.render import briefing
from layouts.render.paper.fit import fit
from sim.analysis.work import unwatched
from sim.briefing import draft, paper
from sim.scenarios.files import MOST_BYTES
from sim.text.errors import InputError
from sim.workshop import activities
from sim.workshop.room import Room
from tests.sim.workshop.commons.commons_games import FULL, LONGEST, Game
from tests.sim.workshop.room_papers import paper_of, poll, said_in, tables_in
from tests.stored import SAMPLES

WORDS = "=We <b>held back</b> {as} the catch fell, and hoped that all the others would too. " * 8
FULLEST = {
    "commons": ("", FULL | LONGEST | {"years": 20}),
    "council": ("model=rockfish-2025&format=1", {}),
    "wall": ("model=rockfish-2025&format=1", {}),
}


def fullest(kind, teams):
    """With the longest names and reasons, a vote every five rounds, mishaps, and a poll."""
    room, (link, setup) = Room("secret"), FULLEST[kind]
    for number in range(teams):
        room.join(f"{number} The north harbour's boat owners and crews"[:40], str(number))
    activities.start(room, kind, link, 1, 0, setup)
    while running := room.running:
        if kind == "commons" and running.round % 5 == 1:
            activities.command(room, "vote", {}, 0)
            room.running.rounds[-1] = {
                "2": {"vote": ["quota", "entry"][running.round % 2], "decision": None}
            }
            activities.command(room, "close vote", {}, 0)
        if running.round == 3:
            activities.remove(room, "1")
            room.add_team("Late", "late", "computer")
            running.reopened = 2
        rules = activities.rules_of(room)
        for team in room.present[running.round == 2 :]:
            given = {**rules.computer_decision(team.id), "reason": WORDS[:300]}
            room.accept(team, room.turn, rules.check(team.id, given))
        activities.advance(room, room.turn, 0)
    first = poll(room, {n: n % 5 for n in range(teams)}, question=WORDS[:140])
    poll(room, {n: n % 4 for n in range(1, teams + 1)}, again=first)
    return room


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "teams"),
    [*((kind, n) for kind in ("commons", "council") for n in (2, 15, 60)), ("wall", 5)],
)
def test_the_fullest_paper_is_two_pages_and_opens_again(kind, teams):
    made = paper_of(fullest(kind, teams), notes=WORDS[:600], author="An Analyst")
    assert [fit(made.edited, size).pages for size in ("a4", "letter")] == [2, 2]
    page = briefing.to_html(made.edited).encode()
    assert len(page) < MOST_BYTES / 2 and b"<b>held" not in page
    assert draft.from_bytes(page, "paper.html").words == made.draft.words
    book = openpyxl.load_workbook(io.BytesIO(briefing.to_xlsx(made)))
    assert len(book.sheetnames) == len(made.workbook)
    cells = [cell for sheet in book for row in sheet for cell in row]
    quoted = [one for one in cells if one.value == WORDS[:300].strip()]
    assert len(quoted) >= teams and {one.data_type for one in quoted} == {"s"}


def opened(name):
    return draft.from_bytes((SAMPLES / name).read_bytes(), name)


def test_a_stored_report_opens_with_its_own_figures_and_can_be_reworded():
    kept = opened("briefing-of-a-commons.html")
    made = paper.plan(kept).do(unwatched)
    computed = said_in(made.contents.sections)["answer.fleet"]
    assert kept.is_report and computed.startswith("The fleet at sea went from")
    assert tables_in(made.contents.sections)["results"].shown[0][2].startswith("€")
    own = {"room.answer.fleet": {"text": "The fleet grew.", "computed": computed}}
    reworded = paper.plan(kept.worded({"rewordings": own})).do(unwatched)
    assert reworded.summary[0].startswith("The fleet grew. The stock")


def test_a_room_briefing_of_format_1_keeps_its_options_and_its_account():
    kept = opened("briefing-format-1.html")
    made = paper.plan(kept).do(unwatched)
    assert not kept.is_report and [*made.contents.tones] == ["A", "B"]
    assert kept.account.summary in made.summary
    assert made.sheets["Workshop"].rows == [("Ants", "2")]


@pytest.mark.parametrize("sections", [[], 3, [{"type": "Section"}], [None]])
def test_a_damaged_report_is_refused(sections):
    game = Game(2)
    game.close(10)
    document = json.loads(json.dumps(game.rules.for_briefing().to_document()))
    document["briefing"]["account"]["sections"] = sections
    with pytest.raises(InputError, match="damaged"):
        draft.from_document(document)
