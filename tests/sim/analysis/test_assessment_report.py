"""An assessment's sentences and charts are true of its draws, which are made up here."""

import json
import re

import numpy as np
import pytest

from sim.analysis.assessment_report import findings
from sim.analysis.fit_tables import largest_catch
from sim.data.dataset import DataSeries, Dataset
from sim.models import MODELS
from sim.report.parts import Action, Figure, Paragraph
from sim.scenarios.scenario import Scenario
from sim.stats.assessment import problem
from sim.stats.assessment.choices import choose
from sim.stats.assessment.diagnostics import Check, Diagnostics
from sim.stats.assessment.posterior import Posterior
from sim.stats.cautions import CATCH_ALONE, UNSETTLED
from tests.translated_text import english_left

YEARS, DRAWS, PASSED = 20, 400, Check(0.1, True)


def assessed(method, seed=0, *, indices=2, r_hat=1.0, priors=(), **checks):
    random = np.random.default_rng(seed)
    catch = random.uniform(50, 150, YEARS).round()
    series = [
        DataSeries("index", f"#{n}", "", tuple(random.lognormal(0, 0.2, YEARS)))
        for n in range(indices)
    ]
    data = Dataset("#", 2000, (DataSeries("catch", "#", "t", tuple(catch)), *series))
    posed = problem.check(data, choose(method, random.uniform(0.5, 3), priors, "medium"))
    used = len(posed.indices)

    def about(middle, *shape):
        return middle * random.lognormal(0, 0.2, (DRAWS, *shape))

    posterior = Posterior(
        posed,
        r=about(random.uniform(0.2, 0.9)),
        k=about(1000),
        sigma=about(0.05),
        p=about(random.uniform(0.1, 0.9, YEARS + 1), YEARS + 1),
        catch=about(catch, YEARS),
        q=about(0.002, used),
        s=about(0.2, used),
        r_hat=r_hat,
        effective_size=DRAWS,
    )
    if used:
        checks = {
            "runs": (PASSED,) * used,
            "rho_b": PASSED,
            "rho_f": PASSED,
            "mase": PASSED,
        } | checks
    verdicts = Diagnostics(Check(r_hat, posterior.settled), **checks)
    return posterior, findings(data, posterior, verdicts, Scenario(MODELS["schaefer"]))


def paragraphs(found):
    return [part.text for part in found.report if isinstance(part, Paragraph)]


def charts(found):
    return {part.name: part for part in found.report if isinstance(part, Figure)}


def numbers_in(pattern, text):
    return [float(one) for one in re.search(pattern.replace("#", r"([\d.]+)"), text).groups()]


@pytest.mark.parametrize("method", ["state-space", "catch-only"])
def test_the_headline_the_table_the_charts_and_the_json_agree(method):
    for seed in range(15):
        posterior, found = assessed(method, seed)
        said, m = " ".join(paragraphs(found)), posterior.shape
        share = m ** (-1 / (m - 1))
        stock = posterior.p[:, YEARS - 1] / share
        fishing = posterior.catch[:, -1] / (stock * share * posterior.k) / (posterior.r / m)
        fishing /= np.minimum(1, 2 * stock) if method == "catch-only" else 1
        msy = posterior.r / m * posterior.k * share
        rows = {row[0]: row[2:] for row in found.table().rows}
        for name, draws, label, pattern, scale in (
            ("msy", msy, "Largest lasting catch (MSY)", r"^The .*? # t a year \(# to #\)", 1),
            (
                "b_over_bmsy",
                stock,
                "Stock ÷ BMSY, start of 2019",
                r"#% \(#% to #%\) of the size",
                100,
            ),
            (
                "f_over_fmsy",
                fishing,
                "Harvest rate ÷ FMSY, 2019",
                r"#% \(#% to #%\) of the rate",
                100,
            ),
        ):
            true = np.quantile(draws, [0.5, 0.025, 0.975])
            assert numbers_in(pattern, said) == pytest.approx(scale * true, abs=0.501)
            assert list(found["estimates"][name].values()) == pytest.approx(true)
            assert [found[name], *found["intervals"][name]] == rows[label] == pytest.approx(true)
        last = charts(found)["kobe"].layers[-1]
        assert (last.label, *last.x, *last.y) == (
            "2019",
            found["b_over_bmsy"],
            found["f_over_fmsy"],
        )
        band, line, _ = charts(found)["stock"].layers
        assert [line.y[-1], band.low[-1], band.high[-1]] == rows["Stock ÷ BMSY, start of 2019"]
        json.dumps(dict(found), allow_nan=False)


