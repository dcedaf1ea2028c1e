"""What can be chosen for an analysis. One declaration serves the page, the flags and Python."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from sim.analysis.measure import Measure
from sim.analysis.outcomes import measures_of, twins
from sim.analysis.terms import terms_of
from sim.engine.settings.kinds import SEED, Choice, Number, Setting
from sim.scenarios.scenario import Scenario
from sim.spec.futures import FUTURES, UNCERTAINTY, added_luck
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import filled, lower, msg, plural
from sim.text.numbers import readings

Range: TypeAlias = tuple[float, float]
MOST_FUTURES = 100_000


def entries_in(value: object, whole: Setting) -> list[Any]:
    if isinstance(value, str):
        entries = re.split(r";|,\s*(?=[A-Za-z]\w*_|[A-Za-z]{3})", value)
        return [e.strip() for e in entries if e.strip().lower() not in ("", "none")]
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, list | tuple):
        return [one for e in value for one in (entries_in(e, whole) if isinstance(e, str) else [e])]
    raise whole.refusal(value)


@dataclass(frozen=True, kw_only=True)
class Ranges(Setting):
    """Some of a model's numbers, each with a range: `mrt=2:5; bmsy`."""

    scenario: Scenario
    # The range of each that is offered, for when none is given.
    offered: Mapping[str, Range]
    count: tuple[int, int]

    def expected(self) -> str:
        return msg("names, each with its range if you like, such as NAME=LOW:HIGH")

    def refusal(self, value: object) -> InputError:
        sentence = msg(
            "{label} [{name}] must be names, each with its range if you like, such as "
            "NAME=LOW:HIGH, not {value}."
        )
        return self.error(sentence, value=quoted(value))

    def check(self, value: object) -> dict[str, Range]:
        ranges = dict(map(self._range, entries_in(value, self)))
        fewest, most = self.count
        if not fewest <= len(ranges) <= most:
            sentence = (
                msg("{label} [{name}] takes {most}, not {given}.")
                if fewest == most
                else msg("{label} [{name}] takes {fewest} to {most}, not {given}.")
            )
            raise self.error(sentence, fewest=fewest, most=most, given=len(ranges))
        return ranges

    def _range(self, entry: Any) -> tuple[str, Range]:
        if isinstance(entry, str):
            name, _, text = (part.strip() for part in entry.partition("="))
            entry = (name, re.split(r":|\.\.| to ", text) if text else None)
        if not isinstance(entry, tuple | list) or len(entry) != 2:
            raise self.refusal(entry)
        setting, ends = self.scenario.model.setting(entry[0]), entry[1]
        name = setting.name
        if not movable(setting):
            raise InputError(
                msg(
                    "{name} is not a number that can differ between runs; choose another.",
                    name=name,
                )
            )
        if reason := idle(self.scenario).get(name):
            sentence = msg("{label} [{name}]: {reason} Change that, or drop it.")
            raise setting.error(sentence, reason=reason)
        if ends is None:
            return name, self.offered.get(name) or around(self.scenario, name)
        if not isinstance(ends, tuple | list) or len(ends) != 2:
            raise InputError(
                msg(
                    "Give the range of {name} as LOW:HIGH, not {value}.",
                    name=name,
                    value=quoted(ends),
                )
            )
        low, high = map(setting.check, ends)
        if low is None or high is None or low >= high:
            sentence = msg(
                "The range of {label} [{name}] must go from a lower number to a higher one, not "
                "from {low} to {high}."
            )
            raise setting.error(sentence, low=setting.brief(low), high=setting.brief(high))
        return name, (low, high)


@dataclass(frozen=True, kw_only=True)
class _Measures(Choice):
    # Second names, which links and commands may use.
    unlisted: tuple[str, ...]

    def check(self, value: object) -> str:
        return value if isinstance(value, str) and value in self.unlisted else super().check(value)


@dataclass(frozen=True)
class Limit:
    measure: Measure
    at_most: bool
    bound: float

    def excess(self, values: Any) -> Any:
        """Above zero where the limit is broken."""
        return (values - self.bound) * (1 if self.at_most else -1) - 1e-12

    def __str__(self) -> str:
        measure, bound = lower(self.measure.label), self.measure.shown(self.bound)
        if self.at_most:
            return msg("{measure} at most {bound}", measure=measure, bound=bound)
        return msg("{measure} at least {bound}", measure=measure, bound=bound)


@dataclass(frozen=True, kw_only=True)
class Limits(Setting):
    """Bounds on measures: `collapse<5%; mean_catch>3000`."""

    measures: Mapping[str, Measure]
    # What the page's form starts with.
    suggested: str

    def expected(self) -> str:
        # Translators: collapse and mean_catch are typed, so keep them in English.
        return msg("bounds such as collapse<5% or mean_catch>3000, with ; between them")

    def refusal(self, value: object) -> InputError:
        # Translators: collapse and mean_catch are typed, so keep them in English.
        sentence = msg(
            "{label} [{name}] must be bounds such as collapse<5% or mean_catch>3000, with ; "
            "between them, not {value}."
        )
        return self.error(sentence, value=quoted(value))

    def check(self, value: object) -> tuple[Limit, ...]:
        limits = []
        for entry in entries_in(value, self):
            found = re.fullmatch(r"(\w+)\s*([<>])=?(.*)", str(entry))
            if not found:
                raise self.refusal(entry)
            if found[1] not in self.measures:
                raise unknown_name(
                    msg("There is no measure called {name}"), found[1], self.measures
                )
            measure = self.measures[found[1]]
            limits.append(limit_on(measure, found[2] == "<", found[3]))
        return tuple(limits)


