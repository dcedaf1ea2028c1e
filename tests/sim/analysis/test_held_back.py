"""The hindcast of a model that has seen the whole record."""

import copy
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import sim
from layouts.jobs import requests
from sim.analysis import held_back, refit
from sim.analysis.forecast_scores import score
from sim.analysis.hindcast import HINDCAST
from sim.analysis.trials import Tally
from sim.analysis.work import unwatched
from sim.briefing import track_record
from sim.models import MODELS
from sim.scenarios.scenario import Scenario
from sim.scenarios.timing import from_now
from sim.spec.evidence import Evidence

MODEL = MODELS["rockfish-2025"]
RECORD = MODEL.about.later_record
REFIT = RECORD.refit
# Near where a search ends, for the tests that need none.
NUMBERS = dict(
    zip(
        REFIT.ranges,
        (0.13, 0.1, 0.021, 0.223, 0.168, 0.146, 1.86, 0.02, 0.42, 0.8, 0.145, 0.7),
        strict=True,
    )
)


@cache
def hindcast(seed):
    seen = []
    found = sim.hindcast(MODEL.id, seed=seed, progress=seen.append)
    assert seen == sorted(seen) and len(seen) > 100 and seen[-1] == 1
    return found


def reported(scenario):
    return held_back.findings(scenario, RECORD, REFIT, NUMBERS, 0)


def errors_in(found, key="forecast", model=MODEL.id):
    return {one["series"]: one[key] for one in found["scores"] if one["model"] == model}


def errors_of(scenario, first=2006):
    run, errors = scenario.run(), []
    for one in RECORD.evidence:
        years = np.array([year for year in one.values if year >= first])
        real = [one.values[year] for year in years]
        errors.append(100 * np.abs(run[one.series][0, years - 1980] / real - 1).mean())
    return errors


def with_defaults(defaults):
    model = copy.copy(MODEL)
    model.settings = {
        name: replace(one, default=defaults[name]) if name in defaults else one
        for name, one in MODEL.settings.items()
    }
    return model


def within(errors, ranges):
    """The specification's ranges are rounded, and span only five searches."""
    return all(low - 1.5 <= e <= high + 1.5 for e, (low, high) in zip(errors, ranges, strict=True))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1])
def test_the_declared_errors_are_those_of_a_real_refit(seed):
    found = hindcast(seed)
    assert errors_in(found) == pytest.approx(REFIT.errors, abs=0.015)
    assert [100 * e for e in errors_in(found).values()] == pytest.approx(errors_of(found.best))
    assert found["parameters"]["avoidance"] < 0.3 and found["parameters"]["gear_cost"] < 0.2
    assert (found["fitted_years"], found["years"]) == ([1980, 2005], [2006, 2024])


@pytest.mark.slow
def test_the_declared_errors_read_as_the_usual_hindcast_does():
    assert {name: round(e, 2) for name, e in errors_in(hindcast(0)).items()} == REFIT.errors
    said = repr(hindcast(0))
    assert "“yellowtail catch” in 2006–2024 by 50%" in said and "28%" not in said
    assert "beats assuming no change on yellowtail catch (50% against 61%)" in said
    assert "loses to assuming no change on yellowtail biomass (11% against 6%)" in said
    assert "Even this test flatters" in said


@pytest.mark.slow
@pytest.mark.parametrize(
    ("later", "ranges"),
    [
        (["year_classes_until"], [(50, 51), (4, 6), (15, 17), (24, 25)]),
        (["beliefs_until"], [(47, 54), (5, 7), (5, 5), (25, 25)]),
        (REFIT.hindsight, [(46, 52), (2, 3), (8, 9), (27, 28)]),
    ],
)
def test_later_inputs_give_the_specifications_rows(later, ranges):
    assert within(errors_of(hindcast(0).best.changed(dict.fromkeys(later, 2025))), ranges)


@pytest.mark.slow
def test_fitted_afresh_with_no_hindsight_at_all():
    model = with_defaults(dict.fromkeys(REFIT.hindsight, 1979))
    found = refit.refitted(model, REFIT, 2024, 0, Tally(1, unwatched))
    assert errors_of(Scenario(model).changed(found), 1980) == pytest.approx([27, 7, 8, 28], abs=1)


