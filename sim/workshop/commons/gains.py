"""The chart of what every company gained: bars for a few, and a dot each for many."""

import numpy as np

from sim.engine.ir.ops import Value
from sim.report.parts import Dots, Figure, HorizontalBars, Layer, Line, Tone, Upright
from sim.text.messages import msg, sentences
from sim.workshop.commons import pictures
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.money import MILLION
from sim.workshop.slides import MOST_ROWS

_TITLE = msg("Who gained")


def chart(companies: Companies, label: str = "", otherwise: Value | None = None) -> Figure:
    """`otherwise` is what each would have gained in the way that `label` names."""
    draw = _bars if len(companies.all) <= MOST_ROWS else _dots
    return draw(companies, label, None if otherwise is None else otherwise / MILLION)


def _bars(companies: Companies, label: str, otherwise: Value | None) -> Figure:
    order = pictures.ranking(companies.sea)
    marked, caption = pictures.marked_names(companies)
    names, gained = [marked[place] for place in order], companies.sea.wealth[order] / MILLION
    layers: list[Layer] = [HorizontalBars(msg("Gained") if label else "", names, gained)]
    if otherwise is not None and companies.is_even:
        layers.append(Upright(label, otherwise.mean()))
    elif otherwise is not None:
        label = msg("{way}, in the same years", way=label)
        layers.append(HorizontalBars(label, names, otherwise[order], "baseline"))
    return Figure("gains", _TITLE, companies.setup.money.unit(MILLION), "", layers, caption)


def _dots(companies: Companies, label: str, otherwise: Value | None) -> Figure:
    sea, order = companies.sea, pictures.ranking(companies.sea)
    years = np.sum(companies.presence.trading, 0)
    boats, gained = sum(year.sent for year in sea.years) / years.clip(1), sea.wealth / MILLION
    ends = (order[0], order[-1])
    bankrupt = [place for place in order if sea.held.is_bankrupt(sea.setup, place)]
    partial = [place for place in order if companies.note_on(place) and place not in bankrupt]
    groups: list[tuple[str, list[int], Tone]] = [
        (msg("A company"), [one for one in order if one not in bankrupt + partial], "policy"),
        (pictures.PART_TIME, partial, "history"),
        (msg("Bankrupt"), bankrupt, "loss"),
    ]
    layers: list[Layer] = []
    for key, places, tone in groups:
        for is_named in (False, True):
            if some := [place for place in places if (place in ends) == is_named]:
                names = [companies.labels[place] for place in some] * is_named
                dots = Dots(
                    key, boats[some], gained[some], tone,
                    large=is_named, hollow=places is partial, names=names,
                )  # fmt: skip
                layers.append(dots)
                key = ""
    caption: str = msg("The first and the last are named. Equal results share a dot.")
    if otherwise is not None:
        level = otherwise[years.argmax()]
        layers.append(Line(label, [0, boats.max() + 1], [level, level], "baseline", dashed=True))
        if not companies.is_even:
            longest = msg("The line is for those that played longest.")
            caption = sentences(caption, longest)
    across, unit = msg("boats at sea in its average year"), sea.setup.money.unit(MILLION)
    return Figure("gains", _TITLE, across, unit, layers, caption)
