"""The scenario wall: teams propose policies, see them compared, and vote."""

import threading
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from sim.analysis.compare import traded_against
from sim.analysis.livelihoods import OF_A_BOAT, for_a_boat, heading_of, how_to_read
from sim.analysis.measure import share_in_words
from sim.analysis.outcomes import distinct
from sim.analysis.overlays import overlay, trade_off
from sim.analysis.scorecard import Scorecard, charts_of, definitions, measures_for, try_out
from sim.analysis.terms import Term, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.weakest import weakest_of
from sim.analysis.work import unwatched
from sim.briefing.amounts import in_a_column
from sim.briefing.draft import Account, Draft, reported
from sim.report.parts import Cell, Column, Paragraph, Report, Table
from sim.scenarios import timing
from sim.scenarios.comparison import MOST
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import listed, msg, plural, sentences
from sim.text.units import unit_of
from sim.workshop.room import LONGEST_COMMENT, checked_text
from sim.workshop.rules import Rules, some_of

LENGTH, FUTURES, LONGEST_POLICY = 2, 100, 5000
# Every screen asks for the wall at once; the first runs it and the others wait for that.
_running = threading.Lock()


@lru_cache(maxsize=256)
def _scored(link: str, term: Term) -> Scorecard:
    trials = Trials(from_link(link), "all", FUTURES)
    return try_out("", trials, {"whole": term}, Tally(FUTURES, unwatched))


def levers_of(model: Model) -> list[str]:
    """What a proposal may change."""
    return [name for name, one in model.settings.items() if one.lever and name != "end_year"]


