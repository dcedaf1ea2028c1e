"""The best policies for a goal under limits, scored again on futures that the search never saw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

import numpy as np

from sim.analysis import options as option
from sim.analysis.livelihoods import INCOMES
from sim.analysis.measure import Measure
from sim.analysis.objectives import Objective, Verdict, settled
from sim.analysis.objectives_typed import objectives_option
from sim.analysis.options import Limit, Limits
from sim.analysis.outcomes import counterweight, measures_of
from sim.analysis.sensitivity import axis_title, in_display_units
from sim.analysis.stops import in_words, opened, stops_of
from sim.analysis.terms import TERMS, Term, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import Analysis, Findings, Options, Plan
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Choice, Setting
from sim.report.parts import (
    Action,
    Column,
    Dots,
    Figure,
    Layer,
    Line,
    Paragraph,
    Report,
    Table,
    Upright,
)
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.spec.roles import RISKS
from sim.stats import pareto
from sim.text.errors import InputError
from sim.text.messages import listed, lower, msg, plural, sentences

MOST_ON_FRONT = 20
# How many times as many futures the winners are scored on.
FRESH = 4
_MOST_STOPS = 201
# The chance of staying above the limit below which an unguarded winner gets a warning.
SAFE = 0.95


def _options(scenario: Scenario) -> list[Setting]:
    measures, about = measures_of(scenario), scenario.model.about
    aims = {name: one for name, one in measures.items() if one.better}
    if len(aims) < 2:
        raise InputError(
            msg(
                "A search weighs one goal against another, and this model has fewer than two; "
                "try What matters or Two levers."
            )
        )
    goal = about.goal if about.goal in aims else next(iter(aims))
    usual = _usual_second(measures, goal)
    words = {name: _as_goal(one) for name, one in aims.items()}
    first_limit = (
        msg("The first limit, or else collapse")
        if about.roles.stocks
        else msg("The first limit, or else {measure}", measure=lower(usual.label))
    )
    numbers = option.numbers_of(scenario)
    offered = {name: option.across(scenario, name) for name, one in numbers.items() if one.lever}
    return [
        objectives_option(scenario, msg("Limits that may be strict, and have their own terms.")),
        option.listing_once(
            Choice("goal", msg("Goal"), goal, options=words, help=msg("What to make best.")),
            scenario,
        ),
        Limits(
            "limit",
            msg("Limits"),
            (),
            measures=measures,
            suggested="collapse<5%" if about.roles.stocks else "",
            help=msg("What the best policy must keep to."),
        ),
        option.ranges(
            "lever",
            msg("Levers"),
            scenario,
            offered,
            about.searched,
            (1, 6),
            msg("What may be changed."),
        ),
        option.listing_once(
            Choice(
                "against",
                msg("Second goal"),
                "limit",
                options={"limit": first_limit, **words},
                help=msg("The front shows what one goal costs in the other."),
            ),
            scenario,
        ),
        option.term_choice(scenario),
        option.whole_number(
            "tries", msg("Policies to try"), 500, (50, 20_000), msg("At most this many.")
        ),
        *option.future_options(
            scenario, "luck", 400 if Trials(scenario).steps_a_run < 1000 else 100
        ),
    ]


def _as_goal(measure: Measure) -> str:
    if measure.better == "more":
        return msg("Most: {measure}", measure=measure.label)
    return msg("Least: {measure}", measure=measure.label)


@dataclass(frozen=True)
class _Aims:
    goal: Measure
    against: Measure
    # 1 if less of the second goal is better, else -1.
    against_sign: int
    limits: tuple[Limit, ...]
    # Reported, but not aimed at.
    beside: tuple[Measure, ...]

    @property
    def measures(self) -> list[Measure]:
        every = (self.goal, self.against, *(limit.measure for limit in self.limits), *self.beside)
        return list({measure.name: measure for measure in every}.values())

    def rows(self, scores: dict[str, Value]) -> Value:
        costs = (
            _sign(self.goal) * scores[self.goal.name],
            self.against_sign * scores[self.against.name],
        )
        return np.column_stack(
            [*costs, *(one.excess(scores[one.measure.name]) for one in self.limits)]
        )


def _usual_second(measures: Mapping[str, Measure], goal: str) -> Measure:
    second = counterweight(measures, goal, "collapse", "mean_catch")
    assert second
    return second


def _sign(measure: Measure) -> int:
    return -1 if measure.better == "more" else 1


def _aims(scenario: Scenario, options: Options) -> _Aims:
    terms, goal = terms_of([scenario]), options["goal"]
    term = terms[options["term"]]
    measures = measures_of(scenario, term)
    objectives = settled(options["objectives"], [scenario], terms, term.name)
    # Their labels may name the term's last year.
    limits = tuple(replace(one, measure=measures[one.measure.name]) for one in options["limit"])
    limits += tuple(as_limit(one, term) for one in objectives)
    if options["against"] == goal:
        raise InputError(msg("The second goal [against] is the same as the first; choose another."))
    others = [limit for limit in limits if limit.measure.name != goal]
    if options["against"] == "limit" and others:
        against, sign = others[0].measure, 1 if others[0].at_most else -1
    else:
        against = measures.get(options["against"]) or _usual_second(measures, goal)
        sign = _sign(against)
    # A boat's income can be raised by driving the others out, so say how many are left.
    named = {goal, against.name, *(limit.measure.name.partition("@")[0] for limit in limits)}
    beside = [] if named.isdisjoint(INCOMES) else [measures["mean_fleet"]]
    # The most catch or money often comes from running the stock down.
    if "above_limit" in measures and not any(name.startswith(RISKS) for name in named):
        beside.append(measures["above_limit"])
    return _Aims(measures[goal], against, sign, limits, tuple(beside))


def as_limit(objective: Objective, searched: Term) -> Objective:
    """One with another term than the search's gets a measure that counts its own years."""
    measure, years = objective.measure, objective.years
    if years is None or years == searched:
        return replace(objective, term="")
    own = replace(
        measure,
        name=f"{measure.name}@{years.name}",
        label=msg("{measure} ({term})", measure=measure.label, term=lower(TERMS[years.name])),
        untitled=measure.untitled or measure.label,
        of_each=lambda yearly, _term: measure.of_each(yearly, years),
    )
    return replace(objective, measure=own)


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    trials = Trials.chosen(scenarios[0], options)
    scenario = trials.scenario
    stops = {n: stops_of(scenario, n, ends, _MOST_STOPS) for n, ends in options["lever"].items()}
    tries = int(min(options["tries"], np.prod([len(one) for one in stops.values()], dtype=float)))
    runs, aims = (
        (tries + FRESH * min(tries, MOST_ON_FRONT + 1)) * trials.futures,
        _aims(scenario, options),
    )
    return Plan(
        runs, trials.steps_a_run, lambda p: _search(trials, options, aims, stops, Tally(runs, p))
    )


