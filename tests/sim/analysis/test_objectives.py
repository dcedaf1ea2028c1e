"""Objectives: how they are read, and their verdicts against arithmetic done apart from them."""

import random
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import sim
from sim import InputError
from sim.analysis.luck import interval
from sim.analysis.objectives import MOST, Judged, Objective, Verdict
from sim.analysis.objectives_report import objectives_in_words
from sim.analysis.objectives_typed import objectives_option
from sim.models import MODELS, get_model
from sim.scenarios.scenario import Scenario

OPTION = objectives_option(Scenario(get_model("rockfish-2025")), "")
MEASURES = OPTION.measures
HOLDS = {
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
}


def read(text):
    (objective,) = OPTION.check(text)
    return objective


def number_in(text):
    """As a reader takes it. A share is in per cent."""
    sign, digits, size = re.search(r"(-?)\$?([\d,]+\.?\d*)( [mb]illion)?", text).groups()
    scale = {None: 1, " million": 10**6, " billion": 10**9}[size]
    return Decimal(sign + digits.replace(",", "")) * scale


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("collapse<5%", "collapse<5%"),
        (" Collapse  ≤ 2,5 % ", "collapse<=2.5%"),
        ("collapse_canary =< 0.05 @ Long term", "collapse_canary<=5%@long"),
        ("chance that any stock collapses under 5 per cent", "collapse<5%"),
        ("Chance of staying above the limit: widow rockfish above 90%", "above_limit_widow>90%"),
        ("above limit at least 90%@all", "above_limit>=90%@whole"),
        ("mean catch ≥ 3,000 t a year@short", "mean_catch>=3000@short"),
        ("mean_harvest>3 000t/yr", "mean_catch>3000"),
        ("vessel_income > $60k", "vessel_income>60000"),
        ("vessel_income > -$1,500.50 per year", "vessel_income>-1500.5"),
        ("mean_revenue>$1.5 million a year", "mean_revenue>1500000"),
        ("revenue_value>1.1 billion dollars", "revenue_value>1100000000"),
        ("years_to_rebuild<=10 years", "years_to_rebuild<=10"),
        ("final_status>120%", "final_status>120%"),
    ],
)
def test_reading_is_generous_and_what_is_stored_reads_back(typed, meant):
    assert read(typed).typed == read(meant).typed == meant


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("collapse", "An objective is a measure"),
        ("collapse=5%", "An objective is a measure"),
        ("colapse<5%", "no measure called.*collapse"),
        ("collapse<5", "from 0% to 100%"),
        ("collapse<", "from 0% to 100%"),
        ("collapse<0%", "Nothing can have"),
        ("above_limit>100%", "Nothing can have"),
        ("final_status>40", "must be a share"),
        ("mean_catch>lots", "a number, in t a year"),
        ("mean_catch>$3000", "a number, in t a year"),
        ("mean_catch>3000 kg", "a number, in t a year"),
        ("mean_catch>5%", "a number, in t a year"),
        ("mean_catch>1e999", "a number"),
        ("mean_catch>nan", "a number"),
        ("mean_catch>1@soon", "no term called"),
        ([f"mean_catch>{n}" for n in range(MOST + 1)], "can be 8 objectives, not 9"),
    ],
)
def test_what_cannot_be_read_is_refused(typed, said):
    with pytest.raises(InputError, match=said):
        OPTION.check(typed)


@pytest.mark.parametrize(
    ("models", "objectives", "said"),
    [
        (["schaefer"], "mean_jobs>1", "no measure called"),
        (["schaefer"], "mean_catch>5;mean_catch<4@whole", "Nothing can have both"),
        (["schaefer"], "mean_catch>5;mean_catch<=5", "Nothing can have both"),
        (["schaefer"], "collapse<5%@long", "ends before the term"),
        (["rockfish-2025", "rockfish-2007"], "collapse_canary<5%", "do not all share"),
    ],
)
def test_what_cannot_be_judged_is_refused(models, objectives, said):
    settings = {"end_year": 12} if models == ["schaefer"] else {}
    with pytest.raises(InputError, match=said):
        sim.compare(models, objectives=objectives, settings=settings)


