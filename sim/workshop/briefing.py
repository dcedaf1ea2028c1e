"""A room's paper: its finished activity, with the room's polls."""

from dataclasses import replace

from sim.briefing.contents import Block, Section
from sim.briefing.draft import Draft
from sim.text.errors import InputError
from sim.text.messages import msg, sentences
from sim.workshop import activities
from sim.workshop.poll import Poll, askings
from sim.workshop.room import Activity, Room
from sim.workshop.write_up import has_other_models, prose


def draft_of(room: Room) -> Draft:
    rules = activities.rules_of(room)
    if not (rules and rules.activity.is_over):
        raise InputError(msg("A briefing needs a finished activity; close its last round first."))
    draft, polls = rules.for_briefing(), _polls(room)
    if not (polls and draft.account):
        return draft
    sections = list(draft.account.sections)
    additions = {"room.method": _in_full(polls)}
    if draft.is_report or not has_other_models(draft.compared.scenarios[0]):
        additions["room.trust"] = _in_brief(polls)
    for before, added in additions.items():
        keys = [one.key for one in sections]
        sections.insert(keys.index(before) if before in keys else len(keys), added)
    return replace(draft, account=replace(draft.account, sections=tuple(sections)))


def _polls(room: Room) -> dict[int, Poll]:
    """The finished ones by their numbers, but for any that a later one's table repeats."""
    over = {
        n: one for n, one in enumerate(room.activities, 1) if one.kind == "poll" and one.is_over
    }
    return {
        number: Poll(one, room.names_in(one))
        for number, one in over.items()
        if not _is_repeated(one, [later for n, later in over.items() if n > number])
    }


def _is_repeated(poll: Activity, later: list[Activity]) -> bool:
    """One with a “before” of its own has a comparison that no later one holds."""
    befores = (one.setup.get("before") for one in askings(poll, later))
    return "before" not in poll.setup and poll.closed[0] in befores


def _in_brief(polls: dict[int, Poll]) -> Section:
    """Page 2 has room for one."""
    number = max(polls, key=lambda number: (polls[number].was_asked_before, number))
    poll = polls[number]
    if poll.was_asked_before:
        which = msg(
            "Of the room's {all} polls, this is the last that was repeated.", all=len(polls)
        )
    else:
        which = msg("Of the room's {all} polls, this is the last.", all=len(polls))
    asked = msg("The room was asked: “{question}”", question=poll.question)
    cause = msg("Any change need not have come from this activity.")
    said = {
        f"poll.{number}": sentences(asked, *poll.in_words()),
        "polls.cause": cause if poll.was_asked_before else "",
        "polls.cut": sentences(which, msg("The workbook has them all.")) if len(polls) > 1 else "",
    }
    return Section("room.polls", msg("Polls"), "second", prose(said))


def _in_full(polls: dict[int, Poll]) -> Section:
    """Counts alone, as the teams were told that their answers would show without names."""
    tables: list[Block] = [
        replace(poll.table(), name=f"poll.{number}", caption=sentences(*poll.in_words()))
        for number, poll in polls.items()
    ]
    return Section("room.every_poll", msg("Every poll"), "annex", tables)
