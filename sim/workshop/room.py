"""A room: its teams, its clock, and the rounds of its activities."""

import hmac
import re
from dataclasses import dataclass, field, replace
from typing import Any

from sim.text.errors import InputError, quoted
from sim.text.messages import msg
from sim.workshop.assignments import Classroom
from sim.workshop.names import LONGEST_NAME, checked_text

# The version of the rules that a new activity is played under. A stored one keeps its own.
RULES = 3
MOST_TEAMS, MOST_ACTIVITIES = 60, 50
LONGEST_TIMER = 3600


def same_secret(given: str, kept: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), kept.encode())


@dataclass
class Team:
    id: str
    name: str
    secret: str
    removed: bool = False
    # The code with which a new phone may take the team over, and until when.
    handover: str = ""
    handover_ends: float = 0
    # The secrets of its earlier phones, so that these can be told what happened.
    old_secrets: list[str] = field(default_factory=list)
    # In a rehearsal, "computer" or "facilitator".
    played_by: str = ""


@dataclass
class Activity:
    kind: str
    # The scenario that it is about, if any.
    link: str
    seed: int
    length: int
    # Each round's decisions by team. The last is the open round's, and is private until it closes.
    rounds: list[dict[str, Any]] = field(default_factory=lambda: [{}])
    # The teams that take part, each with the round in which it came.
    joined: dict[str, int] = field(default_factory=dict)
    # For the commons under rules 1: how many companies its stock is sized for.
    seats: int = 0
    # For the commons: each round's rule, its level, and how many companies it was set for.
    regulations: list[list[Any]] = field(default_factory=lambda: [["none", 0]])
    # Teams that were removed while it ran, each with the first round that it missed.
    left: dict[str, int] = field(default_factory=dict)
    # For each closed round, the teams that sent their own decision. Format 1 did not say.
    senders: list[list[str] | None] = field(default_factory=list)
    rules: int = RULES
    # What the facilitator chose at the start, as `Rules.checked_setup` gave it.
    setup: dict[str, Any] = field(default_factory=dict)
    # What the facilitator has decided since, as `Rules.command` stored it.
    orders: dict[str, Any] = field(default_factory=dict)
    # By round, the orders as they stood when it closed, should it be reopened.
    past_orders: dict[str, dict[str, Any]] = field(default_factory=dict)
    # The round last reopened, and by round the teams whose decisions a reopening set aside.
    reopened: int | None = None
    set_aside: dict[str, list[str]] = field(default_factory=dict)
    # Whether the room has moved on since it ended.
    is_final: bool = False
    # Those of its teams that the computer plays.
    computers: list[str] = field(default_factory=list)

    def admit(self, team: Team) -> None:
        if team.id not in self.joined:
            self.joined[team.id] = self.round
            self.computers += [team.id] * (team.played_by == "computer")

    @property
    def round(self) -> int:
        return len(self.rounds) - 1

    @property
    def closed(self) -> list[dict[str, Any]]:
        return self.rounds[:-1]

    @property
    def is_over(self) -> bool:
        return self.round >= self.length


