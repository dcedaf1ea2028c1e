"""What Explore and Compare say of a fitted fishery."""

from dataclasses import replace

import numpy as np
import pytest

from layouts.pages.explore import charts, summary
from layouts.pages.explore.runs import gather
from sim.analysis.outcomes import headline_measures
from sim.models.custom.money import money_of
from sim.scenarios.links import to_link
from sim.scenarios.names import changes_in_full
from sim.scenarios.presets import get_preset, in_own_words
from tests.sim.models.custom.fisheries import EUROS, fishery


def test_the_rule_s_effort_is_given_as_a_ceiling_with_its_reason():
    model = fishery("fox").model
    preset = get_preset(model, "the-40-10-rule")
    assert "Fishing effort up to " in changes_in_full(preset)
    assert "rule sets the catch" in preset.description
    assert "up to" not in changes_in_full(get_preset(model, "fish-at-the-rate-that-gives-msy"))


def test_a_link_from_before_presets_had_descriptions_loses_a_stale_title():
    old = replace(get_preset(fishery("fox").model, "carry-on-as-now"), description="")
    assert in_own_words(old).title == "Carry on as now"
    assert in_own_words(old.changed({"quota": 100})).title == ""


def test_a_share_says_of_what():
    cards = map(str, summary.outcomes(gather(to_link(fishery("least squares")), [])))
    said = [one for one in cards if "Stock at the end" in one or "lowest stock" in one]
    assert len(said) == 2 and all("Small('of unfished')" in one for one in said)


@pytest.mark.parametrize(
    ("money", "cards"),
    [(None, set()), (money_of(2, "kr"), {"Mean revenue"}), (EUROS, {"Mean profit"})],
)
def test_money_that_was_given_has_a_card(money, cards):
    labels = {one.label for one in headline_measures(fishery("fox", money))}
    assert labels & {"Mean revenue", "Mean profit"} == cards


def test_an_assessment_with_no_effort_charts_no_catch_rate():
    assert "cpue" not in [one.series for one in fishery("catch-only").model.about.charts]


@pytest.mark.parametrize("effort", [60, 100, 130, 160, 190])
def test_no_zone_s_name_lies_on_a_line(effort):
    runs = gather(to_link(fishery("least squares", effort=effort)), [])
    chart = next(one for one in runs.scenario.model.about.charts if one.zones)
    figure = charts.draw(chart, runs)
    names = {zone.label for zone in chart.zones}
    notes = [one for one in figure["layout"]["annotations"] if one["text"] in names]
    own = next(one for one in figure["data"] if one.get("uid", "").startswith("live"))
    assert len(notes) == 3
    half_a_name = 0.05 * figure["layout"]["yaxis"]["range"][1]
    for note in notes:
        assert abs(np.interp(note["x"], own["x"], own["y"]) - note["y"]) >= half_a_name
