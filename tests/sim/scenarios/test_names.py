"""Options are named by what differs, each name is its own, and each is true."""

import random
import re
from dataclasses import replace

import pytest

from sim.briefing.names import titles_of
from sim.engine.settings.kinds import Number
from sim.models import MODELS, relatives_of
from sim.scenarios import timing
from sim.scenarios.links import from_link, to_link
from sim.scenarios.names import names_of
from sim.scenarios.presets import get_preset, in_own_words, offered_presets, presets_of
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError

MODEL = MODELS["rockfish-2007"]
LATEST = get_preset(MODEL, "from-today")
PAST = Scenario(MODEL)
NOW = timing.from_now(PAST)
CAP = NOW.changed({"quota": 4000})


def altered(**changes):
    """As Explore leaves a preset once a lever has moved."""
    return from_link(to_link(replace(LATEST.changed(changes), title=f"{LATEST.title} (changed)")))


@pytest.mark.parametrize(
    ("scenarios", "names"),
    [
        (
            [LATEST, altered(quota=4000), altered(abc_interval=1)],
            ["Status quo", "Quota 4,000 t", "ABC interval 1 year"],
        ),
        ([LATEST], ["From the latest assessment"]),
        ([LATEST.changed({"quota": 4000})], ["Quota 4,000 t"]),
        ([NOW, replace(CAP, title="Cap")], ["Status quo", "Cap"]),
        ([PAST, get_preset(MODEL, "acting-early")], ["Baseline", "Acting early"]),
        (
            [CAP, CAP.changed({"effort": 0.5})],
            ["Fishing effort 1 × normal", "Fishing effort 0.5 × normal"],
        ),
        (
            [CAP, CAP.changed({"seed": 3}), CAP],
            ["Quota 4,000 t", "Quota 4,000 t (copy)", "Quota 4,000 t (copy 2)"],
        ),
        (
            [NOW, CAP, CAP.changed({"policy_start": 2030})],
            ["Status quo", "Quota 4,000 t", "Quota 4,000 t, Policy starts 2030"],
        ),
        (
            [PAST, PAST.changed({"quota": 4000}), CAP],
            ["Baseline", "Quota 4,000 t, Policy starts 1980", "Quota 4,000 t, Policy starts 2026"],
        ),
        (
            [CAP, CAP.carried_to("rockfish-2003")],
            ["Quota 4,000 t (2007 paper)", "Quota 4,000 t (2003 paper)"],
        ),
        (
            [replace(CAP, title="Mine"), replace(NOW, title="Mine")],
            ["Mine, Quota 4,000 t", "Mine, Quota: none"],
        ),
        (
            [PAST, replace(PAST.changed({"mrt": 2}), base={"mrt": 2})],
            ["Baseline", "Baseline, own baseline"],
        ),
    ],
)
def test_names(scenarios, names):
    assert names_of(scenarios) == titles_of(scenarios) == names


def test_a_pin_states_all_its_changes():
    pins = [CAP, CAP.changed({"abc_interval": 1})]
    assert names_of(pins, beside=[NOW]) == ["Quota 4,000 t", "ABC interval 1 year, Quota 4,000 t"]


def test_tables_that_differ_are_not_called_copies():
    one, other = (PAST.changed({"imposed_catch": {2000: catch}}) for catch in (1, 2))
    assert names_of([one, other])[1] == "Imposed catch edited (version 2)"


def test_an_altered_preset_loses_its_description():
    assert in_own_words(LATEST) == LATEST
    assert in_own_words(altered(quota=1)).description == ""
    renamed = in_own_words(replace(LATEST.changed({"quota": 1}), title="Mine"))
    assert (renamed.title, renamed.description) == ("Mine", "")
    own = replace(CAP, title="Mine", description="My words")
    assert in_own_words(own) == own


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_each_preset_is_offered_once(model):
    labels = [label for label, _ in offered_presets(model)]
    titles = {one.title for other in relatives_of(model) for one in presets_of(other).values()}
    assert sorted(labels) == sorted(titles)
    assert all(one in dict(offered_presets(model)).values() for one in presets_of(model).values())


def drawn(rng, models):
    model = rng.choice(models)
    scenario = timing.opening(model)
    if rng.random() < 0.2:
        scenario = rng.choice(list(presets_of(model).values()))
    sliders = [
        one
        for one in model.settings.values()
        if isinstance(one, Number) and one.slider and one.name != "policy_start"
    ]
    for setting in rng.sample(sliders[:7], rng.choice([0, 0, 1, 1, 2, 5])):
        try:
            scenario = scenario.changed({setting.name: rng.choice(setting.positions()[-2:])})
        except InputError:
            continue
    return scenario


def check_true(name, scenario, mixed):
    model = scenario.model
    if mixed:
        label = f" ({model.about.short_title or model.about.title})"
        assert label in name
        name = name.replace(label, "")
    if scenario.title and name.startswith(scenario.title):
        preset = next(one for one in presets_of(model).values() if one.title == scenario.title)
        assert scenario.policy == preset.policy
        return
    if name.startswith(("Baseline", "Status quo")):
        assert not scenario.policy
    else:
        assert scenario.departures
    for part in name.split(", "):
        stated = [
            one
            for one in model.settings.values()
            if isinstance(one, Number) and re.match(rf"{re.escape(one.label)}(: none| -?\d)", part)
        ]
        for setting in stated:
            said = part.removeprefix(setting.label).lstrip(": ").split()[0]
            assert setting.check(said) == scenario.value(setting.name)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_names_differ_and_are_true(model):
    rng = random.Random(model.id)
    for _ in range(40):
        models = relatives_of(model)[: rng.choice([1, 1, 3])]
        scenarios = [drawn(rng, models) for _ in range(rng.choice([1, 3, 8]))]
        share_now = rng.choice([0, 0.5, 1])
        scenarios = [timing.from_now(s) if rng.random() < share_now else s for s in scenarios]
        names = names_of(scenarios)
        assert len(set(names)) == len(scenarios)
        # As the analysis runs them.
        assert names == names_of([one.ending(2070).changed({"seed": 5}) for one in scenarios])
        for name, scenario in zip(names, scenarios, strict=True):
            check_true(name, scenario, len({one.model.id for one in scenarios}) > 1)
            assert "(version" not in name
            if "(copy" in name:
                original = scenarios[names.index(name[: name.index(" (copy")])]
                assert (original.model, original.policy) == (scenario.model, scenario.policy)
