"""What every analysis has in common: its options, its size known beforehand, and its findings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

from sim.engine.settings.kinds import Setting
from sim.report.parts import Paragraph, Report, Table
from sim.scenarios import timing
from sim.scenarios.cautions import cautions_on
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, unknown_name
from sim.text.messages import msg

if TYPE_CHECKING:
    import pandas as pd

T = TypeVar("T")
U = TypeVar("U")

MOST_RUNS = 1_000_000
MOST_STEPS = 600_000_000

# Is told the share of the work that is done. It may raise, to stop the work.
Progress: TypeAlias = Callable[[float], None]
Options: TypeAlias = Mapping[str, Any]


class Findings(Mapping[str, Any]):
    """An analysis's figures by name, as its JSON holds them."""

    def __init__(self, data: dict[str, Any], report: Report, best: Scenario | None = None) -> None:
        self._data = data
        self.report = report
        self.best = best

    def __getitem__(self, name: str) -> Any:
        return self._data[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __repr__(self) -> str:
        return "\n".join(part.text for part in self.report if isinstance(part, Paragraph))

    @property
    def tables(self) -> dict[str, Table]:
        return {part.name: part for part in self.report if isinstance(part, Table)}

    def table(self, name: str | None = None) -> Table:
        """The main one, unless another is named."""
        tables = self.tables
        if name is not None and name not in tables:
            raise unknown_name(msg("There is no table called {name}"), name, tables)
        return tables[name or next(iter(tables))]

    def to_frame(self, table: str | None = None) -> "pd.DataFrame":
        import pandas as pd  # Slow to import.

        found = self.table(table)
        return pd.DataFrame(map(list, found.rows), columns=[one.heading for one in found.columns])


@dataclass(frozen=True)
class Planned(Generic[T]):
    """Work that has been checked and sized, but not begun."""

    runs: int
    steps_a_run: int
    do: Callable[[Progress], T]

    def __post_init__(self) -> None:
        most = min(MOST_RUNS, MOST_STEPS // self.steps_a_run)
        if self.runs > most:
            raise InputError(
                msg(
                    "This would take {runs:,} runs, and the limit for runs of this length is "
                    "{most:,}; ask for fewer futures or samples, or an earlier end year.",
                    runs=self.runs,
                    most=most,
                )
            )

    def then(self, finish: Callable[[T], U]) -> "Planned[U]":
        return Planned(self.runs, self.steps_a_run, lambda progress: finish(self.do(progress)))


def together(plans: Sequence[Planned[T]]) -> Planned[list[T]]:
    """One after another, as one piece of work with one limit on its size."""
    sizes = [max(1, plan.runs * plan.steps_a_run) for plan in plans]
    runs, whole = sum(plan.runs for plan in plans), sum(sizes)

    def do(progress: Progress) -> list[T]:
        def of_part(place: int) -> Progress:
            return lambda done: progress((sum(sizes[:place]) + done * sizes[place]) / whole)

        return [plan.do(of_part(place)) for place, plan in enumerate(plans)]

    try:
        return Planned(runs, max(1, whole // max(1, runs)), do)
    except InputError:
        raise InputError(
            msg(
                "Together these would take {runs:,} runs, which is too many; leave one result "
                "out, or ask for fewer futures or samples.",
                runs=runs,
            )
        ) from None


Plan: TypeAlias = Planned[Findings]


@dataclass(frozen=True)
class Analysis:
    name: str
    title: str
    question: str
    # What can be chosen, given the (first) scenario. It raises if the analysis does not apply.
    options: Callable[[Scenario], Sequence[Setting]]
    planner: Callable[[Sequence[Scenario], Options], Plan]
    # Whether even a small piece of it takes seconds.
    slow: bool = False
    # Whether it scores the model against the past, and so shows no policy's future.
    looks_back: bool = False

    def plan(self, scenarios: Sequence[Scenario], given: Options) -> Plan:
        if self.looks_back:
            scenarios = [timing.unrecorded(one) for one in scenarios]
        plan = self.planner(scenarios, self.chosen(scenarios[0], given))
        return plan if self.looks_back else plan.then(lambda found: _warned(found, scenarios))

    def chosen(self, scenario: Scenario, given: Options) -> Options:
        """Checks the options and fills in the defaults."""
        declared = {option.name: option for option in self.options(scenario)}
        for name in given.keys() - declared:
            raise unknown_name(
                msg("There is no {owner} option called {name}", owner=self.name), name, declared
            )
        return {n: o.check(given[n]) if n in given else o.default for n, o in declared.items()}


def _warned(found: Findings, scenarios: Sequence[Scenario]) -> Findings:
    """Any cautions come straight after the headline."""
    cautions = cautions_on(scenarios)
    if not cautions:
        return found
    warnings = [Paragraph(caution, "warning") for caution in cautions]
    report = [*found.report[:1], *warnings, *found.report[1:]]
    return Findings({**found, "cautions": cautions}, report, found.best)


def unwatched(_done: float) -> None:
    """For work whose progress nobody follows."""
