"""Starting an activity, and moving it on."""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sim.models import MODELS
from sim.play import setups
from sim.scenarios import timing
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import listed, msg
from sim.workshop import computers, poll, wall
from sim.workshop.commons import Commons
from sim.workshop.council import Council
from sim.workshop.room import Activity, Room
from sim.workshop.rules import Rules

KINDS: dict[str, type[Rules]] = {
    "wall": wall.Wall,
    "council": Council,
    "commons": Commons,
    "poll": poll.Poll,
}
# Every proposal is run in many futures while the room waits.
_MOST_STEPS_ON_A_WALL = 2500


def rules_of(room: Room, activity: Activity | None = None) -> Rules | None:
    activity = activity or room.activity
    return KINDS[activity.kind](activity, room.names_in(activity)) if activity else None


def _fits_a_wall(scenario: Scenario) -> bool:
    model = scenario.model
    return model.prepare(scenario.given).steps * model.inner_steps <= _MOST_STEPS_ON_A_WALL


def models_for(kind: str) -> list[Model]:
    """Those that an activity can be started on, as they stand."""
    if kind == "council":
        return [MODELS[name] for name in setups.playable()]
    if kind == "wall":
        return [
            one
            for one in MODELS.values()
            if wall.levers_of(one) and _fits_a_wall(timing.opening(one))
        ]
    return []


def choices_for(kind: str) -> list[tuple[str, Scenario]]:
    """What the console offers, with titles. A wall may also ask "What if we start now?"."""
    choices: list[tuple[str, Scenario]] = []
    for model in models_for(kind):
        title, opening = model.about.title, timing.opening(model)
        choices.append((title, opening if kind == "wall" else Scenario(model)))
        if kind == "wall" and model.about.present and _fits_a_wall(now := timing.from_now(opening)):
            year = model.about.present.year
            choices.append((msg("{model}, starting now ({year})", model=title, year=year), now))
    return choices


def scenario_for(kind: str, link: str) -> Scenario | None:
    """What an activity would be about."""
    if kind not in KINDS:
        raise InputError(msg("Choose an activity: {kinds}.", kinds=listed(KINDS)))
    if kind == "council":
        scenario = Scenario(from_link(link).model)
        setups.setup_for(scenario)
        return scenario
    if kind == "wall":
        scenario = replace(from_link(link), title="", description="", vary={})
        if not _fits_a_wall(scenario):
            raise InputError(
                msg("That scenario is too long for a wall; choose an earlier end year.")
            )
        return scenario
    return None


def start(
    room: Room, kind: str, link: str, seed: int, now: float, given: Mapping[str, Any] | None = None
) -> None:
    scenario = scenario_for(kind, link)
    setup = KINDS[kind].checked_setup(scenario, given or {})
    link = to_link(scenario) if scenario else ""
    room.begin(Activity(kind, link, seed, KINDS[kind].length_of(setup), setup=setup), now)


def ask_again(room: Room, number: int, seed: int, now: float) -> None:
    first = room.activities[number - 1] if 1 <= number <= len(room.activities) else None
    if not (first and first.kind == "poll" and first.is_over):
        raise InputError(msg("Only a finished poll can be asked again."))
    setup = poll.asked_again(first, room.activities)
    room.begin(Activity("poll", "", seed, first.length, setup=setup), now)


def advance(room: Room, turn: str, now: float) -> None:
    """Closes that round if it is still the open one, so that two clicks advance once."""
    rules = rules_of(room)
    if rules and turn == room.turn and not rules.activity.is_over:
        if rules.interlude():
            raise InputError(msg("Close the vote first."))
        activity = rules.activity
        activity.past_orders[str(activity.round)] = copy.deepcopy(activity.orders)
        room.close_round(rules.closing(), now)


def command(room: Room, name: str, given: Mapping[str, Any], now: float) -> None:
    if not (rules := rules_of(room)):
        return
    before, interlude = copy.deepcopy(rules.activity), rules.interlude()
    rules.command(name, given)
    if before.is_over and _as_played(rules.activity) != _as_played(before):
        raise InputError(msg("A finished activity cannot be changed."))
    for control in rules.controls():
        if control["name"] == name and "shows" in control:
            room.showing = [room.turn, f"activity/{control['shows']}", ""]
    computers.think_again(room)
    if (rules := rules_of(room)) and rules.interlude() != interlude:
        room.restart_timer(now)


def _as_played(activity: Activity) -> Activity:
    # Once it is over, orders can only choose what is on show.
    return replace(activity, orders={})


def run_out(room: Room, now: float) -> None:
    """Ends whatever the timer was running for."""
    if (rules := rules_of(room)) and (name := rules.interlude()):
        command(room, name, {}, now)
    else:
        advance(room, room.turn, now)


def remove(room: Room, team: str) -> None:
    room.remove(team)
    if room.running and (rules := rules_of(room)):
        rules.drop_void_decisions()