def test_a_repeat_counts_once_and_no_term_means_the_comparisons():
    asked = ["collapse<5%", "collapse<0.05@short", "mean_catch>=5", "mean_catch<=5", "collapse<5%"]
    found = sim.compare(["schaefer"], objectives=asked, term="short", futures=2)
    typed = [one["objective"] for one in found["objectives"]]
    assert typed == ["collapse<5%@short", "mean_catch>=5@short", "mean_catch<=5@short"]
    assert "objectives" not in sim.compare(["schaefer"], futures=2)


def test_a_stock_that_two_models_share_is_judged_in_both():
    models = ["rockfish-2025", "rockfish-2007"]
    found = sim.compare(models, objectives="final_status_yellowtail>40%", futures=2)
    alone = [one["indicators"]["whole"]["final_status"] for one in found["scenarios"]]
    assert [one["value"] for one in found["objectives"][0]["results"]] == alone


def test_a_value_on_the_line_gets_the_verdict_of_its_words():
    share = float(np.mean([1] * 10 + [0] * 190))
    said = [Verdict(read(f"collapse{sign}5%"), share).in_words for sign in HOLDS]
    assert said == [f"{word}: 5% (exactly on the line)" for word in ("Fail", "Pass") * 2]
    capped = 4000 + 5e-12
    assert not read("mean_catch>4000").passes(capped) and read("mean_catch<=4000").passes(capped)


def test_a_stock_and_a_term_follow_the_bound():
    objective = read("collapse_widow<5%@long")
    assert objective.label == "Chance of collapse under 5% (Widow rockfish, long term)"


def test_not_by_the_end_is_beyond_any_number_of_years():
    never = MEASURES["years_to_rebuild"].never
    late = Verdict(read("years_to_rebuild<=500"), never)
    assert (late.in_words, late.margin) == ("Fail: not by the end", None)
    assert read("years_to_rebuild>500").passes(never)


@pytest.mark.slow
def test_the_printed_figure_bound_and_margin_agree_with_the_verdict():
    luck = random.Random(0)
    for _ in range(2000):
        measure = luck.choice(list(MEASURES.values()))
        size = 1 if measure.is_share else 25 if measure.never < 999 else 10 ** luck.randint(0, 10)
        bound = float(f"{size * luck.uniform(0.01, 0.5):.{luck.randint(1, 5)}g}")
        bound *= -1 if "income" in measure.name and luck.random() < 0.3 else 1
        value = bound * (1 + luck.choice([0, 1, 1, -1, -1]) * 10 ** luck.uniform(-6, -0.01))
        if 0 < abs(value - bound) < 1e-8:
            continue
        objective = Objective(measure, luck.random() < 0.5, bound, luck.random() < 0.5)
        verdict, holds = Verdict(objective, value), HOLDS[objective.sign]
        figure, line = (
            number_in(verdict.figure),
            number_in(objective.label[len(measure.untitled or measure.label) :]),
        )
        scale = 100 if measure.is_share else 1
        assert verdict.passes == holds(value, bound) == holds(figure, line), verdict.in_words
        assert line == Decimal(repr(bound)) * scale
        assert float(figure) == pytest.approx(value * scale, rel=0.05, abs=0.05)
        if value != bound:
            assert verdict.gap.endswith("over" if value > bound else "under")
            gap = float(number_in(verdict.gap))
            assert gap == pytest.approx(abs(value - bound) * scale, rel=0.051)
            assert gap == pytest.approx(float(abs(figure - line)), rel=0.11)
            assert (verdict.margin > 0) == verdict.passes


@pytest.mark.parametrize(
    ("name", "truth", "draw"),
    [
        ("collapse", 0.05, lambda luck, size: 1.0 * (luck.random(size) < 0.05)),
        ("mean_catch", 100, lambda luck, size: luck.normal(100, 30, size)),
        ("years_to_rebuild", 10, lambda luck, size: luck.uniform(0, 20, size)),
    ],
)
@pytest.mark.parametrize("futures", [20, 200])
def test_the_interval_holds_the_truth_about_as_often_as_it_says(name, truth, draw, futures):
    drawn = draw(np.random.default_rng(0), (600, futures))
    held = [low <= truth <= high for low, high in (interval(MEASURES[name], e) for e in drawn)]
    assert 0.91 < np.mean(held) < 0.995


