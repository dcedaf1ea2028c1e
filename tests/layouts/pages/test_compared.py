"""How Compare's set of scenarios is begun and changed."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from sim.models import MODELS
from sim.scenarios import comparison, timing
from sim.scenarios.comparison import Comparison
from sim.scenarios.files import from_path
from sim.scenarios.links import to_link
from sim.scenarios.names import past_caveat
from sim.scenarios.presets import get_preset, presets_of
from tests.layouts.pages.test_pages import ask

MIXED, OLD = MODELS["rockfish-2025"], MODELS["rockfish-2007"]
PAST = timing.opening(MIXED)
NOW = timing.from_now(PAST)
SOONER = next(one for one in presets_of(MIXED).values() if one.value("law_year") == 1990)
WITH_A_PRESENT = [model for model in MODELS.values() if model.about.present]


class Shown:
    def __init__(self, answer):
        self.link, self.note = answer["link"], answer.get("note", "")
        self.scenarios = comparison.from_link(self.link).scenarios
        self.page = ask("describe_comparison", link=self.link)["value"]
        self.names = [row["name"] for row in self.page["rows"]]
        self.question = self.page["question"] and self.page["question"]["asked"]

    def after(self, route, **fields):
        return Shown(ask(route, link=self.link, **fields)["value"])

    def adding(self, scenario, **fields):
        return self.after("add_to_comparison", scenario=to_link(scenario), **fields)


def holding(*scenarios):
    return Shown({"link": comparison.to_link(Comparison(scenarios))})


def begun(scenario):
    return Shown(ask("first_comparison", link=to_link(scenario))["value"])


@pytest.mark.parametrize("model", WITH_A_PRESENT, ids=lambda model: model.id)
def test_a_new_comparison_has_two_options_that_change_only_the_future(model):
    shown = begun(timing.opening(model))
    assert (shown.question, shown.names[0], shown.note) == ("now", "Status quo", "")
    usual, *options = (one.run() for one in shown.scenarios)
    past, catch = usual.years < model.about.present.year, model.about.roles.catch
    assert len(options) == 2
    for run in options:
        assert run[catch][0, past] == pytest.approx(usual[catch][0, past])
        assert (
            np.abs(run[catch] - usual[catch])[0, ~past].mean() > usual[catch][0, ~past].mean() / 25
        )


def test_a_model_without_a_calendar_asks_no_question():
    shown = begun(timing.opening(MODELS["schaefer"]))
    assert (shown.question, shown.names[0], len(shown.names)) == (None, "Baseline", 3)


def test_what_explore_has_starts_now_and_the_page_says_so():
    cap = PAST.changed({"quota": 4000})
    shown = begun(cap)
    assert shown.names == ["Status quo", "Quota 4,000 t"] and "starts now" in shown.note
    assert ask("describe_comparison", link=shown.link, explored=to_link(cap))["value"][
        "hasExplored"
    ]
    other = to_link(cap.ending(2060))
    assert not ask("describe_comparison", link=shown.link, explored=other)["value"]["hasExplored"]
    assert not begun(timing.from_now(cap)).note


def test_a_preset_that_rewrites_history_never_passes_for_a_policy_from_now():
    assert begun(SOONER).question == "past"
    groups = {one["label"]: one["group"] for one in holding(NOW).page["presets"]}
    assert "rewrite the past" in groups[SOONER.title]
    shown = holding(NOW).adding(SOONER)
    assert shown.question == "mixed" and SOONER.title in shown.page["mixed"]
    forced = shown.after("ask_of_all", now="yes")
    assert forced.question == "now" and SOONER.title not in forced.names
    assert "also changes the years before" in forced.page["rows"][1]["caveat"]
    assert not past_caveat(NOW.changed({"quota": 1000, "closed_area": 0}))


def test_what_is_added_takes_the_question():
    early = get_preset(OLD, "acting-early")
    shown = holding(timing.from_now(timing.opening(OLD))).adding(early)
    assert shown.names == ["Status quo", "Quota 5,000 t"] and "from 2026" in shown.note
    assert not shown.scenarios[1].description
    as_it_is = holding(timing.opening(OLD)).adding(early)
    assert (as_it_is.names[1], as_it_is.note) == ("Acting early", "")
    back = holding(PAST, PAST).adding(NOW.changed({"quota": 500}), instead=1)
    assert back.names == ["Baseline", "Quota 500 t"] and "from 1980" in back.note


def test_one_lever_makes_an_option():
    shown = holding(NOW).after("add_to_comparison", lever="quota", value="4,000")
    assert shown.scenarios[1] == NOW.changed({"quota": 4000}) and not shown.note
    refused = ask("add_to_comparison", link=shown.link, lever="quota", value="lots")
    assert "not 'lots'" in refused["problem"]
    full = holding(*[NOW] * comparison.MOST).link
    assert "1 to 8" in ask("add_to_comparison", link=full, lever="quota", value="1")["problem"]


def test_a_twin_starts_from_the_same_stock_and_says_what_it_lost():
    cap = NOW.changed({"quota": 4000, "closed_area": 0.5})
    shown = holding(cap).adding(cap, twin=OLD.id)
    twin = shown.scenarios[1]
    assert twin == timing.from_now(timing.opening(OLD).changed({"quota": 4000}))
    assert "not carry over" in shown.note and "Closed areas 50%" in shown.note
    assert [one["label"] for one in shown.page["rows"][0]["twins"]] == ["2003 paper"]
    assert holding(twin).adding(twin, twin=MIXED.id).scenarios[1] == NOW.changed({"quota": 4000})
    base = get_preset(OLD, "base")
    assert holding(base).adding(base, twin=MIXED.id).names[1] == "Baseline (2025, ours)"
    mine = replace(twin, title="Mine")
    assert holding(mine).adding(mine, twin=MIXED.id).names[1] == "Mine (2025, ours)"


def test_an_old_link_keeps_its_meaning_and_a_mix_is_settled_in_one_step():
    latest = get_preset(OLD, "from-today").changed({"quota": 4000})
    # As the first comparison was once made from that preset.
    assert holding(timing.opening(OLD).changed({"from_assessment": True}), latest).question == "now"
    mixed = holding(timing.opening(OLD), get_preset(OLD, "acting-early"), latest)
    assert mixed.question == "mixed" and mixed.page["link"] == mixed.link
    assert all(one.starts_now for one in mixed.after("ask_of_all", now="yes").scenarios)
    past = mixed.after("ask_of_all")
    assert past.question == "past" and past.names == ["Baseline", "Acting early", "Quota 4,000 t"]


def test_a_fitted_fishery_keeps_its_real_history_as_the_baseline():
    fitted = from_path(Path(__file__).parents[2] / "samples/fishery-format-1.toml").baseline()
    shown = holding(fitted).after("add_to_comparison", lever="quota", value="100")
    assert (shown.question, shown.names[0]) == ("now", "Status quo")
    past = shown.after("ask_of_all")
    assert (past.question, past.names[0]) == ("past", "Baseline")
    assert past.scenarios[0] == fitted and not past.scenarios[1].starts_now
    assert past.after("ask_of_all", now="yes").question == "now"
