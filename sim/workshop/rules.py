"""What each kind of activity has to say and decide."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from sim.briefing.draft import Draft
from sim.engine.settings.kinds import Number
from sim.report.parts import Report, Table
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import joined, listed, msg, plural
from sim.workshop.names import distinct
from sim.workshop.room import Activity
from sim.workshop.slides import Slide

# One control of a form, for assets/js/widgets/form.js.
Field: TypeAlias = dict[str, Any]


class Rules(ABC):
    """Only `form` may look at the open round, and then only at that one team's decision."""

    title: str
    about: str
    length: int
    # What closing a round means for a team that has sent nothing.
    if_silent: str = msg("A team that has sent nothing keeps its last decision.")

    def __init__(self, activity: Activity, names: Mapping[str, str]) -> None:
        self.activity = activity
        left = activity.left
        took_part = [t for t, since in activity.joined.items() if left.get(t, since + 1) > since]
        # A new team may have taken the name of one that was removed.
        self.everyone = dict(zip(took_part, distinct(names[t] for t in took_part), strict=True))
        # Those who are still in it, or who were when it ended.
        self.names = {team: name for team, name in self.everyone.items() if team not in left}

    @classmethod
    def setup_form(cls, scenario: Scenario | None) -> list[Field]:
        """What the facilitator may choose before it starts."""
        return []

    @classmethod
    def checked_setup(cls, scenario: Scenario | None, given: Mapping[str, Any]) -> dict[str, Any]:
        """Those choices as they are stored. What is not given takes its usual value."""
        return {}

    @classmethod
    def length_of(cls, setup: Mapping[str, Any]) -> int:
        """How many rounds it has."""
        return cls.length

    @abstractmethod
    def heading(self) -> str:
        """Where the activity stands."""

    @abstractmethod
    def brief(self) -> str: ...

    @abstractmethod
    def form(self, team: str) -> list[Field]:
        """What a team is asked, for assets/js/pages/team.js."""

    @abstractmethod
    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        """A decision in the form that is stored."""

    def preview(self, team: str, given: Mapping[str, Any]) -> Report:
        """What a decision would do, shown on the phone while it is being made."""
        return []

    def computer_decision(self, team: str) -> Mapping[str, Any] | None:
        """What a computer team sends in a rehearsal, as a phone would give it to `check`."""
        return None

    def controls(self) -> list[dict[str, Any]]:
        """The console's own forms for this activity: each a `name`, a `label` and `fields`.

        One with `shows` puts the slide of that name on the projector.
        """
        return []

    def command(self, name: str, given: Mapping[str, Any]) -> None:
        """Carries out one of `controls`."""
        raise InputError(msg("That cannot be done in this activity now; reload the page."))

    def interlude(self) -> str | None:
        """While something such as a vote holds up the round: the command that ends it."""
        return None

    def has_decided(self, team: str) -> bool:
        """Whether it has answered what its phone now asks."""
        return team in self.activity.rounds[-1]

    def slides(self) -> list[Slide]:
        """For the projector, as the activity stands."""
        return [Slide("brief", self.title, self.brief())]

    def standing(self, team: str) -> Any:
        """What counts for a team that sent nothing; None for nothing at all."""
        return None

    @abstractmethod
    def report(self, team: str | None) -> Report:
        """For one team, or else for the whole room."""

    @abstractmethod
    def records(self) -> list[Table]:
        """Every closed round, for the spreadsheet."""

    @abstractmethod
    def for_briefing(self) -> Draft:
        """What a finished activity has to tell a council. The room adds its polls."""

    def drop_void_decisions(self) -> None:  # noqa: B027
        """Forgets open decisions that depended on a removed team, so that they are asked again."""

    def source_of(self, team: str, round_: int) -> str:
        """For the spreadsheet: whether a closed round's decision is the team's own."""
        senders = self.activity.senders[round_]
        if senders is None:
            return msg("Sent, or kept from the round before")
        if team in senders:
            return msg("Sent")
        has_sent = any(team in one for one in self.activity.senders[:round_] if one)
        return (
            msg("Nothing sent: its last decision stood")
            if has_sent
            else msg("Nothing sent: the opening value stood")
        )

    def closing(self) -> dict[str, Any]:
        standing = {team: self.standing(team) for team in self.names}
        return {
            team: one for team, one in standing.items() if one is not None
        } | self.activity.rounds[-1]

    def latest(self, team: str) -> Any:
        return next((one[team] for one in reversed(self.activity.closed) if team in one), None)


def leaders(names: Iterable[str], scores: Sequence[float]) -> list[str]:
    """All who share the best score, to within rounding."""
    best = max(scores)
    return [
        name for name, score in zip(names, scores, strict=True) if score >= best - 1e-9 * abs(best)
    ]


def cut_ties(places: Sequence[int], shown: Collection[int]) -> str:
    """For a table of only some teams: whether one that is left out shares a place in it."""
    seen = {places[team] for team in shown}
    tied = [place for team, place in enumerate(places) if team not in shown and place in seen]
    if not (shared := sorted(set(tied))):
        return ""
    return plural(
        "Place {places} is shared with {more} not shown.",
        "Places {places} are shared with {more} not shown.",
        len(shared), places=listed(map(str, shared), "and"), more=len(tied),
    )  # fmt: skip


def some_of(names: Sequence[str]) -> str:
    """A list that stays short in a room of sixty."""
    if len(names) <= 4:
        return listed(names, "and")
    return msg("{names} and {count} more", names=joined(", ", names[:3]), count=len(names) - 3)


def slider(name: str, setting: Number, value: float) -> Field:
    words = {"label": setting.label, "unit": setting.unit, "help": setting.help}
    return {"kind": "slider", "name": name, "slider": setting.slider, "value": value, **words}
