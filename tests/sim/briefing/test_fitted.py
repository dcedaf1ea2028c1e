"""A briefing on a fishery that was fitted to a user's data."""

import io
import tomllib
from functools import cache

import pypdf
import pytest

from layouts.render import briefing
from sim.analysis.surplus_fit import SURPLUS_FIT
from sim.analysis.work import unwatched
from sim.briefing import additions, costs, first_page, paper, reproduction, trust
from sim.briefing.draft import Draft
from sim.models.custom.money import money_of
from sim.report.parts import Paragraph
from sim.scenarios.comparison import Comparison, comparison_from
from sim.scenarios.links import from_link
from sim.text.errors import InputError
from tests.sim.briefing.studies import sentences_in, studied
from tests.sim.briefing.test_additions import request
from tests.sim.models.custom.fisheries import EUROS, fishery

pytestmark = pytest.mark.slow


@cache
def less_effort():
    """Costs take most of the revenue, so that fishing less lands less but earns more."""
    revenue = studied(fishery("least squares", EUROS)).standings["vessel_income"].values[0]
    usual = fishery("least squares", money_of(1500, "EUR", 0.9 * revenue, 40))
    return studied(usual, usual.changed({"effort": usual.value("effort") / 3}))


def test_two_pages_go_by_income_after_costs():
    study = less_effort()
    revenue, profit = (study.standings[name] for name in ("mean_revenue", "mean_profit"))
    assert (0, 1) in revenue.clear and (1, 0) in profit.clear
    sections = [*first_page.sections(study), costs.section(study)]
    said = sentences_in(*sections)
    headings = [one.label for one in (*sections[1].blocks[0].columns, *costs.table(study).columns)]
    assert "mean profit" in said["answer.gains"]
    assert {"Mean profit", "Income per vessel after costs"} <= {*headings}
    everything = " ".join([*said.values(), *headings])
    assert "revenue" not in everything and "before costs" not in everything
    assert "not made up" not in everything


def test_a_deeper_loss_is_a_fall_too():
    usual = fishery("least squares", money_of(1, "EUR", 90_000, 40))
    study = studied(usual, usual.changed({"effort": usual.value("effort") * 1.3}))
    assert max(study.standings["vessel_profit"].values) < 0
    assert "after costs is under B" in sentences_in(costs.section(study))["costs.boat"]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("least squares", {}),
        ("fox", {"method": "state-space", "shape": "fox"}),
        ("catch-only", {"method": "catch-only", "resilience": "medium"}),
    ],
)
def test_page_1_has_the_figures_of_the_fits_report(name, options):
    asked = request("surplus", **options)
    found = SURPLUS_FIT.plan([from_link(asked["links"][0])], options).do(unwatched)
    opening = next(one.text for one in found.report if isinstance(one, Paragraph))
    said = sentences_in(*first_page.sections(studied(fishery(name))))["answer.fit"]
    assert opening[opening.index("is about") : opening.index(").")] in said
    assert f"{found['status_year']} the stock was {found['b_over_bmsy']:.0%} of the size" in said
    assert ("assumed" in said) == (name == "catch-only")


def test_different_fits_each_have_their_figures():
    study = studied(fishery("fox"), fishery("shape 3"))
    said = sentences_in(*first_page.sections(study), trust.section(study))
    assert "answer.fit" not in said
    assert said["trust.stock.A"].startswith("Under A:") and "MSY" in said["trust.stock.B"]


def test_only_another_fit_is_apart_from_the_paper_and_a_new_price_is_no_other():
    fits = [request("surplus", price=one, currency="EUR") for one in ("1", "2")]
    draft = Draft(Comparison((fishery("least squares", EUROS),)))
    draft = draft.worded({"additions": [*fits, request("surplus", start="estimate")]})
    sections = [one for one in additions.planned(draft).do(unwatched) if one.shown]
    own, other = (one.blocks[0].sentences[0].text for one in sections)
    assert "rests on" in own and "apart from" in other


def test_the_listing_has_the_data_once():
    study = less_effort()
    text = "\n".join(reproduction.listing(study))
    assert text.count('role = "catch"') == text.count("money.price") == 1
    again = comparison_from(tomllib.loads(text)).scenarios
    assert [one.model for one in again] == [one.model for one in study.scenarios]
    assert again[1].value("effort") == study.scenarios[1].value("effort")
    assert list(reproduction._lines({"a": "Produção (t)"})) == ['a = "Produção (t)"']
    with pytest.raises(InputError, match=r"\[shared\]"):
        comparison_from({**tomllib.loads(text), "shared": 3})


def test_four_options_keep_to_two_pages():
    usual = fishery("catch-only", EUROS)
    options = [usual.changed({"effort": usual.value("effort") * by}) for by in (0.4, 0.7, 1.5)]
    draft = Draft(Comparison((usual, *options), {"futures": "100"})).worded({"annex": False})
    made = paper.plan(draft).do(unwatched)
    assert len(pypdf.PdfReader(io.BytesIO(briefing.to_pdf(made.edited))).pages) == 2
