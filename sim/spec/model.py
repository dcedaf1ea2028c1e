"""What every model offers, whatever is inside its step."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, cast

import numpy as np

from sim.engine.clock import Clock
from sim.engine.inputs import Inputs, chunk_size, count_runs, refuse_if_too_large, stable_step
from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.engine.series import Series
from sim.engine.settings.kinds import Choice, Number, Setting
from sim.engine.settings.yearly import LOOKUPS
from sim.engine.state import State
from sim.spec.about import About
from sim.spec.checks import check_declaration
from sim.text.errors import unknown_name
from sim.text.messages import joined, lower, msg, sentences

# No setting can have this name.
BASELINE = "the baseline"
_MOST_STUDIED = 8


def _defaults_of(declared: Mapping[str, Setting]) -> tuple[dict[str, Any], dict[str, Any]]:
    """As they are set, and as they are computed with. Every run shares them."""
    settings = {name: one.default for name, one in declared.items()}
    values = {name: one.computable(one.default) for name, one in declared.items()}
    for value in values.values():
        if isinstance(value, np.ndarray):
            value.flags.writeable = False
    return settings, values


class Model(ABC):
    # How many calculations one step holds, for judging the size of a piece of work.
    inner_steps = 1

    def __init__(self, about: About, settings: Iterable[Setting], series: Iterable[Series]) -> None:
        self.about = about
        self.id = about.id
        # The tables of a scenario that this model was built from, if it carries a user's data.
        self.attachment: Mapping[str, Any] = {}
        self.settings = {setting.name: setting for setting in settings}
        self.series = {one.name: one for one in series}
        check_declaration(about, self.settings, self.series)

    @property
    def settings(self) -> Mapping[str, Setting]:
        return self._settings

    @settings.setter
    def settings(self, declared: Mapping[str, Setting]) -> None:
        """Also works out, once, what every run needs of them."""
        self._settings, self._defaults = declared, _defaults_of(declared)
        self._curves = [one for one in declared.values() if isinstance(one, LOOKUPS)]
        self._adjustment_times = [
            one for one in declared.values() if isinstance(one, Number) and one.time_constant
        ]

    @property
    def shown_id(self) -> str:
        return self.about.shown_id or self.id

    def shares_charts_with(self, other: "Model") -> bool:
        """Those of one family do, unless each has money in a currency of its own."""
        both = (self.about.roles, other.about.roles)
        currencies = {roles.currency for roles in both if roles.revenue}
        return self.about.family == other.about.family and len(currencies) < 2

    @property
    def studied(self) -> tuple[str, ...]:
        """What a sensitivity study moves, unless told otherwise."""
        uncertainty = self.about.uncertainty
        numbers = (
            name
            for name, one in self.settings.items()
            if isinstance(one, Number) and one.per_run and one.default and name != "seed"
        )
        return uncertainty.studied or tuple(uncertainty.assumptions or numbers)[:_MOST_STUDIED]

    @abstractmethod
    def start(self, inputs: Inputs) -> State:
        """The state on the first day."""

    @abstractmethod
    def step(self, state: State, inputs: Inputs) -> tuple[Mapping[str, Any], State]:
        """Every series' value at `state`, and the state a step later.

        `inputs` may change from one step to the next, as when a player decides each turn.
        """

    def setting(self, name: object) -> Setting:
        if not isinstance(name, str) or name not in self.settings:
            raise unknown_name(
                msg("There is no {owner} setting called {name}", owner=self.id), name, self.settings
            )
        return self.settings[name]

    def prepare(self, given: Mapping[str, object], series_kept: int = 1) -> Inputs:
        """Checks settings and fills in the defaults.

        Under `BASELINE`, `given` may hold what policy settings are before `policy_start`.
        """
        given = dict(given)
        baseline = cast(Mapping[str, Any], given.pop(BASELINE, {}))
        batches = {n: value for n, value in given.items() if self.setting(n).is_batch(value)}
        runs = count_runs(batches)
        if runs > 1:
            # Refused before any array is read, so that the answer comes at once.
            clock = {n: given[n] for n in given.keys() - batches if n in ("end_year", "time_step")}
            refuse_if_too_large(runs, self.prepare(clock).steps, series_kept)
        settings, values = map(dict, self._defaults)
        before_policy = {}
        for name, setting in self.settings.items():
            if name not in given and name not in baseline:
                continue
            if name in batches:
                checked = np.broadcast_to(setting.check_batch(batches[name]), (runs,))
                settings[name] = values[name] = checked
            elif name in given:
                settings[name] = setting.check(given[name])
                values[name] = setting.computable(settings[name])
            if isinstance(setting, Number) and setting.policy:
                before_policy[name] = setting.computable(baseline.get(name, setting.default))
        step, note = stable_step(self._adjustment_times, values)
        if note:
            settings["time_step"], values["time_step"] = step, np.float64(step)
        notes = (note,) if note else ()
        times = Clock(self.about.start_year, settings["end_year"], step)
        curves = {one.name: one.points(settings[one.name]) for one in self._curves}
        inputs = Inputs(settings, values, before_policy, runs, times, curves, notes, baseline)
        refuse_if_too_large(runs, inputs.steps, series_kept)
        self.check_together(inputs)
        return inputs

    def check_together(self, inputs: Inputs) -> None:  # noqa: B027 (most models need none)
        """Refuses settings that are each valid but contradict one another."""

    def readings_in_force(self, settings: Mapping[str, Any]) -> str:
        """A sentence on how the source is being read. Empty if there is only one way."""
        chosen = self.readings_chosen(settings)
        return msg("In force: {readings}.", readings=joined("; ", chosen)) if chosen else ""

    def readings_chosen(self, settings: Mapping[str, Any]) -> list[str]:
        chosen: list[str] = []
        for name in self.about.readings.settings if self.about.readings else ():
            choice = self.settings[name]
            assert isinstance(choice, Choice)
            words = choice.options[settings.get(name, choice.default)]
            chosen.append(msg("{label} {value}", label=lower(choice.label), value=lower(words)))
        return chosen

    def caveat_on(self, settings: Mapping[str, Any]) -> str:
        """What has to go with a result wherever it is taken."""
        return sentences(self.about.caveat, self.readings_in_force(settings))

    def run(self, given: Mapping[str, object], series: Iterable[str] | None = None) -> Result:
        names = self._series_to_keep(series)
        return self.run_prepared(self.prepare(given, max(1, len(names))), names)

    def run_prepared(self, inputs: Inputs, names: list[str]) -> Result:
        size = chunk_size(inputs.steps * self.inner_steps)
        out = np.empty((len(names), inputs.runs, inputs.steps))
        for chunk in (slice(first, first + size) for first in range(0, inputs.runs, size)):
            self.record(inputs if inputs.runs <= size else inputs.part(chunk), names, out[:, chunk])
        return Result(self.id, inputs, dict(zip(names, out, strict=True)), self.about.outcomes)

    def remarks_on(self, result: Result) -> dict[str, str]:
        """What to say beside each control about one run. The first remark that applies is used."""
        return {name: sentence for name, (sentence, _) in self._remarks(result).items()}

    def idle_in(self, result: Result) -> dict[str, str]:
        """The settings that do nothing in one run, each with the sentence that says so."""
        return {name: sentence for name, (sentence, idle) in self._remarks(result).items() if idle}

    def _remarks(self, result: Result) -> dict[str, tuple[str, bool]]:
        said: dict[str, tuple[str, bool]] = {}
        for remark in self.about.remarks:
            if sentence := remark.say(result):
                said = dict.fromkeys(remark.settings, (sentence, remark.idle)) | said
        return said

    def advance(
        self, state: State, inputs: Inputs, steps: int, names: list[str]
    ) -> tuple[dict[str, Value], State]:
        """Takes some steps, keeping the named series as (runs, steps)."""
        kept = {name: np.empty((steps, inputs.runs)) for name in names}
        for index in range(steps):
            values, state = self.step(state, inputs)
            for name, rows in kept.items():
                rows[index] = values[name]
        return {name: rows.T for name, rows in kept.items()}, state

    def record(self, inputs: Inputs, names: list[str], out: Value) -> None:
        """Whole runs, into `out`, which is (names, runs, steps)."""
        state = self.start(inputs)
        for index in range(inputs.steps):
            values, state = self.step(state, inputs)
            for name, series in zip(names, out, strict=True):
                series[:, index] = values[name]

    def _series_to_keep(self, series: Iterable[str] | None) -> list[str]:
        if series is None:
            return list(self.series)
        names = dict.fromkeys([series] if isinstance(series, str) else series)
        names.pop("year", None)
        for name in names:
            if name not in self.series:
                raise unknown_name(
                    msg("There is no {owner} series called {name}", owner=self.id),
                    name,
                    self.series,
                )
        return list(names)
