"""The wall's rules: a round of proposals, and then a vote."""

from collections.abc import Mapping
from typing import Any

from sim.briefing.draft import Draft
from sim.report.parts import Report, Table
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import joined, lower, msg, sentences
from sim.workshop.names import LONGEST_COMMENT, checked_text
from sim.workshop.rules import Field, Rules
from sim.workshop.slides import Slide
from sim.workshop.wall import briefing, computer, levers, phone, setup, slides, tables
from sim.workshop.wall.board import CHOSEN_LEVERS, Board
from sim.workshop.wall.scores import scored

_LONGEST_POLICY = 5000
_PLACES = {"first": msg("A proposal to bring forward"), "second": msg("Another beside it")}


class Wall(Rules):
    title = msg("Scenario wall")
    length = 2
    about = msg(
        "Teams move a few levers to meet the goals, and give their reason. The wall compares "
        "their proposals, and takes a vote."
    )
    if_silent = msg("A team that has sent nothing is left out of this round.")

    @classmethod
    def setup_form(cls, scenario: Scenario | None) -> list[Field]:
        assert scenario
        return setup.form(scenario)

    @classmethod
    def checked_setup(cls, scenario: Scenario | None, given: Mapping[str, Any]) -> dict[str, Any]:
        assert scenario
        return setup.checked(scenario, given)

    @property
    def board(self) -> Board:
        return Board(self.activity, self.names)

    @property
    def start(self) -> Scenario:
        return self.board.start

    def heading(self) -> str:
        headings = msg("Propose a policy"), msg("Vote for the best policy"), msg("The result")
        return headings[self.activity.round]

    def _question(self) -> str:
        if not self.start.starts_now:
            # The model's own question may be about levers that this wall does not offer.
            labels = (lower(self.start.model.settings[name].label) for name in self.board.levers)
            return msg("Your levers: {levers}.", levers=joined("; ", labels))
        return msg(
            "History stays as it was. What should be done from {year} on?",
            year=self.start.value("policy_start"),
        )

    def brief(self) -> str:
        about = self.start.model.about
        return sentences(
            msg("{title}. {text}", title=about.title, text=self._question()),
            msg("Only levers count: everyone shares the same assumptions and luck."),
            about.caveat,
        )

    def policy(self, link: str) -> Scenario:
        """The levers of a scenario from Explore, in the room's world."""
        start, proposed = self.start, from_link(link)
        if (proposed.model.id, proposed.model.about.family) != (
            start.model.id,
            start.model.about.family,
        ):
            raise InputError(
                msg(
                    "This wall is about {model}; open that in Explore first.",
                    model=start.model.about.title,
                )
            )
        is_chosen = self.activity.rules >= CHOSEN_LEVERS
        names = self.board.levers if is_chosen else levers.levers_of(start.model)
        moved = {name: proposed.value(name) for name in names}
        if start.starts_now:
            # All act from one year: none may rewrite the past, or move the years that count.
            moved.pop("policy_start", None)
        return start.changed(moved)

    def _proposed(self, given: Mapping[str, Any]) -> Scenario:
        if given.get("link"):
            return self.policy(str(given["link"]))
        fields = {name: levers.field_name(name) for name in self.board.levers}
        return self.start.changed({n: given[key] for n, key in fields.items() if key in given})

    def form(self, team: str) -> list[Field]:
        own = self.activity.rounds[-1].get(team)
        if self.activity.round:
            return phone.ballot(self.board, team, own)
        return phone.proposal_form(self.board, own)

    def preview(self, team: str, given: Mapping[str, Any]) -> Report:
        if self.activity.round:
            return []
        return phone.preview(self.board, self._proposed(given), sliding=bool(given.get("sliding")))

    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        board = self.board
        if self.activity.round:
            if given.get("vote") not in [other for other in board.entries if other != team]:
                raise InputError(msg("Choose another team's policy to vote for."))
            return given["vote"]
        policy, start = self._proposed(given), self.start
        moved = {
            name: setting.stored(policy.value(name))
            for name, setting in policy.model.settings.items()
            if policy.value(name) != start.value(name)
        }
        if len(str(moved)) > _LONGEST_POLICY:
            raise InputError(msg("That policy's tables are too long for the wall; shorten them."))
        reason = checked_text(
            given.get("reason", ""),
            msg("Give a reason of 1 to {longest} letters."),
            LONGEST_COMMENT,
        )
        entry = {"levers": moved, "reason": reason}
        # One that cannot be run is refused to its own team, and does not stop the whole wall.
        stored = board.policy_of(entry)
        scored(stored, board.term_for(stored), board.parts)
        return entry

    def computer_decision(self, team: str) -> Mapping[str, Any] | None:
        return (computer.vote if self.activity.round else computer.proposal)(self.board, team)

    def drop_void_decisions(self) -> None:
        if self.activity.round:
            votes = self.activity.rounds[-1]
            self.activity.rounds[-1] = {t: vote for t, vote in votes.items() if vote in self.names}

    def controls(self) -> list[dict[str, Any]]:
        board = self.board
        if not board.entries:
            return []
        options = [
            ["", msg("None")],
            *(
                [one.team, msg("{team}: {policy}", team=one.name, policy=one.words)]
                for one in board.proposals
            ),
        ]
        chosen = [*(one.team for one in board.forward), "", ""]
        fields = [
            {"kind": "select", "name": name, "label": label, "options": options, "value": team}
            for (name, label), team in zip(_PLACES.items(), chosen, strict=False)
        ]
        label = msg("Bring forward")
        return [{"name": "forward", "label": label, "fields": fields, "shows": "proposals"}]

    def command(self, name: str, given: Mapping[str, Any]) -> None:
        if name != "forward":
            return super().command(name, given)
        teams = list(dict.fromkeys(str(given[place]) for place in _PLACES if given.get(place)))
        if not self.board.entries.keys() >= set(teams):
            raise InputError(msg("That proposal is not on the wall; choose another."))
        self.activity.orders["forward"] = teams

    def slides(self) -> list[Slide]:
        return slides.slides_of(self.board, self._question())

    def report(self, team: str | None) -> Report:
        return tables.report(self.board) if team is None else phone.report(self.board, team)

    def records(self) -> list[Table]:
        return tables.records(self.board, self.everyone)

    def for_briefing(self) -> Draft:
        return briefing.draft_of(self, self.board)
