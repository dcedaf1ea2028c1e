"""A room's paper: its finished activity, with the room's polls."""

from dataclasses import replace

from sim.briefing.contents import Block, Section
from sim.briefing.draft import Draft
from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences
from sim.workshop import activities
from sim.workshop.poll import Poll, asked_again
from sim.workshop.room import Room
from sim.workshop.write_up import prose

# On page 2. A comparison has less room to spare than a game's report.
_IN_A_REPORT, _IN_A_COMPARISON = 2, 1


def draft_of(room: Room) -> Draft:
    rules = activities.rules_of(room)
    if not (rules and rules.activity.is_over):
        raise InputError(msg("A briefing needs a finished activity; close its last round first."))
    draft, polls = rules.for_briefing(), _polls(room)
    if not (polls and draft.account):
        return draft
    told = _in_brief(polls, _IN_A_REPORT if draft.is_report else _IN_A_COMPARISON)
    sections = list(draft.account.sections)
    for added, before in ((told, "room.trust"), (_in_full(polls), "room.method")):
        keys = [one.key for one in sections]
        sections.insert(keys.index(before) if before in keys else len(keys), added)
    return replace(draft, account=replace(draft.account, sections=tuple(sections)))


def _polls(room: Room) -> dict[int, Poll]:
    """The finished ones by their numbers, but for any that a later one has as its “before”."""
    over = {
        n: one for n, one in enumerate(room.activities, 1) if one.kind == "poll" and one.is_over
    }
    return {
        number: Poll(one, room.names_in(one))
        for number, one in over.items()
        if not any(n > number and later.setup == asked_again(one) for n, later in over.items())
    }


def _said(poll: Poll) -> str:
    asked = (
        msg("Asked twice: “{question}”", question=poll.question)
        if poll.was_asked_before
        else msg("Asked once: “{question}”", question=poll.question)
    )
    return sentences(asked, *poll.in_words())


def _in_brief(polls: dict[int, Poll], most: int) -> Section:
    chosen = sorted(
        sorted(polls, key=lambda number: (polls[number].was_asked_before, number))[-most:]
    )
    blocks = [one for number in chosen for one in prose({f"poll.{number}": _said(polls[number])})]
    cut = plural(
        "This is {count} of the {all} polls: the latest, with any asked twice put first. The "
        "workbook has them all.",
        "These are {count} of the {all} polls: the latest, with any asked twice put first. The "
        "workbook has them all.",
        len(chosen), all=len(polls),
    )  # fmt: skip
    cause = msg("The polls are the whole workshop's, so a change need not come from this activity.")
    notes = {
        "polls.cut": cut if len(polls) > most else "",
        "polls.cause": cause if any(polls[number].was_asked_before for number in chosen) else "",
    }
    return Section("room.polls", msg("Polls"), "second", [*blocks, *prose(notes, "note")])


def _in_full(polls: dict[int, Poll]) -> Section:
    """Counts alone, as the teams were told that their answers would show without names."""
    tables: list[Block] = [
        replace(poll.table(), name=f"poll.{number}", caption=sentences(*poll.in_words()))
        for number, poll in polls.items()
    ]
    return Section("room.every_poll", msg("Every poll"), "annex", tables)