class Wall(Rules):
    title = msg("Scenario wall")
    length = LENGTH
    about = msg(
        "Teams propose a policy from Explore, with their reason. The wall compares them, and "
        "takes a vote."
    )
    if_silent = msg("A team that has sent nothing is left out of this round.")

    @cached_property
    def start(self) -> Scenario:
        return from_link(self.activity.link)

    def heading(self) -> str:
        headings = msg("Propose a policy"), msg("Vote for the best policy"), msg("The result")
        return headings[self.activity.round]

    def brief(self) -> str:
        about, question = self.start.model.about, self.start.model.about.question
        if self.start.starts_now:
            question = msg(
                "History stays as it was. What should be done from {year} on?",
                year=self.start.value("policy_start"),
            )
        return sentences(
            msg("{title}. {text}", title=about.title, text=question),
            msg("Only levers count: everyone shares the same assumptions and luck."),
            about.caveat,
        )

    def policy(self, link: str) -> Scenario:
        """The levers of a team's scenario, in the room's world."""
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
        levers = {name: proposed.value(name) for name in levers_of(start.model)}
        if start.starts_now:
            # All act from one year: none may rewrite the past, or move the years that count.
            levers.pop("policy_start", None)
        return start.changed(levers)

    def _stored(self, entry: Mapping[str, Any]) -> Scenario:
        return self.start.changed(entry["levers"])

    def _in_words(self, policy: Scenario) -> str:
        return policy.changes_in_words(8, timed=not self.start.starts_now)

    def _entries(self) -> dict[str, Any]:
        proposed = self.activity.closed[0] if self.activity.closed else {}
        return {team: proposed[team] for team in self.names if team in proposed}

    def form(self, team: str) -> list[dict[str, Any]]:
        own = self.activity.rounds[-1].get(team)
        if self.activity.round == 0:
            sent = self._stored(own).changes_in_words(8, timed=True) if own else ""
            return [
                {
                    "kind": "note",
                    "text": sent,
                    "name": "link",
                    "label": msg("Your policy"),
                    "start": self.activity.link,
                    "sent": sent,
                },
                {
                    "kind": "text",
                    "name": "reason",
                    "label": msg("Your reason, in a sentence"),
                    "longest": LONGEST_COMMENT,
                    "value": own["reason"] if own else "",
                },
            ]
        others = [[other, self.names[other]] for other in self._entries() if other != team]
        return (
            [
                {
                    "kind": "choice",
                    "name": "vote",
                    "label": msg("Your vote"),
                    "options": others,
                    "value": own,
                }
            ]
            if others
            else []
        )

    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        if self.activity.round:
            if given.get("vote") not in [other for other in self._entries() if other != team]:
                raise InputError(msg("Choose another team's policy to vote for."))
            return given["vote"]
        policy, start = self.policy(str(given.get("link") or self.activity.link)), self.start
        settings = policy.model.settings
        levers = {
            n: settings[n].stored(policy.value(n))
            for n in settings
            if policy.value(n) != start.value(n)
        }
        if len(str(levers)) > LONGEST_POLICY:
            raise InputError(msg("That policy's tables are too long for the wall; shorten them."))
        reason = checked_text(
            given.get("reason", ""),
            msg("Give a reason of 1 to {longest} letters."),
            LONGEST_COMMENT,
        )
        entry = {"levers": levers, "reason": reason}
        # One that cannot be run is refused to its own team, and does not stop the whole wall.
        stored = self._stored(entry)
        _scored(to_link(stored), terms_of([stored])["whole"])
        return entry

    def drop_void_decisions(self) -> None:
        if self.activity.round:
            votes = self.activity.rounds[-1]
            self.activity.rounds[-1] = {t: vote for t, vote in votes.items() if vote in self.names}

    def _votes(self) -> Counter[str]:
        cast = self.activity.closed[1] if self.activity.is_over else {}
        return Counter(
            choice for team, choice in cast.items() if team in self.names and choice in self.names
        )

    def _result(self) -> str:
        votes = self._votes()
        most = max(votes.values(), default=0)
        winners = [name for team, name in self.names.items() if votes[team] == most]
        if not most:
            return msg("No votes were cast.")
        return msg(
            "Most votes ({most} of {cast}): {teams}.",
            most=most,
            cast=votes.total(),
            teams=some_of(winners),
        )

    def _winners_risk(self, teams: list[str], scored: list[Scorecard], term: Term) -> str:
        """`teams` and `scored` are in order of votes."""
        votes, roles = self._votes(), self.start.model.about.roles
        if not (votes and roles.stocks):
            return ""
        winners = scored[: sum(votes[team] == votes[teams[0]] for team in teams)]
        low, high = self._chances(winners)
        if low == high:
            own = plural(
                "The winning proposal's chance of a collapse is {chance}.",
                "Each winning proposal's chance of a collapse is {chance}.",
                len(winners),
                chance=low,
            )
        else:
            own = msg(
                "The winning proposals' chances of a collapse run from {low} to {high}.",
                low=low,
                high=high,
            )
        if len(winners) > 1 or not roles.has_several_stocks:
            return own
        stock = weakest_of(winners[0], term).label
        return sentences(own, msg("Under it, the weakest stock is {stock}.", stock=stock))

    def _across_proposals(self, scored: list[Scorecard], term: Term) -> Iterator[str]:
        weakest = list(dict.fromkeys(weakest_of(one, term).label for one in scored))
        if len(weakest) == 1:
            yield msg("The weakest stock is {stock} in every case.", stock=weakest[0])
        else:
            yield msg(
                "Depending on the proposal, the weakest stock is {stocks}.", stocks=listed(weakest)
            )
        low, high = self._chances(scored)
        if low == high:
            yield msg("Under every proposal, the chance of a collapse is {chance}.", chance=low)
        else:
            yield msg(
                "Across the proposals, the chance of a collapse runs from {low} to {high}.",
                low=low,
                high=high,
            )

    def _chances(self, scored: list[Scorecard]) -> tuple[str, str]:
        """The lowest and highest chance that any stock collapses, which the table shows."""
        chances = [one.scores["whole"]["collapse"] for one in scored]
        return share_in_words(min(chances)), share_in_words(max(chances))

    def _ranked(self) -> list[str]:
        """The proposers, by votes. Those who tie stay in the order in which they joined."""
        votes = self._votes()
        return sorted(self._entries(), key=lambda team: -votes[team])

    def _cut_in_words(self, kept: list[str], left_out: list[str]) -> str:
        if not left_out:
            return ""
        votes = self._votes()
        tied = sum(votes[team] == votes[kept[-1]] for team in left_out)
        if not tied:
            return msg("These are the {kept} proposals with most votes.", kept=len(kept))
        return plural(
            "These are {kept} of the {all} proposals, in order of votes. The last tied with "
            "{count} other that was left out; the teams that joined earliest were kept.",
            "These are {kept} of the {all} proposals, in order of votes. The last tied with "
            "{count} others that were left out; the teams that joined earliest were kept.",
            tied,
            kept=len(kept),
            all=len(kept) + len(left_out),
        )

    def for_briefing(self) -> Draft:
        entries, votes = self._entries(), self._votes()
        if not entries:
            raise InputError(msg("Nobody proposed a policy, so there is nothing to brief on."))
        ranked = self._ranked()
        teams, left_out = ranked[: MOST - 1], ranked[MOST - 1 :]
        rows = [(self.names[team], str(votes[team]), entries[team]["reason"]) for team in teams]
        proposed = plural(
            "{some} of {count} team proposed a policy.",
            "{some} of {count} teams proposed a policy.",
            len(self.names),
            some=len(entries),
        )
        account = Account(
            sentences(proposed, self._result()),
            sentences(
                msg("The reasons are the teams' own words."), self._cut_in_words(teams, left_out)
            ),
            ((msg("Team"), msg("Votes"), msg("Reason")), *rows),
        )
        options = [replace(self._stored(entries[team]), title=self.names[team]) for team in teams]
        # On the wall's own futures, so that the paper repeats the figures that the room saw.
        return reported(
            msg("The workshop's proposals"),
            self.start,
            options,
            account,
            futures=str(FUTURES),
            uncertainty="all",
        )

    def _compared(self) -> tuple[list[str], list[Scorecard], Term]:
        entries, teams = self._entries(), self._ranked()
        scenarios = [self._stored(entries[team]) for team in teams]
        term = terms_of(scenarios)["whole"]
        with _running:
            scored = [
                replace(_scored(to_link(one), term), name=self.names[team])
                for team, one in zip(teams, scenarios, strict=True)
            ]
        return teams, scored, term

    def records(self) -> list[Table]:
        proposed = self.activity.closed[0] if self.activity.closed else {}
        rows: list[list[Cell]] = [
            [name, self._in_words(self._stored(proposed[team])), proposed[team]["reason"]]
            for team, name in self.everyone.items()
            if team in proposed and team not in self.names
        ]
        columns = [*map(Column, (msg("Removed team"), msg("Policy"), msg("Reason")))]
        withdrawn = [Table("withdrawn", msg("Withdrawn"), columns, rows)] if rows else []
        if not self._entries():
            return withdrawn
        ballots = [self._ballots()] if self.activity.is_over else []
        return [self._table(), *ballots, *withdrawn, *self._boats()]

    def _ballots(self) -> Table:
        cast = self.activity.closed[1]
        rows: list[list[Cell]] = [
            [name, self.names.get(cast.get(team, ""), msg("Did not vote"))]
            for team, name in self.names.items()
        ]
        return Table("votes", msg("Votes"), [Column(msg("Team")), Column(msg("Voted for"))], rows)

    def _table(self) -> Table:
        (teams, scored, term), votes, measures = (
            self._compared(),
            self._votes(),
            measures_for(self.start),
        )
        about = self.start.model.about
        usual = (about.goal, "mean_catch", "above_limit", "collapse", "final_status")
        # Without a stock there is room for the model's own outcomes.
        others = (name for name in measures if name not in OF_A_BOAT)
        wanted = dict.fromkeys([*usual, *(() if about.roles.stocks else others)])
        shown = [measures[name] for name in wanted if name in measures][: len(usual)]
        several = about.roles.has_several_stocks
        counted = [Column(msg("Votes"), decimals=0)] * self.activity.is_over
        columns = [
            Column(msg("Team")),
            *counted,
            Column(msg("Policy")),
            Column(msg("Reason")),
            *(
                Column(m.label, m.unit, spoken=unit_of(m.unit).dimension == {"money": 1})
                for m in shown
            ),
            *([Column(msg("Weakest stock"))] if several else []),
        ]
        rows: list[list[Cell]] = [
            [
                one.name, *[votes[team]] * len(counted), self._in_words(one.scenario),
                self._entries()[team]["reason"], *(one.scores["whole"][m.name] for m in shown),
                *([weakest_of(one, term).label] if several else []),
            ]
            for team, one in zip(teams, scored, strict=True)
        ]  # fmt: skip
        links = [to_link(one.scenario) for one in scored]
        title = msg("The proposals. {term}", term=term.label)
        basis = Trials(self.start, "all", FUTURES).basis(term)
        printed = [[cell if isinstance(cell, str) else str(cell) for cell in row] for row in rows]
        # To the same decimals as on every other page.
        for place, measure in enumerate(shown, len(columns) - len(shown) - several):
            for cells, one in zip(printed, scored, strict=True):
                value = one.scores["whole"][measure.name]
                spoken = columns[place].spoken
                cells[place] = measure.shown(value) if spoken else in_a_column(measure, value)
        return Table("wall", title, columns, rows, basis, shown=printed, links=links)

    def _boats(self) -> list[Table]:
        """A table of its own, as the proposals' has no room for more columns."""
        model, shown = self.start.model, for_a_boat(measures_for(self.start))
        if not shown:
            return []
        _, scored, term = self._compared()
        scores = [(one.name, [(m, one.scores["whole"][m.name]) for m in shown]) for one in scored]
        return [
            Table(
                "boats",
                msg("{title}. {text}", title=heading_of(model), text=term.label),
                [Column(msg("Team")), *(Column(m.label, m.unit) for m in shown)],
                [[team, *(value for _, value in row)] for team, row in scores],
                how_to_read(shown, model.about.roles.dollars),
                shown=[[team, *(in_a_column(*cell) for cell in row)] for team, row in scores],
            )
        ]

    def report(self, team: str | None) -> Report:
        if not self._entries():
            waiting = msg("The proposals stay hidden until everyone has had time.")
            return [
                Paragraph(msg("There is no proposal to show.") if self.activity.round else waiting)
            ]
        (teams, scored, term), start = self._compared(), self.start
        measures, drawn = measures_for(start), scored[:MOST]
        about = start.model.about
        axes = [traded_against(measures, about.goal), measures[about.goal]]
        more = msg("These are the first {drawn} of the table's {all}.", drawn=MOST, all=len(scored))
        # Each stock, and one chart more.
        shown = charts_of(start)[: 1 + max(1, len(about.roles.stocks))]
        charts = [overlay(chart, drawn, True) for chart in shown]
        if len(scored) > MOST:
            charts = [replace(chart, caption=sentences(chart.caption, more)) for chart in charts]
        several = about.roles.has_several_stocks
        cautions = timing.cautions([start, *(one.scenario for one in scored)])
        footnote = Trials(start, "all", FUTURES).provenance(FUTURES * len(scored))[1]
        return [
            Paragraph(
                sentences(self._result(), self._winners_risk(teams, scored, term))
                if self.activity.is_over
                else msg("Every proposal meets the same {futures} futures.", futures=FUTURES)
            ),
            *([Paragraph(sentences(*self._across_proposals(scored, term)))] if several else []),
            *(Paragraph(caution, "warning") for caution in cautions),
            self._table(),
            *self._boats(),
            replace(trade_off(scored, axes, term), wide=True),
            *charts,
            definitions(list(distinct(measures, start).values())),
            footnote,
        ]
