"""Runs many variants of a scenario in many futures, a chunk at a time, keeping only scores."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.terms import Term
from sim.analysis.work import Options, Progress
from sim.engine.inputs import chunk_size
from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.report.parts import Paragraph
from sim.scenarios.scenario import Scenario
from sim.spec.futures import in_futures, seeds_after, what_differs
from sim.text.messages import filled, msg, plural, sentences


@dataclass
class Tally:
    """Turns runs that are done into progress."""

    expected: int
    progress: Progress
    done: int = 0

    def add(self, runs: int) -> None:
        self.done += runs
        self.progress(min(1.0, self.done / self.expected))


@dataclass(frozen=True)
class Trials:
    scenario: Scenario
    uncertainty: str = "none"
    futures: int = 1
    # How many of the seed's futures to pass over.
    skipped: int = 0
    # The scenario with all its stocks, where it is judged by only some of them.
    uncut: Scenario | None = None

    @classmethod
    def chosen(cls, scenario: Scenario, options: Options) -> "Trials":
        uncertainty = options.get("uncertainty", "none")
        futures = 1 if uncertainty == "none" else options["futures"]
        return cls(scenario.changed({"seed": options["seed"]}), uncertainty, futures)

    @property
    def steps_a_run(self) -> int:
        model = self.scenario.model
        return model.prepare(self.scenario.given).steps * model.inner_steps

    def results(
        self, changes: Mapping[str, Value], series: Sequence[str], tally: Tally
    ) -> Iterator[Result]:
        """Every future of the first variant, then of the second, and so on."""
        scenario, model = self.scenario, self.scenario.model
        seeds = seeds_after(scenario.value("seed"), self.futures, self.skipped)
        runs = self.futures * max(map(len, changes.values()), default=1)
        size = chunk_size(self.steps_a_run)
        for first in range(0, runs, size):
            variant, future = np.divmod(np.arange(first, min(first + size, runs)), self.futures)
            given = scenario.given | {name: values[variant] for name, values in changes.items()}
            yield model.run(in_futures(model, given, self.uncertainty, seeds[future]), series)
            tally.add(len(future))

    def scores(
        self, changes: Mapping[str, Value], measures: Sequence[Measure], term: Term, tally: Tally
    ) -> dict[str, Value]:
        """Each measure, with one value for each variant."""
        each = self.each(changes, measures, term, tally)
        return {one.name: one.combine(each[one.name]) for one in measures}

    def each(
        self, changes: Mapping[str, Value], measures: Sequence[Measure], term: Term, tally: Tally
    ) -> dict[str, Value]:
        """Each measure, as (variants, futures)."""
        parts: dict[str, list[Value]] = {measure.name: [] for measure in measures}
        for result in self.results(changes, [n for one in measures for n in one.needs], tally):
            yearly = YearlyRuns(self.scenario.model, result)
            for measure in {one.name: one for one in measures}.values():
                # A copy, as a view would keep the whole chunk alive.
                parts[measure.name].append(np.array(measure.of_each(yearly, term)))
        return {
            name: np.concatenate(part).reshape(-1, self.futures) for name, part in parts.items()
        }

    def basis(self, term: Term) -> str:
        """What a figure rests on, to stand beside it."""
        if self.uncertainty == "none":
            return msg("Figures are for {years}, from one run.", years=term.span)
        sentence = {
            "luck": msg(
                "Figures are for {years}, over {count:,} futures that differ in luck only."
            ),
            "assumptions": msg(
                "Figures are for {years}, over {count:,} futures that differ in assumptions only."
            ),
            "all": msg("Figures are for {years}, over {count:,} futures."),
        }[self.uncertainty]
        return filled(sentence, years=term.span, count=self.futures)

    def provenance(self, runs: int) -> tuple[dict[str, Any], Paragraph]:
        """What a result needs in order to be repeated: as data, and as a footnote."""
        scenario, model = self.scenario, self.scenario.model
        seed, caveat = scenario.value("seed"), model.caveat_on(scenario.settings)
        data = {
            "model": model.id, "seed": seed, "uncertainty": self.uncertainty,
            "futures": self.futures, "runs": runs, "caveat": caveat,
        }  # fmt: skip
        said: list[str] = [
            plural("Seed {seed}; {count:,} run.", "Seed {seed}; {count:,} runs.", runs, seed=seed)
        ]
        if self.uncertainty != "none":
            same = plural(
                "Everything is tried in the same future.",
                "Everything is tried in the same {count:,} futures.",
                self.futures,
            )
            said += [same, what_differs(model, scenario.given, self.uncertainty)]
        return data, Paragraph(sentences(*said, caveat), "footnote")