def test_it_stands_beside_no_change_and_the_papers_models():
    found = reported(Scenario(MODEL))
    no_change = errors_in(found, "no_change")
    assert list(no_change.values()) == pytest.approx([0.61, 0.059, 0.31, 0.43], abs=0.002)
    assert list(no_change.values()) == pytest.approx(
        [*map(RECORD.no_change_error, RECORD.evidence)]
    )
    own = sim.hindcast("rockfish-2007")
    for paper in ("rockfish-2003", "rockfish-2007"):
        theirs = errors_in(found, model=paper)
        assert theirs.keys() == {"harvest", "spawning_biomass"}
        assert theirs["harvest"] == pytest.approx(errors_in(own, model=paper)["harvest"])
    assert theirs["spawning_biomass"] == pytest.approx(0.17, abs=0.005)
    assert found.table().rows[0][1:3] == [errors_in(found)["harvest"], no_change["harvest"]]


def with_other_later_years():
    """Other data and inputs after 2005, and another fit to the whole record."""

    def bent(pairs):
        return {year: value * (1.7 if year > 2005 else 1) for year, value in pairs}

    def other(evidence):
        return replace(evidence, values=bent(evidence.values.items()))

    curves = [name for name in MODEL.settings if name.endswith(("_year_classes", "_beliefs"))]
    assert len(curves) == 5
    defaults = {name: tuple(bent(MODEL.settings[name].default).items()) for name in curves}
    defaults |= {name: (2 * low + high) / 3 for name, (low, high) in REFIT.ranges.items()}
    targets = tuple((other(one), weight) for one, weight in REFIT.targets)
    record = replace(
        RECORD, evidence=tuple(map(other, RECORD.evidence)), refit=replace(REFIT, targets=targets)
    )
    model = with_defaults(defaults)
    model.about = replace(MODEL.about, later_record=record)
    return model, {name: defaults[name] for name in curves}


def test_nothing_after_2005_reaches_the_refit_or_the_forecast(monkeypatch):
    monkeypatch.setattr(refit, "_GENERATIONS", 15)
    model, inputs = with_other_later_years()
    usual, other = (HINDCAST.plan([Scenario(m)], {}).do(unwatched) for m in (MODEL, model))
    assert other["parameters"] == usual["parameters"]
    for one in RECORD.evidence:
        assert (other.best.run()[one.series] == usual.best.run()[one.series]).all()
        assert errors_in(other)[one.series] != errors_in(usual)[one.series]
    # The other inputs do act, where hindsight is allowed.
    numbers = usual["parameters"]
    fed = errors_of(Scenario(model).changed(numbers))
    assert fed == errors_of(Scenario(MODEL).changed(numbers | inputs))
    assert fed != errors_of(Scenario(MODEL).changed(numbers))


def test_every_series_of_2005_counts_in_the_refit():
    def misfit(targets):
        history, tally = Scenario(MODEL).ending(2005), Tally(1, unwatched)
        return refit.misfit(history, replace(REFIT, targets=targets), 2005, {}, tally)[0]

    for place, (one, weight) in enumerate(REFIT.targets):
        moved = replace(one, values={**one.values, 2005: one.values[2005] * 100})
        targets = (*REFIT.targets[:place], (moved, weight), *REFIT.targets[place + 1 :])
        assert misfit(targets) > misfit(REFIT.targets)


def test_the_refit_moves_every_fitted_number_over_its_whole_slider():
    assert len(REFIT.ranges) == 12
    for name, (low, high) in REFIT.ranges.items():
        first, last, _ = MODEL.settings[name].slider
        assert low <= first < last <= high


def test_a_changed_policy_is_scored_but_not_called_the_models_error():
    usual = reported(Scenario(MODEL))
    found = reported(Scenario(MODEL).changed({"law_year": 2100, "avoidance": 0.5}))
    assert (found.best.value("law_year"), found.best.value("avoidance")) == (2100, 0.5)
    assert errors_in(found)["harvest"] > 2 * errors_in(usual)["harvest"]
    (warning,) = found["warnings"]
    assert f"“yellowtail catch” by {errors_in(usual)['harvest']:.0%}" in warning
    assert found.report[0].text == warning and usual["warnings"] == []


