"""What scenarios are called when they stand side by side: by what differs among them."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sim.engine.settings.kinds import Number
from sim.scenarios.presets import in_own_words, preset_of
from sim.scenarios.question import question_of, rewriting_the_past
from sim.scenarios.scenario import Scenario
from sim.text.messages import joined, msg, percent, plural
from sim.text.numbers import exact
from sim.text.units import unit_of

# A comparison runs all its scenarios for as long, and on one seed.
_LEVELLED = ("end_year", "seed")
_MOST_STATED, _MOST_IN_A_LINE = 3, 6


def in_percent(setting: Number) -> bool:
    """Whether words give it as a percentage: a share, even one that may pass the whole."""
    unit = unit_of(setting.unit)
    is_share = setting.valid[1] <= 1 or unit.head in ("of excess", "of full")
    return setting.percent and is_share and not unit.is_yearly


def setting_in_words(scenario: Scenario, name: str, value: Any) -> str:
    """With its unit, as in `Quota 4,000 t`."""
    setting = scenario.model.settings[name]
    if not isinstance(setting, Number):
        return scenario.change_in_words(name, value)
    if value is None:
        return msg("{label}: {option}", label=setting.label, option=setting.brief(value))
    number, unit = setting.brief(value), unit_of(setting.unit)
    if in_percent(setting) and setting.valid[1] <= 1:
        return msg("{label} {value}", label=setting.label, value=percent(exact(100 * value)))
    if in_percent(setting):
        share = joined(" ", (percent(exact(100 * value)), unit))
        return msg("{label} {value}", label=setting.label, value=share)
    if unit and unit.dimension == {"mass": 1, "year": -1}:
        unit = unit.over_a_year
    said = unit.after(number) if unit else number
    if name == "effort" and _is_under_a_rule(scenario):
        return msg("{label} up to {value} (as the rule allows)", label=setting.label, value=said)
    return msg("{label} {value}", label=setting.label, value=said)


def _is_under_a_rule(scenario: Scenario) -> bool:
    """A fitted fishery's effort is then a ceiling, and would be misread as more fishing."""
    model = scenario.model
    return "fit" in model.attachment and (
        scenario.value("harvest_rule") != model.settings["harvest_rule"].default
    )


def changes_in_full(scenario: Scenario) -> str:
    """What to say below its name. Empty for a baseline or a status quo."""
    facts = _facts(scenario, [scenario], now=scenario.starts_now)
    return in_a_line([setting_in_words(scenario, *fact) for fact in facts.items()])


def past_caveat(scenario: Scenario) -> str:
    """A warning if it starts now and yet changes history, or ""."""
    present = scenario.model.about.present
    if not (present and scenario.starts_now and (names := rewriting_the_past(scenario))):
        return ""
    changes = [setting_in_words(scenario, name, scenario.value(name)) for name in names]
    return plural(
        "This is not only a policy from {year}: “{changes}” also changes the years before it.",
        "This is not only a policy from {year}: “{changes}” also change the years before it.",
        len(names),
        year=present.year,
        changes=in_a_line(changes),
    )


def in_a_line(changes: Sequence[str]) -> str:
    if len(changes) <= _MOST_IN_A_LINE:
        return joined(", ", changes)
    kept = changes[: _MOST_IN_A_LINE - 1]
    return joined(", ", (*kept, _more(len(changes) - len(kept))))


def _more(count: int) -> str:
    return plural("{count} more change", "{count} more changes", count)


def names_of(scenarios: Sequence[Scenario], beside: Sequence[Scenario] = ()) -> list[str]:
    """A different name for each. They are also told from those `beside` them, such as the
    baseline on the same chart, which are named elsewhere."""
    every = [*scenarios, *beside]
    names = _first_names(every)[: len(scenarios)]
    while _tell_apart(names):
        pass
    return _numbered(names)


def is_reference(scenario: Scenario) -> bool:
    """Whether it is a baseline or a status quo."""
    return not scenario.policy.keys() - set(scenario.model.about.kept_by_baseline)


def same_run(one: Scenario, other: Scenario) -> bool:
    """Whether a comparison would run the two alike."""
    return _identity(one) == _identity(other)


@dataclass
class _Name:
    scenario: Scenario
    # The user's or a preset's title, or what a baseline is called.
    title: str
    # The settings that set it apart from the others, the most telling first.
    apart: list[str]
    with_model: bool
    own_baseline: bool = False
    # Those that it has to state, as it would otherwise read like another.
    needed: list[str] = field(default_factory=list)

    def words(self) -> str:
        about = self.scenario.model.about
        wanted = list(dict.fromkeys((*self.needed, *self.apart)))
        room = _MOST_STATED if len(wanted) <= _MOST_STATED else _MOST_STATED - 1
        chosen = wanted[: max(room, len(self.needed))]
        stated = [one for one in dict.fromkeys((*self.apart, *self.needed)) if one in chosen]
        parts = [self.stating(one) for one in stated]
        if left := len(wanted) - len(stated):
            parts.append(_more(left))
        if self.own_baseline:
            # Translators: ends the name of a scenario that, unlike the others, was calibrated.
            parts.append(msg("own baseline"))
        name = joined(", ", (self.title, *parts))
        if self.with_model:
            return msg("{name} ({model})", name=name, model=about.short_title or about.title)
        return name

    def stating(self, setting: str) -> str:
        if setting not in self.scenario.model.settings:
            return ""
        declared, value = self.scenario.model.settings[setting], self.scenario.value(setting)
        if declared.in_brief and value == declared.default:
            return msg("{label} as usual", label=declared.label)
        return setting_in_words(self.scenario, setting, value)