def limit_on(measure: Measure, at_most: bool, typed: str) -> Limit:
    bounds = readings(typed, measure.unit, percent=measure.is_share)
    # A share typed as 5 is surely meant as 5%.
    largest = 2 if measure.is_share and "%" not in typed else 1e18
    if bounds and abs(bounds[0]) <= largest:
        return Limit(measure, at_most, bounds[0])
    sentence = (
        msg("The limit on {measure} must be a share, such as 5%, not {value}.")
        if measure.is_share
        else msg("The limit on {measure} must be a number, not {value}.")
    )
    raise InputError(filled(sentence, measure=lower(measure.label), value=quoted(typed)))


def movable(setting: Setting) -> bool:
    return isinstance(setting, Number) and setting.per_run and setting.name != "seed"


def idle(scenario: Scenario) -> dict[str, str]:
    """The settings that do nothing in a scenario, even with luck, each with the reason."""
    model = scenario.model
    result = model.run(scenario.given | added_luck(model, scenario.given, "luck"))
    return model.idle_in(result)


def numbers_of(scenario: Scenario) -> dict[str, Number]:
    """The numbers that can be moved to some effect, the main levers first."""
    model, unused = scenario.model, idle(scenario)
    settings = (model.settings[n] for n in dict.fromkeys([*model.about.levers, *model.settings]))
    return {
        s.name: s for s in settings if isinstance(s, Number) and movable(s) and s.name not in unused
    }


def across(scenario: Scenario, name: str) -> Range:
    """A slider's whole range."""
    setting = scenario.model.settings[name]
    assert isinstance(setting, Number)
    if setting.slider:
        return setting.slider[0], setting.slider[1]
    if setting.plain:
        return scenario.model.about.start_year, min(scenario.value("end_year"), setting.valid[1])
    return around(scenario, name) if scenario.value(name) else setting.valid


def around(scenario: Scenario, name: str) -> Range:
    """Half as much and half as much again, as far as that is valid."""
    setting, value = scenario.model.settings[name], scenario.value(name)
    assert isinstance(setting, Number)
    if not value or setting.plain:
        return across(scenario, name)
    low, high = sorted(float(f"{value * factor:.6g}") for factor in (0.5, 1.5))
    low, high = max(low, setting.valid[0]), min(high, setting.valid[1])
    return (round(low), round(high)) if setting.whole else (low, high)


def ranges(
    name: str,
    label: str,
    scenario: Scenario,
    offered: Mapping[str, Range],
    usual: Iterable[str],
    count: tuple[int, int],
    help: str,
) -> Ranges:
    """Starts with the `usual` ones that are offered, made up to the fewest from the rest."""
    if len(offered) < count[0]:
        raise InputError(
            plural(
                "This analysis moves {count} number, and this scenario has none that it can move; "
                "choose another analysis.",
                "This analysis moves {count} numbers, and this scenario has fewer that it can "
                "move; choose another analysis.",
                count[0],
            )
        )
    names = [one for one in usual if one in offered][: count[1]]
    names += [one for one in offered if one not in names][: max(0, count[0] - len(names))]
    default = {one: offered[one] for one in names}
    return Ranges(name, label, default, scenario=scenario, offered=offered, count=count, help=help)


def whole_number(name: str, label: str, default: int, valid: Range, help: str) -> Number:
    return Number(
        name, label, default, unit="", slider=None, valid=valid, whole=True, plain=True, help=help
    )


def measure_choice(name: str, label: str, scenario: Scenario, default: str, help: str) -> Choice:
    measures = measures_of(scenario)
    options = {n: one.label for n, one in measures.items()}
    return listing_once(Choice(name, label, default, options=options, help=help), scenario)


def listing_once(choice: Choice, scenario: Scenario) -> Choice:
    """A choice among measures that offers no figure twice."""
    repeats = twins(scenario).keys() & choice.options.keys() - {choice.default}
    options = {name: label for name, label in choice.options.items() if name not in repeats}
    return _Measures(
        choice.name, choice.label, choice.default,
        options=options, help=choice.help, unlisted=tuple(repeats),
    )  # fmt: skip


def term_choice(scenario: Scenario) -> Choice:
    options = {name: term.label for name, term in terms_of([scenario]).items()}
    return Choice(
        "term", msg("Years that count"), "whole", options=options,
        help=msg("Every figure counts these years only."),
    )  # fmt: skip


def seed_option(scenario: Scenario) -> Number:
    return replace(
        SEED, default=scenario.value("seed"), help=msg("The same seed repeats a result.")
    )


def future_options(
    scenario: Scenario, uncertainty: str, futures: int = FUTURES
) -> tuple[Setting, ...]:
    """`uncertainty` holds unless the scenario has chosen its own."""
    chosen = uncertainty if scenario.uncertainty == "none" else scenario.uncertainty
    return (
        replace(UNCERTAINTY, default=chosen),
        whole_number(
            "futures",
            msg("Futures"),
            futures,
            (2, MOST_FUTURES),
            msg("More are steadier and slower."),
        ),
        seed_option(scenario),
    )
