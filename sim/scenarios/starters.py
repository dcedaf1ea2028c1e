"""What a new comparison holds, so that the page opens full."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import islice

import numpy as np

from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number
from sim.scenarios import links
from sim.scenarios.names import is_reference
from sim.scenarios.presets import presets_of
from sim.scenarios.question import asking, rewriting_the_past
from sim.scenarios.scenario import Scenario

_COUNT = 2
# As shares of the status quo's catch to come: the least change that shows, and a telling one.
_LEAST, _TELLING = 0.05, 0.2


def starters(baseline: Scenario) -> list[Scenario]:
    """Two options to set against it. If it starts now, each changes the future and no more."""
    if baseline.starts_now:
        return list(_for_the_future(links.to_link(baseline)))
    presets = presets_of(baseline.model).values()
    options = [one for one in presets if not one.vary and not is_reference(one)][:_COUNT]
    if options or baseline.model.about.present:
        return options
    # With no calendar, every year is still to come.
    return list(_for_the_future(links.to_link(baseline)))


def quick_levers(scenario: Scenario) -> list[Number]:
    """The model's main levers that take a number."""
    levers = (scenario.model.settings[name] for name in scenario.model.about.levers)
    return [
        one
        for one in levers
        if isinstance(one, Number) and one.name not in ("policy_start", "end_year")
    ]


@lru_cache(maxsize=32)
def _for_the_future(link: str) -> tuple[Scenario, ...]:
    status_quo = links.from_link(link)
    if not status_quo.model.about.roles.catch:
        return ()
    return tuple(islice(_candidates(status_quo), _COUNT))


def _candidates(status_quo: Scenario) -> Iterator[Scenario]:
    """One lever each, which makes for short names, and then presets that move others."""
    usual, moved = _catch_to_come(status_quo, {}), set[str]()

    def change(scenario: Scenario, values: Mapping[str, object]) -> Value:
        gap = np.abs(_catch_to_come(scenario, values) - usual).mean(axis=1)
        return np.asarray(gap / max(usual.mean(), 1e-9))

    moves = []
    for lever in quick_levers(status_quo):
        if not (lever.per_run and lever.slider):
            continue
        stops = [stop for stop in lever.positions() if stop]
        changes = change(status_quo, {lever.name: stops})
        best = int(np.argmin(np.abs(changes - _TELLING)))
        if changes[best] >= _LEAST:
            # A limit comes first, as the plainest of policies, and then the gentlest move.
            was, (low, high, _) = status_quo.value(lever.name), lever.slider
            size = 0 if was is None else abs(stops[best] - was) / (high - low) / changes[best]
            moves.append((size, lever.name, stops[best]))
    for _, name, value in sorted(moves):
        if not rewriting_the_past(option := status_quo.changed({name: value})):
            moved.add(name)
            yield option
    for preset in presets_of(status_quo.model).values():
        if preset.vary or is_reference(preset) or moved & preset.policy.keys():
            continue
        option = asking(status_quo.changed(preset.policy), "now")
        if not rewriting_the_past(option) and change(option, {})[0] >= _LEAST:
            moved |= preset.policy.keys()
            yield asking(replace(option, title=preset.title, description=preset.description), "now")


def _catch_to_come(scenario: Scenario, values: Mapping[str, object]) -> Value:
    about = scenario.model.about
    run = scenario.model.run({**scenario.given, **values}, [about.roles.catch])
    first = about.present.year if about.present else about.start_year
    return run[about.roles.catch][:, run.years >= first]
