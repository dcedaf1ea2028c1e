"""Games of Commons, played straight on a room."""

import contextlib
import random

from sim.text.errors import InputError
from sim.workshop import activities
from sim.workshop.commons.sea import REGULATIONS
from sim.workshop.room import Room

FULL = {"mode": "full"}
FRANCS = {"currency": "FCFA", "fish_price": "1.2 million"}
RUPIAH = {"currency": "Rp", "fish_price": "31,500,000", "running_cost": "300 million"}
LONGEST = {
    "currency": "W" * 10, "fish_price": 9.87e9, "fish": "F" * 24, "boats": "B" * 24,
    "near_name": "N" * 24, "far_name": "<b>{far}</b>".ljust(24, "R"),
}  # fmt: skip
SETUPS = [{}, FULL, FRANCS | {"years": 6}, FULL | RUPIAH | {"years": 14}, FULL | LONGEST]


class Game:
    def __init__(self, teams=4, setup=None, *, seed=1, rules=3):
        self.room = Room("secret")
        for _ in range(teams):
            self.join()
        activities.start(self.room, "commons", "", seed, 0, setup)
        if rules < 3:
            self.room.activity.rules, self.room.activity.setup = rules, {}
            self.room.activity.seats = max(teams, 4)

    def join(self):
        number = len(self.room.teams) + 1
        self.room.join(f"Team {number}".ljust(40, "W"), str(number))

    @property
    def rules(self):
        return activities.rules_of(self.room)

    @property
    def last(self):
        return self.rules.sea.years[-1]

    def send(self, team, **given):
        sender = self.room.team_with(str(team))
        self.room.accept(sender, self.room.turn, self.rules.check(sender.id, given))

    def fields(self, team):
        return {field["name"]: field for field in self.rules.form(str(team))}

    def as_shown(self, team):
        return {name: one["value"] for name, one in self.fields(team).items() if "value" in one}

    def command(self, name, **given):
        activities.command(self.room, name, given, 0)

    def close(self, years=1):
        for _ in range(years):
            activities.advance(self.room, self.room.turn, 0)

    def news(self, team):
        return self.rules.report(str(team))[0].text

    def play(self, decide):
        """`decide` takes the rules and a team's id, and gives what its phone sends."""
        while self.room.running:
            rules = self.rules
            for team in self.room.present:
                self.room.accept(team, self.room.turn, rules.check(team.id, decide(rules, team.id)))
            self.close()
        return self.rules


def anything(form, chance):
    """Any position of each control."""
    given = {}
    for field in form:
        if field["kind"] == "slider":
            low, high, step = field["slider"]
            steps = round((high - low) / step)
            given[field["name"]] = round(
                low + step * chance.choice([0, steps, chance.randint(0, steps)]), 6
            )
        elif field["kind"] == "choice":
            given[field["name"]] = chance.choice(field["options"])[0]
    return given


def random_years(seed, teams, setup, rules=3):
    """Yields the game after each year, as teams come and go and rules change under them."""
    chance, game = random.Random(seed), Game(teams, setup, seed=seed, rules=rules)
    while game.room.running:
        if chance.random() < 0.15 and len(game.room.present) < 60:
            game.join()
        if chance.random() < 0.15 and len(game.room.present) > 1:
            activities.remove(game.room, chance.choice(game.room.present).id)
        _maybe_regulate(game, chance, 0.4)
        now = game.rules
        for team in game.room.present:
            wild = anything(now.form(team.id), chance)
            with contextlib.suppress(InputError):  # More than it can pay for.
                given = wild if chance.random() < 0.7 else now.computer_decision(team.id)
                game.room.accept(team, game.room.turn, now.check(team.id, given))
        _maybe_regulate(game, chance, 0.15)
        game.close()
        yield game


def _maybe_regulate(game, chance, how_often):
    if chance.random() < how_often:
        kind, rules = chance.choice([*REGULATIONS, "shares", "shares"]), game.rules
        rules.regulate(kind, round(rules.usual_levels[kind] * chance.choice([0, 0.3, 1, 1, 3])))
