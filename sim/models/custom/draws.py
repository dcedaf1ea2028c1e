"""What a fishery keeps of an assessment's posterior."""

import io
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value
from sim.stats.assessment.posterior import Posterior, interval

KEPT = 1000
_GOLDEN = 0x9E3779B9


@dataclass(frozen=True, eq=False)
class Draws:
    """Row 0 has the medians of the whole posterior, and each other row one whole draw."""

    r: Value
    k: Value
    sigma: Value
    # Biomass over K at the start of each year with a catch, and of the year after.
    p: Value
    catch: Value
    # Of the whole posterior: MSY's median and the ends of its interval, and each index's median q.
    msy: Value
    q: Value
    # 1 if the chains agreed.
    settled: Value

    def rows_for(self, seeds: NDArray[np.int64]) -> NDArray[np.intp]:
        """The draws are in the order of the stock's status, and steps of the golden ratio spread
        any run of seeds evenly over them. So a few futures have nearly the posterior's median."""
        places = (np.asarray(seeds).astype(np.uint64) * np.uint64(_GOLDEN)) % np.uint64(2**32)
        return 1 + (places / 2**32 * (len(self.r) - 1)).astype(np.intp)

    def to_bytes(self) -> bytes:
        file = io.BytesIO()
        np.savez(file, **{name: values.astype(np.float32) for name, values in vars(self).items()})
        return file.getvalue()


def from_bytes(content: bytes) -> Draws:
    with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
        return Draws(*(arrays[one.name].astype(np.float64) for one in fields(Draws)))


def draws_of(posterior: Posterior) -> Draws:
    order = np.argsort(posterior.p[:, -2], kind="stable")
    picked = order[((np.arange(KEPT) + 0.5) * len(order) / KEPT).astype(np.intp)]

    def rows(values: Value) -> Value:
        return np.concatenate([np.median(values, axis=0, keepdims=True), values[picked]])

    whole = (posterior.r, posterior.k, posterior.sigma, posterior.p, posterior.catch)
    r, k, sigma, p, catch = map(rows, whole)
    summary = np.array(interval(posterior.msy)), np.median(posterior.q, axis=0)
    # Rounded as they are stored, so that every process has the same figures.
    exact = Draws(r, k, sigma, p, catch, *summary, np.asarray(float(posterior.settled)))
    return from_bytes(exact.to_bytes())