@dataclass
class Room:
    secret: str
    teams: list[Team] = field(default_factory=list)
    activities: list[Activity] = field(default_factory=list)
    is_open: bool = True
    # The seconds that each round has (0 for no timer), and when the open one ends.
    seconds: int = 0
    deadline: float | None = None
    # While paused, the seconds that were left.
    paused: float | None = None
    # What students sent from lessons.
    answers: list[dict[str, str]] = field(default_factory=list)
    # While the timer runs: when any screen, and when a team's phone, last reached the server.
    screen_seen: float = 0
    team_seen: float = 0
    # Whether an outage paused it, and not the facilitator.
    interrupted: bool = False
    # Hashes of the network addresses that its people have come from.
    addresses: list[str] = field(default_factory=list)
    # The turn in which a slide was last chosen, its address, and the one behind the QR code.
    showing: list[str] = field(default_factory=list)
    classroom: Classroom = field(default_factory=Classroom)
    # The number of the earlier activity that the room is back at, if it is.
    returned_to: int | None = None
    # While a poll is on show, the number of the activity that it broke into or followed.
    before_poll: int | None = None
    # How often the room has gone back, in any way.
    moves: int = 0

    @property
    def number(self) -> int:
        """Of the activity on show, counting from 1."""
        return self.returned_to or len(self.activities)

    @property
    def activity(self) -> Activity | None:
        return self.activities[self.number - 1] if self.activities else None

    @property
    def computers(self) -> list[Team]:
        return [team for team in self.present if team.played_by == "computer"]

    @property
    def present(self) -> list[Team]:
        return [team for team in self.teams if not team.removed]

    @property
    def running(self) -> Activity | None:
        return self.activity if self.activity and not self.activity.is_over else None

    @property
    def names(self) -> dict[str, str]:
        return {team.id: team.name for team in self.present}

    def names_in(self, activity: Activity) -> dict[str, str]:
        """Removed teams too, as what they played stays theirs."""
        return {team.id: team.name for team in self.teams if team.id in activity.joined}

    @property
    def guest_pass(self) -> str:
        """Held by the projector and the QR code. It shows that the room's code was not guessed."""
        return hmac.new(self.secret.encode(), b"guest", "sha256").hexdigest()[:12]

    @property
    def turn(self) -> str:
        """Names the open round. Whatever is sent for another comes too late, and is not applied."""
        return self.stage.replace(".", f"-{self.moves}.") if self.moves else self.stage

    @property
    def stage(self) -> str:
        """Unlike `turn`, this is the same each time that the room comes to a round."""
        return f"{self.number}.{self.activity.round if self.activity else 0}"

    @property
    def grounds(self) -> object:
        """All that a decision rests on. One that was checked holds while this stays equal."""
        return self.turn, self.activity and replace(self.activity, rounds=self.activity.closed)

    def team_with(self, secret: str) -> Team | None:
        return next((team for team in self.teams if same_secret(secret, team.secret)), None)

    def join(self, name: object, secret: str) -> None:
        """The phone makes the secret, so that a join that is sent twice makes one team."""
        if self.team_with(secret):
            return
        name = checked_text(name, msg("Give a team name of 1 to {longest} letters."), LONGEST_NAME)
        if not self.is_open:
            raise InputError(
                msg("This room is closed to new teams; ask the facilitator to let you in.")
            )
        self.add_team(name, secret)

    def add_team(self, name: str, secret: str, played_by: str = "") -> None:
        if len(self.present) >= MOST_TEAMS or len(self.teams) >= 4 * MOST_TEAMS:
            raise InputError(
                msg("This room is full, at {most} teams; join with another team.", most=MOST_TEAMS)
            )
        if name.casefold() in map(str.casefold, self.names.values()):
            raise InputError(
                msg(
                    "There is already a team called {name}; choose another name. If it is "
                    "yours and you have changed phones, ask the facilitator for a handover code.",
                    name=quoted(name),
                )
            )
        number = 1 + max((int(team.id) for team in self.teams), default=0)
        self.teams.append(team := Team(str(number), name, secret, played_by=played_by))
        if self.running:
            self.running.admit(team)

    def remove(self, team_id: str) -> None:
        for team in (team for team in self.present if team.id == team_id):
            team.removed = True
            if self.running:
                self.running.left[team.id] = self.running.round
                self.running.rounds[-1].pop(team.id, None)

    def begin(self, activity: Activity, now: float) -> None:
        if len(self.activities) >= MOST_ACTIVITIES:
            raise InputError(
                msg("A room holds {most} activities; create a new room.", most=MOST_ACTIVITIES)
            )
        for team in self.present:
            activity.admit(team)
        before = self.number
        self.activities.append(activity)
        self.turn_to(len(self.activities), before)
        self.restart_timer(now)

    def turn_to(self, number: int, before: int) -> None:
        """Puts an activity on show, in place of the one with the number `before`."""
        if self.activities[number - 1].kind != "poll":
            self.before_poll = None
        elif before and self.activities[before - 1].kind != "poll":
            self.before_poll = before
        for activity in self.activities:
            activity.is_final = activity.is_over
        self.returned_to = number if number < len(self.activities) else None
        self.classroom.current = None

    def accept(self, team: Team, turn: str, decision: Any) -> None:
        if turn != self.turn and self._is_unplayed(turn):
            raise InputError(
                msg(
                    "The facilitator moved the room before this arrived, so it was not counted; "
                    "send it again when your phone asks."
                )
            )
        if turn != self.turn or not self.running:
            raise InputError(
                msg("That round has closed, so this was not counted; decide for the next.")
            )
        if self.paused is not None and not self.interrupted:
            raise InputError(msg("The room is paused; send it when the facilitator goes on."))
        self.running.rounds[-1][team.id] = decision

    def _is_unplayed(self, turn: str) -> bool:
        """Whether it names a round that has yet to close."""
        stage = re.sub(r"-\d+", "", turn)
        return any(
            stage == f"{number}.{round_}"
            for number, activity in enumerate(self.activities, 1)
            for round_ in range(activity.round, activity.length)
        )

    def close_round(self, decisions: dict[str, Any], now: float) -> None:
        assert self.activity
        # A reopened round of format 1 keeps its doubt about who sent.
        if len(self.activity.senders) == self.activity.round:
            self.activity.senders.append(list(self.activity.rounds[-1]))
        self.activity.rounds[-1:] = [decisions, {}]
        self.activity.regulations.append(self.activity.regulations[-1])
        self.restart_timer(now)

    def restart_timer(self, now: float) -> None:
        self.paused = None
        self.set_timer(self.seconds, now)

    def set_timer(self, seconds: int, now: float) -> None:
        if not 0 <= seconds <= LONGEST_TIMER:
            raise InputError(msg("A timer runs for 0 to {longest} seconds.", longest=LONGEST_TIMER))
        self.seconds = seconds
        if self.paused is None:
            self._run_timer(seconds, now)
        else:
            self.paused = seconds

    def pause(self, on: bool, now: float) -> None:
        if on and self.paused is None:
            self.paused, self.deadline = max(1, self.deadline - now) if self.deadline else 0, None
        elif not on and self.paused is not None:
            self._run_timer(self.paused, now)

    def _run_timer(self, seconds: float, now: float) -> None:
        self.deadline = now + seconds if seconds and self.running else None
        self.paused, self.interrupted = None, False
        self.screen_seen = self.team_seen = now
