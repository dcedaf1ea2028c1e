"""What least squares assumes of the first year, and the index years that it cannot use."""

from pathlib import Path

import numpy as np
import pytest

import sim
from sim.data.dataset import DataSeries, Dataset
from sim.stats import cautions
from sim.stats.fit import fit
from sim.text.messages import sentences
from tests.translated_text import english_left

CASES = Path(__file__).parent / "cases"


def test_a_stock_that_was_already_fished(pseudo_locale):
    found = sim.fit("schaefer", data=CASES / "fit_already_fished.csv")
    assert found["b_over_bmsy"] == pytest.approx(1.57, abs=0.005)
    assert "assumes that the stock was unfished at the start of 2001" in found.report[0].text
    (warning,) = found["warnings"]
    assert all(one in warning for one in ("--start estimate", "0.043 against 0.078", "now 112%"))
    assert not english_left(warning)

    better = sim.fit("schaefer", data=CASES / "fit_already_fished.csv", start="estimate")
    assert (better["b_over_bmsy"], better["warnings"]) == (pytest.approx(1.12, abs=0.005), [])
    assert "estimated too, at 52%" in better.report[0].text and "starts at 52%" in warning


def test_an_index_from_before_the_catch(pseudo_locale):
    said = sentences(*sim.fit("schaefer", data=CASES / "fit_index_before_catch.csv")["warnings"])
    assert "8 years before the catch begins, which were left out: 1995 to 2002." in said
    assert "already falling" in said and not english_left(said)


def dataset(catch, **indices):
    series = [DataSeries("index", name, "", tuple(values)) for name, values in indices.items()]
    return Dataset("Cod", 2000, (DataSeries("catch", "Catch", "t", tuple(catch)), *series))


def test_every_index_value_is_used_or_named():
    _ = None
    data = dataset(
        catch=[_, _, _, _, 5, 5, 5, _, _],
        spring=[1, _, 1, 1, 1, 1, 1, 1, 1],
        autumn=[_, _, _, _, _, 1, _, _, _],
    )
    assert list(cautions.left_out(data)) == [
        "'spring' has 3 years before the catch begins, which were left out: 2000 and 2002 to 2003.",
        "'spring' has 1 year after the catch ends, which was left out: 2008.",
        "'autumn' was left out: the catch reaches only its value for 2005, and one value shows no "
        "trend.",
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("first", "fewest", "most"), [(1000, 0, 0), (400, 4, 4)])
def test_the_start_is_doubted_when_it_is_wrong_and_seldom_otherwise(first, fewest, most):
    rates, stock = np.interp(range(25), (0, 10, 15, 24), (0.05, 0.35, 0.05, 0.1)), [first]
    for rate in rates[:-1]:
        stock.append(stock[-1] * (1 + 0.4 * (1 - stock[-1] / 1000) - rate))
    doubted = 0
    for seed in range(4):
        index = stock * np.random.default_rng(seed).lognormal(0, 0.1, 25)
        fitted, _ = fit(dataset(rates * stock, cpue=index), "unfished", 0, {}, 0)
        doubted += any("doubtful" in one for one in cautions.cautions(fitted, has_rival=False))
    assert fewest <= doubted <= most