def _search(
    trials: Trials, options: Options, aims: _Aims, stops: dict[str, Value], tally: Tally
) -> Findings:
    term = terms_of([trials.scenario])[options["term"]]
    seen: list[dict[str, Value]] = []

    def levers(points: pareto.Places) -> dict[str, Value]:
        return {name: stops[name][column] for name, column in zip(stops, points.T, strict=True)}

    def judge(points: pareto.Places) -> Value:
        seen.append(trials.scores(levers(points), aims.measures, term, tally))
        return aims.rows(seen[-1])

    sizes = [len(one) for one in stops.values()]
    archive = pareto.explore(judge, sizes, options["tries"], options["seed"])
    searched = {one.name: np.hstack([part[one.name] for part in seen]) for one in aims.measures}
    chosen, winner = _shortlist(archive.table, aims)
    fresh_trials = replace(trials, futures=FRESH * trials.futures, skipped=trials.futures)
    if trials.uncertainty == "none":
        fresh_trials = trials
    values = levers(archive.points[chosen])
    fresh = fresh_trials.scores(values, aims.measures, term, tally)
    keeps = np.asarray((aims.rows(fresh)[:, 2:] <= 0).all(axis=1))
    front: list[dict[str, Any]] = [
        {
            "levers": {name: column[place].item() for name, column in values.items()},
            "searched": {name: scores[row].item() for name, scores in searched.items()},
            "fresh": {name: scores[place].item() for name, scores in fresh.items()},
            "keeps_limits": bool(keeps[place]),
            "kept_in_search": bool((archive.table[row, 2:] <= 0).all()),
        }
        for place, row in enumerate(chosen)
    ]
    best = front[chosen.index(winner)]
    data, footnote = trials.provenance(tally.done)
    data |= {"goal": aims.goal.name, "against": aims.against.name, "tried": len(archive.rows)}
    data |= {"fresh_futures": fresh_trials.futures, "best": best, "front": front}
    found = best["kept_in_search"]
    data["warnings"] = _warnings(trials.scenario, aims, best, front, found, stops)
    links = [to_link(opened(trials, entry["levers"])) for entry in front]
    scenario = replace(opened(trials, best["levers"]), title=msg("Found by the search"))
    typed = [replace(one, term=one.term or term.name).typed for one in options["objectives"]]
    report: Report = [
        Paragraph(
            sentences(
                _reading(fresh_trials, aims, best, front, found, len(archive.rows)),
                fresh_trials.basis(term),
            )
        ),
        *(Paragraph(warning, "warning") for warning in data["warnings"]),
        *(_to_compare(trials, best, front, typed) if typed and found else ()),
        Action(msg("Open the best in Explore"), to_link(scenario)),
        _figure(aims, searched, fresh, links, chosen.index(winner)),
        _table(trials.scenario, aims, front, links),
        footnote,
    ]
    return Findings(data, report, scenario)


