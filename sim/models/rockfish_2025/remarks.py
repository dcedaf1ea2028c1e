"""What to say beside a lever of the mixed fishery when its effect may be a surprise.

Thresholds make those effects hard to reason out, so most are found by moving the lever.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from sim.engine.ir.ops import Flag
from sim.engine.result import Result
from sim.models.rockfish_2025 import idle
from sim.models.rockfish_2025.idle import has_plan, under_policy
from sim.models.rockfish_2025.species import WEAK
from sim.models.rockfish_2025.trials import SWEPT, Trials
from sim.spec.display import Remark
from sim.spec.model import Model
from sim.text.messages import msg, plural, sentences

# The values of `choke`.
_YELLOWTAIL, _WIDOW = 1, 2
# A change in status that counts as small.
_LITTLE = 0.03


def _plan_years(run: Result) -> Flag:
    planned = np.any([run[f"{one.name}_rebuilding"][0] for one in WEAK], axis=0)
    return np.asarray(planned & (run.years >= run.settings["policy_start"]))


def _no_catch_moves(name: str, trials: Trials, run: Result) -> str | None:
    if not trials.of(run, name).same.all():
        return None
    return msg(
        "Changes no catch here, anywhere on its slider: it moves no limit that holds the fleet "
        "back, and no closure."
    )


def _flat_range(name: str, trials: Trials, run: Result) -> str | None:
    """The stretch of the slider around the lever's value in which no catch moves."""
    trial, value = trials.of(run, name), run.settings[name]
    moving = trial.values[~trial.same]
    above = trial.values > moving[moving <= value].max(initial=-np.inf)
    below = trial.values < moving[moving >= value].min(initial=np.inf)
    flat = trial.values[above & below]
    if len(flat) < 3 or not flat[0] <= value <= flat[-1]:
        return None
    return msg("No catch changes from {low:g} to {high:g}.", low=flat[0], high=flat[-1])


def _strictness(trials: Trials, run: Result) -> str | None:
    if not has_plan(run):
        return None
    runs = trials.of(run, "rebuilding_strictness").series
    lax, strict = runs["yellowtail_catch"][[0, -1]][:, _plan_years(run)].mean(axis=1)
    gain = np.ptp(runs["canary_status"], axis=0).max()
    buys_little = msg(
        "Strictness buys canary little here: from 0 to 1 its status moves by {points:.1f} points "
        "at most, while the yellowtail catch in this run's rebuilding years falls from {lax:,.0f} "
        "to {strict:,.0f} t a year.",
        points=np.ceil(1000 * gain) / 10,
        lax=lax,
        strict=strict,
    )
    is_poor_bargain = gain < _LITTLE and strict < lax / 2 and lax - strict > 1
    flat = _flat_range("rebuilding_strictness", trials, run)
    return sentences(flat, buys_little if is_poor_bargain else None) or None


def _closing_raises_catch(trials: Trials, run: Result) -> str | None:
    years = _plan_years(run)
    if not (run["choke"][0, years] >= _WIDOW).any():
        return None
    more = trials.of(run, "closed_area").series
    gain = (more["yellowtail_catch"] - run["yellowtail_catch"])[0, years].sum()
    if gain < 1e-6 or run.settings["trip_limit_effectiveness"] == 0:
        return None
    return msg(
        "Closing a little more raises the yellowtail catch of the rebuilding years: fewer "
        "widow and canary are met, so their limits stop the fleet later."
    )


def _jump(trials: Trials, run: Result) -> str | None:
    """Set beside the nearest stop on the way back to the baseline's target."""
    trial, target = trials.of(run, "bmsy"), run.settings["bmsy"]
    behind = (target - trial.values) * np.sign(trials.departure(run, "bmsy"))
    stops = np.flatnonzero((behind > 1e-9) & (behind < 0.0101))
    if not stops.size:
        return None
    here, there = run["widow_rebuilding"].sum(), trial.series["widow_rebuilding"][stops[0]].sum()
    if abs(here - there) < 2:
        return None
    return plural(
        "Thresholds make this jumpy: widow rebuilds for {count} year here, against {other} at a "
        "target of {target:g}.",
        "Thresholds make this jumpy: widow rebuilds for {count} years here, against {other} at a "
        "target of {target:g}.",
        int(here),
        other=int(there),
        target=trial.values[stops[0]],
    )


def _target(trials: Trials, run: Result) -> str | None:
    return sentences(_flat_range("bmsy", trials, run), _jump(trials, run)) or None


def _widow_missed(trials: Trials, run: Result) -> str | None:
    if run["widow_rebuilding"].any():
        return None
    trial = trials.of(run, "abc_interval")
    more_often = trial.values < run.settings["abc_interval"]
    if not trial.series["widow_rebuilding"][more_often].any():
        return None
    return msg(
        "At this interval widow is never declared overfished, though at a shorter one it can be. "
        "Much turns on which years the assessments fall in."
    )


def _quota(run: Result) -> str | None:
    settings = run.settings
    if settings["quota"] is None:
        return None
    is_limit = under_policy(run, "abc") == settings["quota"]
    if not is_limit.any():
        return msg("This quota never binds: the rule's own limit is always lower.")
    if not (is_limit & (under_policy(run, "choke") == _YELLOWTAIL)).any():
        return msg("This quota is never what stops the fleet.")
    return sentences(
        msg("The quota stops the whole fleet, so it holds back the catch of widow and canary too."),
        msg(
            "It changes no catch before {year}, when the limit is first enforced.",
            year=int(settings["limits_year"]),
        )
        if settings["policy_start"] < settings["limits_year"]
        else None,
        msg("The model lets a few kilograms through a quota of 0, which earn a few dollars.")
        if settings["quota"] == 0 and under_policy(run, "yellowtail_catch")[-1] < 0.01
        else None,
    )


def _loosens(fish: str, run: Result) -> str | None:
    """A weak stock's quota replaces the rule's limit, and so can raise it."""
    settings = run.settings
    if (quota := settings[f"{fish}_quota"]) is None:
        return None
    in_force = run.years >= max(settings["policy_start"], settings["law_year"])
    phased = (1 - settings["deepest_cut"]) * run[f"{fish}_last_limit"]
    by_rule = np.maximum(run[f"{fish}_advice"], phased)[0]
    if not (looser := in_force & (by_rule < quota)).any():
        return None
    first = np.flatnonzero(looser)[0]
    return msg(
        "This quota loosens the rule's limit, first in {year}, when the rule would allow only "
        "{limit:,.0f} t.",
        year=int(run.years[first]),
        limit=np.floor(by_rule[first]),
    )


def remarks_of(model: Callable[[], Model]) -> tuple[Remark, ...]:
    """`model` is asked for only when there is a run, as it is declared with these remarks."""
    trials = Trials(model)

    def once_moved(lever: str, say: Callable[[Trials, Result], str | None]) -> Remark:
        """A lever that nobody has moved has surprised nobody."""
        return Remark(
            (lever,), lambda run: say(trials, run) if trials.departure(run, lever) else None
        )

    return (
        *idle.REMARKS,
        *(Remark((name,), partial(_no_catch_moves, name, trials), idle=True) for name in SWEPT),
        once_moved("rebuilding_strictness", _strictness),
        once_moved("closed_area", _closing_raises_catch),
        once_moved("bmsy", _target),
        once_moved("abc_interval", _widow_missed),
        Remark(("quota",), _quota),
        *(Remark((f"{one.name}_quota",), partial(_loosens, one.name), warns=True) for one in WEAK),
    )
