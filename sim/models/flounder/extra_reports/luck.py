"""The same policy in many futures of random recruitment."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Flag, Value
from sim.models.flounder.display import COLLAPSED
from sim.models.flounder.year import GAINERS
from sim.report.parts import Bars, Column, Figure, Paragraph, Report, table_of
from sim.spec.futures import seeds_after
from sim.spec.model import Model
from sim.text.messages import msg, sentences
from sim.text.numbers import amount
from sim.text.units import unit_of

FUTURES = 1000
_WHO = (msg("Fishermen's gain"), msg("Buyers' gain"), msg("Total gain"))


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    seed = settings.get("seed", 0)
    seeds = seeds_after(seed, FUTURES)
    kept = ["stock_status", "next_biomass", *(f"{who}_present_value" for who in GAINERS)]
    result = model.run({**settings, "recruitment": "random", "seed": seeds}, kept)
    gains = np.array([result.summary[f"{who}_surplus"] for who in GAINERS])
    stock, collapsed = result.summary["final_biomass"], result["stock_status"][:, -1] < COLLAPSED
    end = result.settings["end_year"]
    finding = sentences(
        msg("Chance of collapse: {chance:.0%}.", chance=collapsed.mean()),
        msg(
            "In {collapsed:,} of {futures:,} futures the stock after {year} is below a quarter "
            "of 1976's.",
            collapsed=collapsed.sum(),
            futures=FUTURES,
            year=end,
        ),
        msg(
            "The total gain averages {gain} (seed {seed}).",
            gain=amount(gains[2].mean(), "$"),
            seed=seed,
        ),
    )
    words = [Paragraph(finding)]
    if settings.get("recruitment") != "random":
        note = msg("Your run has no luck in it. This tab tries its policy with random recruits.")
        words.append(Paragraph(note, "warning"))
    money, millions = unit_of("million 1976 $"), gains / 1e6
    final_stock = msg("Stock after {year}", year=end)
    spread = {
        Column(msg("Discounted")): _WHO,
        Column(msg("Mean"), money, 1): millions.mean(axis=1),
        Column(msg("Standard deviation"), money, 1): millions.std(axis=1, ddof=1),
        # Translators: the unit of a variance, which is the square of the unit before it.
        Column(msg("Variance"), msg("its square"), 1): millions.var(axis=1, ddof=1),
        Column(msg("Lowest"), money, 1): millions.min(axis=1),
        Column(msg("Highest"), money, 1): millions.max(axis=1),
    }
    each = (
        {Column(msg("Seed"), plain=True): seeds}
        | {Column(who, unit_of("1976 $"), 0): gain for who, gain in zip(_WHO, gains, strict=True)}
        | {Column(final_stock, "t", 0): stock}
    )
    return [
        *words,
        _histogram("gain-histogram", msg("Total gain, discounted"), money, millions[2], collapsed),
        _histogram("stock-histogram", final_stock, unit_of("tonnes"), stock, collapsed),
        table_of("spread", msg("Gains over {futures:,} futures", futures=FUTURES), spread),
        table_of(
            "futures",
            msg("Every future"),
            each,
            msg(
                "To see one in full, choose recruits with luck and type its seed under Assumptions."
            ),
            folded=True,
        ),
    ]


def _histogram(name: str, title: str, unit: str, values: Value, collapsed: Flag) -> Figure:
    low, high = values.min(), values.max()
    # Widen a very narrow range, so that rounding errors do not look like a spread.
    room = max(0.02 * max(abs(low), abs(high), 1) - (high - low), 0) / 2
    edges = np.linspace(low - room, high + room, 31)
    middles = (edges[1:] + edges[:-1]) / 2

    def shares(chosen: Flag) -> Value:
        return np.asarray(100 * np.histogram(values[chosen], edges)[0] / len(values), np.float64)

    bars = [
        Bars(msg("The stock holds"), middles, shares(~collapsed)),
        Bars(msg("It collapses"), middles, shares(collapsed), "loss"),
    ]
    return Figure(name, title, unit, msg("% of futures"), bars)