def _to_compare(
    trials: Trials, best: dict[str, Any], front: list[dict[str, Any]], objectives: list[str]
) -> Report:
    """The best, and if that was lucky, the next that passes in both sets of futures."""
    # They may have been loosened here, and what was found passes only these.
    page = "/compare?add&" + urlencode({"objectives": "; ".join(objectives)})
    offered = [(msg("Add the best to Compare"), best)]
    safer = _safer(front)
    if not best["keeps_limits"] and safer and safer["kept_in_search"]:
        offered.append((msg("Add the safer one to Compare"), safer))
    return [
        Action(label, to_link(opened(trials, entry["levers"])), page=page)
        for label, entry in offered
    ]


def _safer(front: list[dict[str, Any]]) -> dict[str, Any] | None:
    keeping = [entry for entry in front if entry["keeps_limits"]]
    return max(keeping, key=lambda entry: entry["kept_in_search"], default=None)


def _shortlist(table: Value, aims: _Aims) -> tuple[list[int], int]:
    """The rows on the front, and the best one that keeps the limits or else comes nearest."""
    spans = np.maximum(np.ptp(table[:, 2:], axis=0), 1e-12)
    broken = np.maximum(table[:, 2:], 0) / spans
    winner = int(np.lexsort((table[:, 1], table[:, 0], broken.sum(axis=1)))[0])
    # The front runs on past a limit on its own axis, to show what that limit costs.
    elsewhere = [limit.measure.name != aims.against.name for limit in aims.limits]
    allowed = np.flatnonzero(broken[:, np.array(elsewhere, dtype=bool)].sum(axis=1) == 0)
    front = allowed[pareto.front(table[allowed, :2])] if len(allowed) else allowed
    spaced = front[
        np.linspace(0, len(front) - 1, min(len(front), MOST_ON_FRONT)).round().astype(int)
    ]
    return sorted({*spaced.tolist(), winner}, key=lambda row: table[row, 0]), winner


def _scores_in_words(aims: _Aims, scores: dict[str, float]) -> str:
    def shown(measure: Measure) -> str:
        value = scores[measure.name]
        own = [
            one
            for one in aims.limits
            if isinstance(one, Objective) and one.measure.name == measure.name
        ]
        nearest = min(own, key=lambda one: abs(one.bound - value), default=None)
        return Verdict(nearest, value).figure if nearest else measure.shown(value)

    each = (
        msg("{measure} {value}", measure=lower(one.label), value=shown(one))
        for one in aims.measures
    )
    return listed(each, "and")


def _winner_in_words(aims: _Aims, policy: str, found: bool, scored: int) -> str:
    if not found:
        return plural(
            "Of {count:,} policy, the nearest to the limits has {policy}.",
            "Of {count:,} policies, the nearest to the limits has {policy}.",
            scored,
            policy=policy,
        )
    if aims.limits:
        return plural(
            "Of {count:,} policy, the best with {limits} has {policy}.",
            "Of {count:,} policies, the best with {limits} has {policy}.",
            scored,
            limits=listed(map(str, aims.limits), "and"),
            policy=policy,
        )
    return plural(
        "Of {count:,} policy, the best has {policy}.",
        "Of {count:,} policies, the best has {policy}.",
        scored,
        policy=policy,
    )


