"""What each kind of activity has to say and decide."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from sim.briefing.draft import Draft
from sim.engine.settings import Number
from sim.engine.sheets import Grid, Sheet
from sim.play.workshop.room import Activity


class Rules(ABC):
    """Only `form` may look at the open round, and then only at that one team's decision."""

    title: str
    about: str

    def __init__(self, activity: Activity, names: Mapping[str, str]) -> None:
        self.activity = activity
        # Those who take part and have not been removed.
        self.names = {team: names[team] for team in activity.joined if team in names}

    @abstractmethod
    def heading(self) -> str:
        """Where the activity stands."""

    @abstractmethod
    def brief(self) -> str: ...

    @abstractmethod
    def form(self, team: str) -> list[dict[str, Any]]:
        """What a team is asked, for assets/js/team.js."""

    @abstractmethod
    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        """A decision in the form that is stored."""

    def standing(self, team: str) -> Any:
        """What counts for a team that sent nothing; None for nothing at all."""
        return None

    @abstractmethod
    def sheet(self, team: str | None) -> Sheet:
        """For one team, or else for the whole room."""

    @abstractmethod
    def records(self) -> list[Grid]:
        """Every closed round, for the spreadsheet."""

    @abstractmethod
    def for_briefing(self) -> Draft:
        """What a finished activity has to tell a council, as scenarios."""

    def closing(self) -> dict[str, Any]:
        standing = {team: self.standing(team) for team in self.names}
        return {
            team: one for team, one in standing.items() if one is not None
        } | self.activity.rounds[-1]

    def latest(self, team: str, *, pending: bool = False) -> Any:
        rounds = self.activity.rounds if pending else self.activity.closed
        return next((one[team] for one in reversed(rounds) if team in one), None)


def slider(name: str, setting: Number, value: float) -> dict[str, Any]:
    words = {"label": setting.label, "unit": setting.unit, "help": setting.help}
    return {"kind": "slider", "name": name, "slider": setting.slider, "value": value, **words}