def test_the_headline_is_true_of_its_verdicts():
    luck, objective = random.Random(1), read("collapse<50%")
    # By whether it passes, and whether that is within luck.
    collapsed = {(1, 0): 10, (1, 1): 48, (0, 1): 52, (0, 0): 90}
    verdicts = {
        kind: Verdict(objective, count / 100, 1.0 * (np.arange(100) < count))
        for kind, count in collapsed.items()
    }
    assert all(kind == (one.passes, one.within_luck) for kind, one in verdicts.items())
    for _ in range(1000):
        count, names = luck.choice([1, 2, 3, MOST]), "ABCDEFGH"[: luck.choice([1, 2, 4, 8])]
        weights = [luck.choice([1, 20]), 1, 1, 1]
        kinds = {name: luck.choices(list(verdicts), weights, k=count) for name in names}
        rows = tuple(tuple(map(verdicts.get, row)) for row in kinds.values())
        said = objectives_in_words(Judged((objective,) * count, rows), names)
        first, *rest = said.split(". ")

        def named(words, sentences=rest):
            return re.findall(r"\b[A-H]\b", " ".join(s for s in sentences if re.search(words, s)))

        passed = {name: sum(passes for passes, _ in row) for name, row in kinds.items()}
        winners = [name for name in names if passed[name] == count]
        assert first.startswith("No option") == (not winners)
        assert (names if first.startswith("Every") else "".join(named("", [first]))) == "".join(
            winners
        )
        assert (f"all {count} objectives" in first) == (count > 2)
        assert ("both objectives" in first) == (count == 2)
        assert named("fail in") == [name for name in winners if (1, 1) in kinds[name]]
        assert named("pass in") == [n for n in names if n not in winners and (0, 0) not in kinds[n]]
        if most := named("more than"):
            assert most == [name for name in names if passed[name] == max(passed.values())]
            assert f": {passed[most[0]]} of the " in said and not winners


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_random_objectives_agree_with_the_indicators(model):
    luck, start = random.Random(model), Scenario(get_model(model))
    lever = next(
        one
        for name in start.model.about.levers
        if name != "policy_start" and getattr(one := start.model.settings[name], "slider", None)
    )
    stops = lever.positions()[2:9:6]
    for futures in (2, 20, 40):
        options = [model, *({"model": model, "settings": {lever.name: v}} for v in stops)]
        plain = sim.compare(options, futures=futures, seed=futures)["scenarios"]
        measures = objectives_option(start, "").measures
        asked = []
        for name in luck.sample(list(measures), luck.choice([1, 3, MOST])):
            term = luck.choice(list(plain[0]["indicators"]))
            near = luck.choice(plain)["indicators"][term][name] or 0
            bound = float(f"{near:.2g}")
            signs = ["<=", ">="] if bound in (0, 1) else list(HOLDS)
            asked.append((name, luck.choice(signs), bound, term))
        typed = [
            f"{n}{sign}{f'{100 * b:g}%' if measures[n].is_share else b}@{term}"
            for n, sign, b, term in asked
        ]
        found = sim.compare(options, objectives=typed, futures=futures, seed=futures)
        failing = set()
        rows = zip(asked, found["objectives"], found.table("objectives").rows, strict=True)
        for (name, sign, bound, term), judged, row in rows:
            for option, result, cell in zip(plain, judged["results"], row[1:], strict=True):
                value = option["indicators"][term][name]
                exact = 10**9 if value is None else Fraction(f"{value:.10g}")
                passes = HOLDS[sign](exact, Fraction(repr(bound)))
                assert (result["value"], result["passes"]) == (value, passes)
                assert cell.startswith("Pass" if passes else "Fail")
                assert ("within luck" in cell) == result["within_luck"]
                if value is not None:
                    spare = bound - value if "<" in sign else value - bound
                    assert result["margin"] == pytest.approx(spare, abs=1e-5)
                failing |= set() if passes else {option["name"]}
        assert found["passing"] == [one["name"] for one in plain if one["name"] not in failing]
        assert ("search_command" in found) == (not found["passing"])