def _reading(
    fresh: Trials,
    aims: _Aims,
    best: dict[str, Any],
    front: list[dict[str, Any]],
    found: bool,
    scored: int,
) -> str:
    scenario, scores = fresh.scenario, _scores_in_words(aims, best["fresh"])
    said = [_winner_in_words(aims, in_words(scenario, best["levers"]), found, scored)]
    if fresh.skipped:
        said.append(
            plural(
                "In {count:,} future that the search never saw, it gives {scores}.",
                "In {count:,} futures that the search never saw, it gives {scores}.",
                fresh.futures,
                scores=scores,
            )
        )
    else:
        said.append(msg("It gives {scores}.", scores=scores))
    if front[0] is not best:
        said.append(
            msg(
                "Without the limit on {measure}, {policy} would give {scores}.",
                measure=lower(aims.against.label),
                policy=in_words(scenario, front[0]["levers"]),
                scores=_scores_in_words(aims, front[0]["fresh"]),
            )
        )
    return sentences(*said)


def _warnings(
    scenario: Scenario,
    aims: _Aims,
    best: dict[str, Any],
    front: list[dict[str, Any]],
    found: bool,
    stops: dict[str, Value],
) -> list[str]:
    warnings: list[str] = []
    if not found:
        warnings.append(
            msg("No policy that was tried keeps the limits. Loosen one, or add a lever.")
        )
    elif not best["keeps_limits"]:
        safer = _safer(front)
        way_out = (
            msg("{policy} keeps them.", policy=in_words(scenario, safer["levers"]))
            if safer
            else msg("Use more futures.")
        )
        lucky = msg("The winner was lucky: in fresh futures it breaks a limit.")
        warnings.append(sentences(lucky, way_out))
    if (
        any(one.name == "above_limit" for one in aims.beside)
        and best["fresh"]["above_limit"] < SAFE
    ):
        warnings.append(
            msg(
                "Nothing in this search protects the fish, and the winner can take a stock below "
                "its limit. Add a limit on that chance."
            )
        )
    edges = [
        scenario.model.settings[name].label
        for name, value in best["levers"].items()
        if value in (stops[name][0], stops[name][-1])
    ]
    if edges:
        warnings.append(
            msg(
                "At the end of its range: {levers}. Better may lie beyond.",
                levers=listed(edges, "and"),
            )
        )
    return warnings


def _figure(
    aims: _Aims, searched: dict[str, Value], fresh: dict[str, Value], links: list[str], best: int
) -> Figure:
    bounds = [limit.bound for limit in aims.limits if limit.measure.name == aims.against.name]
    (x, x_unit), (y, y_unit) = (
        in_display_units(
            one,
            np.hstack(
                [fresh[one.name], searched[one.name][:1000], bounds if one is aims.against else []]
            ),
        )
        for one in (aims.against, aims.goal)
    )
    count = len(links)
    layers: list[Layer] = [
        Dots(msg("Tried in the search"), x[count : len(y)], y[count:], "baseline"),
        Line("", x[:count], y[:count], thin=True),
        Dots(
            msg("The front, in fresh futures"),
            x[:count],
            y[:count],
            "policy",
            large=True,
            links=links,
        ),
        Dots(msg("The best"), [x[best]], [y[best]], "loss", large=True, links=[links[best]]),
        *(Upright(msg("The limit"), bound) for bound in x[len(y) :]),
    ]
    title = msg("{goal} against {other}", goal=aims.goal.label, other=lower(aims.against.label))
    return Figure(
        "front", title, axis_title(aims.against, x_unit), y_unit, layers,
        msg("Click a point on the front to open that scenario."), wide=True, tall=True,
    )  # fmt: skip


def _table(scenario: Scenario, aims: _Aims, front: list[dict[str, Any]], links: list[str]) -> Table:
    columns = [
        *(Column(scenario.model.settings[name].label) for name in front[0]["levers"]),
        *(Column(one.label, one.unit) for one in aims.measures),
        *(
            Column(msg("{measure}, in the search", measure=one.label), one.unit)
            for one in aims.measures
        ),
        Column(msg("Keeps the limits")),
    ]
    rows = [
        [
            *e["levers"].values(),
            *e["fresh"].values(),
            *e["searched"].values(),
            msg("yes") if e["keeps_limits"] else msg("no"),
        ]
        for e in front
    ]
    caption = msg(
        "The first scores are from fresh futures. Those in the search flatter the winners."
    )
    return Table("front", msg("The Pareto front"), columns, rows, caption, links=links)


SEARCH = Analysis(
    "search",
    msg("Best policy"),
    msg("Which policy does best within your limits?"),
    _options,
    _plan,
    slow=True,
)
