"""How often an assessment's 95% intervals hold the truth: the table in docs/assessment.md.

python -m benchmarks.simulated_stocks
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.data.dataset import DataSeries, Dataset
from sim.stats.assessment import production
from sim.stats.assessment.choices import STATE_SPACE, choose
from sim.stats.assessment.sampling import sample

FIRST_YEAR, STOCKS = 1700, 300
_CAPACITY = 1000
DESIGNS: dict[str, dict[str, Any]] = {
    "30 years, one index": {},
    "15 years": {"years": 15},
    "60 years": {"years": 60},
    "Fox's shape": {"shape": 1},
    "Three indices": {"indices": 3},
    "Ten indices": {"indices": 10},
    "Catch set by effort": {"by_effort": True},
}


@dataclass(frozen=True)
class Stock:
    data: Dataset
    shape: float
    # Under the names of a posterior's estimates.
    truth: dict[str, float]


def simulate(
    seed: int, years: int = 30, indices: int = 1, shape: float = 2, by_effort: bool = False
) -> Stock:
    """Its r, first stock and errors come from the default priors. Fishing rises to between 0.5
    and 2 times FMSY, and then eases. A quota is a share of what the first survey sees; by effort,
    the catch is a share of the true stock."""
    random = np.random.default_rng(seed)
    rate, sigma = random.lognormal(np.log(0.2), 0.5), (0.01 / random.gamma(4)) ** 0.5
    peak = random.uniform(0.5, 2)
    course = np.interp(
        np.linspace(0, 2, years), range(3), [0.1, peak, peak * random.uniform(0.3, 1)]
    )
    noises = random.lognormal(0, random.uniform(0.1, 0.3, (indices, 1)), (indices, years))
    aim = random.lognormal(0, 0.15, years) if by_effort else noises[0]
    reported = np.minimum(0.6, course * aim * rate / shape)
    harvests = reported * random.lognormal(0, 0.1, years)
    path = [min(1.25, random.lognormal(np.log(0.9), 0.246))]
    for harvest in harvests[:-1]:
        growth = production.growth(np.asarray(path[-1]), np.asarray(rate), shape, False)
        path.append(
            max(path[-1] * (1 - harvest) + float(growth), 0.001) * random.lognormal(0, sigma)
        )
    biomass = _CAPACITY * np.array(path)
    series = [DataSeries("catch", "Catch", "t", tuple((reported * biomass).tolist()))]
    for place, noise in enumerate(noises, 1):
        seen = random.lognormal(-3, 1) * biomass * noise
        series.append(DataSeries("index", f"Survey {place}", "", tuple(seen.tolist())))
    truth = {
        "r": rate,
        "k": _CAPACITY,
        "msy": rate * _CAPACITY * production.msy_share(shape),
        "b_over_bmsy": path[-1] / production.bmsy_share(shape),
        "f_over_fmsy": harvests[-1] / (rate / shape),
    }
    return Stock(Dataset("Simulated", FIRST_YEAR, tuple(series)), shape, truth)


def coverage(stocks: Iterable[Stock]) -> dict[str, float]:
    """Under the default priors: the share of intervals that hold, and of fits that settle."""
    rows = []
    for stock in stocks:
        posterior = sample(stock.data, choose(STATE_SPACE, stock.shape))
        held = {
            name: found.low <= stock.truth[name] <= found.high
            for name, found in posterior.estimates().items()
        }
        rows.append({**held, "settled": posterior.settled})
    return {name: float(np.mean([row[name] for row in rows])) for name in rows[0]}


if __name__ == "__main__":
    for title, design in DESIGNS.items():
        shares = coverage(simulate(seed, **design) for seed in range(STOCKS))
        print("|", title, *(f"| {share:.0%}" for share in shares.values()), "|", flush=True)
