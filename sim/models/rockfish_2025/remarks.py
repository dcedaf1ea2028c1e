"""What to say beside a lever of the mixed fishery when its effect may be a surprise.

Thresholds make those effects hard to reason out, so most are found by moving the lever.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from sim.engine.ir.ops import Flag, Value
from sim.engine.result import Result
from sim.engine.settings.kinds import Number
from sim.models.rockfish_2025 import idle
from sim.models.rockfish_2025.idle import has_plan, under_policy
from sim.models.rockfish_2025.species import SPECIES, WEAK
from sim.spec.display import Remark
from sim.spec.model import BASELINE, Model
from sim.text.messages import filled, msg, percent, sentences
from sim.text.numbers import formatted

_CATCHES = [f"{one.name}_catch" for one in SPECIES]
_KEPT = [*_CATCHES, "canary_status", "widow_rebuilding"]
# The values of `choke`.
_YELLOWTAIL, _WIDOW = 1, 2
# A change in status that counts as small, and a margin that counts as narrow.
_LITTLE, _NARROW = 0.03, 0.01
_NARROW_RELEASE = {
    "widow": msg(
        "Widow is released from its plan in {year} by a hair, assessed at {status}. A small "
        "change can make the plan last longer."
    ),
    "canary": msg(
        "Canary is released from its plan in {year} by a hair, assessed at {status}. A small "
        "change can make the plan last longer."
    ),
}


@dataclass(frozen=True)
class _Slider:
    """A run repeated at every stop of one lever's slider."""

    stops: Value
    runs: Result
    # Which stops give the same catches as the run itself.
    same: Flag


class _Trials:
    """Keeps the sliders of the latest run, as several remarks ask for the same one."""

    def __init__(self, model: Callable[[], Model]) -> None:
        self._model = model
        self._latest: tuple[Result | None, dict[str, _Slider]] = None, {}

    def slider(self, run: Result, name: str) -> _Slider:
        owner, known = self._latest
        if owner is not run:
            known = {}
            self._latest = run, known
        if name not in known:
            lever = self._model().settings[name]
            assert isinstance(lever, Number)
            stops = np.array(lever.positions(), dtype=float)
            runs = self.moved(run, name, stops)
            gaps = [np.abs(runs[one] - run[one]).max(axis=1) for one in _CATCHES]
            known[name] = _Slider(stops, runs, np.max(gaps, axis=0) < 1e-6)
        return known[name]

    def moved(self, run: Result, name: str, values: Value) -> Result:
        model = self._model()
        changed = {n: v for n, v in run.settings.items() if v != model.settings[n].default}
        return model.run({**changed, name: values, BASELINE: run.baseline}, _KEPT)


def _plan_years(run: Result) -> Flag:
    planned = np.any([run[f"{one.name}_rebuilding"][0] for one in WEAK], axis=0)
    return np.asarray(planned & (run.years >= run.settings["policy_start"]))


def _no_catch_moves(name: str, trials: _Trials, run: Result) -> str | None:
    if not trials.slider(run, name).same.all():
        return None
    return msg(
        "Changes no catch here, anywhere on its slider: it moves no limit that holds the fleet "
        "back, and no closure."
    )


def _flat_range(name: str, trials: _Trials, run: Result) -> str | None:
    """The stretch of the slider around the lever's value in which no catch moves."""
    slider, value = trials.slider(run, name), run.settings[name]
    moving = slider.stops[~slider.same]
    above = slider.stops > moving[moving <= value].max(initial=-np.inf)
    below = slider.stops < moving[moving >= value].min(initial=np.inf)
    flat = slider.stops[above & below]
    if len(flat) < 3 or not flat[0] <= value <= flat[-1]:
        return None
    return msg("No catch changes from {low:g} to {high:g}.", low=flat[0], high=flat[-1])


def _strictness(trials: _Trials, run: Result) -> str | None:
    if not has_plan(run):
        return None
    runs = trials.slider(run, "rebuilding_strictness").runs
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


def _closing_raises_catch(trials: _Trials, run: Result) -> str | None:
    years, closed = _plan_years(run), run.settings["closed_area"]
    if closed >= 1 or not (run["choke"][0, years] >= _WIDOW).any():
        return None
    more = trials.moved(run, "closed_area", np.array([min(1, closed + 0.01)]))
    gains = [(one["yellowtail_catch"][0, years]).sum() for one in (more, run)]
    if gains[0] <= gains[1] + 1e-6 or run.settings["trip_limit_effectiveness"] == 0:
        return None
    return msg(
        "Closing a little more raises the yellowtail catch in the rebuilding years: fewer widow "
        "and canary are met, so their limits stop the fleet later."
    )


def _narrow_release(run: Result) -> str | None:
    for name, sentence in _NARROW_RELEASE.items():
        was, now, assessed = (
            under_policy(run, f"{name}_{part}")
            for part in ("was_rebuilding", "rebuilding", "assessed")
        )
        narrow = (was > now) & (assessed < run.settings["bmsy"] + _NARROW)
        if narrow.any():
            year = int(under_policy(run, "year")[narrow][0])
            return filled(
                sentence, year=year, status=percent(formatted(100 * assessed[narrow][0], ".1f"))
            )
    return None


def _target(trials: _Trials, run: Result) -> str | None:
    return sentences(_flat_range("bmsy", trials, run), _narrow_release(run)) or None


def _widow_missed(trials: _Trials, run: Result) -> str | None:
    if run["widow_rebuilding"].any():
        return None
    slider = trials.slider(run, "abc_interval")
    more_often = slider.stops < run.settings["abc_interval"]
    if not slider.runs["widow_rebuilding"][more_often].any():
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
    )


def remarks_of(model: Callable[[], Model]) -> tuple[Remark, ...]:
    """`model` is asked for only when there is a run, as it is declared with these remarks."""
    trials = _Trials(model)
    return (
        *idle.REMARKS,
        *(
            Remark((name,), partial(_no_catch_moves, name, trials), idle=True)
            for name in ("bmsy", "abc_interval", "rebuilding_strictness")
        ),
        Remark(("rebuilding_strictness",), partial(_strictness, trials)),
        Remark(("closed_area",), partial(_closing_raises_catch, trials)),
        Remark(("bmsy",), partial(_target, trials)),
        Remark(("abc_interval",), partial(_widow_missed, trials)),
        Remark(("quota",), _quota),
    )