@pytest.mark.parametrize(
    "scenario",
    [
        from_now(Scenario(MODEL).changed({"quota": 100, "avoidance": 0.1})),
        Scenario(MODEL).changed({"end_year": 1990, "beliefs_until": 2020, "crew": 5}),
        Scenario(MODEL).changed({"end_year": 2100, "year_classes_until": 2010}),
    ],
)
def test_what_leaves_those_years_alone_changes_nothing(scenario):
    found = reported(scenario)
    assert found["scores"] == reported(Scenario(MODEL))["scores"] and found["warnings"] == []


def test_a_calibration_is_set_aside():
    fitted = {"steepness": 0.5, "avoidance": 0.9}
    found = reported(replace(Scenario(MODEL).changed(fitted), base=fitted))
    assert found["scores"] == reported(Scenario(MODEL))["scores"]
    assert "set aside" in found["warnings"][0]


def test_each_verdict_is_true_of_its_own_figures():
    rng, seen = np.random.default_rng(0), set()
    for _ in range(300):
        scores = []
        for name in "abcd"[: rng.integers(1, 5)]:
            real, size = rng.uniform(1, 2, 19), rng.choice([0.005, 0.1, 1])
            forecast, no_change = real * rng.lognormal(rng.normal(0, size, (2, 1)), size, (2, 19))
            paths = {"observed": real, "forecast": forecast, "no_change": no_change}
            scores.append(score(MODEL, Evidence(name, f"Series {name}", {}), paths))
        named = []
        for sentence in held_back.verdict(scores).split(". "):
            kind = sentence.split()[1]
            for name, ours, plain in re.findall(r"series (\w) \((\d+)% against (\d+)%", sentence):
                one = next(one for one in scores if one.series == name)
                assert (ours, plain) == (f"{100 * one.forecast:.0f}", f"{100 * one.no_change:.0f}")
                gaps = int(ours) - int(plain), one.factors["forecast"] - one.factors["no_change"]
                assert {"beats": max(gaps) < 0, "loses": min(gaps) > 0, "is": True}[kind]
                named.append(name)
                seen.add(kind)
        assert sorted(named) == [one.series for one in scores]
    assert seen == {"beats", "loses", "is"}


def test_a_page_shows_its_progress():
    asked = '{"analysis": "hindcast", "links": ["model=%s&format=1"], "options": {}}'
    assert not requests.read(asked % MODEL.id).is_quick
    assert requests.read(asked % "rockfish-2007").is_quick


def test_the_papers_reports_quote_the_held_back_error():
    found = sim.hindcast("rockfish-2007")
    assert "by about 50% on average; assuming no change misses by 61%" in repr(found)
    assert MODEL.id not in {one["model"] for one in found["scores"]}
    assert "Your changes" not in repr(found)
    assert "Your changes" in repr(sim.hindcast("rockfish-2007", settings={"quota": 1000}))


def test_the_models_limits_quote_the_declared_error():
    assert f"by about {REFIT.errors['harvest']:.0%}" in " ".join(MODEL.about.limits)


def test_a_briefing_quotes_the_held_back_error_without_a_refit(monkeypatch):
    monkeypatch.delattr(held_back, "refitted")
    misses = list(track_record._misses(Scenario(MODEL)))
    said, table = track_record.in_a_sentence(MODEL, misses), track_record.table(misses)
    assert "As a forecast for 2006–2024, the model missed “yellowtail catch” by 50%" in said
    assert table.shown[0] == [MODEL.id, "Yellowtail catch", "50%", "61%"]
    assert table.caption.count("refitted to 2005") == 1


@pytest.mark.parametrize("years", ["1980-2024", "1980-2005"])
def test_calibration_calls_its_errors_fitted(years):
    found = sim.fit(MODEL.id, vary=["gear_cost"], years=years)
    said = repr(found)
    assert "mean fitted error" in said and "not forecast errors" in said and "about 50%" in said
    headings = " ".join(column.label for column in found.table("errors").columns)
    assert "held" not in (said + headings).lower()
    assert found["error"] <= found["error_before"]
