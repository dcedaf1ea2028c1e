"""The stock-recruit fitter, and the ways in which people paste its data."""

import numpy as np
import pytest
from scipy import stats

from sim import InputError
from sim.data.flounder import BIOMASS, RECRUITS
from sim.models import MODELS
from sim.models.flounder.recruitment import REPORTED_PAIRS
from sim.stats.stock_recruit import LEAST_GAMMA, fit, fit_within_bound, moments

STOCK, YOUNG = np.array(REPORTED_PAIRS).T
DATA = MODELS["flounder"].settings["stock_recruit_data"]


def test_it_agrees_with_an_ordinary_regression():
    curve, line = fit(STOCK, YOUNG), stats.linregress(STOCK, np.log(YOUNG / STOCK))
    assert (curve.log_alpha, -curve.beta) == pytest.approx((line.intercept, line.slope))
    assert curve.standard_errors == pytest.approx([line.intercept_stderr, line.stderr])
    assert moments(STOCK, 2)[0] == pytest.approx([11, 313.3])


def test_the_reports_points_cannot_settle_three_parameters():
    free = fit(STOCK, YOUNG, None)
    assert (free.gamma, free.log_alpha) == pytest.approx((-0.76, 6.497), abs=0.005)
    assert free.standard_errors[2] == pytest.approx(3.8, abs=0.05)
    assert fit_within_bound(STOCK, YOUNG).gamma == LEAST_GAMMA


@pytest.mark.parametrize("unit", [1, 1e6])
def test_three_parameters_are_recovered_in_any_unit(unit):
    stock = np.linspace(1, 60, 12)
    curve = fit_within_bound(stock * unit, 4 * stock**1.7 * np.exp(-0.09 * stock))
    assert (curve.gamma, curve.beta * unit) == pytest.approx((1.7, 0.09))


def test_the_predictive_is_what_sampling_the_posterior_gives():
    curve, random, count = fit(STOCK, YOUNG), np.random.default_rng(0), 400_000
    sigma = np.sqrt(9 * curve.variance / random.chisquare(9, count))
    shifts = random.multivariate_normal([0, 0], curve.inverse_moments, count) @ [1, 10]
    drawn = np.sort(curve.recruits(10.0) * np.exp(sigma * (shifts + random.normal(size=count))))
    mode, mean, spread = curve.prediction(10.0)
    assert (mean, spread) == pytest.approx(
        (drawn[400:-400].mean(), drawn[400:-400].std()), rel=0.01
    )
    recruits, density = curve.density(10.0)
    assert np.trapezoid(density, recruits) == pytest.approx(1, abs=1e-3)
    assert mode < curve.recruits(10.0) < mean


def series(row, heading="", end="\n"):
    lines = (row.format(y=y, r=RECRUITS[y], b=BIOMASS[y] / 1000) for y in RECRUITS)
    return heading + end.join(lines) + end


@pytest.mark.parametrize(
    "text",
    [
        series("{y}\t{r}\t{b}", end="\r\n"),
        series("{y},{r},{b},a note", "\ufeffyear,recruits_age2_millions,adult_biomass_kt,note\n"),
        series("{y}  {b}  {r}", "Year  SSB  Recruits\n"),
        series('"{y}","{b}","{r}"', 'Table of 1977\n\n"Year","Spawning stock","Recruitment"\n')
        + "Source: MIT",
        series("{b};{y};{r}", "Biomasa;Año;Reclutas\nkt;;millones\n").replace(".", ","),
        series("{y} {r} {b}").replace(".", ","),
        series("{y}\t{r}\t{b}") + "1976\tNA\t\n\t\t\n",
        series("{y}:{r}:{b}", end="; "),
        "recruits,stock\n" + "\n".join(f"{r}, {b}" for b, r in REPORTED_PAIRS),
        "\n".join(f"{b}\t{r}" for b, r in REPORTED_PAIRS),
    ],
    ids=range(10),
)
def test_pasted_data_read_the_same(text):
    assert DATA.check(text) == REPORTED_PAIRS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (series("{y}\t{r}\t{b}").replace("41.8", "lots"), "Row 3 .* for recruits, not 'lots'"),
        (series("{y}\t{r}\t{b}").replace("41.8", "0"), "Row 3 .* for recruits, not '0'"),
        (series("{y}\t{r}\t{b}").replace("1965", "1964"), "Row 3 .* repeats the year 1964"),
        (series("{y}\t{r}", "year\trecruits\n"), "needs a column of stock"),
        ("just some words", "must be rows of"),
        ("1:2\n" * 1001, "keep at most 1,000"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_named(text, message):
    with pytest.raises(InputError, match=message):
        DATA.check(text)
