"""What page 1 says is true of the futures behind it, worked out again here."""

import re
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest

from sim.analysis.leads import lead_in_words
from sim.analysis.measure import Measure
from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.analysis.work import unwatched
from sim.briefing import answer, charts, edits, first_page, first_tables, gaps, other_models
from sim.briefing.draft import Draft
from sim.briefing.study import Study
from sim.models import MODELS
from sim.report.parts import Band, Line
from sim.scenarios import timing
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from sim.spec.roles import Roles

CATCH = Measure("mean_catch", "Catch", "t", "more", "", (), None)
GAIN = Measure("gain", "Profit", "t", "more", "", (), None)
RISK = Measure("risk", "Risk", "share", "less", "", (), None, is_chance=True)


def now(model, *changes):
    usual = timing.from_now(timing.opening(MODELS[model]))
    return [usual, *map(usual.changed, changes)]


def studied(scenarios, **options):
    compared = Comparison(tuple(scenarios), {"futures": "100", **options})
    return Study(Draft(compared)).planned().do(unwatched)


def said_of(study):
    return {one.key: one.text for one in edits.sentences_of(first_page.sections(study))}


@cache
def cap_and_yearly_assessments():
    return studied(now("rockfish-2007", {"quota": 4000}, {"abc_interval": 1}), futures="200")


def made_up(*standings, reference=0):
    count = len(standings[0].values)
    return SimpleNamespace(
        letters="ABCDEFGH"[:count], names=[f"Option {n}" for n in range(count)], objectives=(),
        reference=reference, main=[one.measure for one in standings], safety=(), roles=Roles(),
        standings={one.measure.name: one for one in standings}, term=Term("whole", 0, 9, 0),
        judged=SimpleNamespace(objectives=()), futures=200, terms={}, measures={},
        scenarios=[Scenario(MODELS["schaefer"], "Named")] * count,
    )  # fmt: skip


def random_study(seed, count):
    random = np.random.default_rng(seed)

    def amounts(level):
        shifts = random.choice([0, 0, 10, 100, -100, 600, -600], (count, 1))
        noise = random.choice([1, 50, 900], (count, 1)) * random.normal(size=(count, 200))
        return level + shifts + noise + 60 * random.normal(size=200)

    risks = random.random(200) < random.choice([0, 0.1, 0.1, 0.5], (count, 1))
    standings = (
        Standing(CATCH, amounts(2000)),
        Standing(GAIN, amounts(random.choice([-300, 0, 300]))),
        Standing(RISK, risks.astype(float)),
    )
    return made_up(*standings, reference=random.integers(count))


def clearly_better(standing, one, other):
    """By the rule in the annex, but for the paired test."""
    sign = -1 if standing.measure.better == "less" else 1
    ours, theirs = sign * standing.each[one], sign * standing.each[other]
    size = 1 if standing.measure.is_share else max(abs(ours.mean()), abs(theirs.mean()))
    usually = (ours > theirs).sum() >= 2 * (ours < theirs).sum()
    return (one, other) in standing.wins and usually and (ours - theirs).mean() >= 0.02 * size


def percent(share):
    return f"{int(100 * share + 0.500001)}%"


def number(text):
    return float(text.replace(",", ""))


@pytest.mark.slow
@pytest.mark.parametrize("count", [2, 3, 4, 8])
def test_a_headline_rests_on_clear_gaps_alone(count):
    kinds = set()
    for seed in range(60):
        study = random_study(seed, count)
        said = answer.sentences(study)
        assert [one.text.count(". ") for one in said] == [0, 0, 0]
        text, standings = (
            said[0].text,
            {s.measure.label.lower(): s for s in study.standings.values()},
        )
        named = [study.letters.index(one) for one in re.findall(r"\b[A-H]\b", text)]
        beaten = {
            other
            for standing in standings.values()
            for one, other in np.ndindex(count, count)
            if clearly_better(standing, one, other)
        }
        if found := re.search(r"trade-off: .* on (\w+), but worse on (\w+)\.", text):
            assert clearly_better(standings[found[1]], *named)
            assert clearly_better(standings[found[2]], *named[::-1])
        elif "than another" in text:
            assert not beaten
        else:
            assert set(named) == set(range(count)) - beaten
        kinds.add(bool(found))
    assert kinds == {True, False}


