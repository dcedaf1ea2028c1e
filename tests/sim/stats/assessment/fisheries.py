"""Small datasets for the assessment's tests."""

from dataclasses import replace

from benchmarks.simulated_stocks import simulate
from sim.data.dataset import DataSeries, Dataset


def fishery(catch, *indices, first_year=1990):
    series = [DataSeries("catch", "Catch", "t", tuple(catch))]
    series += [DataSeries("index", f"Index {n}", "", tuple(v)) for n, v in enumerate(indices)]
    return Dataset("Test", first_year, tuple(series))


def simulated(years=20, indices=1, seed=3):
    return replace(simulate(seed, years, indices).data, first_year=1990)


def columns(data):
    return [list(one.values) for one in data.series]


def ragged():
    """Zero catches, an index with gaps, and one that reaches the year after the last catch."""
    catch, first, second = columns(simulated(21, 2))
    catch[0] = catch[7] = catch[19] = 0.0
    catch[20] = first[20] = first[3] = first[4] = None
    return fishery(catch, first, [None] * 12 + second[12:])
