"""What How it works says about each model is true of its equations."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

from layouts.pages.structure import diagram, inspector, why
from layouts.pages.structure.equations import sentences
from layouts.pages.structure.page import show_model, show_view
from layouts.pages.structure.view import accumulations, panels, parts, resolve
from sim.analysis.contributions import Contribution, contributions
from sim.engine.backends.stepper import Stepper
from sim.engine.declare import Delayed, Stock
from sim.engine.inputs import Inputs
from sim.engine.ir.definition import Definition, InputDef, VariableDef
from sim.engine.ir.expressions import names_in, renamed
from sim.models import MODELS, STOCK_FLOW
from sim.text import languages
from sim.text.translation import translated
from tests.changed_settings import CHANGED
from tests.pseudo_locale import english_in

every_model = pytest.mark.parametrize("model", STOCK_FLOW.values(), ids=STOCK_FLOW)
LOOPS = [(model, loop) for model in STOCK_FLOW.values() for loop in model.about.loops]


def link_sign(model, run, cause, effect):
    variable = model.variables[effect]
    if isinstance(variable, Stock | Delayed):
        return -1 if cause in getattr(variable, "outflows", ()) else 1
    # The effect's equation alone, with a run for each step of the real run. Its year is an input.
    equation, real = renamed(variable.equation, {"year": "when"}), model.prepare(run.settings)
    values = {**real.settings, **real.curves, **{n: c.value for n, c in model.constants.items()}}
    values = {name: np.inf if value is None else value for name, value in values.items()}
    values |= {name: series[0] for name, series in run.items()} | {"when": run.years}
    given = {one.name: replace(one, policy=False) for one in model.definition.inputs}
    inputs = [given.get(n, InputDef(n)) for n in names_in(equation) if n != "time_step"]
    alone = Stepper(Definition((VariableDef(effect, equation),), tuple(inputs)))

    def effect_with(value):
        batch = Inputs.of(real.clock, values | {cause: value})
        return alone.step(alone.start(batch), batch)[0][effect]

    change = effect_with(values[cause] + 0.05 * np.abs(values[cause])) - effect_with(values[cause])
    (sign,) = set(np.sign(change[np.abs(change) > 1e-12]))
    return sign


@pytest.mark.parametrize(("model", "loop"), LOOPS, ids=[f"{m.id}-{o.name}" for m, o in LOOPS])
def test_a_loop_is_closed_and_of_the_kind_it_claims(model, loop):
    assert set(loop.links) <= set(model.structure.main_links)
    run = model.run({"mandate": 0.8} if model.id == "dudley" else {})
    sign = np.prod([link_sign(model, run, *link) for link in loop.links])
    assert loop.kind == ("reinforcing" if sign > 0 else "balancing")
    lit = re.findall(
        r'(?:arrow|pipe) lit"', diagram.dot(model, resolve(model, {"loop": loop.name}, 2000))
    )
    assert len(lit) == len(loop.links)


@every_model
def test_every_variable_is_drawn_and_every_part_described(model):
    drawn = "".join(diagram.dot(model, resolve(model, {"sector": s}, 2000)) for s in panels(model))
    assert (
        set(re.findall(r'id="part-(\w+)"', drawn))
        >= set(model.variables) - model.structure.machinery
    )
    assert not model.structure.machinery & {chart.series for chart in model.about.charts}
    assert show_model({"model": f"model={model.id}&format=1"})[1]
    for name in parts(model):
        assert inspector.description(model, name)
        assert inspector.charts_for(model, name)["part"].series in model.series


def test_additions_to_the_schaefer_model_are_marked():
    model = MODELS["schaefer-open"]
    added = {name for name in model.variables if diagram.added(model, name)}
    assert added == {"effort", "attraction", "entering", "retiring"}


@pytest.mark.parametrize(
    ("model", "name", "written"),
    [
        (
            "schaefer-managed",
            "perception_change",
            "= ([verdict] − [perception]) ÷ [perception_time]",
        ),
        (
            "schaefer",
            "harvest",
            "= (if [imposed] ≥ 0 then [imposed], else min(min([cpue] × [effort], [quota]), "
            "[allowed])), but at most [biomass] ÷ [time_step]",
        ),
        ("dudley", "recruits", "= [spawned] as it was [recruit_delay] ago"),
    ],
)
def test_equations_read_as_they_are_declared(model, name, written):
    assert sentences(MODELS[model], MODELS[model].variables[name])[0] == written


@every_model
def test_flows_account_for_a_stock_unless_its_floor_holds_it(model):
    ours, baseline = model.run(CHANGED[model.id][0]), model.run({})
    first = model.about.start_year
    for stock in accumulations(model):
        found = contributions(model, stock, first + 2, first + 20, ours, baseline)
        levels = [run[stock.name][0, run.years == first + 20].item() for run in (ours, baseline)]
        flows = [one for one in found if one.role != "guard"]
        assert sum(one.gap for one in flows) == pytest.approx(levels[0] - levels[1], abs=1e-4)


def view_of(link, **view):
    return show_view({"link": f"{link}&format=1", "view": view, "revision": 1}, None)


def test_the_sentence_for_a_known_case():
    # One yearly step from a full sea: additions equal deaths, so only the catch differs.
    _, (sentence, _), *_ = view_of("model=schaefer&effort=0&time_step=1", year=1)
    baseline = 100_000 - MODELS["schaefer"].run({})["biomass"][0, 8]
    assert f"stands at 100,000 kg, {baseline:,.0f} kg above the baseline" in sentence.children
    assert re.search(r"Since year 0, Catch \(harvest\) took [\d,]+ kg less", sentence.children)


def test_a_floor_is_owned_up_to():
    reply, *_ = view_of("model=rockfish-2007&habitat_damage=1", stock="habitat", year=1990)
    assert "Held at its floor" in reply["figures"]["why"]["data"][0]["y"]


@every_model
def test_a_stale_view_falls_back_to_a_valid_one(model):
    stale = {"variable": "gone", "sector": "Gone", "loop": "Gone", "stock": "gone", "year": 9999}
    reply, *_ = view_of(f"model={model.id}", **stale)
    json.dumps(reply, allow_nan=False)
    assert reply == view_of(f"model={model.id}")[0]


@every_model
def test_equations_labels_and_diagrams_can_be_translated(pseudo_locale, model):
    with languages.using(pseudo_locale):
        for one in model.variables.values():
            said = [one.label, one.meaning, one.sector, *sentences(model, one)]
            assert english_in(" ".join(translated(said))) == []
            assert set(english_in(translated(one.unit))) <= {"kg"}
        for sector in panels(model):
            drawn = diagram.dot(model, resolve(model, {"sector": sector}, 2000))
            labels = map(json.loads, re.findall(r'label=(".*?"),', drawn))
            assert english_in(" ".join(labels)) == []


def test_what_the_browser_sends_back_is_the_same_in_any_language(pseudo_locale):
    model = MODELS["rockfish-2007"]
    with languages.using(pseudo_locale):
        _, _, (sectors,), _, loops, *_ = translated(
            show_model({"model": f"model={model.id}&format=1"})
        )
        for field, look in (("sector", sectors), ("loop", loops[2])):
            for option in look["props"]["options"]:
                assert english_in(option["label"]) == []
                view = translated(resolve(model, {field: option["value"]}, 2000))
                assert getattr(view, field) == option["value"]


@pytest.mark.parametrize(
    ("start", "added", "taken", "said"),
    [
        (10, 3, -2, "the same as the baseline. Since 1990, In added 3 kg and Out took 2 kg."),
        (
            10,
            5,
            -4,
            "level with the baseline. Since 1990, Out took 2 kg more; "
            "against that, In added 2 kg more.",
        ),
        (
            14,
            2,
            -1,
            "4 kg above the baseline. Since 1990, it began 1990 4 kg higher and "
            "Out took 1 kg less; against that, In added 1 kg less.",
        ),
        (9, 3, -2, "1 kg below the baseline. Since 1990, it began 1990 1 kg lower."),
    ],
)
def test_each_way_of_saying_why(pseudo_locale, start, added, taken, said):
    found = [
        Contribution("", "start", start, 10),
        Contribution("In", "inflow", added, 3),
        Contribution("Out", "outflow", taken, -2),
    ]
    stock, gaps = MODELS["schaefer"].variables["biomass"], [one for one in found if one.gap]
    sentence = why.sentence(stock, found, gaps, "1990", "2000")
    assert sentence.endswith(said)
    with languages.using(pseudo_locale):
        assert set(english_in(translated(sentence))) <= {"In", "Out", "kg"}