@pytest.mark.slow
@pytest.mark.parametrize("count", [2, 3, 4])
def test_each_gain_and_cost_is_that_of_the_futures(count):
    seen = set()
    for seed in range(60):
        study = random_study(seed, count)
        _, gained, lost = (one.text for one in answer.sentences(study))
        clauses = {True: gained.partition("0–9, ")[2].split("; "), False: lost.split("; ")}
        for option, standing in ((o, s) for o in range(count) for s in study.standings.values()):
            name, base = standing.measure.label.lower(), study.reference
            value, usual = standing.each[option].mean(), standing.each[base].mean()
            is_gain = (value > usual) == (name != "risk")
            own, opposite = (
                "".join(c for c in clauses[side] if re.search(rf"\b{study.letters[option]}\b", c))
                for side in (is_gain, not is_gain)
            )
            plainly, _, on_average = own.partition("on average")
            pair = (option, base) if is_gain else (base, option)
            assert (name in plainly) == clearly_better(standing, *pair) and name not in opposite
            if name not in own:
                continue
            before = own.partition(name)[0]
            assert (
                re.findall("raises|lowers", before)[-1] == ["lowers", "raises"][int(value > usual)]
            )
            if found := re.search(rf"{name} by (\S+) t \((\S+)%\)", own):
                assert usual > 0 and value >= 0
                assert number(found[1]) == pytest.approx(abs(value - usual), abs=0.51)
                assert number(found[2]) == pytest.approx(abs(100 * value / usual - 100), abs=1)
            else:
                ends = re.search(rf"{name} from (-?[\d,.]+)\D*? to (-?[\d,.]*\d)", own).groups()
                scale = 100 if name == "risk" else 1
                assert [*map(number, ends)] == pytest.approx(
                    [scale * usual, scale * value], abs=0.51
                )
            seen.add((bool(found), name in on_average))
    assert len(seen) == 4


@pytest.mark.slow
def test_many_options_are_told_measure_by_measure():
    for seed in range(30):
        study = random_study(seed, 8)
        catch, base = study.standings["mean_catch"], study.reference
        losers = [one for one in range(8) if clearly_better(catch, base, one)]
        found = re.search(
            r"(?<!only, )catch falls by ([\d,.]+)(?: to ([\d,.]+))? t \(.*?\) under ([^;]*)",
            answer.sentences(study)[2].text,
        )
        assert bool(found) == bool(losers)
        if found:
            letters = [study.letters[one] for one in losers]
            assert re.findall("[A-H]", found[3]) == ([] if len(losers) == 7 else letters)
            costs = catch.values[base] - catch.values[losers]
            ends = number(found[1]), number(found[2] or found[1])
            assert ends == pytest.approx((costs.min(), costs.max()), abs=0.51)


@pytest.mark.parametrize(
    ("base", "value", "words"),
    [
        (0, 50, "raises catch from 0 t to 50 t."),
        (1, 50, "raises catch from 1 t to 50 t."),
        (-80, -40, "raises catch from -80 t to -40 t."),
        (80, -40, "lowers catch from 80 t to -40 t."),
        (1000, 1, "lowers catch by 999 t (99%)."),
        (1000, 0, "lowers catch by 1,000 t (100%)."),
    ],
)
def test_a_per_cent_is_given_only_where_it_means_something(base, value, words):
    study = made_up(Standing(CATCH, [np.full(200, float(one)) for one in (base, value)]))
    assert any(one.text.endswith(words) for one in answer.sentences(study))


@pytest.mark.parametrize("gap", [np.full(200, 15.0), np.tile([400.0, -100.0], 100)])
def test_a_tiny_or_unreliable_gap_is_no_lead(gap):
    standing = Standing(CATCH, [np.full(200, 1000.0), 1000 + gap])
    assert standing.wins
    assert "no clear lead" in lead_in_words(standing, "AB", [0])
    study = made_up(standing)
    assert answer.sentences(study)[0].text.startswith("No option is clearly better than another")
    assert "(" not in first_tables.main_figures(study).shown[1][2]


@pytest.mark.slow
def test_the_cost_of_a_cap_is_told_and_is_in_the_workbook():
    study = cap_and_yearly_assessments()
    rows = {row[2]: row for row in gaps.table(study).rows if row[0] == "B"}
    catch, revenue = rows["Mean catch"], rows["Mean revenue"]
    assert catch[6] == pytest.approx(catch[4] - catch[5])
    assert (
        f"“Quota 4,000 t” (B) lowers mean catch by {-catch[6]:,.0f} t a year ({-catch[7]:.0%}) and "
        f"mean revenue by ${-revenue[6] / 1e6:.2f} million a year ({-revenue[7]:.0%})"
    ) in said_of(study)["answer.costs"]


