"""The example's data, fitted in each way. Each is made once."""

from functools import cache

from sim.data.example import example
from sim.data.reader.reading import Answers, read
from sim.models.custom.money import money_of
from sim.scenarios.fishery import assessed_fishery, least_squares_fishery
from sim.stats.assessment.choices import choose
from sim.stats.assessment.sampling import sample
from sim.stats.fit import fit

EUROS = money_of(price=1500, currency="EUR", cost=90_000, boats=40)
CHOICES = {
    "fox": choose("state-space", "fox"),
    "catch-only": choose("catch-only", resilience="medium"),
    "shape 3": choose("state-space", 3),
}


@cache
def data():
    return read([("Bay cod.csv", example().encode())], Answers()).settled()


@cache
def posterior(name):
    return sample(data(), CHOICES[name])


@cache
def _least_squares():
    return fit(data(), "unfished", 0, {}, 0)[0]


def fishery(name, money=None, **settings):
    if name == "least squares":
        return least_squares_fishery(_least_squares(), money, settings)
    return assessed_fishery(data(), posterior(name), money, settings)
