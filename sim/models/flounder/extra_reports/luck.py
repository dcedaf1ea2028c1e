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
from sim.text.numbers import amount

FUTURES = 1000
_WHO = ("Fishermen's gain", "Buyers' gain", "Total gain")


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    seed = settings.get("seed", 0)
    seeds = seeds_after(seed, FUTURES)
    kept = ["stock_status", "next_biomass", *(f"{who}_present_value" for who in GAINERS)]
    result = model.run({**settings, "recruitment": "random", "seed": seeds}, kept)
    gains = np.array([result.summary[f"{who}_surplus"] for who in GAINERS])
    stock, collapsed = result.summary["final_biomass"], result["stock_status"][:, -1] < COLLAPSED
    end = result.settings["end_year"]
    words = [
        Paragraph(
            f"Chance of collapse: {collapsed.mean():.0%}. In {collapsed.sum():,} of {FUTURES:,} "
            f"futures the stock after {end} is below a quarter of 1976's. The total gain averages "
            f"{amount(gains[2].mean(), '$')} (seed {seed})."
        )
    ]
    if settings.get("recruitment") != "random":
        note = "Your run has no luck in it. This tab tries its policy with random recruits."
        words.append(Paragraph(note, "warning"))
    money, millions = "million 1976 $", gains / 1e6
    spread = {
        Column("Discounted"): _WHO,
        Column("Mean", money, 1): millions.mean(axis=1),
        Column("Standard deviation", money, 1): millions.std(axis=1, ddof=1),
        Column("Variance", "its square", 1): millions.var(axis=1, ddof=1),
        Column("Lowest", money, 1): millions.min(axis=1),
        Column("Highest", money, 1): millions.max(axis=1),
    }
    each = (
        {Column("Seed", plain=True): seeds}
        | {Column(who, "1976 $", 0): gain for who, gain in zip(_WHO, gains, strict=True)}
        | {Column(f"Stock after {end}", "t", 0): stock}
    )
    return [
        *words,
        _histogram("gain-histogram", "Total gain, discounted", money, millions[2], collapsed),
        _histogram("stock-histogram", f"Stock after {end}", "tonnes", stock, collapsed),
        table_of("spread", f"Gains over {FUTURES:,} futures", spread),
        table_of(
            "futures", "Every future", each,
            "To see one in full, choose recruits with luck and type its seed under Assumptions.",
            folded=True,
        ),
    ]  # fmt: skip


def _histogram(name: str, title: str, unit: str, values: Value, collapsed: Flag) -> Figure:
    low, high = values.min(), values.max()
    # Futures that all but agree make one bar, not a spread of rounding errors.
    room = max(0.02 * max(abs(low), abs(high), 1) - (high - low), 0) / 2
    edges = np.linspace(low - room, high + room, 31)
    middles = (edges[1:] + edges[:-1]) / 2

    def shares(chosen: Flag) -> Value:
        return np.asarray(100 * np.histogram(values[chosen], edges)[0] / len(values), np.float64)

    bars = [
        Bars("The stock holds", middles, shares(~collapsed)),
        Bars("It collapses", middles, shares(collapsed), "loss"),
    ]
    return Figure(name, title, unit, "% of futures", bars)
