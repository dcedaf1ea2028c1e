"""The two questions, and the warnings that go with starting now."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

import sim
from sim.analysis.terms import terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import unwatched
from sim.data.example import example
from sim.engine.settings.kinds import Choice, Number, Switch
from sim.models import FITTED_MODEL, MODELS
from sim.report.parts import Dots, Figure, Line, Paragraph
from sim.scenarios import timing
from sim.scenarios.cautions import cautions_on
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario

DATED = [name for name, model in MODELS.items() if model.about.start_year]
TABLES = {
    "vessels_by_year": "1980:5; 2030:2",
    "quota_by_year": "1980:100; 2030:5",
    "season_by_month": "; ".join(f"{month}:{-1 if month < 7 else 0}" for month in range(1, 13)),
    "own_classes": "5:3",
    "imposed_catch": "1990:10; 2030:10",
}


def now(model_id):
    return timing.from_now(timing.opening(MODELS[model_id]))


def fit_with(tmp_path_factory, model_id, text, **options):
    path = tmp_path_factory.mktemp("data") / "mine.csv"
    path.write_text(text, encoding="utf-8")
    return sim.fit(model_id, data=path, **options).best.model


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    return fit_with(tmp_path_factory, FITTED_MODEL, example())


def any_value(setting, random):
    if isinstance(setting, Choice):
        return str(random.choice(list(setting.options)))
    if isinstance(setting, Switch):
        return not setting.default
    if isinstance(setting, Number):
        value = random.uniform(*(setting.slider or setting.valid)[:2])
        return round(value) if setting.whole else value
    return TABLES[setting.name]


@pytest.mark.parametrize("model_id", [*DATED, "fitted"])
@pytest.mark.slow
def test_no_lever_changes_a_year_before_the_start(model_id, request):
    model = MODELS.get(model_id) or request.getfixturevalue("fitted")
    random, year = np.random.default_rng(13), model.about.present.year
    levers = [
        one
        for one in model.settings.values()
        if one.lever and one.name not in ("policy_start", "end_year")
    ]
    status_quo = timing.from_now(Scenario(model)).ending(year + 8)
    usual, roles = status_quo.run(), model.about.roles
    before = usual.years < year
    # What happened. A rule's advice may be worked out before anyone follows it.
    charted = {roles.catch, roles.revenue, *(one.status for one in roles.stocks)} - {""}
    charted |= {one.series for one in model.about.charts if one.series not in model.settings}
    acted = 0
    for _ in range(5):
        chosen = {one.name: any_value(one, random) for one in levers if random.random() < 0.8}
        scenario = timing.from_now(Scenario(model).changed(chosen)).ending(year + 8)
        run = scenario.run()
        for name in charted:
            assert np.allclose(run[name][0, before], usual[name][0, before]), (name, chosen)
        acted += not np.allclose(run[roles.catch], usual[roles.catch])
        assert to_link(scenario.baseline()) == to_link(status_quo)
    assert acted >= 3


@pytest.mark.parametrize("model_id", DATED)
def test_the_status_quo_counts_the_future_and_switching_back_undoes_it(model_id):
    status_quo, model = now(model_id), MODELS[model_id]
    year = model.about.present.year
    assert terms_of([status_quo])["whole"].first == year
    assert (status_quo.policy, status_quo.changes_in_words()) == ({}, "Status quo")
    assert status_quo.changes_in_words(timed=True) == f"Status quo, from {year}"
    assert from_link(to_link(status_quo)) == status_quo == timing.from_now(status_quo)
    assert timing.from_the_past(status_quo) == timing.opening(model)
    first, last = timing.shown_years(status_quo)
    assert 0.7 < (last - year) / (last - first) < 0.8
    assert timing.shown_years(timing.opening(model)) is None


def test_a_later_start_is_named():
    later = now("rockfish-2007").changed({"quota": 4000, "policy_start": 2030})
    assert later.changes_in_words().endswith(", from 2030")
    assert timing.from_now(later) == later


def test_a_policy_carried_to_another_model_still_starts_from_today():
    own = now("rockfish-2025").changed({"quota": 4000})
    assert own.carried_to("rockfish-2007") == now("rockfish-2007").changed({"quota": 4000})
    assert own.carried_to("rockfish-2007").carried_to("rockfish-2025") == own


def figures_in(sentence):
    found = re.findall(r"about ([\d,.]+)", sentence)
    return [float(figure.replace(",", "")) for figure in found]


@pytest.mark.parametrize("model_id", DATED)
@pytest.mark.slow
def test_the_leap_is_said_exactly_when_the_run_has_one(model_id):
    model, random = MODELS[model_id], np.random.default_rng(2)
    present, catch = model.about.present, model.about.roles.catch
    real = np.mean([present.catch[year] for year in sorted(present.catch)[-3:]])
    lever = "vessels" if "vessels" in present.levers else "quota"
    for times in (None, 0.1, *np.exp(random.uniform(-1, 1, 10))):
        size = present.levers.get(lever, real)
        base = {lever: size * times} if times else dict(now(model_id).base)
        scenario = replace(now(model_id).changed(base), base=base)
        run = scenario.run([catch])
        first = run[catch][0, (run.years >= present.year) & (run.years < present.year + 5)]
        said = timing.leap(scenario.changed({lever: 0}))
        assert bool(said) == (not 1 / 1.5 <= first.mean() / real <= 1.5)
        if said:
            rises = first.mean() > real
            assert ("as high as" in said) == rises
            extreme = first.max() if rises else first.min()
            assert figures_in(said) == pytest.approx([extreme, real], rel=0.05)
    assert timing.leap(timing.opening(model)) == ""


@pytest.mark.parametrize("model_id", ["rockfish-2003", "rockfish-2007"])
def test_the_leap_agrees_with_the_middle_line_of_many_futures(model_id):
    scenario = now(model_id)
    run = next(Trials(scenario, "all", 200).results({}, ["harvest"], Tally(200, unwatched)))
    line = np.median(run["harvest"], axis=0)[(run.years >= 2026) & (run.years < 2031)]
    assert figures_in(timing.leap(scenario)) == pytest.approx([line.max(), 3000], rel=0.1)


def test_a_users_catch_takes_the_place_of_the_models_record(tmp_path_factory):
    def leap(years, catch):
        text = "Year,Catch (t)\n" + "".join(f"{year},{catch + year % 2}\n" for year in years)
        model = fit_with(tmp_path_factory, "rockfish-2007", text, vary="mrt")
        return timing.leap(timing.from_now(Scenario(model)))

    assert leap(range(1990, 2005), 500) == ""
    assert leap(range(2010, 2026), 10_000) == ""
    assert figures_in(leap(range(2010, 2026), 500)) == [11_000, 500]


def test_a_table_that_rewrites_the_past_keeps_its_figures_and_says_so():
    rewritten = now("rockfish-2003").changed({"imposed_catch": "1990:10"})
    assert "also changes the years before it" in cautions_on([rewritten])[-1]
    sooner = now("rockfish-2025").changed({"law_year": 1990})
    assert "also changes the years before it" in cautions_on([sooner])[-1]
    ahead = rewritten.changed({"imposed_catch": "2030:10"})
    assert cautions_on([ahead]) == [timing.leap(ahead)]


@pytest.mark.parametrize(
    "analyse",
    [
        lambda model, **options: sim.compare([model], **options),
        lambda model, **options: sim.sensitivity(model, vary="mrt", **options),
        lambda model, **options: sim.search(model, lever="bmsy", tries=50, **options),
    ],
)
def test_every_analysis_warns_of_the_leap(analyse):
    def warnings(**options):
        report = analyse("rockfish-2007", uncertainty="none", **options).report
        return [p.text for p in report if isinstance(p, Paragraph) and p.kind == "warning"]

    sentence = timing.leap(now("rockfish-2007"))
    assert warnings(start_now=True).count(sentence) == 1
    assert sentence not in warnings()


def test_a_comparisons_charts_show_mostly_the_future():
    report = sim.compare(["flounder"], start_now=True, uncertainty="none").report
    catch = next(one for one in report if isinstance(one, Figure) and one.name == "harvest")
    assert {type(layer) for layer in catch.layers} == {Line, Dots}
    assert {min(layer.x) for layer in catch.layers} == {2017}
    assert max(max(layer.y) for layer in catch.layers) < 100


def test_the_commands_start_now(yellowtail, tmp_path):
    code, out, _ = yellowtail("run rockfish-2007 --start-now")
    assert code == 0
    assert "Figures are for 2026–2049" in out
    assert "about 11,000 t a year in 2026–2030" in out
    assert "about 3,000 t a year in 2022–2024" in out
    _, out, err = yellowtail("run rockfish-2007 --start-now --set quota=4000 --format json")
    assert json.loads(out)["settings"]["policy_start"] == 2026
    assert "about 11,000 t" in err
    assert "status quo" not in yellowtail("run rockfish-2007")[1]
    assert "no calendar" in yellowtail("run schaefer --start-now")[2]
    assert "2026 or later" in yellowtail("run rockfish-2007 --start-now --set policy_start=2000")[2]
    paper = tmp_path / "paper.html"
    assert yellowtail("brief rockfish-2007 --start-now --futures 100 -o", paper)[0] == 0
    page_one = paper.read_text(encoding="utf-8").split('id="options"')[0]
    assert "about 11,000 t" in page_one


def test_a_fitted_fishery_can_ask_what_if_we_had(fitted):
    real = Scenario(fitted)
    assert real.starts_now
    assert timing.from_now(real) == real
    stopped = real.changed({"quota": 0, "policy_start": 2000})
    history, run = real.run(), stopped.run()
    assert np.array_equal(run["harvest"][0], np.where(run.years < 2000, history["harvest"][0], 0))
    assert terms_of([stopped.baseline(), stopped])["whole"].first == 2000
    both = timing.all_from_the_past([real, real.changed({"quota": 0})])
    assert [one.value("policy_start") for one in both] == [2026, 1986]
    assert not timing.all_start_now(both)
    with pytest.raises(sim.InputError, match="each by itself"):
        fitted.run({"policy_start": [1990, 2000]})
