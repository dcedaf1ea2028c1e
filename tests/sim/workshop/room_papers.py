"""A room's paper, read as it comes back from a browser."""

import json
import re

from sim.analysis.work import unwatched
from sim.briefing import draft, edits, paper
from sim.report.parts import Table
from sim.workshop import activities, briefing


def paper_of(room, **words):
    sent = json.dumps(briefing.draft_of(room).to_document())
    return paper.plan(draft.from_document(json.loads(sent)).worded(words)).do(unwatched)


def said_in(sections):
    """By key. No two sentences may share one, or a rewording would replace both."""
    found = list(edits.sentences_of(sections))
    assert len({one.key for one in found}) == len(found)
    return {one.key.removeprefix("room."): one.text for one in found}


def tables_in(sections):
    blocks = (block for section in sections for block in section.blocks)
    return {one.name: one for one in blocks if isinstance(one, Table)}


def by_team(tables, name):
    return {team: cells for team, *cells in tables[name].rows}


def numbers(text):
    sizes = {"": 1, " million": 1e6, " billion": 1e9}
    found = re.findall(r"(-?)[$€]?(\d[\d,]*(?:\.\d+)?)( million| billion)?", text)
    return [float(sign + digits.replace(",", "")) * sizes[size] for sign, digits, size in found]


def poll(room, answers, /, again=0, **setup):
    """`answers` are by team, and `again` is the number of the poll to repeat."""
    before = room.number
    if again:
        activities.ask_again(room, again, 1, 0)
    else:
        activities.start(room, "poll", "", 1, 0, setup)
    room.activity.rounds[-1] = {str(team): answer for team, answer in answers.items()}
    activities.advance(room, room.turn, 0)
    room.turn_to(before, room.number)
    return len(room.activities)
