"""The council: every team manages its own copy of one fishery, on the same luck."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.engine.ir.ops import Value
from sim.play import choke, desk
from sim.play.course import Course, StockCourse, play_out
from sim.play.debrief import debrief, rivals, upset
from sim.play.game import Decisions, Game
from sim.play.setups import Setup, setup_for
from sim.report.parts import Cell, Column, Figure, Layer, Line, Paragraph, Report, Table
from sim.scenarios.comparison import MOST
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.text.errors import InputError
from sim.text.messages import lower, msg, plural, sentences
from sim.text.numbers import amount, formatted
from sim.text.units import unit_of
from sim.workshop.rules import Rules, leaders, slider, some_of

_MOST_NAMED = 8


# Every team asks for its part of this in the seconds after a round closes.
@lru_cache(maxsize=8)
def _played(setup: Setup, seed: int, teams: tuple[Decisions, ...]) -> Course:
    decisions = np.array(teams, dtype=np.float64)

    def decide(round_: int, _assessed: Value) -> tuple[Value, Value]:
        return decisions[:, round_, 0], decisions[:, round_, 1]

    return play_out(setup, np.full(len(teams), seed), decide, len(teams[0]))


class Council(Rules):
    title = msg("Council")
    length = ROUNDS
    about = msg(
        "Every team manages its own copy of a fishery on the same luck, seeing only what a "
        "manager would."
    )

    @cached_property
    def setup(self) -> Setup:
        return setup_for(from_link(self.activity.link))

    def heading(self) -> str:
        if self.activity.is_over:
            return msg("The debrief")
        now = self.activity.round
        return msg(
            "Round {round} of {rounds}: {years}",
            round=now + 1,
            rounds=ROUNDS,
            years=self.setup.years_of(now),
        )

    def brief(self) -> str:
        setup = self.setup
        opening = msg("{title}. {text}", title=setup.title, text=setup.brief)
        return sentences(opening, desk.goal(setup))

    def form(self, team: str) -> list[dict[str, Any]]:
        value, survey = self.activity.rounds[-1].get(team) or self.standing(team)
        offer = {
            "kind": "switch",
            "name": "survey",
            "label": msg("Pay for a better survey"),
            "help": desk.survey_offer(self.setup),
            "value": survey,
        }
        return [
            slider("value", self.setup.lever, value),
            *[offer] * (self.activity.round < ROUNDS - 1),
        ]

    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        survey = given.get("survey") is True and self.activity.round < ROUNDS - 1
        return [self.setup.lever.check(given.get("value")), survey]

    def standing(self, team: str) -> Any:
        return [(self.latest(team) or [self.setup.lever.default])[0], False]

    def _decisions(self, team: str) -> Decisions:
        """A latecomer's earlier rounds were played at the opening value."""
        usual = (self.setup.lever.default, False)
        return tuple(
            (one[0], one[1]) for one in (closed.get(team, usual) for closed in self.activity.closed)
        )

    def game(self, team: str) -> Game:
        return Game(Scenario(self.setup.model), self.activity.seed, self._decisions(team))

    @cached_property
    def course(self) -> Course:
        """One run for each team."""
        return _played(self.setup, self.activity.seed, tuple(map(self._decisions, self.names)))

    def _leaderboard(self) -> Table:
        course, over, names = self.course, self.activity.is_over, list(self.names.values())
        money = Column(msg("Earned"), "$", 0, spoken=True)
        if not over:
            lever = self.setup.lever
            # Translators: a column's heading, such as "Last quota".
            last = Column(msg("Last {decision}", decision=lower(lever.label)), lever.unit)
            figures = {money: course.earned, last: course.decided[-1]}
            if self.setup.choke:
                so_far = Column(self.setup.catch_title(msg("Quota uncaught so far")), "share")
                figures[so_far] = choke.uncaught_share(course)
        else:
            others = rivals(self.setup, self.activity.seed)
            every = [course, *others.values()]
            names += [msg("({yardstick})", yardstick=name) for name in others]
            figures = {
                Column(msg("Score"), "$", 0, spoken=True): np.hstack([one.score for one in every]),
                money: np.hstack([one.earned for one in every]),
            }
            for place, heading in enumerate(self._handed_over):
                ends = [one.stocks[place].status[-1] for one in every]
                figures[Column(heading, "share")] = np.hstack(ends)
        table = np.array(list(figures.values())).T
        notes = [*map(self._lateness, self.names), *[""] * (len(names) - len(self.names))]
        noted = any(notes)
        rows: list[list[Cell]] = [
            [names[i], *table[i].tolist(), *[notes[i]] * noted]
            for i in np.argsort(-table[:, 0], kind="stable")
        ]
        early = msg("The bonus for the stock comes at the end, so a lead may not last.")
        late = msg("A latecomer's earlier rounds were played at {value}.", value=self._opening)
        remark = upset(self.setup, self.activity.seed) if over else early
        caption = sentences(remark, late if noted else None)
        columns = [Column(msg("Team")), *figures, *[Column(msg("Note"))] * noted]
        return Table("leaderboard", msg("Leaderboard"), columns, rows, caption)

    @property
    def _handed_over(self) -> list[str]:
        """A heading for each stock."""
        roles = self.setup.roles
        return [roles.titled(msg("Stock handed over"), stock) for stock in roles.stocks]

    @property
    def _opening(self) -> str:
        return amount(self.setup.lever.default, self.setup.lever.unit)

    def _lateness(self, team: str) -> str:
        since = self.activity.joined[team]
        return msg("Joined in round {round}.", round=since + 1) if since else ""

    def _place(self, run: int) -> str:
        """Scores that are equal to within rounding share a place."""
        scores, teams = self.course.score, self.course.runs
        if teams == 1:
            return ""
        tied = np.isclose(scores, scores[run], rtol=1e-9, atol=0)
        place, sharing = 1 + int((scores[~tied] > scores[run]).sum()), int(tied.sum()) - 1
        if not sharing:
            return msg(
                "Among the {teams} teams, you are in place {place}.", teams=teams, place=place
            )
        return plural(
            "Among the {teams} teams, you share place {place} with {count} other.",
            "Among the {teams} teams, you share place {place} with {count} others.",
            sharing,
            teams=teams,
            place=place,
        )

    def report(self, team: str | None) -> Report:
        board = [self._leaderboard()] if self.activity.round and self.names else []
        if team in self.names:
            run = list(self.names).index(team)
            game, own = self.game(team), self.course.of(run)
            if not game.is_over:
                return [*desk.desk(own), *board]
            return [*debrief(game, own, self.activity.joined[team], self._place(run))[0], *board]
        if not board:
            return [Paragraph(msg("The leaderboard appears after the first round."))]
        course, setup = self.course, self.setup
        roles, caught = setup.roles, course.played(setup.roles.catch)
        years = setup.first_year + np.arange(len(caught) + 1)
        title = setup.catch_title(msg("Catch"))
        catches = self._figure("catches", title, setup.catch_unit, years[:-1], caught)
        band = [self._band()] if setup.choke else []
        caveat = [Paragraph(words, "footnote") for words in [setup.model.about.caveat] if words]
        if not self.activity.is_over:
            return [*board, *band, catches, *caveat]
        truths = [
            self._figure(
                roles.named("stocks", one.stock),
                roles.titled(msg("The true stock"), one.stock),
                desk.status_unit(one.stock),
                years,
                100 * np.array(one.status[course.prelude :]),
            )
            for one in course.stocks
        ]
        result = sentences(
            self._winners(), *self._winners_collapses(), *self._collapses(), self._damage()
        )
        charts = [*band, catches, *truths] if band else [*truths, catches]
        return [Paragraph(result), *board, *charts, *caveat]

    def _winners(self) -> str:
        scores = self.course.score
        best = leaders(self.names.values(), scores.tolist())
        return plural(
            "{teams} did best, with {score}.",
            "{teams} did best, with {score} each.",
            len(best),
            teams=some_of(best),
            score=amount(scores.max(), "$"),
        )

    def _winners_collapses(self) -> Iterator[str]:
        names = list(self.names.values())
        best = leaders(names, self.course.score.tolist())
        for one in self.course.stocks:
            teams = [name for name in best if one.collapsed[names.index(name)]]
            if teams and self.setup.roles.has_several_stocks:
                yield plural(
                    "But {teams} ended with {stock} collapsed.",
                    "But {teams} ended with {stock} collapsed.",
                    len(teams),
                    teams=some_of(teams),
                    stock=one.stock.label,
                )
            elif teams:
                yield plural(
                    "But {teams} ended with the stock collapsed.",
                    "But {teams} ended with the stock collapsed.",
                    len(teams),
                    teams=some_of(teams),
                )

    def _collapses(self) -> Iterator[str]:
        for one in self.course.stocks:
            points, some = one.stock.points, int(one.collapsed.sum())
            if some and self.setup.roles.has_several_stocks:
                yield plural(
                    "{some} of {count} team ended with {stock} collapsed, below {level}.",
                    "{some} of {count} teams ended with {stock} collapsed, below {level}.",
                    self.course.runs,
                    some=some,
                    stock=one.stock.label,
                    level=points.level(points.collapse),
                )
            elif some:
                yield plural(
                    "{some} of {count} team ended with the stock collapsed, below {level}.",
                    "{some} of {count} teams ended with the stock collapsed, below {level}.",
                    self.course.runs,
                    some=some,
                    level=points.level(points.collapse),
                )

    def _damage(self) -> str:
        course, roles, seed = self.course, self.setup.roles, str(self.activity.seed)

        def overfishing(one: StockCourse) -> dict[str, object]:
            points, lowest = one.stock.points, np.min(one.status[course.prelude :], axis=0)
            return {"some": int((lowest < points.limit).sum()), "limit": points.level(points.limit)}

        if not roles.has_several_stocks:
            return plural(
                "{some} of {count} team took the stock below {limit} (seed {seed}).",
                "{some} of {count} teams took the stock below {limit}, all on the same luck (seed "
                "{seed}).",
                course.runs,
                seed=seed,
                **overfishing(course.stocks[0]),
            )
        weakest = roles.weakest(
            [one.status[-1].mean() for one in course.stocks],
            [one.collapsed.mean() for one in course.stocks],
        )

        def harm(one: StockCourse) -> str:
            points = one.stock.points
            if one.status[course.prelude][0] >= points.limit:
                return plural(
                    "{some} of {count} team took {stock} below {limit}.",
                    "{some} of {count} teams took {stock} below {limit}.",
                    course.runs,
                    stock=one.stock.label,
                    **overfishing(one),
                )
            return plural(
                "{stock} began below {limit}; {some} of {count} team ended with it above that.",
                "{stock} began below {limit}; {some} of {count} teams ended with it above that.",
                course.runs,
                stock=one.stock.label,
                limit=points.level(points.limit),
                some=int((one.status[-1] >= points.limit).sum()),
            )

        each = map(harm, sorted(course.stocks, key=lambda one: one.stock is not weakest))
        return sentences(
            msg("Across the teams, the weakest stock is {stock}.", stock=weakest.label),
            *each,
            msg("All met the same luck."),
        )

    def _named(self) -> list[int]:
        """The runs that the charts name."""
        # Until the end the scores are secret, as their bonus goes by the true stock.
        if not self.activity.is_over:
            return list(range(len(self.names)))[:_MOST_NAMED]
        return sorted(np.argsort(-self.course.score, kind="stable").tolist()[:_MOST_NAMED])

    def _band(self) -> Figure:
        names, states = list(self.names.values()), choke.states(self.course)
        if len(names) <= _MOST_NAMED:
            caption = ""
        elif self.activity.is_over:
            caption = msg("These are the best {most} teams.", most=_MOST_NAMED)
        else:
            caption = msg("These are the first {most} teams to join.", most=_MOST_NAMED)
        strips = {names[run]: states[:, run] for run in self._named()}
        return replace(choke.band(self.setup, strips, caption), wide=not self.activity.is_over)

    def _figure(self, name: str, title: str, unit: str, years: Any, values: Value) -> Figure:
        names, named = list(self.names.values()), self._named()
        if self.activity.is_over:
            caption = msg("The best {most} teams are named; the others are grey.", most=_MOST_NAMED)
        else:
            caption = msg(
                "The first {most} teams to join are named; the others are grey.", most=_MOST_NAMED
            )
        grey = [run for run in range(len(names)) if run not in named]
        lines: list[Layer] = [
            *(Line("", years, values[:, run], "baseline", thin=True) for run in grey),
            *(Line(names[run], years, values[:, run], tone) for tone, run in enumerate(named)),
        ]
        return Figure(
            name,
            title,
            "" if self.setup.first_year > 999 else msg("year"),
            unit,
            lines,
            caption if grey else "",
            wide=not self.activity.is_over,
        )

    def for_briefing(self) -> Draft:
        if not self.names:
            raise InputError(msg("No team played, so there is nothing to brief on."))
        course, setup, names = self.course, self.setup, list(self.names.values())
        order, lever = np.argsort(-course.score, kind="stable")[: MOST - 1], setup.lever
        own = zip(
            np.transpose(course.decided), map(self.activity.joined.get, self.names), strict=True
        )
        usual = [float(f"{decided[since:].mean():.3g}") for decided, since in own]
        usual = [
            min(max(round(one) if lever.whole else one, lever.valid[0]), lever.valid[1])
            for one in usual
        ]
        world = replace(from_link(self.activity.link), base=setup.world).changed(setup.world)
        baseline = world.ending(setup.year_of(ROUNDS))
        start = {"policy_start": setup.first_year} if lever.policy else {}
        options = [
            replace(
                baseline.changed({**setup.settings, **start, lever.name: usual[one]}),
                title=names[one],
            )
            for one in order
        ]
        if setup.otherwise and not setup.real_catch:
            # The game's own yardstick, so that the options differ from it only by the decision.
            baseline = baseline.changed({**setup.otherwise, **start})
        rows = [
            (
                names[one],
                amount(course.score[one], "$"),
                self._stock_left(one),
                amount(usual[one], lever.unit),
            )
            for one in order
        ]
        several = setup.roles.has_several_stocks
        left = msg("Weakest stock handed over") if several else msg("Stock handed over")
        best = leaders(names, course.score.tolist())
        account = Account(
            sentences(
                # Translators: the form goes by how many teams share the best score.
                plural(
                    "In the workshop's game {teams} scored highest of {all}.",
                    "In the workshop's game {teams} scored highest of {all}.",
                    len(best),
                    teams=some_of(best),
                    all=len(names),
                ),
                *self._winners_collapses(),
                msg("Each option here is a team's average decision, held steady."),
            ),
            sentences(
                msg(
                    "The teams could change their decisions each round, in one run of luck, so "
                    "their scores need not rank like the options."
                ),
                msg(
                    "The game's scores are not discounted, and include the bonus for the stock "
                    "handed over."
                ),
                msg("At most the best {most} are shown.", most=MOST - 1),
            ),
            ((msg("Team"), msg("Score"), left, msg("Average decision")), *rows),
        )
        return reported(msg("How the teams managed the fishery"), baseline, options, account)

    def _stock_left(self, run: int) -> str:
        weakest = self.course.weakest(run)
        share = formatted(weakest.status[-1][run], ".0%")
        if not self.setup.roles.has_several_stocks:
            return share
        return msg("{stock}, {share}", stock=weakest.stock.label, share=share)

    def records(self) -> list[Table]:
        if not (self.activity.round and self.everyone):
            return []
        activity, setup = self.activity, self.setup
        course = _played(setup, activity.seed, tuple(map(self._decisions, self.everyone)))
        catch, income = (
            course.played(n).reshape(self.activity.round, setup.years_a_round, -1).mean(axis=1)
            for n in (setup.roles.catch, setup.income)
        )
        columns = [
            Column(msg("Team")), Column(msg("Round")),
            *(
                Column(setup.roles.titled(msg("Assessed stock"), stock), "share")
                for stock in setup.roles.stocks
            ),
            Column(setup.lever.label, setup.lever.unit), Column(msg("Survey")),
            Column(setup.catch_title(msg("Catch")), setup.catch_unit),
            Column(msg("Income"), unit_of("$ a year")),
            *([choke.uncaught_column(setup)] if setup.choke else []),
            Column(msg("Decision")),
        ]  # fmt: skip
        parts = [course.decided, course.surveyed, catch, income]
        if setup.choke:
            span = setup.years_a_round
            rounds = (slice(first, first + span) for first in range(0, activity.round * span, span))
            parts.append([choke.uncaught_share(course, years) for years in rounds])
        rows: list[list[Cell]] = []
        for place, (team, name) in enumerate(self.everyone.items()):
            for round_ in range(activity.left.get(team, activity.round)):
                assessed = [float(one.assessed[round_][place]) for one in course.stocks]
                value, survey, *results = (float(part[round_][place]) for part in parts)
                if round_ < activity.joined[team]:
                    source: str = msg("Not yet joined: played at {value}", value=self._opening)
                    rows.append([name, round_ + 1, *assessed, None, None, *results, source])
                else:
                    source = self.source_of(team, round_)
                    rows.append([name, round_ + 1, *assessed, value, survey, *results, source])
        board = [self._leaderboard()] if self.names else []
        return [*board, Table("decisions", msg("Decisions"), columns, rows)]
