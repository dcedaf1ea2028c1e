"""What is on the charts, as one table for a spreadsheet."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from layouts.pages.explore import states
from layouts.pages.explore.runs import Runs, gather, others_beside, steps_of
from layouts.pages.explore.spread import EDGES
from layouts.render.tables import as_csv
from sim.engine.result import Result
from sim.scenarios.links import from_link
from sim.text.errors import InputError
from sim.text.messages import msg

# Above all that the charts can hold of any model, at its usual years and step.
MOST_FIGURES = 2_500_000
_ROWS_A_PIECE = 500


def data_csv(link: str, pins: Sequence[str]) -> Iterator[str]:
    """In pieces. A table that is too large is refused before anything is run."""
    scenario = from_link(link)
    drawn = [scenario, *(other.scenario for other in others_beside(scenario, pins))]
    figures = sum(map(steps_of, drawn)) * len(scenario.model.series)
    if figures > MOST_FIGURES:
        raise InputError(
            msg(
                "These runs hold {figures:,} figures, and a download may hold {most:,}; "
                "choose an earlier end year, a longer time step or fewer runs, or save the "
                "scenario and use yellowtail run --format csv.",
                figures=figures,
                most=MOST_FIGURES,
            )
        )
    return _pieces(gather(link, pins, every_series=True, banded=True))


def _pieces(runs: Runs) -> Iterator[str]:
    """A row for each run and step, then the history. Charted series come first."""
    model = runs.scenario.model
    charts = model.about.charts
    names = list(dict.fromkeys([*(chart.series for chart in charts), *model.series]))
    # The columns go by their names in code, which are the same in every language.
    headings = (msg("{name} ({unit})", name=n, unit=model.series[n].unit) for n in names)
    yield as_csv([["run", "year", *headings]])
    # States have no median and no quantiles, so those rows leave them blank.
    words = {chart.series: chart.states for chart in charts if chart.states}
    blanks = dict.fromkeys(words, ())
    for run in runs.all:
        yield from _steps(run.label, run.result, 0, names, blanks if runs.many else words)
    if futures := runs.current.futures:
        for share, place in sorted(zip(EDGES, range(futures.edges.runs), strict=True)):
            label = msg("{share:.0%} of futures are below", share=share)
            yield from _steps(label, futures.edges, place, names, blanks)
    for chart in (chart for chart in charts if chart.states and runs.many):
        shares = runs.single.holding({chart.series: states.shares(chart, runs)})
        for place, state in enumerate(chart.states):
            label = msg("Share of futures: {state}", state=state)
            yield from _steps(label, shares, place, names, {})
    history: dict[tuple[str, int], dict[str, float]] = {}
    for chart in charts:
        for observed in chart.history:
            for year, value in observed.values.items():
                history.setdefault((observed.label, year), {})[chart.series] = value
    yield as_csv(
        [label, year, *(values.get(name, "") for name in names)]
        for (label, year), values in history.items()
    )
    if model.about.leads_with_caveat:
        yield as_csv([[model.about.caveat, *[""] * (1 + len(names))]])


def _steps(
    label: str, result: Result, run: int, names: list[str], words: Mapping[str, Sequence[str]]
) -> Iterator[str]:
    """`words` has the names of the states of some series, or none to leave one blank."""

    def cells(name: str, rows: slice) -> Iterable[str]:
        if name not in result or words.get(name) == ():
            return [""] * len(result.years[rows])
        values = result[name][run, rows].tolist()
        if name not in words:
            return map(repr, values)
        named = [as_csv([[state]]).removesuffix("\n") for state in words[name]]
        return (named[round(code)] for code in values)

    # Only the label can need quotes, and the csv module is slow to learn that of each figure.
    start = as_csv([[label, ""]]).removesuffix("\n")
    for first in range(0, len(result.years), _ROWS_A_PIECE):
        rows = slice(first, first + _ROWS_A_PIECE)
        columns = (cells(name, rows) for name in ("year", *names))
        yield "".join(f"{start}{','.join(row)}\n" for row in zip(*columns, strict=True))
