"""A template to fill in, and a made-up fishery to try things on."""

import numpy as np

from sim.engine import chance
from sim.text.messages import joined, msg


def _with_remarks(table: str, *remarks: str) -> str:
    """The headings stay in English, which the reader knows. It skips the remarks."""
    return joined("\n", [*(joined(" ", ("#", remark)) for remark in remarks), table])


TEMPLATE = _with_remarks(
    "Year,Catch (t),Effort (days),Survey index,CPUE index,Biomass (t),Catch limit (t)\n"
    + "".join(f"{year},,,,,,\n" for year in range(1995, 2026)),
    msg("One row for each year. Only the year and the catch are needed; delete what you lack."),
    msg(
        "A fit needs an index, a biomass or an effort too. Leave a cell empty where there is no "
        "figure."
    ),
)

GROWTH_RATE, CAPACITY = 0.35, 60_000


def example() -> str:
    """Fished down hard and then partly rebuilt, which is what lets a fit tell r from K."""
    years = np.arange(1986, 2026)
    rates = np.interp(
        years, (1986, 2000, 2005, 2009, 2018, 2025), (0.03, 0.36, 0.36, 0.1, 0.12, 0.24)
    )
    noise = np.exp(chance.normal([1, 2, 3], "example", len(years)) * [[0.08], [0.1], [0.18]])
    lines, stock = [], float(CAPACITY)
    for year, rate, (wobble, cpue, survey) in zip(years, rates, noise.T, strict=True):
        catch = round(rate * wobble * stock)
        surveyed = f"{0.004 * stock * survey:.0f}" if year >= 1995 and year % 2 else ""
        lines.append(f"{year},{catch},{5e-5 * stock * cpue:.2f},{surveyed}\n")
        stock += GROWTH_RATE * stock * (1 - stock / CAPACITY) - catch
    title = msg(
        "Simulated, not real: a Schaefer stock with r = {rate} and K = {capacity} t.",
        rate=GROWTH_RATE,
        capacity=CAPACITY,
    )
    return _with_remarks(f"Year,Catch (t),CPUE,Survey index\n{''.join(lines)}", title)