def test_the_chances_are_shares_of_the_draws_and_never_certain():
    seen = set()
    for seed in range(30):
        posterior, found = assessed("state-space", seed)
        said = re.search(r"too small is (.*?), and .* too hard (.*?)\. ", paragraphs(found)[0])
        shares = (posterior.b_over_bmsy[:, -1] < 1, posterior.f_over_fmsy[:, -1] > 1)
        for words, share in zip(said.groups(), map(np.mean, shares), strict=True):
            kind = "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else None
            assert words == (kind or f"{share + 1e-9:.0%}")  # A half rounds up.
            seen.add(kind)
    assert len(seen) == 3


def test_catch_only_leads_with_msy_and_then_warns():
    posterior, found = assessed("catch-only", priors=["stock_last=0.2:0.6"])
    lead, warning, *rest = paragraphs(found)
    assert "%" not in lead and f"2019 was {posterior.problem.reported[-1]:.0f} t" in lead
    assert warning == CATCH_ALONE == found["caveat"] == found["warnings"][0]
    assert any("left out '#0' and '#1'" in one for one in found["warnings"])
    assert any(one.startswith("You put the stock in 2019 at 20% to 60%") for one in rest)
    assert all(CATCH_ALONE in charts(found)[name].caption for name in ("stock", "fishing", "kobe"))
    assert [row[2] for row in found.table("diagnostics").rows] == ["Split R-hat"]


@pytest.mark.parametrize("method", ["state-space", "catch-only"])
def test_chains_that_disagree_give_no_headline_and_no_futures(method):
    _, found = assessed(method, r_hat=1.2)
    assert paragraphs(found)[0].startswith(UNSETTLED) and UNSETTLED in found["warnings"]
    assert not any("largest lasting catch is" in one for one in paragraphs(found))
    assert (CATCH_ALONE in paragraphs(found)) == (method == "catch-only")
    assert not any(isinstance(part, Action) for part in found.report)
    assert found["diagnostics"]["r_hat"] == {"value": 1.2, "passed": False}


@pytest.mark.parametrize(
    ("check", "words"),
    [
        ({"rho_b": Check(0.3, False)}, "New data keep revising the stock down."),
        ({"rho_b": Check(-0.3, False)}, "New data keep revising the stock up."),
        ({"rho_f": Check(0.3, False)}, "New data keep revising the harvest rate down."),
        ({"rho_f": Check(-0.3, False)}, "New data keep revising the harvest rate up."),
        ({"mase": Check(1.1, False)}, "It predicts no better than 'same as last year'."),
        ({"runs": (PASSED, Check(0.01, False))}, "The fit misses '#1' for years at a stretch."),
    ],
)
def test_a_failed_check_is_also_a_warning(check, words):
    before, after = (assessed("state-space", **one)[1] for one in ({}, check))
    assert after["warnings"] == [*before["warnings"], words]
    assert [row[0] for row in after.table("diagnostics").rows].count("Fails") == 1


def test_a_check_that_could_not_be_made_does_not_pass():
    _, found = assessed("state-space", mase=Check())
    assert found.table("diagnostics").rows[-1][0] == "Not tested"


@pytest.mark.parametrize("indices", [1, 2, 3, 29])
def test_every_index_is_drawn_and_every_prior_is_listed(indices, pseudo_locale):
    priors = ["stock_first=1:1", "stock_2010=0.3:0.5"]
    posterior, found = assessed("state-space", indices=indices, priors=priors)
    assert sum(name.startswith("index-") for name in charts(found)) == indices
    assert any("this many indices" in one for one in found["warnings"]) == (indices >= 3)
    whose = {row[-1]: row[1] for row in found.table("priors").rows}
    assert list(whose) == list(posterior.problem.priors) == list(found["priors"])
    assert (whose["stock_2010"], whose["k"]) == ("Your choice", "JABBA's default")
    assert "You put the stock in 2000 at 100% of" in paragraphs(found)[0]
    assert "prior-stock_first" not in charts(found)
    assert not any(map(english_left, paragraphs(found)))


def test_prior_and_posterior_are_drawn_with_equal_areas():
    prior, _, after = charts(assessed("state-space")[1])["prior-r"].layers
    assert np.trapezoid(after.y, after.x) == pytest.approx(np.trapezoid(prior.high, prior.x), 0.03)


def test_a_small_catch_in_a_large_unit_is_not_called_zero():
    said = largest_catch((0.0031, 0.002, 0.0045), "million t")
    assert "0.0031 million t a year (0.002 to 0.0045)" in said