def _first_names(every: Sequence[Scenario]) -> list[_Name]:
    question = question_of(every)
    now = question == "now"
    facts = [_facts(one, every, now=now) for one in every]
    held = Counter(fact for its in facts for fact in its.items())
    telling = list(dict.fromkeys(name for (name, _), count in held.items() if count < len(every)))
    with_model = len({one.model.id for one in every}) > 1
    bases_differ = any(one.base != every[0].base for one in every)

    def named(scenario: Scenario, own: Mapping[str, Any]) -> _Name:
        settings = scenario.model.settings
        ahead = now or (question == "mixed" and scenario.starts_now)
        if title := _title(scenario, plain=ahead and not own and len(every) > 1):
            return _Name(scenario, title, [], with_model)
        apart = [name for name in own if held[name, own[name]] < len(every)]
        if own and not apart:
            # It has only what all of them have, so it is known by what it leaves as it was.
            apart = [name for name in telling if name in settings] or list(own)
        declared = list(settings)
        apart.sort(key=lambda n: (n == "policy_start", not settings[n].lever, declared.index(n)))
        title = "" if own else msg("Status quo") if ahead else msg("Baseline")
        return _Name(scenario, title, apart, with_model, bases_differ and bool(scenario.base))

    return list(map(named, every, facts))


def _title(scenario: Scenario, *, plain: bool) -> str:
    """A preset that only starts now says nothing that is not true of the others too."""
    return "" if plain and preset_of(scenario) else in_own_words(scenario).title


def _facts(scenario: Scenario, every: Sequence[Scenario], *, now: bool) -> dict[str, Any]:
    """Its departures, but for those that go without saying under the question that is asked."""
    present = scenario.model.about.present
    if present is None:
        return {n: value for n, value in scenario.departures.items() if n not in _LEVELLED}
    facts = scenario.policy
    mixed = not now and any(one.starts_now for one in every)
    usual_start = present.year if now else scenario.model.settings["policy_start"].default
    if not is_reference(scenario) and (mixed or scenario.value("policy_start") != usual_start):
        facts["policy_start"] = scenario.value("policy_start")
    for name, value in present.settings.items():
        usual = value if now or scenario.starts_now else scenario.model.settings[name].default
        shared = now and all(
            one.value(name) == scenario.value(name) for one in every if name in one.model.settings
        )
        if scenario.value(name) != usual and not shared:
            facts[name] = scenario.value(name)
    return facts


def _tell_apart(names: Sequence[_Name]) -> bool:
    """Has some that read alike state one more setting. False once that cannot help."""
    alike = defaultdict(list)
    for name in names:
        alike[name.words()].append(name)
    for group in (group for group in alike.values() if len(group) > 1):
        candidates = dict.fromkeys(
            setting
            for one in group
            for setting in (*one.apart, *one.scenario.policy, *one.scenario.settings)
            if setting not in _LEVELLED and any(setting not in each.needed for each in group)
        )
        for setting in candidates:
            if len({one.stating(setting) for one in group}) > 1:
                for one in group:
                    one.needed.append(setting)
                return True
    return False


def _identity(scenario: Scenario) -> tuple[object, ...]:
    # With no policy, its year changes nothing.
    idle = ("policy_start",) if is_reference(scenario) else ()
    settings = {n: v for n, v in scenario.settings.items() if n not in (*_LEVELLED, *idle)}
    return scenario.model.id, scenario.model.attachment, settings, dict(scenario.base)


def _numbered(names: Sequence[_Name]) -> list[str]:
    """Those that still read alike are copies, or differ in a table that no name can hold."""
    plain = [name.words() for name in names]
    given: list[str] = []
    for place, words in enumerate(plain):
        earlier = [names[at].scenario for at in range(place) if plain[at] == words]
        if not earlier:
            given.append(words)
            continue
        numbers = range(2, 2 * len(names) + 2)
        if same_run(earlier[0], names[place].scenario):
            offered = [msg("{name} (copy)", name=words)]
            offered += [msg("{name} (copy {number})", name=words, number=n) for n in numbers]
        else:
            offered = [msg("{name} (version {number})", name=words, number=n) for n in numbers]
        given.append(next(one for one in offered if one not in given and one not in plain))
    return given
