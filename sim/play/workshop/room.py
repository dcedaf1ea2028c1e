"""A room: its teams, its clock, and the rounds of its activities."""

import hmac
from dataclasses import asdict, dataclass, field
from typing import Any

from sim.errors import InputError, quoted
from sim.scenarios.scenario import check_format

FORMAT = 1
MOST_TEAMS, MOST_ACTIVITIES, MOST_ANSWERS = 60, 20, 500
LONGEST_NAME, LONGEST_COMMENT = 40, 300
LONGEST_TIMER = 3600


def checked_text(text: object, what: str, longest: int) -> str:
    words = " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())
    if not 1 <= len(words) <= longest:
        raise InputError(f"Give {what} of 1 to {longest:,} letters.")
    return words


def same_secret(given: str, kept: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), kept.encode())


@dataclass
class Team:
    id: str
    name: str
    secret: str
    removed: bool = False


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
    # For the commons: how many companies there are at the start, and each round's regulation.
    seats: int = 0
    regulations: list[list[Any]] = field(default_factory=lambda: [["none", 0]])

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

    @property
    def activity(self) -> Activity | None:
        return self.activities[-1] if self.activities else None

    @property
    def present(self) -> list[Team]:
        return [team for team in self.teams if not team.removed]

    @property
    def names(self) -> dict[str, str]:
        return {team.id: team.name for team in self.present}

    @property
    def turn(self) -> str:
        """Names the open round. Whatever is sent for another comes too late, and is not applied."""
        return f"{len(self.activities)}.{self.activity.round if self.activity else 0}"

    def team_with(self, secret: str) -> Team | None:
        return next((team for team in self.teams if same_secret(secret, team.secret)), None)

    def join(self, name: object, secret: str) -> None:
        """The phone makes the secret, so that a join that is sent twice makes one team."""
        if self.team_with(secret):
            return
        name = checked_text(name, "a team name", LONGEST_NAME)
        if not self.is_open:
            raise InputError("This room is closed to new teams; ask the facilitator to let you in.")
        if len(self.present) >= MOST_TEAMS or len(self.teams) >= 4 * MOST_TEAMS:
            raise InputError(f"This room is full, at {MOST_TEAMS} teams; join with another team.")
        if name.casefold() in map(str.casefold, self.names.values()):
            raise InputError(f"There is already a team called {quoted(name)}; choose another name.")
        self.teams.append(team := Team(str(len(self.teams) + 1), name, secret))
        if self.activity and not self.activity.is_over:
            self.activity.joined[team.id] = self.activity.round

    def remove(self, team_id: str) -> None:
        for team in (team for team in self.teams if team.id == team_id):
            team.removed = True
            if self.activity:
                self.activity.rounds[-1].pop(team.id, None)

    def begin(self, activity: Activity, now: float) -> None:
        if len(self.activities) >= MOST_ACTIVITIES:
            raise InputError(f"A room holds {MOST_ACTIVITIES} activities; create a new room.")
        activity.joined = dict.fromkeys(self.names, 0)
        self.activities.append(activity)
        self.paused = None
        self.set_timer(self.seconds, now)

    def accept(self, team: Team, turn: str, decision: Any) -> None:
        if turn != self.turn or not self.activity or self.activity.is_over:
            raise InputError("That round has closed, so this was not counted; decide for the next.")
        if self.paused is not None:
            raise InputError("The room is paused; send it when the facilitator goes on.")
        self.activity.rounds[-1][team.id] = decision

    def close_round(self, decisions: dict[str, Any], now: float) -> None:
        assert self.activity
        self.activity.rounds[-1:] = [decisions, {}]
        self.activity.regulations.append(self.activity.regulations[-1])
        self.paused = None
        self.set_timer(self.seconds, now)

    def set_timer(self, seconds: int, now: float) -> None:
        if not 0 <= seconds <= LONGEST_TIMER:
            raise InputError(f"A timer runs for 0 to {LONGEST_TIMER} seconds.")
        running = seconds and self.activity and not self.activity.is_over and self.paused is None
        self.seconds, self.deadline = seconds, now + seconds if running else None
        self.paused = None if self.paused is None else seconds

    def pause(self, on: bool, now: float) -> None:
        if on and self.paused is None:
            self.paused, self.deadline = max(1, self.deadline - now) if self.deadline else 0, None
        elif not on and self.paused is not None:
            running = self.paused and self.activity and not self.activity.is_over
            self.deadline = now + self.paused if running else None
            self.paused = None

    def take_answers(self, answers: dict[str, str]) -> None:
        """A student's later answers to a lesson replace the earlier ones."""
        others = [
            a
            for a in self.answers
            if (a["name"], a["lesson"]) != (answers["name"], answers["lesson"])
        ]
        if len(others) >= MOST_ANSWERS:
            raise InputError(
                f"This room holds {MOST_ANSWERS} answers already; download yours instead."
            )
        self.answers = [*others, answers]

    def to_document(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}


def room_from(document: dict[str, Any]) -> Room:
    fields = dict(document)
    check_format(fields.pop("format"))
    fields["teams"] = [Team(**team) for team in fields["teams"]]
    fields["activities"] = [Activity(**activity) for activity in fields["activities"]]
    return Room(**fields)