@pytest.mark.slow
def test_another_models_level_is_on_page_one_and_is_that_models_own():
    study = cap_and_yearly_assessments()
    rows = {row[2]: row[4:] for row in other_models.in_full(study).rows if row[0] == "A"}
    alone = studied(now("rockfish-2003"), futures="200")
    assert rows["Mean catch"][1] == pytest.approx(alone.standings["mean_catch"].values[0])
    own, other, _ = rows["Chance of collapse"]
    assert other == 0
    assert said_of(study)["models.level"].startswith(
        f"The chance of collapse under A is {percent(own)} here, but 0% in “Rockfish 2003"
    )
    assert [row[2] for row in other_models.table(study).shown[-3:]] == [percent(own), "0%", "0%"]
    assert not any("agrees" in one.text.split() for one in other_models.in_words(study))


@pytest.mark.slow
def test_an_objective_is_judged_by_another_model_in_its_own_term():
    objectives = "mean_catch>9000@short;collapse<5%"
    study = studied(now("rockfish-2007", {"quota": 4000}), objectives=objectives)
    direct = studied(now("rockfish-2003", {"quota": 4000}), objectives=objectives)
    theirs = [one.value for place in (0, 1) for one in study.recounts[0].verdicts[place]]
    assert theirs == pytest.approx([r[p].value for p in (0, 1) for r in direct.judged.verdicts])
    said = said_of(study)
    assert re.fullmatch(r"[AB] (passes|fails) “.*” here, but .*", said["models.objective"])
    assert ("answer.search" in said) == study.judged.none_passes


@pytest.mark.slow
def test_a_model_that_cannot_run_an_option_says_nothing_of_it():
    study = studied(now("rockfish-2025", {"avoidance": 0}))
    assert [row[3] == "–" for row in other_models.table(study).shown] == [False, True, True] * 3
    said = " ".join(one.text for one in other_models.in_words(study))
    assert said.count("is no test of B") == 2 and "broadly agrees" not in said
    doubts = [text for key, text in said_of(study).items() if key.startswith("models.")]
    assert doubts and not re.search(r"\bB\b", " ".join(doubts))


@pytest.mark.slow
@pytest.mark.parametrize(("options", "objectives"), [(1, 1), (4, 5), (8, 1), (8, 5)])
def test_each_verdict_is_in_its_options_place(options, objectives):
    efforts = [100, *range(30, 240, 30)][:options]
    bounds = [9000, 1000, 2000, 3000, 4000][:objectives]
    study = studied(
        [Scenario(MODELS["schaefer"]).changed({"effort": one}) for one in efforts],
        objectives=";".join(f"mean_catch>{one}" for one in bounds),
    )
    rows = first_tables.objectives(study).rows
    cells = [row[2:] for row in rows] if options > 4 else [*zip(*rows, strict=True)][1:]
    for catch, row in zip(study.standings["mean_catch"].values, cells, strict=True):
        for bound, cell in zip(bounds, row, strict=True):
            assert cell.startswith("Pass" if catch > bound else "Fail")
            margin = re.search(r"(?:by |\()([\d,.]+) kg", cell)[1]
            assert number(margin) == pytest.approx(abs(catch - bound), abs=0.51)
    assert "a search among other policies" in said_of(study)["answer.search"]


@pytest.mark.slow
def test_the_chart_has_bands_and_shows_the_future_without_the_leap():
    study = cap_and_yearly_assessments()
    (picture,) = charts.main(study)
    figure = picture.figure
    paths = [one for one in figure.layers if isinstance(one, Band) or one.label in {*"ABC"}]
    assert [type(one) for one in paths] == [Band] * 3 + [Line] * 3
    assert {one.x[0] for one in paths} == {2026} and figure.x_range == (2021, 2050)
    ends = re.findall(r"ends at (\S+)%.*? from (\S+)%.*? to (\S+)%", picture.description)
    for band, line, end in zip(paths[:3], paths[3:], ends, strict=True):
        expected = line.y[-1], band.low[-1], band.high[-1]
        assert [*map(number, end)] == pytest.approx(expected, rel=0.01)
    catch = next(one.figure for one in charts.others(study) if one.figure.name == "harvest")
    assert "differs from the last on record" in catch.caption


@pytest.mark.slow
def test_a_leap_that_is_drawn_is_explained():
    settings = {"from_assessment": True, "quota": 4000, "policy_start": 2000, "end_year": 2030}
    (picture,) = charts.main(studied([Scenario(MODELS["rockfish-2007"]).changed(settings)]))
    assert "it comes from “Start again from the 2025 assessment”" in picture.figure.caption
